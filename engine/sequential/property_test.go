package sequential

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

var (
	rules    = []string{model.Threshold, model.Free, model.Periodic}
	memories = []string{model.Kijima1, model.Kijima2, model.Last}
)

func random(rng *rand.Rand, rule string) *model.Scenario {
	sometimes := func(oneIn int, low, high float64) float64 {
		if x := trial.Between(rng, low, high); rng.IntN(oneIn) == 0 {
			return x
		}
		return 0
	}
	s := &model.Sequential{
		Life: trial.Life(rng, 200),
		Repair: model.Repair{
			AgeFactor:    model.Factor{Value: model.Numbers{rng.Float64(), rng.Float64() / 2}},
			HazardFactor: model.Factor{Value: model.Numbers{trial.Between(rng, 0.9, 2), trial.Between(rng, 1, 1.4)}},
			Memory:       memories[rng.IntN(3)],
		},
		Cost: model.SequentialCost{
			MinimalRepair: trial.Between(rng, 100, 1e5), Preventive: trial.Between(rng, 50, 3000), Replacement: trial.Between(rng, 2000, 3e4),
			Stoppage: sometimes(2, 10, 1000), Operating: sometimes(2, 1, 10), OperatingPerCycle: sometimes(2, 0.1, 3),
			OperatingPerTime: sometimes(2, 1e-4, 0.1), DiscountRate: sometimes(3, 0.01, 1), Accounting: model.Renewal,
		},
		Policy: model.SequentialPolicy{Rule: rule, MaxCycles: 12, MinReliability: sometimes(4, 0.3, 0.95)},
	}
	if rng.IntN(6) == 0 {
		s.Cost.Accounting = model.Liao
	}
	return &model.Scenario{Units: model.Units{Time: "day"}, Study: s}
}

func TestOptimaBeatAFineGrid(t *testing.T) {
	trial.Cases(60, func(i int, rng *rand.Rand) {
		rule := []string{model.Threshold, model.Periodic}[i%2]
		r := solve(t, random(rng, rule))
		u, rates := r.Unit, make([]float64, 12)
		grid := u.grid(rule == model.Periodic)
		own := math.Log(max(r.Stop.Failures, r.Stop.Interval))
		for _, x := range append(numeric.Grid(-6, min(12, grid[len(grid)-1]), 300), own-1e-3, min(own+1e-3, grid[len(grid)-1])) {
			u.costRates(stopAt(rule == model.Periodic, x), min(u.maxFailures, 1e9), rates)
			if slices.Min(rates) < r.CostRate*(1-1e-7) {
				t.Errorf("case %d, %+v: %v at %v beats %v at %v", i, u.study, slices.Min(rates), x, r.CostRate, own)
				break
			}
		}
		if !r.RunsToFailure() && r.mostFailures() > u.maxFailures*(1+1e-9) {
			t.Errorf("case %d: a cycle expects %v failures, and %v are allowed", i, r.mostFailures(), u.maxFailures)
		}
	})
}

func TestFreeBeatsTheOtherRulesAndItsNeighbours(t *testing.T) {
	trial.Cases(25, func(i int, rng *rand.Rand) {
		r := solve(t, random(rng, model.Free))
		u := r.Unit
		beats := func(other string, plan Plan, err error) {
			if err != nil || plan.CostRate < r.CostRate*(1-1e-7) {
				t.Errorf("case %d, %+v: %s costs %v, and free %v with N %d (%v)",
					i, u.study, other, plan.CostRate, r.CostRate, len(r.Cycles), err)
			}
		}
		for _, rule := range []string{model.Threshold, model.Periodic} {
			plan, err := u.Best(t.Context(), rule, 0)
			beats(rule, plan, err)
		}
		if r.Limits.NeverStop {
			return
		}
		for n := 1; n <= 12; n++ {
			plan, err := u.Best(t.Context(), model.Free, n)
			beats(fmt.Sprint("N ", n), plan, err)
		}
		for moved := range r.Cycles {
			for _, factor := range []float64{0.98, 1.02} {
				neighbour := u.planWithStops(len(r.Cycles), func(k int) Stop {
					if k == moved {
						return Stop{Interval: r.Cycles[k].Interval * factor}
					}
					return Stop{Interval: r.Cycles[k].Interval}
				})
				if neighbour.mostFailures() <= u.maxFailures {
					beats("a neighbour", neighbour, nil)
				}
			}
		}
	})
}

func TestUnitsChangeNoDecision(t *testing.T) {
	trial.Cases(60, func(i int, rng *rand.Rand) {
		s, time, money := random(rng, rules[i%3]), trial.Between(rng, 1e-5, 1e6), trial.Between(rng, 1e-4, 1e4)
		a, b := solve(t, s), solve(t, trial.Rescaled(t, s, time, money))
		if math.Abs(b.CostRate*time/money-a.CostRate) > 1e-6*a.CostRate || a.Limits != b.Limits ||
			!a.Limits.NeverStop && (len(a.Cycles) != len(b.Cycles) || math.Abs(b.Length()/time/a.Length()-1) > 1e-3) {
			t.Errorf("case %d, %+v: N %d, life %v, ETC %v, %+v became N %d, life %v, ETC %v, %+v", i, a.Unit.study,
				len(a.Cycles), a.Length(), a.CostRate, a.Limits, len(b.Cycles), b.Length()/time, b.CostRate*time/money, b.Limits)
		}
	})
}

func TestKeepingThePlanCostsWhatItWasSolvedAt(t *testing.T) {
	trial.Cases(60, func(i int, rng *rand.Rand) {
		s := random(rng, rules[i%3])
		r := solve(t, s)
		var intervals []float64
		for _, c := range r.Cycles {
			intervals = append(intervals, c.Interval)
		}
		if rate, err := CostRate(s, intervals); err != nil || math.Abs(rate-r.CostRate) > 1e-7*r.CostRate {
			t.Errorf("case %d: %v, %v; want %v", i, rate, err, r.CostRate)
		}
	})
}

func TestSimulationAgreesWithEveryFormula(t *testing.T) {
	play := func(name string, s *model.Scenario) {
		t.Run(name, func(t *testing.T) {
			r := solve(t, s)
			process, err := r.Unit.Process(r.Plan)
			if err != nil {
				t.Fatal(err)
			}
			trial.Play(t, process, r.CostRate)
		})
	}
	for _, rate := range []float64{0, 0.9} {
		for i, rule := range rules {
			for k, accounting := range []string{model.Renewal, model.Liao} {
				play(fmt.Sprint(rule, " ", accounting, " ", rate), preset(t, "coupler", numbers{"cost.discount_rate": rate, "policy.cycles": 4},
					choice("policy.rule", rule), choice("cost.accounting", accounting), choice("repair.memory", memories[(i+k)%3])))
			}
		}
		noWear := numbers{"life.shape": 1, "cost.operating_per_time": rate * 1e-4, "cost.discount_rate": rate}
		play(fmt.Sprint("no stop ", rate), preset(t, "coupler", noWear))
	}
}

func TestNarrowingLosesNoOptimum(t *testing.T) {
	trial.Cases(150, func(i int, rng *rand.Rand) {
		s, periodic := random(rng, model.Threshold), i%2 == 1
		study := s.Study.(*model.Sequential)
		study.Cost.Preventive, study.Cost.Replacement = trial.Between(rng, 1, 1e4), trial.Between(rng, 100, 1e6)
		study.Repair.HazardFactor.Value = model.Numbers{1, 1 + rng.Float64()*float64(rng.IntN(2))}
		study.Life = trial.Life(rng, trial.Between(rng, 10, 1e4))
		u, first := solve(t, s).Unit, 1+rng.IntN(2)*rng.IntN(12)
		var least [2]float64
		for k := range least {
			points, err := u.optima(t.Context(), periodic, first, 12, k == 0)
			if err != nil {
				t.Fatal(err)
			}
			least[k] = points[numeric.Lowest(points)].Y
		}
		if least[1] > least[0]*(1+1e-7) {
			t.Errorf("case %d, %+v: found %v, and the whole search %v", i, study, least[1], least[0])
		}
	})
}
