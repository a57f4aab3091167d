package sequential

import (
	"context"
	"math"

	"overhaul/engine/format"
	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/model/distribution"
)

// Fading describes a life whose hazard falls to 0 in old age. Failures then cost nothing in the long run, which
// says nothing about the years in which a unit is really used.
type Fading struct {
	Horizon  float64 // about ten median lives; 0 if the hazard does not fade, or the optimum has stops all the same
	CostRate float64 // of running to failure for that long

	// The best local minima that end within the horizon. One has no Cycles unless it costs less than CostRate.
	Plan    Plan // with the N that the scenario fixes, if it fixes one
	Optimum Plan // with any N
}

// fading looks for plans that stop before the hazard fades.
func (u *Unit) fading(ctx context.Context) (f Fading, err error) {
	if u.discount > 0 || !distribution.HazardFades(u.life) {
		return Fading{}, nil
	}
	f.Horizon = format.Significant(10*aging.Median(u.life), 2)
	f.CostRate = u.failureCost*u.life.CumHazard(f.Horizon)/f.Horizon + u.RunToFailure().CostRate
	if !(f.CostRate < math.Inf(1) && f.Horizon < math.Inf(1)) {
		return Fading{}, nil
	}
	policy := u.study.Policy
	f.Optimum, err = u.bestBeforeFading(ctx, f, 1, policy.MaxCycles)
	f.Plan = f.Optimum
	if err == nil && policy.Cycles != 0 {
		f.Plan, err = u.bestBeforeFading(ctx, f, policy.Cycles, policy.Cycles)
	}
	return f, err
}

// bestBeforeFading searches the periodic plans with N from first to last. A threshold would not do, since a unit
// that is past the peak of its hazard may never reach one.
func (u *Unit) bestBeforeFading(ctx context.Context, f Fading, first, last int) (Plan, error) {
	curves := numeric.Curves{
		Xs:     u.grid(true),
		Fill:   func(x float64, rates []float64) { u.CostRates(stopAt(true, x), rates) },
		Inside: true,
	}
	dips, err := curves.Least(ctx, first, last, tolerance)
	if err != nil {
		return Plan{}, err
	}
	for i, dip := range dips {
		if float64(first+i)*math.Exp(dip.X) > f.Horizon {
			dips[i].Y = math.Inf(1)
		}
	}
	best := numeric.Lowest(dips)
	if !(dips[best].Y < f.CostRate) {
		return Plan{}, nil
	}
	if first < last { // a dip that was not the lowest of all may still be on the grid
		return u.bestBeforeFading(ctx, f, first+best, first+best)
	}
	return u.Plan(Stop{Interval: aging.AgeAt(u.life, dips[0].X)}, first), nil
}

// stopsBeforeFading reports whether the search ran off into a fading hazard, and a plan that stops sooner pays.
func (r *Result) stopsBeforeFading() bool {
	return (r.RunsToFailure() || r.Limits.NeverStop) && r.Fading.Plan.Cycles != nil
}

// Practical returns the plan to follow: the Plan, or one that stops before the hazard fades if there is one.
func (r *Result) Practical() Plan {
	if r.stopsBeforeFading() {
		return r.Fading.Plan
	}
	return r.Plan
}
