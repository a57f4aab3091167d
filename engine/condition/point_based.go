package condition

import (
	"context"
	"slices"

	"overhaul/model/preempt"
)

// A policy's vectors are each the cost of an action followed by others of its vectors. So taking the action
// of the lowest, period after period, costs no more than they say, wherever they were chosen.

// pointBackup finds the best plan at each of some points, with some periods left and next to follow. It keeps
// those that save more than thrift over the ones before them, and returns the point of each.
func (s *search) pointBackup(ctx context.Context, next *valueFunction, points sparse, left int, minGain float64) (vf valueFunction, plans controller, owners []int, err error) {
	found, costs := make(controller, len(points)), make([]float64, len(points))
	type scratch struct {
		*lookahead
		floors []float64
	}
	err = inChunks(ctx, len(points), func() scratch { return scratch{s.lookahead(), make([]float64, len(s.actions))} }, func(p scratch, i int) {
		found[i], costs[i] = p.bestPlan(next, s.beliefs[points[i].index], s.qLowerBounds(p.floors, points[i].index, left))
	})
	if err != nil {
		return vf, nil, nil, err
	}
	vf.states = s.states
	p, vector := s.lookahead(), make([]float64, s.states)
	for i, e := range points {
		if _, least := vf.bestVector(s.beliefs[e.index]); costs[i] < least-minGain {
			vf.add(p.planVector(vector, next, found[i]), found[i].action)
			plans, owners = append(plans, found[i]), append(owners, e.index)
		}
	}
	return vf, plans, owners, nil
}

// backupPoints returns the points at which a sample's plans are chosen: the busiest, then the roots and corners.
func (s *search) backupPoints(sample int) sparse {
	points := slices.Concat(s.mostVisited(sample, s.backupCount()), s.roots)
	for corner := range min(s.states, s.backupCount()) {
		points = append(points, entry{index: corner})
	}
	return points[:min(len(points), s.maxPlans())]
}

// pointBasedValueIteration builds a policy for a finite horizon, from the last period back.
func (s *search) pointBasedValueIteration(ctx context.Context, minGain float64) ([]valueFunction, error) {
	stages := slices.Grow(slices.Clone(s.exact), s.horizon)
	var points sparse
	for left := len(stages); left <= s.horizon; left++ {
		if sample := s.sampleOf(left); points == nil || sample != s.sampleOf(left-1) {
			points = s.backupPoints(sample)
		}
		vf, _, _, err := s.pointBackup(ctx, &stages[left-1], points, left, minGain)
		if err != nil {
			return nil, err
		}
		stages = append(stages, vf)
	}
	return stages, nil
}

// pointBasedPolicyIteration takes a step of policy iteration for an infinite horizon. The best plans for the points
// join the controller twice: once leading into the old plans, which cannot be worse, and once leading into
// each other, which is often far better. Then all that no point has a use for go.
func (s *search) pointBasedPolicyIteration(ctx context.Context, points sparse, minGain float64) error {
	active := s.planValues
	active.costs, active.actions = active.costs[:s.active*s.states], active.actions[:s.active]
	fresh, plans, owners, err := s.pointBackup(ctx, &active, points, 0, minGain)
	if err != nil {
		return err
	}
	p, closed := s.lookahead(), make(controller, len(plans))
	for i, open := range plans {
		closed[i] = plan{open.action, make([]int, len(open.next))}
		p.qValue(&fresh, s.beliefs[owners[i]], open.action, closed[i].next)
	}
	closedCosts := p.evaluate(ctx, closed, fresh.costs, minGain/(1-s.discount)/4)
	all := slices.Concat(closed, s.plans, plans)
	for i := len(closed); i < len(all); i++ {
		all[i].next = slices.Clone(all[i].next)
		for o := range all[i].next {
			all[i].next[o] += len(closed)
		}
	}
	costs := valueFunction{states: s.states, costs: slices.Concat(closedCosts.costs, s.planValues.costs, fresh.costs),
		actions: slices.Concat(closedCosts.actions, s.planValues.actions, fresh.actions)}
	s.pruneController(all, costs, points, minGain)
	return preempt.Check(ctx)
}

// pruneController keeps the plans that are best at some point, in front, and behind them those that they lead to.
func (s *search) pruneController(all controller, costs valueFunction, points sparse, minGain float64) {
	active := valueFunction{states: s.states}
	var useful []int
	for _, e := range points {
		best, cost := costs.bestVector(s.beliefs[e.index])
		if _, least := active.bestVector(s.beliefs[e.index]); cost < least-minGain/4 && !slices.Contains(useful, best) {
			active.add(costs.vector(best), costs.actions[best])
			useful = append(useful, best)
		}
	}
	// A plan that is nowhere cheaper than one in front gives way to it.
	instead := make([]int, len(all))
	for i := range all {
		instead[i] = i
		if j := slices.IndexFunc(useful, func(j int) bool { return dominates(costs.vector(j), costs.vector(i)) }); j >= 0 {
			instead[i] = useful[j]
		}
	}
	for _, plan := range all {
		for o, to := range plan.next {
			plan.next[o] = instead[to]
		}
	}
	kept, places := all.reachable(useful)
	s.plans, s.active = kept, len(useful)
	s.planValues = valueFunction{states: s.states, costs: make([]float64, len(kept)*s.states), actions: make([]int, len(kept))}
	for i, place := range places {
		if place >= 0 {
			copy(s.planValues.vector(place), costs.vector(i))
			s.planValues.actions[place] = costs.actions[i]
		}
	}
}

func dominates(a, b []float64) bool {
	for s, x := range a {
		if x > b[s] {
			return false
		}
	}
	return true
}
