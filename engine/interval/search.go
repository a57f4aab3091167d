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

// search sets a result's Plan, Dip and Limits to the best for N from first to last.
func (u *Unit) search(ctx context.Context, r *Result, first, last int) error {
	best, solved := u.wearingAge()
	r.Dip, r.Limits = Plan{}, Limits{}
	if !solved {
		xs := u.grid()
		points, err := numeric.Curves{
			Xs: xs, Inside: r.Alone.CostRate < math.Inf(1),
			Fill: func(x float64, rates []float64) { u.costRates(math.Exp(x), rates) },
		}.Least(ctx, first, last, tolerance)
		if err != nil {
			return err
		}
		k := numeric.Lowest(points)
		best = u.Plan(aging.AgeAt(u.life, points[k].X), first+k)
		if math.IsInf(points[k].Y, 1) {
			best.CostRate = points[k].Y // there is no dip
		}
		r.Limits.Longest = points[k].X == xs[len(xs)-1]
		r.Limits.Shortest = u.Plan(math.Exp(xs[0]), first+k).CostRate <= best.CostRate*(1+1e-9)
	}
	r.Plan = best
	if r.Alone.CostRate < math.Inf(1) && best.CostRate >= r.Alone.CostRate*(1-u.noise()) {
		if best.CostRate > r.Alone.CostRate*1.001 && best.CostRate < math.Inf(1) && !r.Limits.Shortest {
			r.Dip = best
		}
		r.Plan, r.Limits = r.Alone, Limits{}
	}
	return preempt.Check(ctx)
}

// noise is the least saving, as a share, that the arithmetic can vouch for.
func (u *Unit) noise() float64 {
	switch {
	case u.policy.Rule == model.Block:
		return 1e-6
	case u.discount > 0:
		return 1e-8
	}
	return 1e-12
}

func (u *Unit) grid() []float64 {
	top := aging.Oldest(u.life)
	if rule := u.policy.Rule; rule == model.Age || rule == model.Block {
		// Once all units that will fail have done so, the cost only tends to its limit.
		last := u.life.TimeToAccrue(0, 40)
		if aging.SomeNeverFail(u.life) {
			last = 50 * distribution.FailureQuantile(u.life, 1-1e-9)
		}
		top = min(top, 2*last)
	}
	xs := aging.LogAges(u.life, top)
	if kink := math.Log(u.policy.Rollback); u.policy.Rule == model.Rollback && kink > xs[0] && kink < xs[len(xs)-1] {
		if at, found := slices.BinarySearch(xs, kink); !found {
			xs = slices.Insert(xs, at, kink)
		}
	}
	return xs
}

// wearingAge solves age replacement where the hazard only rises. The cost is then least at the one T
// with h(T)·∫R - F(T) = cp/(cf - cp), discounted or not, and the left side rises with T. Its logarithm is
// nearly straight in ln H, so the secant method needs few steps.
func (u *Unit) wearingAge() (Plan, bool) {
	const fewest, most = -25.0, 3.7 // ln H; beyond most, no saving shows in floating point
	if u.policy.Rule != model.Age {
		return Plan{}, false
	}
	if u.cost.Failure <= u.cost.Preventive {
		return Plan{CostRate: math.Inf(1)}, true
	}
	target := math.Log(u.cost.Preventive / (u.cost.Failure - u.cost.Preventive))
	if target < fewest || !aging.WearsOut(u.life) {
		return Plan{}, false
	}
	var age float64
	miss := func(x float64) float64 {
		age = u.life.TimeToAccrue(0, math.Exp(x))
		failed, time := u.untilFailure(age)
		return math.Log(u.life.Hazard(age)*time-failed) - target
	}
	x := min(target, 0)
	y, slope := miss(x), 1.0
	for range 25 {
		if math.Abs(y) < 1e-9 {
			return u.Plan(age, 1), true
		}
		if x == most && y < 0 {
			return Plan{CostRate: math.Inf(1)}, true
		}
		next := min(most, x-y/slope)
		if !(next > 2*fewest && slope > 0) {
			break
		}
		at := miss(next)
		x, y, slope = next, at, (at-y)/(next-x)
	}
	return Plan{}, false // the grid takes over
}

// bestAt searches N alone, unless that is fixed too.
func (u *Unit) bestAt(interval float64) Plan {
	if n := u.policy.Cycles; n != 0 {
		return u.Plan(interval, n)
	}
	rates := make([]float64, u.policy.MaxCycles)
	u.costRates(interval, rates)
	least := slices.Min(rates)
	return u.Plan(interval, 1+slices.IndexFunc(rates, func(rate float64) bool { return rate <= least*(1+1e-12) }))
}

// Within returns the intervals, around a plan's own, between which it costs at most a share more. The
// longest is +Inf if the cost never rises so far. The plan must not be endless.
func (u *Unit) Within(p Plan, share float64) (shortest, longest float64) {
	rateAt := func(x float64) float64 { return u.Plan(math.Exp(x), p.Cycles).CostRate }
	x, level := math.Log(p.Interval), p.CostRate*(1+share)
	top := max(x, math.Log(min(aging.Oldest(u.life), 1e9*aging.Median(u.life))))
	longest = numeric.Reach(rateAt, x, top, level)
	if longest == top {
		longest = math.Inf(1)
	}
	return math.Exp(numeric.Reach(rateAt, x, x-30, level)), math.Exp(longest)
}
