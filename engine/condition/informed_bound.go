package condition

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// informedBound gives lower bounds by telling the planner the true state with a delay: none for QMDP, one
// period for the fast informed bound, and two for the tighter informed bound.
//
// It works on afterstates: the distinct pairs of a transition row and a sensor. Replacing a component leads
// many states to one afterstate, so they may be far fewer than states × actions.
type informedBound struct {
	*pomdp
	afterstates  []afterstate
	afterstateOf [][]int   // [state][action]
	future       []float64 // [afterstate]: the bound on the cost from the next period on
}

// afterstate names the first state and action that lead to it.
type afterstate struct{ state, action int }

// informedWork caps the sweeps of one bound, which hold wherever they stop.
const informedWork = 600_000_000

func newInformedBound(m *pomdp) *informedBound {
	ib := &informedBound{pomdp: m, afterstateOf: make([][]int, m.states)}
	type key struct {
		row    uint64
		sensor *sparse
	}
	known := map[key]int{}
	for s := range m.states {
		for a := range m.actions {
			row := m.actions[a].transition[s]
			k := key{sparseHash(row), &m.actions[a].readings[0]}
			i, ok := known[k]
			if !ok || !slices.Equal(ib.row(i), row) {
				i = len(ib.afterstates)
				known[k] = i
				ib.afterstates = append(ib.afterstates, afterstate{s, a})
			}
			ib.afterstateOf[s] = append(ib.afterstateOf[s], i)
		}
	}
	ib.future = make([]float64, len(ib.afterstates))
	return ib
}

func (ib *informedBound) action(afterstate int) *action {
	return &ib.actions[ib.afterstates[afterstate].action]
}

func (ib *informedBound) row(afterstate int) sparse {
	return ib.action(afterstate).transition[ib.afterstates[afterstate].state]
}

// qValues returns Q as [state][action]. No policy that starts with an action beats b·Q at a belief b.
func (ib *informedBound) qValues() [][]float64 {
	q := zeros(ib.states, len(ib.actions))
	for s, afterstates := range ib.afterstateOf {
		for a, i := range afterstates {
			q[s][a] = ib.actions[a].cost[s] + ib.discount*ib.future[i]
		}
	}
	return q
}

// solveQMDP (Littman, Cassandra and Kaelbling) gives the first bound, however short the time.
func (ib *informedBound) solveQMDP(ctx context.Context, precision float64) {
	values := make([]float64, ib.states)
	sweep := func(next []float64) bool {
		for s, q := range ib.qValues() {
			values[s] = floats.Min(q)
		}
		for i := range next {
			next[i] = ib.row(i).dot(values)
		}
		return true
	}
	ib.iterate(ctx, ib.future, sweep, max(1, informedWork/ib.transitionCount()), precision)
}

// solveFastInformed raises the bound to the fast informed bound (Hauskrecht):
//
//	Q(s,a) = c_a(s) + γ·Σ_o min_a' Σ_s' T_a(s,s')·O_a(s',o)·Q(s',a')
func (ib *informedBound) solveFastInformed(ctx context.Context, precision float64) {
	work := 0
	for i := range ib.afterstates {
		for _, to := range ib.row(i) {
			work += len(ib.action(i).readings[to.index]) * (len(ib.actions) + 8)
		}
	}
	sums := ib.readingSums()
	sweep := func(next []float64) bool {
		q := ib.qValues()
		for i := range next {
			if interrupted(ctx, i) {
				return false
			}
			for _, to := range ib.row(i) {
				for _, reading := range ib.action(i).readings[to.index] {
					sums.add(reading.index, to.weight*reading.weight, q[to.index])
				}
			}
			next[i] = sums.takeBest()
		}
		return true
	}
	ib.iterate(ctx, ib.future, sweep, informedWork/work, precision)
}

// iterate is value iteration that keeps values at MacQueen's lower bound on where it would end. A sweep
// writes the backup of values into next, and reports whether it finished.
func (m *pomdp) iterate(
	ctx context.Context, values []float64, sweep func([]float64) bool, sweeps int, precision float64,
) {
	next := make([]float64, len(values))
	tail := m.discount / (1 - m.discount)
	for left := min(sweeps, maxSweeps); left > 0 && sweep(next); left-- {
		low, high := -maxDifference(values, next), maxDifference(next, values)
		copy(values, next)
		floats.AddConst(low*tail, values)
		if (high-low)*tail <= precision || preempt.Check(ctx) != nil {
			return
		}
	}
}

// readingSums adds up, for each reading, the cost of each action that could be taken on it.
type readingSums struct {
	sums [][]float64 // [reading][action]
	used []bool
}

func (m *pomdp) readingSums() readingSums {
	return readingSums{zeros(m.mostReadings(), len(m.actions)), make([]bool, m.mostReadings())}
}

func (r readingSums) add(reading int, weight float64, costs []float64) {
	r.used[reading] = true
	floats.AddScaled(r.sums[reading], weight, costs)
}

// takeBest returns the total if the best action is taken on each reading, and starts again from 0.
func (r readingSums) takeBest() (total float64) {
	for reading, used := range r.used {
		if !used {
			continue
		}
		least := math.Inf(1)
		for _, sum := range r.sums[reading] {
			if sum < least {
				least = sum
			}
		}
		total += least
		clear(r.sums[reading])
	}
	clear(r.used)
	return total
}
