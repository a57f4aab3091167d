package interval

import (
	"math"
	"testing"

	"overhaul/engine/solver"
	"overhaul/model"
)

func plannedInterval(t *testing.T, s *model.Scenario) float64 {
	t.Helper()
	policies, err := planPolicies(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return policies[0].Interval(solver.Cycle{Multiplier: 1})
}

func present(p model.IntervalPresent) func(*model.Interval) {
	return func(s *model.Interval) { s.Present = p }
}

func TestATinySavingOrdersNoWork(t *testing.T) {
	s := scenario(model.Age, weibull(1.3, 8000), func(s *model.Interval) { s.Cost.Failure = 2 })
	r := solve(t, s)
	if r.RunsToFailure() || r.Advice().Reason != SmallSaving {
		t.Errorf("the optimum is %+v, and the advice %+v", r.Plan, r.Advice())
	}
	near(t, "the plan's interval", plannedInterval(t, s), math.Inf(1), 0)
}

// With H = T², minimal repair costs 1/T + 5T: 0.1% over its least at 1.045·T*, and 25% over at 2·T*.
func TestThePresentPlanStandsUnlessAChangeMatters(t *testing.T) {
	best := 1 / math.Sqrt(5)
	for factor, want := range map[float64]float64{1.045: 1.045 * best, 2: best} {
		s := scenario(model.Minimal, weibull(2, 1), present(model.IntervalPresent{Interval: factor * best}))
		near(t, "its cost", solve(t, s).Advice().Present.CostRate, (1/factor+factor)/best, 1e-12)
		near(t, "the plan's interval", plannedInterval(t, s), want, 1e-6)
	}
}

// At a dip under minimal repair, the cost is cf·h(T).
func TestAFadingHazardIsAdvisedAtItsDip(t *testing.T) {
	r := solve(t, scenario(model.Minimal, model.Life{Distribution: model.Lognormal, Sigma: 0.4}))
	a := r.Advice()
	if a.Reason != LocalDip || r.CostRate != 0 {
		t.Fatalf("the optimum is %+v, and the advice %+v", r.Plan, a)
	}
	near(t, "the cost", a.CostRate, 5*r.Unit.life.Hazard(a.Interval), 1e-6)
}

// With H = √t, 99% of units have failed by t = ln²100, and repairs up to then cost 5/ln 100 a year.
func TestAFadingHazardIsPricedOverARealisticAge(t *testing.T) {
	a := solve(t, scenario(model.Minimal, weibull(0.5, 1))).Advice()
	near(t, "the horizon", a.Horizon, math.Log(100)*math.Log(100), 1e-12)
	near(t, "the cost", a.CostRate, 5/math.Log(100), 1e-12)
	for _, rule := range rules {
		a = solve(t, scenario(rule, model.MixtureLife(model.LifePart{Share: 0.4, Life: weibull(3, 5)}))).Advice()
		if !(a.CostRate > 0) {
			t.Errorf("under %s, where some units never fail, the advice is %+v", rule, a)
		}
	}
}

func TestTheCapOnRiskHoldsUnderEveryRule(t *testing.T) {
	capAt := func(r float64) func(*model.Interval) { return func(s *model.Interval) { s.Policy.MinReliability = r } }
	for _, rule := range append(rules, model.BringForward) {
		for _, shape := range []float64{1, 2.5} {
			r := solve(t, scenario(rule, weibull(shape, 10), capAt(0.999)))
			near(t, rule+" T", r.Advice().Interval, 10*math.Pow(-math.Log(0.999), 1/shape), 1e-12)
			if !r.Limits.Reliability || r.Limits.Longest || r.Uncapped.CostRate >= r.CostRate {
				t.Errorf("%s: got %+v", rule, r)
			}
		}
		loose := solve(t, scenario(rule, weibull(2.5, 10), capAt(0.01)))
		near(t, rule+" T under a loose cap", loose.Interval, solve(t, scenario(rule, weibull(2.5, 10))).Interval, 0)
	}
}

// With H = t², the mean residual life is exp(t²)·erfc(t)·√π/2.
func TestTheUnitInServiceMatchesItsClosedForm(t *testing.T) {
	for _, age := range []float64{0, 0.2, 2, 3, 20} {
		r := solve(t, scenario(model.Minimal, weibull(2, 1), present(model.IntervalPresent{Age: age, NextStop: 0.1})))
		now, _ := r.Now()
		failures := 0.2*age + 0.01
		near(t, "the life left", now.MeanResidualLife, math.Exp(age*age)*math.Erfc(age)*math.SqrtPi/2, 1e-8)
		near(t, "the risk", now.FailureProbability, -math.Expm1(-failures), 1e-10)
		near(t, "the time to go", now.ReplaceIn, max(0, 1/math.Sqrt(5)-age), 1e-6)
		near(t, "the cost of waiting", now.WaitingCost, 5*failures-0.1*2*math.Sqrt(5), 1e-9)
	}
}

func TestAUnitThatOutlivedTheWeakOnesIsKept(t *testing.T) {
	mixed := model.MixtureLife(
		model.LifePart{Share: 0.9, Life: weibull(10, 1)},
		model.LifePart{Share: 0.1, Life: weibull(10, 4)},
	)
	r := solve(t, scenario(model.Age, mixed, present(model.IntervalPresent{Age: 1.5})))
	now, _ := r.Now()
	if r.Interval > 1 || now.ReplaceIn < 1 || now.ReplaceIn > 2.5 {
		t.Errorf("T is %v, and the unit is to be replaced in %v", r.Interval, now.ReplaceIn)
	}
}
