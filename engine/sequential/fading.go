package sequential

import (
	"context"
	"math"

	"overhaul/engine/format"
	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
)

// Fading describes a life whose hazard falls to 0 in old age. Failures then cost nothing in the long run, which
// says nothing about the years in which a unit is really used.
type Fading struct {
	Horizon  float64 // about ten median lives; 0 if the hazard does not fade, or the optimum has stops all the same
	CostRate float64 // of running to failure for that long
	Plan     Plan    // the best local minimum that ends within the horizon; no Cycles unless it costs less
}

// fading looks for a periodic plan that stops before the hazard fades. A threshold would not do, since a unit
// that is past the peak of its hazard may never reach one.
func (u *Unit) fading(ctx context.Context) (Fading, error) {
	if u.discount > 0 || u.life.Hazard(math.Inf(1)) != 0 {
		return Fading{}, nil
	}
	f := Fading{Horizon: format.Significant(10*aging.Median(u.life), 2)}
	f.CostRate = u.failureCost*u.life.CumHazard(f.Horizon)/f.Horizon + u.RunToFailure().CostRate
	if !(f.CostRate < math.Inf(1) && f.Horizon < math.Inf(1)) {
		return Fading{}, nil
	}
	curves := numeric.Curves{
		Xs:     u.grid(true),
		Fill:   func(x float64, rates []float64) { u.CostRates(stopAt(true, x), rates) },
		Inside: true,
	}
	dips, err := curves.Least(ctx, 1, u.study.Policy.MaxCycles, tolerance)
	if err != nil {
		return Fading{}, err
	}
	for i, dip := range dips {
		if float64(i+1)*math.Exp(dip.X) > f.Horizon {
			dips[i].Y = math.Inf(1)
		}
	}
	n := numeric.Lowest(dips) + 1
	if !(dips[n-1].Y < f.CostRate) {
		return f, nil
	}
	dips, err = curves.Least(ctx, n, n, tolerance) // the first pass may have left it on the grid
	if err != nil {
		return Fading{}, err
	}
	f.Plan = u.Plan(Stop{Interval: aging.AgeAt(u.life, dips[0].X)}, n)
	return f, nil
}

// Practical returns the plan to follow: the Plan, or one that stops before the hazard fades if there is one.
func (r *Result) Practical() Plan {
	if r.RunsToFailure() && r.Fading.Plan.Cycles != nil {
		return r.Fading.Plan
	}
	return r.Plan
}
