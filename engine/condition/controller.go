package condition

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// controller is plans that go on with each other, and so make a policy for any number of periods.
type controller []plan

// evaluate returns each plan's cost over the horizon, from each state. It sweeps until all costs rise
// alike to within precision, and prices the rest at the highest rise, so it is never too low. An infinite
// horizon starts from guess, if that is not nil, and also stops after maxSweepWork.
func (l *lookahead) evaluate(ctx context.Context, c controller, guess []float64, precision float64) valueFunction {
	now := valueFunction{states: l.states, costs: make([]float64, len(c)*l.states), actions: make([]int, len(c))}
	work := 0
	for i, plan := range c {
		now.actions[i] = plan.action
		work += l.states * (len(plan.next) + len(l.actions[plan.action].transition[0]) + 4)
	}
	next := now
	next.costs = make([]float64, len(now.costs))
	copy(now.costs, guess)
	for done := 1; ; done++ {
		for i, plan := range c {
			l.planVector(next.vector(i), &now, plan)
		}
		low, high := -maxDifference(now.costs, next.costs), maxDifference(next.costs, now.costs)
		rest := l.discount * l.discountedPeriods(l.periods()-float64(done))
		now, next, l.work = next, now, l.work+work
		if (high-low)*rest <= precision || high-low <= 1e-15*math.Abs(now.costs[0]) || l.horizon == 0 && done >= min(5000, maxSweepWork/work) || preempt.Check(ctx) != nil {
			floats.AddConst(high*rest, now.costs)
			return now
		}
	}
}

// reachable returns the plans that some roots lead to, roots first, and each old plan's new place or -1.
func (c controller) reachable(roots []int) (kept controller, places []int) {
	places = make([]int, len(c))
	for i := range places {
		places[i] = -1
	}
	visit := func(i int) int {
		if places[i] < 0 {
			places[i], kept = len(kept), append(kept, c[i])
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

// blindPolicies returns one plan for each action, which repeats it for good.
func (m *pomdp) blindPolicies() controller {
	c := make(controller, len(m.actions))
	for a, action := range m.actions {
		c[a] = plan{a, make([]int, len(action.sensor))}
		for o := range c[a].next {
			c[a].next[o] = a
		}
	}
	return c
}
