package interval

import (
	"math"
	"slices"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
)

// The rule BringForward is the (t, T) policy that Lopes's conclusion proposes. A failure before the age t₀ gets a
// minimal repair. The unit is renewed at its first failure from t₀ on, or at T.

// windowGrid holds a life at the ages from which the search for t₀ starts.
type windowGrid struct {
	logAges  []float64
	ages     []float64
	failures []float64 // H at each age
	// From each age to the next, for a unit that runs at the first:
	survival []float64 // the chance of no failure
	running  []float64 // the expected time until a failure or the next age
}

func newWindowGrid(d life.Distribution) *windowGrid {
	g := &windowGrid{logAges: aging.LogAges(d, aging.Oldest(d))}
	for i, x := range g.logAges {
		age := aging.AgeAt(d, x)
		g.ages = append(g.ages, age)
		g.failures = append(g.failures, d.CumHazard(age))
		if i > 0 {
			before := g.ages[i-1]
			g.survival = append(g.survival, math.Exp(-life.Accrued(d, before, age-before)))
			g.running = append(g.running, residualLife(d, before, age-before))
		}
	}
	return g
}

// windowRate is (cf·H(t₀) + cl·(1 - s) + cp·s)/(t₀ + ∫s), where s is the chance of no failure in the window.
func (u *Unit) windowRate(start, failures, survival, running float64) float64 {
	cost := u.lateFailure*(1-survival) + u.cost.Preventive*survival
	if u.cost.Failure > 0 {
		cost += u.cost.Failure * failures
	}
	return infIfNaN(cost / (start + running))
}

// windowPlan prices a window from the age start up to the interval. Either may be +Inf.
func (u *Unit) windowPlan(start, interval float64) Plan {
	plan := Plan{Interval: interval, Cycles: 1, WindowStart: start}
	if math.IsInf(start, 1) {
		if u.cost.Failure > 0 {
			plan.CostRate = u.cost.Failure * u.life.Hazard(start)
		}
		return plan
	}
	window := interval - start
	survival := math.Exp(-life.Accrued(u.life, start, window))
	plan.CostRate = u.windowRate(start, u.life.CumHazard(start), survival, residualLife(u.life, start, window))
	return plan
}

// bestWindow returns the cheapest plan with an interval, which may be +Inf. A window that opens part of the way
// through the life must beat both of the simpler plans: always to renew, and always to repair.
func (u *Unit) bestWindow(interval float64) Plan {
	best := u.windowPlan(0, interval)
	others := []Plan{u.windowPlan(interval, interval)}
	start, found := u.searchWindowStart(interval)
	if found {
		others = append(others, u.windowPlan(start, interval))
	}
	for _, other := range others {
		if other.CostRate < best.CostRate*(1-1e-9) {
			best = other
		}
	}
	return best
}

// searchWindowStart prices each t₀ of the grid by a backward recursion from the interval, and refines the dips by
// Brent's method. It finds nothing if the interval is below the whole grid.
func (u *Unit) searchWindowStart(interval float64) (start float64, found bool) {
	g := (*u.windows)()
	n, _ := slices.BinarySearch(g.ages, interval*(1-1e-9))
	if n == 0 {
		return 0, false
	}
	rates := make([]float64, n, n+1)
	rest := interval - g.ages[n-1]
	survival := math.Exp(-life.Accrued(u.life, g.ages[n-1], rest))
	running := residualLife(u.life, g.ages[n-1], rest)
	for i := n - 1; i >= 0; i-- {
		if i < n-1 {
			running = g.running[i] + g.survival[i]*running
			survival *= g.survival[i]
		}
		rates[i] = u.windowRate(g.ages[i], g.failures[i], survival, running)
	}
	xs := g.logAges[:n:n]
	if !math.IsInf(interval, 1) {
		xs = append(xs, math.Log(interval))
		rates = append(rates, u.windowPlan(interval, interval).CostRate)
	}
	startAt := func(x float64) float64 { return min(interval, aging.AgeAt(u.life, x)) }
	rateAt := func(x float64) float64 { return u.windowPlan(startAt(x), interval).CostRate }
	x, _ := numeric.LowestDip(rateAt, xs, rates, 1e-7)
	return startAt(x), true
}
