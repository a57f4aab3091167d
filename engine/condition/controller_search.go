package condition

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
	"overhaul/model/preempt"
)

// pricedController is a small controller, with where it starts and what it costs.
type pricedController struct {
	plans controller
	first []int // the plan on each first reading
	costs valueFunction
	cost  float64
}

// controllerSearch prices and improves drafts.
type controllerSearch struct {
	*lookahead
	ctx       context.Context
	study     *model.Condition
	precision float64
}

func (p *Policy) controllerSearch(ctx context.Context) *controllerSearch {
	return &controllerSearch{p.pomdp.lookahead(), ctx, p.study, p.precision()}
}

// precision is the difference from the policy's cost that counts as none.
func (p *Policy) precision() float64 {
	return 1e-9 * (math.Abs(p.ExpectedCost()) + p.pomdp.smallestCost())
}

func (cs *controllerSearch) price(plans controller, first []int) pricedController {
	c := pricedController{plans: plans, first: first, costs: cs.evaluate(cs.ctx, plans, nil, cs.precision/2)}
	for o, i := range first {
		cs.sensor.joint(cs.joint, cs.start, o)
		c.cost += dot(cs.joint, c.costs.vector(i))
	}
	return c
}

// occupancyPeriods is how many periods show where a draft spends its time.
func (cs *controllerSearch) occupancyPeriods() int {
	return int(min(cs.periods(), 200, 10+4/(1-cs.discount)))
}

// occupancy returns the discounted visits to each plan in each state.
func (cs *controllerSearch) occupancy(c pricedController) [][]float64 {
	total, now, next := zeros(len(c.plans), cs.states), zeros(len(c.plans), cs.states), zeros(len(c.plans), cs.states)
	spread := func(into [][]float64, belief []float64, z sensor, to []int, scale float64) {
		for o, i := range to {
			z.joint(cs.joint, belief, o)
			floats.AddScaled(into[i], scale, cs.joint)
		}
	}
	spread(now, cs.start, cs.sensor, c.first, 1)
	for range cs.occupancyPeriods() {
		for i, plan := range c.plans {
			action := &cs.actions[plan.action]
			floats.Add(total[i], now[i])
			spread(next, action.predict(cs.predicted, now[i]), action.sensor, plan.next, cs.discount)
			clear(now[i])
			cs.work += cs.states * (len(plan.next) + 8)
		}
		now, next = next, now
	}
	return total
}

// improveNodes changes one plan at a time to the best for the states that it is visited in, while that pays.
func (cs *controllerSearch) improveNodes(c pricedController) pricedController {
	for pass, better := 0, true; better && pass < 8 && preempt.Check(cs.ctx) == nil; pass++ {
		better = false
		take := func(plans controller, first []int) bool {
			other := cs.price(plans, first)
			pays := other.cost < c.cost-cs.precision
			if pays {
				c, better = other, true
			}
			return pays
		}
		first := make([]int, len(c.first))
		cs.valueBeforeReading(&c.costs, cs.start, cs.sensor, first)
		if !slices.Equal(first, c.first) {
			take(c.plans, first)
		}
		for i, visits := range cs.occupancy(c) {
			if floats.Sum(visits) == 0 {
				continue
			}
			if best, _ := cs.bestPlan(&c.costs, visits, nil); best.action != c.plans[i].action || !slices.Equal(best.next, c.plans[i].next) {
				plans := slices.Clone(c.plans)
				plans[i] = best
				take(plans, c.first)
			}
		}
	}
	return c
}

// dropUnvisited drops the plans that are never visited, and numbers the rest as they are met. A reading that
// cannot happen leads to the plan that is best if it is taken at its word.
func (cs *controllerSearch) dropUnvisited(c pricedController) pricedController {
	occupancy, visited := cs.occupancy(c), valueFunction{states: cs.states}
	var places []int
	for i, visits := range occupancy {
		if floats.Sum(visits) > 0 {
			visited.add(c.costs.vector(i), 0)
			places = append(places, i)
		}
	}
	redirect := func(next []int, belief []float64, z sensor) []int {
		next = slices.Clone(next)
		for o, i := range next {
			if !slices.Contains(places, i) || z.joint(cs.joint, belief, o) == 0 {
				best, _ := visited.bestVector(z[o])
				next[o] = places[best]
			}
		}
		return next
	}
	plans, first := slices.Clone(c.plans), redirect(c.first, cs.start, cs.sensor)
	for i, plan := range plans {
		action := &cs.actions[plan.action]
		plans[i].next = redirect(plan.next, action.predict(cs.predicted, occupancy[i]), action.sensor)
	}
	plans, moved := plans.reachable(first)
	for o, i := range first {
		first[o] = moved[i]
	}
	return cs.price(plans, first)
}
