package condition

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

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
			study, least := truth.Study.(*model.Condition), 0.0
			for o := range study.Readings {
				weight := make([]float64, len(study.States))
				for s := range weight {
					weight[s] = study.Start[s] * study.Sensor[s][o]
				}
				least += floats.Min(walk(study, weight, study.Horizon))
			}
			got, err := p.CostUnder(t.Context(), truth)
			if slack := 1e-8 * (1 + math.Abs(least)); err != nil || got < least-slack || truth == own && got > least+slack {
				t.Errorf("trial %d: cost %v (%v), where a walk of all histories gives %v", trial, got, err, least)
			}
		}
	}
}
