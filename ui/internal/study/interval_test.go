package study

import (
	"math"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

const someNeverFail = `life={distribution="mixture",parts=[{distribution="weibull",shape=3,scale=5000,share=0.4}]}`

func reportOn(t *testing.T, preset, edits string) *report.Report {
	t.Helper()
	s := edited(t, preset, strings.Fields(edits)...)
	return Report(s, solved(t, s))
}

// squareBearing costs 400/T + 1600·T/8000² an hour: $0.2, or $1,753 a year, at T = 4,000, and $0.25 at 2,000.
const squareBearing = "policy.rule=minimal life.shape=2 cost.failure=1600 "

func TestIntervalAnswersLeadWithWhatToDo(t *testing.T) {
	for _, c := range []struct{ edits, answer, figures string }{
		{squareBearing + "present.interval=2000", "Replace every 4,000 hours",
			"$1,750 a year · saves $438 a year (20.0%) against your present plan"},
		{squareBearing + "present.interval=4100", "Keep your present plan. Replace every 4,100 hours", "no change"},
		{squareBearing + "present.age=1000", "Keep this unit, and replace it in 3,000 hours.", ""},
		{squareBearing + "present.age=5000 present.next_stop=1000", "Replace this unit now.", "costs $75.00 more"},
		{squareBearing + "present.age=3000 present.next_stop=3000", "Replace this unit in 1,000 hours, or now", ""},
		{squareBearing + "present.age=3000 present.next_stop=1500", "Replace this unit in 1,000 hours, or else", ""},
		{"life.shape=1.3 cost.failure=800", "Run to failure. The best interval, 43,833 hours, would save only", ""},
		{"life.shape=1 policy.min_reliability=0.9", "Replace at the age of 843 hours", "the cap on risk adds"},
		{"life.distribution=lognormal policy.rule=minimal", "Replace every", "against running to failure for"},
		{someNeverFail, "Run to failure, since 60.0% of units never fail.", ""},
		{"policy.rule=bring-forward cost.failure=100", "Repair failures up to the age of", ""},
	} {
		r := reportOn(t, "bearing", c.edits)
		says := strings.HasPrefix(r.Answer, c.answer) && strings.Contains(r.Figures(), c.figures)
		if !says || r.Headline.Value <= 0 {
			t.Errorf("with %s:\n%s\n%s", c.edits, r.Answer, r.Figures())
		}
	}
}

// The cap of 0.8 allows 8000·√(-ln 0.8) = 3,779 hours, so 4,000 is out although it is cheaper.
func TestTheRoundIntervalRespectsTheCap(t *testing.T) {
	for edits, want := range map[string]model.Number{"life.scale=7800": 4000, "policy.min_reliability=0.8": 3500} {
		offer := reportOn(t, "bearing", squareBearing+edits).Offer
		if len(offer.Set) != 1 || offer.Set[0].Value != want {
			t.Errorf("with %s the offer is %+v, want %v", edits, offer, want)
		}
	}
}

func TestIntervalChartsStayFiniteWhenSomeUnitsNeverFail(t *testing.T) {
	for _, rule := range []string{"age", "block", "minimal", "rollback", "bring-forward"} {
		for _, view := range reportOn(t, "bearing", someNeverFail+" policy.rule="+rule).Views[:3] {
			panels, err := view.Panels(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			for _, series := range panels[0].Block.(*report.Chart).Series {
				last := len(series.X) - 1
				if !(series.X[last]+series.Y[last] < math.Inf(1)) {
					t.Errorf("under %s, %s ends at %v, %v", rule, view.Name, series.X[last], series.Y[last])
				}
			}
		}
	}
}

func TestAnIntervalPastTheCapOnRiskIsNotPraised(t *testing.T) {
	r := reportOn(t, "bearing", "policy.min_reliability=0.999 policy.interval=9000")
	isPraised := strings.Contains(r.Figures(), "saves") || strings.Contains(r.Figures(), "less")
	if isPraised || !strings.HasPrefix(r.Answer, "An interval of 9,000 hours misses your target") {
		t.Errorf("%s\n%s", r.Answer, r.Figures())
	}
}
