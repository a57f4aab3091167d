package sequential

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

// bestFrom is Best with a warm start from the plan of a similar scenario. Where the cost has one minimum, it
// searches near that plan, and moves N one at a time. Otherwise, or if the plan is empty, it searches afresh.
func (u *Unit) bestFrom(ctx context.Context, rule string, cycles int, earlier Plan) (Plan, error) {
	first, last := 1, u.study.Policy.MaxCycles
	if cycles != 0 {
		first, last = cycles, cycles
	}
	n := len(earlier.Cycles)
	if n < first || n > last || earlier.RunsToFailure() || !u.hasOneMinimum() {
		return u.Best(ctx, rule, cycles)
	}
	var plan Plan
	_, _, isPowerLaw := distribution.PowerLaw(u.life)
	switch {
	case rule == model.Free:
		plan = u.freeNear(ctx, earlier, first, last)
	case !isPowerLaw || u.discount > 0: // the full search has no closed form
		plan = u.commonStopNear(rule == model.Periodic, earlier, first, last)
	}
	if plan.Cycles == nil || math.IsInf(plan.CostRate, 1) || u.limits(plan).NeverStop || u.limits(plan).AlwaysStop {
		return u.Best(ctx, rule, cycles)
	}
	if first == 1 && u.mayRunToFailure() {
		plan = u.orRunToFailure(plan)
	}
	return plan, preempt.Check(ctx)
}

// hasOneMinimum reports whether a local search is enough: the hazard rises, and no PM is better than an earlier one.
func (u *Unit) hasOneMinimum() bool {
	harmLasts := u.study.Repair.Memory != model.Last || slices.IsSorted(u.hazardFactors)
	return u.deteriorates() && u.poorPM() == noCycle && harmLasts
}

// searchCycles is a local search over N. It tries a start, and then its neighbours for as long as the cost falls.
func searchCycles(start, first, last int, costOf func(n int) float64) {
	least := costOf(start)
	best := start
	for _, step := range [...]int{1, -1} {
		for n := start + step; n >= first && n <= last && best == n-step; n += step {
			cost := costOf(n)
			if cost < least*(1-1e-10) {
				least = cost
				best = n
			}
		}
	}
}

// freeNear descends from the thresholds of an earlier plan, which suit another scale of life better than its dates.
// It returns no cycles if it fails.
func (u *Unit) freeNear(ctx context.Context, earlier Plan, first, last int) Plan {
	m := multistart{Unit: u, ctx: ctx, best: earlier.Cycles, least: math.Inf(1), local: true}
	searchCycles(len(earlier.Cycles), first, last, func(n int) float64 {
		stops := resized(thresholdsOf(m.best), n)
		return m.descend(n, func(i int) Stop { return stops[i] }, noCycle)
	})
	if math.IsInf(m.least, 1) {
		return Plan{}
	}
	plan := m.plan()
	if slices.ContainsFunc(plan.Cycles, plan.Negligible) { // ln T has no slope there, so the descent may have stalled
		return Plan{}
	}
	return plan
}

// commonStopNear runs Brent's method around the stop of an earlier plan. It returns no cycles if the minimum may
// lie outside that bracket, or on the lowest threshold.
func (u *Unit) commonStopNear(periodic bool, earlier Plan, first, last int) Plan {
	const reach = 2 // in ln F or ln T
	x := math.Log(earlier.Cycles[0].Failures)
	if periodic {
		x = math.Log(earlier.Cycles[0].Interval)
	}
	most := min(u.maxFailures, aging.MostFailures)
	best := numeric.Point{X: x, Y: math.Inf(1)}
	bestN := 0
	inside := true
	searchCycles(len(earlier.Cycles), first, last, func(n int) float64 {
		rates := make([]float64, n)
		rateAt := func(x float64) float64 {
			u.costRates(stopAt(periodic, x), most, rates)
			return rates[n-1]
		}
		start := best.X
		x, rate := numeric.Minimum(rateAt, start-reach, start+reach, start, rateAt(start), 1e-5)
		bounded := !math.IsInf(u.maxFailures, 1) && math.IsInf(rateAt(x+1e-3), 1)
		inside = inside && math.Abs(x-start) < 0.99*reach && rate < math.Inf(1) && !bounded
		if rate < best.Y*(1-1e-10) {
			best = numeric.Point{X: x, Y: rate}
			bestN = n
		}
		return rate
	})
	if !inside {
		return Plan{}
	}
	return u.Plan(stopAt(periodic, best.X), bestN)
}

// thresholdsOf returns the stop of each cycle, as a number of failures.
func thresholdsOf(cycles []Cycle) []Stop {
	stops := make([]Stop, len(cycles))
	for i, c := range cycles {
		stops[i].Failures = max(c.Failures, aging.FewestFailures)
	}
	return stops
}

// resized returns n stops. It keeps the last, which is the replacement's, and repeats or drops those before it.
func resized(stops []Stop, n int) []Stop {
	result := make([]Stop, n)
	for i := range result {
		result[i] = stops[max(0, min(i, len(stops)-2))]
	}
	result[n-1] = stops[len(stops)-1]
	return result
}
