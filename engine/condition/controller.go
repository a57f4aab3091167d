package condition

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// controller is a finite-state controller, or policy graph. Its nodes are plans that go on with each
// other, and so make a policy for any number of periods.
type controller []plan

// evaluate is iterative policy evaluation. It returns each plan's cost over the horizon, from each state.
// It sweeps until all costs rise alike to within precision, and prices the rest at the highest rise
// (MacQueen's bound), so it is never too low. An infinite horizon starts from guess, if that is not nil,
// and also stops at its sweepLimit.
func (l *lookahead) evaluate(ctx context.Context, c controller, guess []float64, precision float64) valueFunction {
	now, work := l.unevaluated(c)
	next := now
	next.costs = make([]float64, len(now.costs))
	copy(now.costs, guess)
	for done := 1; ; done++ {
		for i, plan := range c {
			l.planVector(next.vector(i), &now, plan)
		}
		l.work += work
		low, high := -maxDifference(now.costs, next.costs), maxDifference(next.costs, now.costs)
		now, next = next, now
		rest := l.discount * l.discountedPeriods(l.periods()-float64(done))
		converged := (high-low)*rest <= precision || high-low <= 1e-15*math.Abs(now.costs[0])
		exhausted := l.horizon == 0 && done >= min(maxSweeps, l.sweepLimit/work)
		if converged || exhausted || preempt.Check(ctx) != nil {
			floats.AddConst(high*rest, now.costs)
			return now
		}
	}
}

// unevaluated returns a vector of zeros for each plan of a controller, and the work of one sweep over them.
func (m *pomdp) unevaluated(c controller) (values valueFunction, work int) {
	values = newValueFunction(len(c), m.states)
	for i, plan := range c {
		values.actions[i] = plan.action
		work += m.states * (len(plan.next) + len(m.actions[plan.action].transition[0]) + 4)
	}
	return values, work
}

// reachable returns the plans that some roots lead to, roots first, and each old plan's new place or -1.
func (c controller) reachable(roots []int) (kept controller, places []int) {
	places = make([]int, len(c))
	for i := range places {
		places[i] = -1
	}
	visit := func(i int) int {
		if places[i] < 0 {
			places[i] = len(kept)
			kept = append(kept, c[i])
		}
		return places[i]
	}
	for _, root := range roots {
		visit(root)
	}
	for i := 0; i < len(kept); i++ {
		next := make([]int, len(kept[i].next))
		for o, to := range kept[i].next {
			next[o] = visit(to)
		}
		kept[i].next = next
	}
	return kept, places
}

// blindPolicies (Hauskrecht) returns one plan for each action, which repeats it whatever is read.
func (m *pomdp) blindPolicies() controller {
	c := make(controller, len(m.actions))
	for a := range c {
		c[a] = m.newPlan(a)
		for o := range c[a].next {
			c[a].next[o] = a
		}
	}
	return c
}
