package condition

import (
	"context"
	"slices"

	"overhaul/model/preempt"
)

// A policy's vectors are each the cost of an action followed by others of its vectors. So taking the action
// of the lowest, period after period, costs no more than they say, wherever they were chosen.

// backUp finds the best plan at each of some points, with some periods left and next to follow. It keeps
// those that save more than thrift over the ones before them, and returns the point of each.
func (s *search) backUp(ctx context.Context, next *stage, at sparse, left int, thrift float64) (g stage, plans controller, owners []int, err error) {
	found, costs := make(controller, len(at)), make([]float64, len(at))
	type scratch struct {
		*planner
		floors []float64
	}
	err = inChunks(ctx, len(at), func() scratch { return scratch{s.planner(), make([]float64, len(s.actions))} }, func(p scratch, i int) {
		found[i], costs[i] = p.best(next, s.beliefs[at[i].at], s.floors(p.floors, at[i].at, left))
	})
	if err != nil {
		return g, nil, nil, err
	}
	g.states = s.states
	p, vector := s.planner(), make([]float64, s.states)
	for i, e := range at {
		if _, least := g.lowest(s.beliefs[e.at]); costs[i] < least-thrift {
			g.add(p.cost(vector, next, found[i]), found[i].action)
			plans, owners = append(plans, found[i]), append(owners, e.at)
		}
	}
	return g, plans, owners, nil
}

// watched returns the points at which a sample's plans are chosen: the busiest, then the roots and corners.
func (s *search) watched(sample int) sparse {
	at := slices.Concat(s.busiest(sample, s.breadth()), s.roots)
	for corner := range min(s.states, s.breadth()) {
		at = append(at, entry{at: corner})
	}
	return at[:min(len(at), s.maxPlans())]
}

// improveStages builds a policy for a finite horizon, from the last period back.
func (s *search) improveStages(ctx context.Context, thrift float64) ([]stage, error) {
	stages := slices.Grow(slices.Clone(s.exact), s.horizon)
	var at sparse
	for left := len(stages); left <= s.horizon; left++ {
		if sample := s.sampleOf(left); at == nil || sample != s.sampleOf(left-1) {
			at = s.watched(sample)
		}
		g, _, _, err := s.backUp(ctx, &stages[left-1], at, left, thrift)
		if err != nil {
			return nil, err
		}
		stages = append(stages, g)
	}
	return stages, nil
}

// improveController takes a step of policy iteration for an infinite horizon. The best plans for the points
// join the controller twice: once leading into the old plans, which cannot be worse, and once leading into
// each other, which is often far better. Then all that no point has a use for go.
func (s *search) improveController(ctx context.Context, at sparse, thrift float64) error {
	front := s.costsOf
	front.costs, front.actions = front.costs[:s.front*s.states], front.actions[:s.front]
	fresh, plans, owners, err := s.backUp(ctx, &front, at, 0, thrift)
	if err != nil {
		return err
	}
	p, closed := s.planner(), make(controller, len(plans))
	for i, open := range plans {
		closed[i] = plan{open.action, make([]int, len(open.next))}
		p.price(&fresh, s.beliefs[owners[i]], open.action, closed[i].next)
	}
	closedCosts := p.evaluate(ctx, closed, fresh.costs, thrift/(1-s.discount)/4)
	all := slices.Concat(closed, s.plans, plans)
	for i := len(closed); i < len(all); i++ {
		all[i].next = slices.Clone(all[i].next)
		for o := range all[i].next {
			all[i].next[o] += len(closed)
		}
	}
	costs := stage{states: s.states, costs: slices.Concat(closedCosts.costs, s.costsOf.costs, fresh.costs),
		actions: slices.Concat(closedCosts.actions, s.costsOf.actions, fresh.actions)}
	s.keepUseful(all, costs, at, thrift)
	return preempt.Check(ctx)
}

// keepUseful keeps the plans that are best at some point, in front, and behind them those that they lead to.
func (s *search) keepUseful(all controller, costs stage, at sparse, thrift float64) {
	front := stage{states: s.states}
	var useful []int
	for _, e := range at {
		best, cost := costs.lowest(s.beliefs[e.at])
		if _, least := front.lowest(s.beliefs[e.at]); cost < least-thrift/4 && !slices.Contains(useful, best) {
			front.add(costs.vector(best), costs.actions[best])
			useful = append(useful, best)
		}
	}
	// A plan that is nowhere cheaper than one in front gives way to it.
	instead := make([]int, len(all))
	for i := range all {
		instead[i] = i
		if j := slices.IndexFunc(useful, func(j int) bool { return nowhereAbove(costs.vector(j), costs.vector(i)) }); j >= 0 {
			instead[i] = useful[j]
		}
	}
	for _, plan := range all {
		for o, to := range plan.next {
			plan.next[o] = instead[to]
		}
	}
	kept, places := all.reachable(useful)
	s.plans, s.front = kept, len(useful)
	s.costsOf = stage{states: s.states, costs: make([]float64, len(kept)*s.states), actions: make([]int, len(kept))}
	for i, place := range places {
		if place >= 0 {
			copy(s.costsOf.vector(place), costs.vector(i))
			s.costsOf.actions[place] = costs.actions[i]
		}
	}
}

func nowhereAbove(a, b []float64) bool {
	for s, x := range a {
		if x > b[s] {
			return false
		}
	}
	return true
}
