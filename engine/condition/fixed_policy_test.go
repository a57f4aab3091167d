package condition

import (
	"math"
	"math/rand/v2"
	"testing"

	"overhaul/model"
)

func TestCostUnderItsOwnModelIsTheOptimumAndUnderAnotherNoLess(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 5))
	for trial := range 40 {
		c := randomStudy(rng)
		own, other := &model.Scenario{Study: c}, *c
		other.Sensor = randomRows(rng, len(c.States), len(c.Readings))
		p := solve(t, own)
		for _, truth := range []*model.Scenario{own, {Study: &other}} {
			least := walkFromStart(truth.Study.(*model.Condition))
			got, err := p.CostUnder(t.Context(), truth)
			if slack := 1e-8 * (1 + math.Abs(least)); err != nil || got < least-slack || truth == own &&
				got > least+slack {
				t.Errorf("trial %d: cost %v (%v), where a walk of all histories gives %v", trial, got, err, least)
			}
		}
	}
}

func TestCostUnderAnInfiniteHorizonFollowsTheTruthsCostsAndDiscount(t *testing.T) {
	s := preset(t, "three-state", infinite(0.95)...)
	p := solve(t, s)
	if got, err := p.CostUnder(t.Context(), s); err != nil || !near(got, p.ExpectedCost(), 1e-8) {
		t.Errorf("under itself %v (%v), want %v", got, err, p.ExpectedCost())
	}
	flat := model.Numbers{7, 7, 7}
	truth := preset(t, "three-state", append(infinite(0.9999), model.Setting{Key: "action.1.cost", Value: flat},
		model.Setting{Key: "action.2.cost", Value: flat})...)
	if got, err := p.CostUnder(t.Context(), truth); err != nil || !near(got, 7/(1-0.9999), 1e-8) {
		t.Errorf("at 7 a period %v (%v), want 70000", got, err)
	}
}
