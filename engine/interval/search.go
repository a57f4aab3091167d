package interval

import (
	"context"
	"math"
	"slices"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/model/preempt"
)

// tolerance is in ln T; the cost is flat to rounding within it.
const tolerance = 1e-8

// search sets a result's Plan, Uncapped, Dip and Limits to the best for N from first to last.
func (u *Unit) search(ctx context.Context, r *Result, first, last int) error {
	err := u.searchUncapped(ctx, r, first, last)
	r.Uncapped = r.Plan
	if err != nil || r.Interval <= u.longest {
		return err
	}
	r.Plan, r.Limits, err = u.gridSearch(ctx, u.grid(u.longest), false, first, last)
	if r.Limits.Longest {
		r.Plan = u.Plan(u.longest, r.Cycles) // exactly, and not by way of its logarithm
	}
	r.Limits.Longest = false
	r.Limits.Reliability = true
	return err
}

// searchUncapped is search without policy.min_reliability.
func (u *Unit) searchUncapped(ctx context.Context, r *Result, first, last int) (err error) {
	r.Dip = Plan{}
	r.Limits = Limits{}
	hasLimit := r.Alone.CostRate < math.Inf(1)
	best, solved := u.ageReplacementOptimum()
	if !solved {
		best, r.Limits, err = u.gridSearch(ctx, u.grid(u.oldest()), hasLimit, first, last)
		if err != nil {
			return err
		}
	}
	r.Plan = best
	if hasLimit && best.CostRate >= r.Alone.CostRate*(1-u.precision()) {
		if best.CostRate > r.Alone.CostRate*1.001 && best.CostRate < math.Inf(1) && !r.Limits.Shortest {
			r.Dip = best
		}
		r.Plan = r.Alone
		r.Limits = Limits{}
	}
	return preempt.Check(ctx)
}

// gridSearch scans a grid of ln T for each N from first to last, and refines the dips by Brent's method.
// With dipsOnly it leaves out a last stretch over which the cost only falls; if that is all, the cost is +Inf.
func (u *Unit) gridSearch(ctx context.Context, xs []float64, dipsOnly bool, first, last int) (Plan, Limits, error) {
	curves := numeric.Curves{
		Xs:     xs,
		Inside: dipsOnly,
		Fill:   func(x float64, rates []float64) { u.costRates(math.Exp(x), rates) },
	}
	points, err := curves.Least(ctx, first, last, tolerance)
	if err != nil {
		return Plan{}, Limits{}, err
	}
	lowest := numeric.Lowest(points)
	point := points[lowest]
	best := u.Plan(aging.AgeAt(u.life, point.X), first+lowest)
	if math.IsInf(point.Y, 1) {
		best.CostRate = point.Y
	}
	limits := Limits{
		Longest:  point.X == xs[len(xs)-1],
		Shortest: u.Plan(math.Exp(xs[0]), first+lowest).CostRate <= best.CostRate*(1+1e-9),
	}
	return best, limits, nil
}

// precision is the least saving, as a share, that is not rounding or integration error.
func (u *Unit) precision() float64 {
	switch {
	case u.policy.Rule == model.Block:
		return 1e-6
	case u.discount > 0 || u.policy.Rule == model.BringForward:
		return 1e-8
	}
	return 1e-12
}

// oldest is the longest interval that is worth trying.
func (u *Unit) oldest() float64 {
	rule := u.policy.Rule
	top := aging.Oldest(u.life)
	if rule == model.Age || rule == model.Block {
		// Once all units that will fail have done so, the cost only tends to its limit.
		last := u.life.TimeToAccrue(0, 40)
		if aging.SomeNeverFail(u.life) {
			last = 50 * distribution.FailureQuantile(u.life, 1-1e-9)
		}
		top = min(top, 2*last)
	}
	return top
}

// grid returns the values of ln T that a search up to the interval top starts from.
func (u *Unit) grid(top float64) []float64 {
	xs := aging.LogAges(u.life, top)
	if u.policy.Rule != model.Rollback {
		return xs
	}
	kink := math.Log(u.policy.Rollback) // up to here a PM renews the unit
	at, found := slices.BinarySearch(xs, kink)
	if !found && at > 0 && at < len(xs) {
		xs = slices.Insert(xs, at, kink)
	}
	return xs
}

// ageReplacementOptimum solves Barlow and Proschan's condition h(T)·∫R - F(T) = cp/(cf - cp), which has at most
// one root where the hazard only rises, discounted or not. The logarithm of its left side is nearly straight in
// ln H, so the secant method needs few steps. It returns false if it does not apply or does not converge, and
// a cost of +Inf if no interval pays.
func (u *Unit) ageReplacementOptimum() (Plan, bool) {
	const lowest, highest = -25.0, 3.7 // of ln H; beyond the highest, no saving shows in floating point
	if u.policy.Rule != model.Age {
		return Plan{}, false
	}
	if u.cost.Failure <= u.cost.Preventive {
		return Plan{CostRate: math.Inf(1)}, true
	}
	target := math.Log(u.cost.Preventive / (u.cost.Failure - u.cost.Preventive))
	if target < lowest || !aging.WearsOut(u.life) {
		return Plan{}, false
	}
	var age float64
	residual := func(x float64) float64 {
		age = u.life.TimeToAccrue(0, math.Exp(x))
		failed, time := u.untilFailure(age)
		return math.Log(u.life.Hazard(age)*time-failed) - target
	}
	x := min(target, 0)
	y := residual(x)
	slope := 1.0
	for range 25 {
		if math.Abs(y) < 1e-9 {
			return u.Plan(age, 1), true
		}
		if x == highest && y < 0 {
			return Plan{CostRate: math.Inf(1)}, true
		}
		nextX := min(highest, x-y/slope)
		if !(nextX > 2*lowest && slope > 0) {
			break
		}
		nextY := residual(nextX)
		slope = (nextY - y) / (nextX - x)
		x, y = nextX, nextY
	}
	return Plan{}, false
}

// bestAt searches N alone, unless that is fixed too.
func (u *Unit) bestAt(interval float64) Plan {
	if u.policy.Cycles != 0 {
		return u.Plan(interval, u.policy.Cycles)
	}
	rates := make([]float64, u.policy.MaxCycles)
	u.costRates(interval, rates)
	least := slices.Min(rates)
	return u.Plan(interval, 1+slices.IndexFunc(rates, func(rate float64) bool { return rate <= least*(1+1e-12) }))
}

// Within returns the intervals, around a plan's own, between which it costs at most a share more. The
// longest is +Inf if the cost never rises so far. The plan must have a finite interval.
func (u *Unit) Within(p Plan, share float64) (shortest, longest float64) {
	rateAt := func(x float64) float64 { return u.Plan(math.Exp(x), p.Cycles).CostRate }
	x := math.Log(p.Interval)
	level := p.CostRate * (1 + share)
	top := max(x, math.Log(min(aging.Oldest(u.life), 1e9*aging.Median(u.life))))
	low := numeric.Reach(rateAt, x, x-30, level)
	high := numeric.Reach(rateAt, x, top, level)
	if high == top {
		high = math.Inf(1)
	}
	return math.Exp(low), math.Exp(high)
}
