package condition

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// The average-cost criterion is an infinite horizon with no discount. A policy is ranked by its gain, the
// long-run mean cost of a period. Its vectors hold relative values (the bias): what starting from a state
// costs in all, beyond the gain in every period. Only their differences have a meaning.
//
// Both bounds are Odoni's. For any values h and the Bellman operator T, the gain lies between the least and
// the most of Th - h.

// damping is the share of each step that relative value iteration takes (Schweitzer's aperiodicity
// transformation). With whole steps it would never converge on a policy that runs in a fixed cycle.
const damping = 0.75

// maxRelativeSweeps caps one relative value iteration. Its bounds hold wherever it stops.
const maxRelativeSweeps = 50_000

// averaged reports whether the criterion is the average cost.
func (m *pomdp) averaged() bool { return m.horizon == 0 && m.discount == 1 }

// AverageCost is the long-run mean cost of a period. It is ok only for an infinite horizon with a discount
// factor of 1. The least that any policy can reach is at most ErrorBound below it, after any history.
func (p *Policy) AverageCost() (cost float64, ok bool) { return p.gain, p.pomdp.averaged() }

// relativeIteration is relative value iteration (White) on some values.
type relativeIteration struct {
	values    []float64
	unit      float64   // a small cost, against which a change is measured
	rise      []float64 // Th - h in the last sweep
	low, high float64   // the least and the most of that
	steady    bool      // the rises have stopped changing, so each is the gain from its own state
}

// relativeIteration takes over the values to start from.
func (m *pomdp) relativeIteration(values []float64) *relativeIteration {
	return &relativeIteration{values: values, rise: make([]float64, len(values)), unit: m.smallestCost()}
}

// step moves the values towards their backup. It keeps the least near 0, so that a penalty that dwarfs the
// other costs does not round them away.
func (it *relativeIteration) step(backedUp []float64) {
	origin := floats.Min(it.values)
	it.steady = true
	for i, value := range it.values {
		rise := backedUp[i] - value
		if math.Abs(rise-it.rise[i]) > 1e-12*(math.Abs(backedUp[i])+math.Abs(value)+it.unit) {
			it.steady = false
		}
		it.rise[i] = rise
		it.values[i] = value - origin + damping*rise
	}
	it.low, it.high = floats.Min(it.rise), floats.Max(it.rise)
}

// run sweeps until done says so, the rises are steady, or the work is used up, and returns the number of
// sweeps. Backup writes Th into its argument, at a cost of work.
func (it *relativeIteration) run(ctx context.Context, work int, backup func([]float64), done func() bool) int {
	backedUp := make([]float64, len(it.values))
	for sweeps := 1; ; sweeps++ {
		backup(backedUp)
		it.step(backedUp)
		exhausted := sweeps >= min(maxRelativeSweeps, maxSweepWork/work)
		if done() || it.steady || exhausted || preempt.Check(ctx) != nil {
			return sweeps
		}
	}
}

// relativeValueIteration finds the relaxation's relative values, and a gain that no policy can beat.
func (r *relaxation) relativeValueIteration(ctx context.Context, precision float64) {
	it := r.relativeIteration(r.extendedValues())
	backup := func(next []float64) {
		for i := range next {
			_, next[i] = r.greedy(i, it.values)
		}
	}
	it.run(ctx, r.sweepWork(), backup, func() bool { return it.high-it.low <= precision })
	r.values = [][]float64{it.values}
	r.lowerGain = it.low
}

// recurrentMass returns where the best pairs lead from all points alike, after a while. The lower bound is
// set by the cheapest recurrent class of points, which the roots need not lead to.
func (r *relaxation) recurrentMass(ctx context.Context, best []int) []float64 {
	const share, periods = 0.1, 50
	now := make([]float64, len(r.beliefs))
	next := make([]float64, len(r.beliefs))
	floats.AddConst(share/float64(len(now)), now)
	for period := 0; period < periods && preempt.Check(ctx) == nil; period++ {
		for i, weight := range now {
			r.successors[best[i]].addTo(next, weight)
		}
		now, next = next, now
		clear(next)
	}
	return now
}

// evaluateAverage is policy evaluation for the average cost, from guess unless that is nil. It returns a
// controller's relative values, and the iteration, whose high is a gain that it exceeds from no plan or state.
// It gives up once the gain is proved to be above ceiling.
func (l *lookahead) evaluateAverage(
	ctx context.Context, c controller, guess []float64, precision, ceiling float64,
) (valueFunction, *relativeIteration) {
	values, work := l.unevaluated(c)
	copy(values.costs, guess)
	it := l.relativeIteration(values.costs)
	backup := func(next []float64) {
		for i, plan := range c {
			l.planVector(next[i*l.states:][:l.states], &values, plan)
		}
	}
	l.work += work * it.run(ctx, work, backup, func() bool { return it.high-it.low <= precision || it.low > ceiling })
	return values, it
}

// priceAverage gives a controller its gain from the start. Where the iteration did not converge, it takes
// the upper bound.
func (cs *controllerSearch) priceAverage(plans controller, first []int) pricedController {
	values, it := cs.evaluateAverage(cs.ctx, plans, nil, cs.precision/2, math.Inf(1))
	c := pricedController{plans: plans, first: first, values: values, cost: it.high}
	if it.steady {
		gains := values
		gains.costs = it.rise
		c.cost = cs.atStart(&gains, first)
	}
	return c
}
