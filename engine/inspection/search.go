package inspection

import (
	"context"
	"math"
	"slices"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/model"
	"overhaul/model/preempt"
)

// shortestShare is the shortest interval that a search tries, as a share of the median life.
const shortestShare = 1e-12

func (u *Unit) shortestInterval() float64 { return shortestShare * aging.Median(u.life) }

// gridStep returns the step in ln T of a scan near an interval. Where a life has a narrow peak, the cost dips at
// each interval that puts an inspection just after it, and the step must resolve those dips.
func (u *Unit) gridStep() func(interval float64) float64 {
	const coarse, finest = 0.25, 0.01
	median := aging.Median(u.life)
	spread := life.Quantile(u.life, 0.75) - life.Quantile(u.life, 0.25)
	if !aging.Plain(u.life) {
		spread = min(spread, median/12)
	}
	return func(interval float64) float64 {
		if interval < spread/2 {
			return coarse
		}
		return max(finest, min(coarse, spread/median/3))
	}
}

// longestInterval returns the interval at which a kind of plan first misses the targets, or +Inf if there are none.
func (u *Unit) longestInterval(ctx context.Context, price func(float64) Plan) (float64, error) {
	if u.tolerable >= 1 {
		return math.Inf(1), nil
	}
	// The excess is taken in logarithms, in which it is nearly straight.
	excess := func(x float64) float64 { return math.Log(price(math.Exp(x)).Unavailability / u.tolerable) }
	step := u.gridStep()
	shortest := math.Log(u.shortestInterval())
	low := max(shortest, math.Log(u.tolerable*u.mean/float64(u.study.System.Devices)))
	for excess(low) > 0 {
		if low == shortest {
			return 0, model.Errorf(u.targetKey(), "no interval meets this target; lower it, or add devices")
		}
		low = max(shortest, low-1)
	}
	high := low
	for excess(high) <= 0 {
		low = high
		high += step(math.Exp(high))
		err := preempt.Check(ctx)
		if err != nil {
			return 0, err
		}
	}
	x := numeric.Root(excess, low, high, 1e-12)
	for back := 1e-13; excess(x) > 0; back *= 4 { // the root may lie on either side
		x = max(low, x-back)
	}
	return math.Exp(x), nil
}

// targetKey names the stricter target.
func (u *Unit) targetKey() string {
	if u.tolerable < 1-u.study.Policy.MinAvailability {
		return "policy.multiple_failure_interval"
	}
	return "policy.min_availability"
}

// cheapest returns the plan of least cost among intervals up to longest, which may be +Inf. It scans ln T downwards
// until lowerBound rules out every shorter interval, and refines the dips by Brent's method.
func (u *Unit) cheapest(
	ctx context.Context, price func(float64) Plan, lowerBound func(float64) float64, longest float64,
) (Plan, error) {
	best := price(longest)
	step := u.gridStep()
	shortest := u.shortestInterval()
	corners := u.corners()
	var xs, costs []float64
	for t := min(longest, u.oldest()); ; {
		err := preempt.Check(ctx)
		if err != nil {
			return Plan{}, err
		}
		plan := price(t)
		xs = append(xs, math.Log(t))
		costs = append(costs, plan.CostRate)
		if plan.CostRate < best.CostRate*(1-precision) {
			best = plan
		}
		if len(xs) > 1 && (t <= shortest || lowerBound(t) > best.CostRate) {
			break
		}
		next := t * math.Exp(-step(t))
		for _, corner := range corners {
			if corner < t*(1-1e-9) && corner > next*(1-1e-3) {
				next = corner
			}
		}
		t = next
	}
	slices.Reverse(xs)
	slices.Reverse(costs)
	at := func(x float64) Plan { return price(min(longest, math.Exp(x))) }
	x, cost := numeric.LowestDip(func(x float64) float64 { return at(x).CostRate }, xs, costs, 1e-6)
	// A dip counts if it beats the grid at all, but must beat having no plan by more than the error of the arithmetic.
	if cost < best.CostRate*(1-1e-12) && (!best.Never() || cost < best.CostRate*(1-precision)) {
		best = at(x)
	}
	return best, nil
}

// precision is the least saving, as a share, that is not integration error.
const precision = 1e-6

// oldest is the longest finite interval that is worth trying: nearly every life has ended by then.
func (u *Unit) oldest() float64 {
	reach := func(d life.Distribution) float64 { return min(life.Quantile(d, 1-1e-5), 1000*d.Mean()) }
	if u.hidden() {
		return 1.5 * reach(u.life)
	}
	return reach(u.life) + reach(u.delay)
}

// corners are the intervals at which a cost curve may have a corner, in rising order: those that just fit a few
// times into a fixed delay, or into the least one.
func (u *Unit) corners() (intervals []float64) {
	const mostFits = 12
	if u.hidden() {
		return nil
	}
	for _, delay := range u.delayCorners() {
		for fits := 1.0; fits <= mostFits; fits++ {
			intervals = append(intervals, delay/fits)
		}
	}
	slices.Sort(intervals)
	return intervals
}
