package condition

import (
	"context"
	"slices"

	"overhaul/model/preempt"
)

// A policy's vectors are each the cost of an action followed by others of its vectors. So taking the action
// of the lowest, period after period, costs no more than they say, wherever they were chosen. That makes
// them the upper bound.

// pollEvery is how many quick steps of a loop pass between two calls of preempt.Check.
const pollEvery = 64

// interrupted polls the context at every pollEvery-th step of a loop.
func interrupted(ctx context.Context, step int) bool {
	return step%pollEvery == pollEvery-1 && preempt.Check(ctx) != nil
}

// backup is the outcome of a point-based backup.
type backup struct {
	values valueFunction
	plans  controller // of each vector; they go on with the vectors that were backed up
	points []int      // at which each was found
}

// pointBackup is the point-based backup. It finds the best plan at each of some points, with some periods
// left and next to follow, and keeps those that save more than minGain over the ones before them.
func (s *search) pointBackup(
	ctx context.Context, next *valueFunction, points sparse, left int, minGain float64,
) (backup, error) {
	type scratch struct {
		*lookahead
		qLower []float64
	}
	newScratch := func() scratch { return scratch{s.lookahead(), make([]float64, len(s.actions))} }
	plans := make(controller, len(points))
	costs := make([]float64, len(points))
	err := inChunks(ctx, len(points), newScratch, func(own scratch, i int) {
		point := points[i].index
		plans[i], costs[i] = own.bestPlan(next, s.beliefs[point], s.qLowerBounds(own.qLower, point, left))
	})
	if err != nil {
		return backup{}, err
	}
	kept := backup{values: valueFunction{states: s.states}}
	look := s.lookahead()
	vector := make([]float64, s.states)
	for i, e := range points {
		if interrupted(ctx, i) {
			return backup{}, ctx.Err()
		}
		_, least := kept.values.bestVector(s.beliefs[e.index])
		if costs[i] < least-minGain {
			kept.values.add(look.planVector(vector, next, plans[i]), plans[i].action)
			kept.plans = append(kept.plans, plans[i])
			kept.points = append(kept.points, e.index)
		}
	}
	return kept, nil
}

// backupPoints returns the points at which a sample's plans are chosen: the most visited, then the roots
// and corners.
func (s *search) backupPoints(sample int) sparse {
	points := slices.Concat(s.mostVisited(sample, s.backupCount()), s.roots)
	for corner := range min(s.states, s.backupCount()) {
		points = append(points, entry{index: corner})
	}
	return points[:min(len(points), s.maxPlans())]
}

// pointBasedValueIteration (Pineau, Gordon and Thrun) builds a policy for a finite horizon, from the last
// period back.
func (s *search) pointBasedValueIteration(ctx context.Context, minGain float64) ([]valueFunction, error) {
	stages := slices.Grow(slices.Clone(s.exact), s.horizon)
	var points sparse
	for left := len(stages); left <= s.horizon; left++ {
		sample := s.sampleOf(left)
		if points == nil || sample != s.sampleOf(left-1) {
			points = s.backupPoints(sample)
		}
		found, err := s.pointBackup(ctx, &stages[left-1], points, left, minGain)
		if err != nil {
			return nil, err
		}
		stages = append(stages, found.values)
	}
	return stages, nil
}

// pointBasedPolicyIteration (Hansen; Ji and others) improves the controller of an infinite horizon by one
// step. The best plans for the points join it twice: once leading into the old plans, which cannot be
// worse, and once leading into each other, which is often far better. Then all that no point uses go.
func (s *search) pointBasedPolicyIteration(ctx context.Context, points sparse, minGain float64) error {
	active := s.planValues
	active.costs = active.costs[:s.active*s.states]
	active.actions = active.actions[:s.active]
	fresh, err := s.pointBackup(ctx, &active, points, 0, minGain)
	if err != nil {
		return err
	}
	look := s.lookahead()
	closed := make(controller, len(fresh.plans))
	for i, open := range fresh.plans {
		if interrupted(ctx, i) {
			return ctx.Err()
		}
		closed[i] = s.newPlan(open.action)
		look.qValue(&fresh.values, s.beliefs[fresh.points[i]], open.action, closed[i].next)
	}
	if s.averaged() {
		return s.improveAverage(ctx, fresh, closed, points, minGain)
	}
	closedValues := look.evaluate(ctx, closed, fresh.values.costs, minGain/(1-s.discount)/4)
	return s.joinController(ctx, closed, closedValues, fresh, points, minGain)
}

// joinController adds to the controller a closed one, and fresh plans that lead into its own. Then it prunes.
func (s *search) joinController(
	ctx context.Context, closed controller, closedValues valueFunction, fresh backup, points sparse, minGain float64,
) error {
	all := slices.Concat(closed, s.plans, fresh.plans)
	for i := len(closed); i < len(all); i++ {
		all[i].next = slices.Clone(all[i].next)
		for o := range all[i].next {
			all[i].next[o] += len(closed)
		}
	}
	values := valueFunction{
		states:  s.states,
		costs:   slices.Concat(closedValues.costs, s.planValues.costs, fresh.values.costs),
		actions: slices.Concat(closedValues.actions, s.planValues.actions, fresh.values.actions),
	}
	return s.pruneController(ctx, all, values, points, minGain)
}

// pruneController keeps the plans that are best at some point, and after them those that they lead to.
func (s *search) pruneController(
	ctx context.Context, all controller, values valueFunction, points sparse, minGain float64,
) error {
	active := valueFunction{states: s.states}
	var useful []int
	for i, e := range points {
		if interrupted(ctx, i) {
			return ctx.Err()
		}
		best, cost := values.bestVector(s.beliefs[e.index])
		_, least := active.bestVector(s.beliefs[e.index])
		if cost < least-minGain/4 && !slices.Contains(useful, best) {
			active.add(values.vector(best), values.actions[best])
			useful = append(useful, best)
		}
	}
	// A plan that a useful one dominates gives way to it.
	replacement := make([]int, len(all))
	for i := range all {
		if interrupted(ctx, i) {
			return ctx.Err()
		}
		replacement[i] = i
		j := slices.IndexFunc(useful, func(j int) bool { return dominates(values.vector(j), values.vector(i)) })
		if j >= 0 {
			replacement[i] = useful[j]
		}
	}
	for _, plan := range all {
		for o, to := range plan.next {
			plan.next[o] = replacement[to]
		}
	}
	kept, places := all.reachable(useful)
	s.plans = kept
	s.active = len(useful)
	s.planValues = newValueFunction(len(kept), s.states)
	for i, place := range places {
		if place >= 0 {
			copy(s.planValues.vector(place), values.vector(i))
			s.planValues.actions[place] = values.actions[i]
		}
	}
	return preempt.Check(ctx)
}
