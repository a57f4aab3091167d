package study

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// lineText returns all the words of a report: its answer, its tables, and the first reading of each chart.
func lineText(t *testing.T, s *model.Scenario, solution Solution) string {
	r := Report(s, solution)
	result, err := r.Result()
	if err != nil {
		t.Fatalf("%v in\n%s", err, s.Encode())
	}
	words := append([]string{r.Answer, r.Figures(), r.Offer.Text, string(result)}, r.Warnings...)
	for _, view := range r.Views {
		panels, err := view.Panels(t.Context())
		if err != nil {
			t.Fatalf("%s: %v in\n%s", view.Name, err, s.Encode())
		}
		for _, panel := range panels {
			switch words = append(words, panel.Title, panel.Caption); block := panel.Block.(type) {
			case *report.Table:
				for i := range block.Len {
					words = append(words, strings.Join(block.Row(i).Cells, " "), block.Row(i).Text)
				}
			case *report.Chart:
				if block.Read != nil && len(block.Series[0].X) > 0 {
					words = append(words, block.Read(0, 0).Text)
				}
			}
		}
	}
	return strings.Join(words, "\n")
}

func TestWhatTheLinesSay(t *testing.T) {
	for _, c := range []struct {
		preset     string
		sets, says []string
	}{
		{"ceramic-line", []string{"policy.failures=paper", "policy.interval=5000"}, []string{"Stop every 5,000 hours (6.8 months) for 10 hours", "Stops 8, of 10 hours", "residual R$19,708", "Total R$1,397,667"}},
		{"ceramic-line", []string{"process.downtime_cost=0"}, []string{"do not pay", `"interval":null`}},
		// By hand: the loss averages 121,333 a stop, and the filters break once in each interval.
		{"hydraulic-press", []string{"policy.interval=5000"}, []string{`"multiples":[4,1,1,3,5,6]`, "3 15,000 30 Main cylinder", "Due at every stop: Filters, Fluid", "R$39.87"}},
		{"shared-stop", []string{"policy.opportunity_share=0.5"}, []string{"Total R$730,000", `"exact":true`, "Cost of using a breakdown's stop"}},
		{"ceramic-line", []string{"policy.opportunistic=true", "component.1.life.distribution=weibull"}, []string{"±", "One simulated history"}},
		{"twin-pumps", []string{"system.target=0", "component.Gearbox.interval=500", "system.downtime_cost=1e6"}, []string{"they allow no more than"}},
		{"twin-pumps", []string{"system.target=0", "component.Motor.life.shape=0.7", "component.Motor.present_interval=50000"}, []string{"the hazard has fallen: Motor"}},
		{"bearing", []string{"life.shape=0.8", "policy.rule=minimal"}, []string{"This weibull hazard falls to 0"}},
		{"bearing", []string{"life.shape=1", "policy.rule=hazard-factor"}, []string{"No interval is best"}},
		{"three-in-series", nil, []string{"the present plan is up 89.78%", "Component 1 2,444 2,000"}},
		{"three-in-series", []string{"system.target=0.98", "detail.component=1", "component.1.repair_time=25", "component.1.life={shape=2.25, scale=2520.2}"}, []string{"a PM every 4,488 hours"}},
		{"twin-pumps", []string{"system.target=0", "component.1.life.shape=0.8"}, []string{"Give Motor no PM", "hazard that falls with age: Motor"}},
	} {
		s := edited(t, c.preset, c.sets...)
		solution, err := Solve(t.Context(), s, Watch{})
		if err != nil {
			t.Fatal(err)
		}
		text := lineText(t, s, solution)
		for _, want := range c.says {
			if !strings.Contains(text, want) {
				t.Errorf("%s %v does not say %q:\n%s", c.preset, c.sets, want, text)
			}
		}
		if kept, err := solution.CostUnder(t.Context(), s); err != nil || kept != solution.Summary().Cost.Value {
			t.Errorf("%s: the plan costs %v (%v) under its own scenario", c.preset, kept, err)
		}
	}
}

func TestTheFirstLineOfALineDoesNotMislead(t *testing.T) {
	for _, c := range []struct {
		preset string
		sets   []string
		want   string
	}{
		{"ceramic-line", nil, "Stop every 7,200 hours"},
		{"ceramic-line", []string{"policy.interval=7900"}, "the cost jumps if System 2 fails"},
		{"ceramic-line", []string{"present.interval=7190"}, "Keep your present plan"},
		{"ceramic-line", []string{"present.interval=8000"}, "Stop every 7,200 hours"},
		{"hydraulic-press", nil, "Stop every 4,500 hours"},
		{"shared-stop", nil, "also renew any other that is past 64% of its life"},
		{"three-in-series", nil, "up 90%, but 83.6% once PM time counts"},
		{"three-in-series", []string{"component.1.present_interval=2400", "component.2.present_interval=1150", "component.3.present_interval=249"}, "Keep your present plan"},
	} {
		s := edited(t, c.preset, c.sets...)
		solution, err := Solve(t.Context(), s, Watch{})
		if err != nil {
			t.Fatal(err)
		}
		answer := Report(s, solution).Answer
		if !strings.Contains(answer, c.want) {
			t.Errorf("%s %v says %q, want %q", c.preset, c.sets, answer, c.want)
		}
	}
}

// An offer that is adopted must solve, which it does only within the target, and must not be on a cliff.
func TestARoundPlanOfALineKeepsTheTargetAndTheMargin(t *testing.T) {
	offers := 0
	for n := range 12 {
		for _, s := range []*model.Scenario{
			edited(t, "twin-pumps", fmt.Sprint("system.target=", 0.915+0.001*float64(n))),
			edited(t, "ceramic-line", fmt.Sprint("component.2.life=", 7500+130*n), fmt.Sprint("policy.grouping=", n%3 == 0)),
		} {
			solution, err := Solve(t.Context(), s, Watch{})
			if err != nil {
				t.Fatal(err)
			}
			offer := Report(s, solution).Offer
			if offer.Set == nil {
				continue
			}
			offers++
			adopted, err := s.With(offer.Set...)
			if err == nil {
				solution, err = Solve(t.Context(), adopted, Watch{})
			}
			if err != nil || strings.Contains(strings.Join(solution.Warnings(), " "), "is on a cliff") {
				t.Errorf("%s: %v in\n%s", offer.Text, err, adopted.Encode())
			}
		}
	}
	if offers < 16 {
		t.Errorf("only %d of 24 scenarios have an offer", offers)
	}
}

func TestAnInfiniteMeanLifeIsSaidInWords(t *testing.T) {
	s := edited(t, "ceramic-line")
	wearing := model.Life{Distribution: model.Weibull, Shape: 3, Scale: 5000}
	s.Study.(*model.Shutdown).Parts[0].Life = model.MixtureLife(model.LifePart{Share: 0.4, Life: wearing})
	solution, err := Solve(t.Context(), s, Watch{})
	if err != nil {
		t.Fatal(err)
	}
	text := lineText(t, s, solution)
	if strings.Contains(text, "n/a") || !strings.Contains(text, "infinite") {
		t.Error(text)
	}
}

// Several fields at once take the ends of their ranges, under every law.
func TestExtremeLinesGiveAFiniteAnswerOrNameAField(t *testing.T) {
	rng, rounds := rand.New(rand.NewPCG(1, 1)), 48
	if testing.Short() {
		rounds = 8
	}
	for round := range rounds {
		name := [...]string{"ceramic-line", "hydraulic-press", "three-in-series", "twin-pumps"}[round%4]
		law := [...]string{"weibull", "gamma", "lognormal", "normal", "loglogistic", "gompertz", "exponential"}[rng.IntN(7)]
		sets := []string{"component.2.life.distribution=" + law}
		if round%4 >= 2 {
			sets = append(sets, fmt.Sprint("system.target=", 0.8*float64(rng.IntN(2))))
		}
		if round%8 < 2 {
			sets = append(sets, "policy.opportunistic=true")
		}
		s := edited(t, name, sets[rng.IntN(4)/3:]...)
		for range 1 + rng.IntN(4) {
			fields := s.Fields()
			f := fields[rng.IntN(len(fields))]
			if rng.IntN(3) == 0 {
				f, _ = s.Field("component.2.life.distribution")
				f = fields[slices.IndexFunc(fields, func(g model.Field) bool { return g.Key == f.Key })+1+rng.IntN(3)]
			}
			x := [...]float64{f.Range.Min, math.Nextafter(f.Range.Max, 0), 1e-300, 1, 1e6}[rng.IntN(5)]
			if edited, err := s.With(model.Setting{Key: f.Key, Value: model.Number(x)}); err == nil {
				s, sets = edited, append(sets, fmt.Sprint(f.Key, "=", x))
			}
		}
		solution, err := Solve(t.Context(), s, Watch{})
		if fault, ok := errors.AsType[*model.Error](err); ok && fault.Key != "" {
			continue
		} else if err != nil {
			t.Fatalf("%s %v: %v", name, sets, err)
		}
		text := lineText(t, s, solution)
		for _, bad := range []string{"NaN", "Inf", "n/a"} {
			if at := strings.Index(text, bad); at >= 0 {
				t.Errorf("%s %v: %q", name, sets, text[max(0, at-60):min(len(text), at+30)])
			}
		}
		process, err := solution.Process()
		if err == nil {
			_, err = simulate.Play(t.Context(), process, simulate.Options{Runs: 2})
		}
		if err != nil && !strings.Contains(err.Error(), "the limit is") {
			t.Errorf("%s %v: %v", name, sets, err)
		}
	}
}
