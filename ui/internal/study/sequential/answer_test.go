package sequential

import (
	"math"
	"strings"
	"testing"
	"unicode/utf8"

	"overhaul/engine/sequential"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/report"
)

// noRunningRise lets running to failure have a finite cost.
const noRunningRise = "cost.operating_per_time=0 "

// coupler is that preset after edits such as "life.shape=2 policy.cycles=3".
func coupler(t *testing.T, edits string) *model.Scenario {
	t.Helper()
	s, err := presets.Load("coupler")
	for _, edit := range strings.Fields(edits) {
		key, value, _ := strings.Cut(edit, "=")
		if err == nil {
			s, err = s.With(model.ParseSettings(key, value)...)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func describe(t *testing.T, s *model.Scenario) (*sequential.Solution, *report.Report) {
	t.Helper()
	solved, err := sequential.Study().Solve(t.Context(), s, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	solution := solved.(*sequential.Solution)
	r := &report.Report{Notes: map[string]string{}, Found: map[string]float64{}, Warnings: solution.Warnings()}
	Describe(solution, r)
	return solution, r
}

func TestTheFirstLineIsAnInstruction(t *testing.T) {
	for edits, want := range map[string]string{
		"":                      "Service at 152 and 281 days. Replace at 379.", // Lopes's 152.2, 128.5 and 98.3 days
		"policy.times=[90,200]": "Service at 90 days. Replace at 200.",
		"policy.times=170":      "Do not service. Replace at 170 days.",
		"policy.rule=periodic policy.interval=100 policy.cycles=4": "Service every 100 days. Replace at 400.",
		"policy.times=50i+20 policy.cycles=20": "Service 19 times: at 70, 120, 170 … 970 days. " +
			"Replace at 1,020.",
		"policy.times=[200,370,500] policy.window=150": "Service at 200 and 370 days, replace at 500; " +
			"on failure up to 150 days early.",
		"present.interval=140 present.cycles=7 repair.age_factor=0 repair.hazard_factor=1": "Keep your plan. " +
			"Service every 140 days. Replace at 980.",
		"cost.replacement=0 cost.stoppage=0": "There is no best time to stop: " +
			"the shorter the cycles, the lower the cost.",
	} {
		_, r := describe(t, coupler(t, edits))
		if !strings.HasPrefix(r.Answer, want) || utf8.RuneCountInString(r.Answer) > lineWidth {
			t.Errorf("%s: got %q, want %q", edits, r.Answer, want)
		}
	}
}

func TestTheSecondLineFitsCostSavingAndPolicy(t *testing.T) {
	_, r := describe(t, coupler(t, ""))
	// Lopes: 38.02 a day, against 48.31 with one cycle.
	const want = "13,900 a year · saves 21% against no PM · Rs 77.5%, N 3"
	if !strings.HasPrefix(r.Figures(), want) {
		t.Errorf("got %q", r.Figures())
	}
}

func TestASavingTooSmallToMatterIsNoOrder(t *testing.T) {
	solution, r := describe(t, coupler(t, "cost.preventive=3825"))
	if len(solution.Solved.Cycles) != 2 || !strings.HasPrefix(r.Answer, "Do not service.") {
		t.Errorf("N is %d, and the answer %q", len(solution.Solved.Cycles), r.Answer)
	}
	if !strings.Contains(r.Figures(), "saves only") || r.Offer.Set != nil {
		t.Errorf("the figures are %q, and the offer %q", r.Figures(), r.Offer.Text)
	}
}

func TestAReplacementTooFarOffToMatterIsNoOrder(t *testing.T) {
	solution, r := describe(t, coupler(t, noRunningRise+"life.shape=1.3 cost.discount_rate=1 policy.max_cycles=1"))
	if solution.Solved.RunsToFailure() || !strings.HasPrefix(r.Answer, "Planned stops save next to nothing") {
		t.Errorf("the optimum lasts %v, and the answer is %q", solution.Solved.Length(), r.Answer)
	}
}

func TestAFadingHazardIsNotFree(t *testing.T) {
	const noRunning = noRunningRise + "cost.operating=0 cost.operating_per_cycle=0 "
	solution, r := describe(t, coupler(t, noRunning+"life.distribution=lognormal"))
	said := r.Answer + strings.Join(r.Warnings, " ")
	if solution.Solved.CostRate != 0 || !strings.Contains(said, "Replace at") || strings.Contains(said, "no plan beats") {
		t.Errorf("the optimum costs %v, and the report says %q", solution.Solved.CostRate, said)
	}
	_, r = describe(t, coupler(t, noRunning+"life.distribution=lognormal policy.cycles=2"))
	if !strings.HasPrefix(r.Answer, "Service every") || r.Headline.Value < 10 {
		t.Errorf("with two cycles: %q at %v", r.Answer, r.Headline.Value)
	}
	// Ten median lives are 10·200·(ln 2)² = 961, or 960 days, with √(960/200) failures at 2,500 each.
	_, r = describe(t, coupler(t, noRunning+"life.shape=0.5"))
	if r.Headline.Text != "5.705 per day over the first 960 days" || !strings.Contains(r.Answer, "keep running") {
		t.Errorf("got %q at %q", r.Answer, r.Headline.Text)
	}
}

// In the second cycle, 1 - exp(-16/15·((150/7 + 110)⁵ - (150/7 + 80)⁵)/200⁵) = 0.0906.
func TestTheUnitInServiceLeadsTheAnswer(t *testing.T) {
	_, r := describe(t, coupler(t, "policy.times=[150,270,365] present.cycle=2 present.age=80 present.next_stop=30"))
	const want = "Service this unit in 40 days. Risk of a failure in the next 30 days: 9.1%. From new: service at 150"
	if !strings.HasPrefix(r.Answer, want) {
		t.Errorf("got %q", r.Answer)
	}
}

func TestTheOfferAdoptsThePlanThatItNames(t *testing.T) {
	for edits, want := range map[string]string{
		"":                                 "5 and 9 months, replace at 12: ",
		"policy.rule=periodic":             "every 4 months, replace at 12: ",
		"policy.cycles=1":                  "replace at 6 months: ",
		"policy.window=best":               " months, replace at ",
		"units.time=hour":                  " hours, replace at ",
		"policy.min_reliability=0.85":      ", replace at ",
		"policy.rule=free policy.cycles=5": " weeks, replace at ",
	} {
		s := coupler(t, edits)
		exact, r := describe(t, s)
		s, err := s.With(r.Offer.Set...)
		if err != nil {
			t.Fatal(err)
		}
		adopted, after := describe(t, s)
		cost := roundingCost(adopted.Solved.CostRate, exact.Solved.CostRate)
		if !strings.Contains(r.Offer.Text, want) || !strings.HasSuffix(r.Offer.Text, cost) || after.Offer.Set != nil {
			t.Errorf("%s: the offer is %q, and adopting it costs %s", edits, r.Offer.Text, cost)
		}
		if edits == "" && math.Abs(adopted.Solved.Length()-365.25) > 1e-9 {
			t.Errorf("twelve months are %v days", adopted.Solved.Length())
		}
	}
}

func TestChartsOfUnevenLivesHaveSensibleAxes(t *testing.T) {
	const neverFails = `life={distribution="mixture",parts=[{share=0.4,distribution="weibull",shape=3,scale=100}]}`
	for _, edits := range []string{
		"life.location=400 life.shape=0.7 life.scale=30",
		"life.location=400 life.shape=0.7 life.scale=30 policy.rule=free",
		neverFails,
		noRunningRise + neverFails,
		noRunningRise + neverFails + " policy.rule=periodic",
	} {
		_, r := describe(t, coupler(t, edits+" policy.max_cycles=4"))
		for _, view := range r.Views {
			panels, err := view.Panels(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			for _, panel := range panels {
				chart, ok := panel.Block.(*report.Chart)
				if !ok {
					continue
				}
				xs := chart.Series[0].X
				if end := xs[len(xs)-1]; !(end > 0.1 && end < 1e4) {
					t.Errorf("%s: %s ends at %v", edits, panel.Title, end)
				}
			}
		}
	}
}
