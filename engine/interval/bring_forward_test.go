package interval

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/internal/trial"
	"overhaul/model"
)

func bringForward(l model.Life, planned, repair, late float64) *model.Scenario {
	return scenario(model.BringForward, l, func(s *model.Interval) {
		s.Cost = model.IntervalCost{Preventive: planned, Failure: repair, LateFailure: late}
	})
}

// Setting both derivatives to 0 gives C = (cl - cp)·h(T), and cf - cl + V = 0, where V is the window's expected
// cost less C times its expected length.
func TestBringForwardMeetsItsFirstOrderConditions(t *testing.T) {
	r := solve(t, bringForward(weibull(5, 200), 1700, 2500, 3700))
	near(t, "the cost", r.CostRate, 2000*5.0/200*math.Pow(r.Interval/200, 4), 1e-5)
	survival := func(t float64) float64 { return math.Exp(math.Pow(r.WindowStart/200, 5) - math.Pow(t/200, 5)) }
	value := 3700 - 2000*survival(r.Interval) - r.CostRate*numeric.Gauss(survival, r.WindowStart, r.Interval)
	near(t, "the window's value", value, 3700-2500, 1e-5)
}

func TestBringForwardEndsInTheSimplerRules(t *testing.T) {
	for rule, late := range map[string]float64{model.Age: 5, model.Minimal: 6.5} {
		got := solve(t, bringForward(weibull(3, 10), 1, 5, late))
		want := solve(t, scenario(rule, weibull(3, 10)))
		near(t, rule+" T", got.Interval, want.Interval, 1e-6)
		near(t, rule+" cost", got.CostRate, want.CostRate, 1e-10)
		near(t, rule+" window", got.Window(), map[string]float64{model.Age: got.Interval}[rule], 0)
	}
}

// With cl = cp no planned renewal pays. With H = t², the mean residual life is m = exp(t²)·erfc(t)·√π/2, and the
// best t₀ has C = cf/m(t₀). The second case lies far in the tail.
func TestAWindowMayHaveNoEnd(t *testing.T) {
	for _, planned := range []float64{4, 200} {
		r := solve(t, bringForward(weibull(2, 1), planned, 1, 0))
		start := r.WindowStart
		left := math.Exp(start*start) * math.Erfc(start) * math.SqrtPi / 2
		near(t, "T", r.Interval, math.Inf(1), 0)
		near(t, "the cost", r.CostRate, (start*start+planned)/(start+left), 1e-9)
		near(t, "the condition", r.CostRate, 1/left, 1e-5)
	}
}

func TestBringForwardBeatsAGridAndAgreesWithSimulation(t *testing.T) {
	part := func(share float64, l model.Life) model.LifePart { return model.LifePart{Share: share, Life: l} }
	uneven := []model.Life{
		{Distribution: model.Weibull, Shape: 1.6, Scale: 6, Location: 4},
		model.CompetingLife(part(0, weibull(0.5, 90)), part(0, weibull(4, 10))),
		model.MixtureLife(part(0.15, weibull(1, 1)), part(0.85, weibull(4, 10))),
		model.MixtureLife(part(0.4, weibull(3, 5))),
	}
	trial.Cases(30, func(i int, rng *rand.Rand) {
		l := trial.Life(rng, 10)
		if i < len(uneven) {
			l = uneven[i]
		}
		repair := trial.Between(rng, 0.2, 5)
		s := bringForward(l, 1, repair, max(1, repair)+min(1, repair)*rng.Float64())
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			r := solve(t, s)
			for _, interval := range numeric.Grid(1, 30, 30) {
				for _, start := range numeric.Grid(0, interval, 12) {
					other := r.Unit.windowPlan(start, interval)
					if other.CostRate < r.CostRate*(1-1e-7) {
						t.Fatalf("%+v beats %+v", other, r.Plan)
					}
				}
			}
			plan := r.Plan
			if plan.RunsToFailure() {
				plan = r.Unit.windowPlan(6, 12)
			}
			process, err := r.Unit.Process(plan)
			if err != nil {
				t.Fatal(err)
			}
			trial.Play(t, process, plan.CostRate)
		})
	})
}

func BenchmarkBringForward(b *testing.B) {
	s := bringForward(weibull(5, 200), 1700, 2500, 3700)
	for b.Loop() {
		solve(b, s)
	}
}
