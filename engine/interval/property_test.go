package interval

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/internal/trial"
	"overhaul/model"
)

func random(rng *rand.Rand, rule string) *model.Scenario {
	return scenario(rule, trial.Life(rng, 10), func(s *model.Interval) {
		s.Cost.Failure, s.Cost.Replacement = trial.Between(rng, 0.5, 300), trial.Between(rng, 1, 30)
		s.Policy.MissProbability, s.Policy.Rollback, s.Policy.Factor = 0.8*rng.Float64(), trial.Between(rng, 0.3, 10), rng.Float64()
		if rule == model.HazardFactor {
			s.Policy.Factor++
		}
		if s.Policy.Renews() && rng.IntN(2) == 0 {
			s.Cost.DiscountRate = trial.Between(rng, 0.001, 0.5)
		}
	})
}

func TestOptimaBeatAFineGrid(t *testing.T) {
	trial.Cases(160, func(i int, rng *rand.Rand) {
		r := solve(t, random(rng, rules[i%8]))
		u, own := r.Unit, math.Log(min(r.Interval, 1e4))
		rates := make([]float64, u.policy.MaxCycles)
		for _, x := range append(numeric.Grid(-4, 7, 200), own-1e-3, own+1e-3) {
			u.costRates(math.Exp(x), rates)
			if slices.Min(rates) < r.CostRate*(1-1e-9-u.precision()) {
				t.Errorf("case %d, %+v: %v at %v beats %+v", i, u, slices.Min(rates), math.Exp(x), r.Plan)
				break
			}
		}
	})
}

func TestUnitsChangeNoDecision(t *testing.T) {
	trial.Cases(160, func(i int, rng *rand.Rand) {
		s, time, money := random(rng, rules[i%8]), trial.Between(rng, 1e-5, 1e6), trial.Between(rng, 1e-4, 1e4)
		a, b := solve(t, s), solve(t, trial.Rescaled(t, s, time, money))
		near(t, fmt.Sprint("the cost of case ", i), b.CostRate*time/money, a.CostRate, 1e-7)
		if a.RunsToFailure() != b.RunsToFailure() || a.Cycles != b.Cycles || a.Limits != b.Limits || math.Abs(b.Interval/time/a.Interval-1) > 1e-3 {
			t.Errorf("case %d, %+v: %+v became %+v, with T %v", i, a.Unit, a.Plan, b.Plan, b.Interval/time)
		}
	})
}

func TestSimulationAgreesWithEveryFormula(t *testing.T) {
	lives := []model.Life{
		weibull(2.5, 3), weibull(1, 3), {Distribution: model.Gamma, Shape: 4, Scale: 1}, {Distribution: model.Normal, Mean: 3, SD: 1},
		{Distribution: model.Gompertz, Shape: 0.1, Scale: 2}, {Distribution: model.Lognormal, Mu: 1, Sigma: 0.5}, {Distribution: model.LogLogistic, Shape: 4, Scale: 3},
	}
	for i, rule := range rules {
		for _, rate := range []float64{0, 0.4} {
			for k, l := range lives {
				if rate > 0 && !(model.IntervalPolicy{Rule: rule}).Renews() || k > 1 && k != 2+i%5 {
					continue
				}
				t.Run(fmt.Sprint(rule, " ", rate, " ", l), func(t *testing.T) {
					r := solve(t, scenario(rule, l, discounted(rate), func(s *model.Interval) {
						if k > 1 {
							s.Policy.Interval, s.Policy.Cycles, s.Policy.Rollback = 2, 3, 0.7
						}
					}))
					process, err := r.Unit.Process(r.Plan)
					if err != nil {
						t.Fatal(err)
					}
					trial.Play(t, process, r.CostRate)
				})
			}
		}
	}
}
