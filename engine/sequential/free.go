package sequential

import (
	"context"
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/model/distribution"
	"overhaul/model/preempt"
)

const (
	everyStartUpTo = 30 // the N up to which the search tries every start
	noCycle        = -1
)

// multistart is a multistart search for free intervals, by L-BFGS from each start.
type multistart struct {
	*Unit
	ctx   context.Context
	best  []Cycle
	least float64 // their cost rate
	local bool    // the starts are near their minima, and eight digits of the cost are enough
}

// descend runs L-BFGS from n cycles that each end at their stop, and keeps the result if it is the best so far.
// It returns the cost rate that it reached. The cycle shortened starts at a tenth of its length.
func (m *multistart) descend(n int, stop func(i int) Stop, shortened int) float64 {
	if preempt.Check(m.ctx) != nil {
		return math.Inf(1)
	}
	// Steps soon shrink, so a start that is far behind, and thirty times its recent gains, is lost.
	giveUp := func(rate, fall float64) bool {
		lost := rate-30*fall > m.least && (rate > 1.15*m.least || n > everyStartUpTo)
		return lost || m.local && (rate-30*fall > m.least || fall < 1e-6*rate) || preempt.Check(m.ctx) != nil
	}
	o := m.newObjective(n)
	x := o.variables(stop, shortened)
	rate := numeric.Descent{F: o.costRate, GiveUp: giveUp}.From(x)
	if rate < m.least*(1-1e-10) {
		m.least = o.costRate(x, make([]float64, n))
		m.best = o.cycles
	}
	return rate
}

// plan lays out the best cycles found.
func (m *multistart) plan() Plan {
	return m.planWithStops(len(m.best), func(i int) Stop { return Stop{Interval: m.best[i].Interval} })
}

// bestFree gives each cycle its own length. It descends from the threshold answer for each N, the best
// first, and from the periodic answer, so it is never worse than either.
func (u *Unit) bestFree(ctx context.Context, first int, thresholds []numeric.Point) (Plan, error) {
	last := first + len(thresholds) - 1
	periods, err := u.optima(ctx, true, first, last, true)
	if err != nil {
		return Plan{}, err
	}
	bestThreshold := numeric.Lowest(thresholds)
	bestPeriod := numeric.Lowest(periods)
	start := stopAt(false, thresholds[bestThreshold].X)
	m := multistart{Unit: u, ctx: ctx, best: u.Plan(start, first+bestThreshold).Cycles, least: math.Inf(1)}
	m.descend(first+bestThreshold, always(start), noCycle)
	// The cost has other local minima where the hazard can fall, and where a later PM is better than an earlier
	// one: it may then pay to get the earlier one over with at once.
	mayFall := distribution.HazardFades(u.life) || !aging.Plain(u.life)
	poor := u.poorPM()
	for k, threshold := range thresholds {
		n := first + k
		periodic := always(stopAt(true, periods[k].X))
		if k != bestThreshold && threshold.Y < math.Inf(1) {
			m.descend(n, always(stopAt(false, threshold.X)), noCycle)
		}
		if n <= everyStartUpTo && mayFall || k == bestPeriod {
			m.descend(n, periodic, noCycle)
		}
		if n <= everyStartUpTo && poor != noCycle && n > poor+2 {
			m.descend(n, periodic, poor)
		}
	}
	if mayFall {
		m.restartAroundPeak(first, last, start.Failures)
	}
	m.restartAtKnots()
	return m.plan(), preempt.Check(ctx)
}

// restartAroundPeak serves a hazard that rises and falls. Each cycle then has two local minima: to stop before
// the peak, or long after it. So it tries short cycles and then a long one, and cuts each cycle of the best
// plan short in turn.
func (m *multistart) restartAroundPeak(first, last int, failures float64) {
	early := Stop{Interval: distribution.FailureQuantile(m.life, 0.02)}
	late := Stop{Failures: min(max(10, failures), m.maxFailures)}
	for n := max(2, first); n <= min(last, everyStartUpTo); n++ {
		m.descend(n, func(k int) Stop {
			if k < n-1 {
				return early
			}
			return late
		}, noCycle)
	}
	for i := len(m.best) - 1; i >= 0 && len(m.best) <= everyStartUpTo; i-- {
		m.descend(len(m.best), func(k int) Stop {
			if k == i && m.best[k].Interval > early.Interval {
				return early
			}
			return Stop{Interval: m.best[k].Interval}
		}, noCycle)
	}
}

// restartAtKnots moves the end of each cycle in turn to another of the life's knots.
func (m *multistart) restartAtKnots() {
	for i := len(m.best) - 1; i >= 0 && len(m.best) <= everyStartUpTo && preempt.Check(m.ctx) == nil; i-- {
		stops := m.bestKnotStart(m.best, i)
		if stops != nil {
			m.descend(len(m.best), func(k int) Stop { return stops[k] }, noCycle)
		}
	}
}

// poorPM is the first PM, from 0, that leaves more age than the next, or noCycle.
func (u *Unit) poorPM() int {
	for i := 1; i < len(u.ageFactors); i++ {
		if u.ageFactors[i] < u.ageFactors[i-1] {
			return i - 1
		}
	}
	return noCycle
}
