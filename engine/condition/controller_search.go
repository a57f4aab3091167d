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
	plans  controller
	first  []int // the plan on each first reading
	values valueFunction
	cost   float64 // from the start
}

// controllerSearch is a local search over finite-state controllers of a bounded size.
type controllerSearch struct {
	*lookahead
	ctx       context.Context
	study     *model.Condition
	precision float64
}

// maxImprovementPasses is how often improveNodes goes over a controller.
const maxImprovementPasses = 8

func (p *Policy) controllerSearch(ctx context.Context) *controllerSearch {
	return &controllerSearch{p.pomdp.lookahead(), ctx, p.study, p.precision()}
}

// precision is the difference from the policy's cost that counts as none.
func (p *Policy) precision() float64 {
	return 1e-9 * (math.Abs(p.ExpectedCost()) + p.pomdp.smallestCost())
}

func (cs *controllerSearch) running() bool { return preempt.Check(cs.ctx) == nil }

func (cs *controllerSearch) price(plans controller, first []int) pricedController {
	if cs.averaged() {
		return cs.priceAverage(plans, first)
	}
	values := cs.evaluate(cs.ctx, plans, nil, cs.precision/2)
	return pricedController{plans: plans, first: first, values: values, cost: cs.atStart(&values, first)}
}

// atStart is the mean over the first reading of the vectors that it leads to.
func (cs *controllerSearch) atStart(values *valueFunction, first []int) (mean float64) {
	for o, i := range first {
		cs.sensor.joint(cs.joint, cs.start, o)
		mean += dot(cs.joint, values.vector(i))
	}
	return mean
}

// occupancyPeriods is how many periods show where a controller spends its time.
func (cs *controllerSearch) occupancyPeriods() int {
	return int(min(cs.periods(), 200, 10+4/(1-cs.discount)))
}

// occupancy returns the occupancy measure: the discounted visits to each plan in each state.
func (cs *controllerSearch) occupancy(c pricedController) [][]float64 {
	total := zeros(len(c.plans), cs.states)
	now := zeros(len(c.plans), cs.states)
	next := zeros(len(c.plans), cs.states)
	spread := func(into [][]float64, belief []float64, z sensor, to []int, scale float64) {
		for o, i := range to {
			z.joint(cs.joint, belief, o)
			floats.AddScaled(into[i], scale, cs.joint)
		}
	}
	spread(now, cs.start, cs.sensor, c.first, 1)
	for period := 0; period < cs.occupancyPeriods() && (period == 0 || cs.running()); period++ {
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

// improveNodes is node improvement, as in bounded policy iteration biased by the occupancy (Poupart and
// Boutilier). It changes one plan at a time to the best for the states that it is visited in, while that pays.
func (cs *controllerSearch) improveNodes(c pricedController) pricedController {
	improved := true
	try := func(plans controller, first []int) {
		other := cs.price(plans, first)
		if other.cost < c.cost-cs.precision {
			c = other
			improved = true
		}
	}
	for pass := 0; improved && pass < maxImprovementPasses && cs.running(); pass++ {
		improved = false
		first := make([]int, len(c.first))
		cs.valueBeforeReading(&c.values, cs.start, cs.sensor, first)
		if !slices.Equal(first, c.first) {
			try(c.plans, first)
		}
		for i, visits := range cs.occupancy(c) {
			if floats.Sum(visits) == 0 {
				continue
			}
			best, _ := cs.bestPlan(&c.values, visits, nil)
			if best.action != c.plans[i].action || !slices.Equal(best.next, c.plans[i].next) {
				plans := slices.Clone(c.plans)
				plans[i] = best
				try(plans, c.first)
			}
		}
	}
	return c
}

// dropUnvisited drops the plans that are never visited, and numbers the rest as they are met. A reading that
// cannot happen leads to the plan that is best for that reading from a uniform prior.
func (cs *controllerSearch) dropUnvisited(c pricedController) pricedController {
	occupancy := cs.occupancy(c)
	visited := valueFunction{states: cs.states}
	var places []int
	for i, visits := range occupancy {
		if floats.Sum(visits) > 0 {
			visited.add(c.values.vector(i), 0)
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
	first := redirect(c.first, cs.start, cs.sensor)
	plans := slices.Clone(c.plans)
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
