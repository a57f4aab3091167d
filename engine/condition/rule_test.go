package condition

import (
	"math/rand/v2"
	"slices"
	"testing"

	"overhaul/model"
)

func standingRuleOf(t *testing.T, p *Policy) StandingRule {
	t.Helper()
	rule, err := p.standingRule(t.Context(), tableOf(t, p))
	if err != nil {
		t.Fatal(err)
	}
	return rule
}

func TestTheStandingRuleIsPricedAsAWalkPricesIt(t *testing.T) {
	p := solve(t, preset(t, "three-state"))
	rule := standingRuleOf(t, p)
	if !slices.Equal(rule.On, []int{0, 0, 1}) || rule.Waits != nil {
		t.Fatalf("%+v", rule)
	}
	if !near(rule.Cost, walkRule(p.study, rule.On, -1), 1e-9) {
		t.Errorf("the rule costs %v", rule.Cost)
	}
	if !near(rule.NeverActing, walkRule(p.study, []int{0, 0, 0}, -1), 1e-9) {
		t.Errorf("never acting costs %v", rule.NeverActing)
	}
	if !near(rule.LastResort, walkRule(p.study, []int{0, 0, 1}, -1), 1e-9) {
		t.Errorf("stopping only on the last reading costs %v", rule.LastResort)
	}
}

// A part wears through four states, one a period, with no sensor. Running it in the last costs 100, and
// replacing it 10. So it is replaced in every fourth period: 9 times in 39.
func TestARuleWithNoReadingsIsACalendar(t *testing.T) {
	c := &model.Condition{
		States: []string{"a", "b", "c", "d"}, Readings: []string{"x"}, Start: []float64{1, 0, 0, 0},
		Sensor: [][]float64{{1}, {1}, {1}, {1}}, BlindStart: true, Horizon: 39, DiscountFactor: 1,
		Actions: []model.Action{
			{Name: "run", Cost: []float64{0, 0, 0, 100}, Blind: true,
				Transition: [][]float64{{0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}, {0, 0, 0, 1}}},
			{Name: "replace", Cost: []float64{10, 10, 10, 10}, Blind: true,
				Transition: slices.Repeat([][]float64{{1, 0, 0, 0}}, 4)},
		},
	}
	rule := standingRuleOf(t, solveStudyOf(t, c))
	want := []Wait{{Cue{-1, -1, -1, 4}, 1}, {Cue{-1, -1, 1, 4}, 1}}
	if !slices.Equal(rule.Waits, want) || rule.On[0] != -1 || !near(rule.Cost, 90, 1e-9) {
		t.Errorf("%+v", rule)
	}
}

func TestNoStandingRuleBeatsThePolicy(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 1))
	for range trials(60) {
		p := solveStudyOf(t, randomStudy(rng))
		rule := standingRuleOf(t, p)
		least := p.ExpectedCost() - p.ErrorBound()
		if min(rule.Cost, rule.NeverActing) < least && !near(min(rule.Cost, rule.NeverActing), least, 1e-7) {
			t.Fatalf("%+v beats %v in %+v", rule, least, p.study)
		}
	}
}
