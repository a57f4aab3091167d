package condition

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// Chart is a policy for the wall. It needs no belief and no calendar: do a step's action, and go to
// the step that its reading names.
type Chart struct {
	First []int // the step on each first reading; one entry if there is no such reading
	Steps []Step
	Cost  float64 // the expected cost of following it
}

// Step is one line of a Chart.
type Step struct {
	Action int
	Next   []int // the step on each reading after it; one entry if there is none
}

const (
	maxSteps     = 16
	stepPrice    = 0.001 // the share of the cost that one more step must save
	maxChartWork = 1_000_000_000
	sprouts      = 4 // places that are tried for each new step
)

// Chart searches for a short chart that costs little more than the policy. At each length it takes the
// better of the last chart with a step added, and the policy's own busiest plans.
func (p *Policy) Chart(ctx context.Context) (Chart, error) {
	d, least := p.drafter(ctx), p.ExpectedCost()
	rule := d.bestRule()
	last := d.trimmed(d.polished(d.chartOf(append(rule.On, max(0, rule.Unread)))))
	best, price := last, stepPrice*math.Abs(least)+d.precision
	score := func(c draft) float64 { return c.cost + price*float64(len(c.plans)) }
	g := &p.stages[min(len(p.stages)-1, max(1, d.horizon-1))]
	flows := d.policyFlows(g)
	for size := 1; size <= maxSteps && least+price*float64(size) < score(best) && d.work < maxChartWork && preempt.Check(ctx) == nil; size++ {
		drafts := []draft{d.copied(g, flows, size)}
		if len(last.plans) < size {
			drafts = append(drafts, d.sprouted(last)...)
		}
		for _, c := range drafts {
			c = d.trimmed(d.polished(c))
			if c.cost < last.cost {
				last = c
			}
			if score(c) < score(best) {
				best = c
			}
		}
	}
	return best.chart(), preempt.Check(ctx)
}

// chart lists a draft's plans by their action, and then in the order that they are met.
func (c draft) chart() Chart {
	order := make([]int, len(c.plans))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return c.plans[i].action - c.plans[j].action })
	plans, places := c.plans.reachable(order)
	chart := Chart{Cost: c.cost}
	for _, i := range c.first {
		chart.First = append(chart.First, places[i])
	}
	for _, plan := range plans {
		chart.Steps = append(chart.Steps, Step{plan.action, plan.next})
	}
	return chart
}

// policyFlows returns the discounted visits to each vector of a stage in each state, if every period
// were decided by that stage.
func (d *drafter) policyFlows(g *stage) [][]float64 {
	total, now, next := zeros(g.size(), d.states), zeros(g.size(), d.states), zeros(g.size(), d.states)
	spread := func(into [][]float64, belief []float64, z sensor, scale float64) {
		for o := range z {
			if z.split(d.part, belief, o) > 0 {
				best, _ := g.lowest(d.part)
				floats.AddScaled(into[best], scale, d.part)
				d.work += len(g.costs)
			}
		}
	}
	spread(now, d.start, d.sensor, 1)
	for period := 0; period < d.followed() && (period == 0 || d.work < maxChartWork/2) && preempt.Check(d.ctx) == nil; period++ {
		for i, a := range g.actions {
			floats.Add(total[i], now[i])
			spread(next, d.actions[a].predict(d.ahead, now[i]), d.actions[a].sensor, d.discount)
			clear(now[i])
		}
		now, next = next, now
	}
	return total
}

// copied makes a draft of a stage's busiest plans, each leading to the best of them.
func (d *drafter) copied(g *stage, flows [][]float64, size int) draft {
	var busy sparse
	for i, flow := range flows {
		busy = append(busy, entry{i, floats.Sum(flow)})
	}
	busy = heaviest(busy, size)
	kept := stage{states: d.states}
	for _, e := range busy {
		kept.add(g.vector(e.at), g.actions[e.at])
	}
	plans, first := make(controller, len(busy)), make([]int, len(d.sensor))
	for i, a := range kept.actions {
		plans[i] = plan{a, make([]int, len(d.actions[a].sensor))}
		d.price(&kept, flows[busy[i].at], a, plans[i].next)
	}
	d.beforeReading(&kept, d.start, d.sensor, first)
	return d.priced(plans, first)
}

// sprouted returns drafts with one more plan, put where a reading now leads to one that suits it least.
func (d *drafter) sprouted(c draft) (drafts []draft) {
	type sprout struct {
		from, reading int // from is -1 for the first reading
		plan          plan
	}
	var found []sprout
	var gains sparse
	consider := func(from int, belief []float64, z sensor, next []int) {
		for o, to := range next {
			if after, chance := z.observe(belief, o); chance > 0 {
				now, _ := d.best(&c.costs, after, nil)
				gain := d.priceOf(&c.costs, after, c.plans[to]) - d.priceOf(&c.costs, after, now)
				found, gains = append(found, sprout{from, o, now}), append(gains, entry{len(found), chance * gain})
			}
		}
	}
	consider(-1, d.start, d.sensor, c.first)
	for i, flow := range d.flows(c) {
		action := &d.actions[c.plans[i].action]
		consider(i, action.predict(make([]float64, d.states), flow), action.sensor, c.plans[i].next)
	}
	for _, e := range heaviest(gains, sprouts) {
		s := found[e.at]
		plans, first := append(slices.Clone(c.plans), s.plan), slices.Clone(c.first)
		next := first
		if s.from >= 0 {
			next = slices.Clone(plans[s.from].next)
			plans[s.from].next = next
		}
		next[s.reading] = len(c.plans)
		drafts = append(drafts, d.priced(plans, first))
	}
	return drafts
}

func (d *drafter) priceOf(g *stage, belief []float64, of plan) float64 {
	return dot(belief, d.cost(d.part, g, of))
}
