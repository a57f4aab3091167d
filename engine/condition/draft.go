package condition

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
	"overhaul/model/preempt"
)

// draft is a small controller, with where it starts and what it costs.
type draft struct {
	plans controller
	first []int // the plan on each first reading
	costs stage
	cost  float64
}

// drafter prices and improves drafts.
type drafter struct {
	*planner
	ctx       context.Context
	study     *model.Condition
	precision float64
}

func (p *Policy) drafter(ctx context.Context) *drafter {
	return &drafter{p.machine.planner(), ctx, p.study, p.precision()}
}

// precision is the difference from the policy's cost that counts as none.
func (p *Policy) precision() float64 { return 1e-9 * (math.Abs(p.ExpectedCost()) + p.machine.grain()) }

func (d *drafter) priced(plans controller, first []int) draft {
	c := draft{plans: plans, first: first, costs: d.evaluate(d.ctx, plans, nil, d.precision/2)}
	for o, i := range first {
		d.sensor.split(d.part, d.start, o)
		c.cost += dot(d.part, c.costs.vector(i))
	}
	return c
}

// followed is how many periods show where a draft spends its time.
func (d *drafter) followed() int {
	return int(min(d.periods(), 200, 10+4/(1-d.discount)))
}

// flows returns the discounted visits to each plan in each state.
func (d *drafter) flows(c draft) [][]float64 {
	total, now, next := zeros(len(c.plans), d.states), zeros(len(c.plans), d.states), zeros(len(c.plans), d.states)
	spread := func(into [][]float64, belief []float64, z sensor, to []int, scale float64) {
		for o, i := range to {
			z.split(d.part, belief, o)
			floats.AddScaled(into[i], scale, d.part)
		}
	}
	spread(now, d.start, d.sensor, c.first, 1)
	for range d.followed() {
		for i, plan := range c.plans {
			action := &d.actions[plan.action]
			floats.Add(total[i], now[i])
			spread(next, action.predict(d.ahead, now[i]), action.sensor, plan.next, d.discount)
			clear(now[i])
			d.work += d.states * (len(plan.next) + 8)
		}
		now, next = next, now
	}
	return total
}

// polished changes one plan at a time to the best for the states that it is visited in, while that pays.
func (d *drafter) polished(c draft) draft {
	for pass, better := 0, true; better && pass < 8 && preempt.Check(d.ctx) == nil; pass++ {
		better = false
		take := func(plans controller, first []int) bool {
			other := d.priced(plans, first)
			pays := other.cost < c.cost-d.precision
			if pays {
				c, better = other, true
			}
			return pays
		}
		first := make([]int, len(c.first))
		d.beforeReading(&c.costs, d.start, d.sensor, first)
		if !slices.Equal(first, c.first) {
			take(c.plans, first)
		}
		for i, flow := range d.flows(c) {
			if floats.Sum(flow) == 0 {
				continue
			}
			if best, _ := d.best(&c.costs, flow, nil); best.action != c.plans[i].action || !slices.Equal(best.next, c.plans[i].next) {
				plans := slices.Clone(c.plans)
				plans[i] = best
				take(plans, c.first)
			}
		}
	}
	return c
}

// trimmed drops the plans that are never visited, and numbers the rest as they are met. A reading that
// cannot happen leads to the plan that is best if it is taken at its word.
func (d *drafter) trimmed(c draft) draft {
	flows, visited := d.flows(c), stage{states: d.states}
	var places []int
	for i, flow := range flows {
		if floats.Sum(flow) > 0 {
			visited.add(c.costs.vector(i), 0)
			places = append(places, i)
		}
	}
	mended := func(next []int, belief []float64, z sensor) []int {
		next = slices.Clone(next)
		for o, i := range next {
			if !slices.Contains(places, i) || z.split(d.part, belief, o) == 0 {
				best, _ := visited.lowest(z[o])
				next[o] = places[best]
			}
		}
		return next
	}
	plans, first := slices.Clone(c.plans), mended(c.first, d.start, d.sensor)
	for i, plan := range plans {
		action := &d.actions[plan.action]
		plans[i].next = mended(plan.next, action.predict(d.ahead, flows[i]), action.sensor)
	}
	plans, moved := plans.reachable(first)
	for o, i := range first {
		first[o] = moved[i]
	}
	return d.priced(plans, first)
}
