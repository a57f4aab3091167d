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
	maxSteps        = 16
	stepPrice       = 0.001 // the share of the cost that one more step must save
	maxChartWork    = 1_000_000_000
	insertionTrials = 4 // places that are tried for each new step
)

// Chart searches for a short chart that costs little more than the policy. At each length it takes the
// better of the last chart with a step added, and the policy's own busiest plans.
func (p *Policy) Chart(ctx context.Context) (Chart, error) {
	cs, least := p.controllerSearch(ctx), p.ExpectedCost()
	rule := cs.bestRule()
	last := cs.dropUnvisited(cs.improveNodes(cs.memorylessController(append(rule.On, max(0, rule.Unread)))))
	best, price := last, stepPrice*math.Abs(least)+cs.precision
	score := func(c pricedController) float64 { return c.cost + price*float64(len(c.plans)) }
	vf := &p.stages[min(len(p.stages)-1, max(1, cs.horizon-1))]
	occupancy := cs.vectorOccupancy(vf)
	for size := 1; size <= maxSteps && least+price*float64(size) < score(best) && cs.work < maxChartWork && preempt.Check(ctx) == nil; size++ {
		candidates := []pricedController{cs.fromVectors(vf, occupancy, size)}
		if len(last.plans) < size {
			candidates = append(candidates, cs.withNodeAdded(last)...)
		}
		for _, c := range candidates {
			c = cs.dropUnvisited(cs.improveNodes(c))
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
func (c pricedController) chart() Chart {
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

// vectorOccupancy returns the discounted visits to each vector of a stage in each state, if every period
// were decided by that stage.
func (cs *controllerSearch) vectorOccupancy(vf *valueFunction) [][]float64 {
	total, now, next := zeros(vf.size(), cs.states), zeros(vf.size(), cs.states), zeros(vf.size(), cs.states)
	spread := func(into [][]float64, belief []float64, z sensor, scale float64) {
		for o := range z {
			if z.joint(cs.joint, belief, o) > 0 {
				best, _ := vf.bestVector(cs.joint)
				floats.AddScaled(into[best], scale, cs.joint)
				cs.work += len(vf.costs)
			}
		}
	}
	spread(now, cs.start, cs.sensor, 1)
	for period := 0; period < cs.occupancyPeriods() && (period == 0 || cs.work < maxChartWork/2) && preempt.Check(cs.ctx) == nil; period++ {
		for i, a := range vf.actions {
			floats.Add(total[i], now[i])
			spread(next, cs.actions[a].predict(cs.predicted, now[i]), cs.actions[a].sensor, cs.discount)
			clear(now[i])
		}
		now, next = next, now
	}
	return total
}

// fromVectors makes a draft of a stage's busiest plans, each leading to the best of them.
func (cs *controllerSearch) fromVectors(vf *valueFunction, occupancy [][]float64, size int) pricedController {
	var busy sparse
	for i, visits := range occupancy {
		busy = append(busy, entry{i, floats.Sum(visits)})
	}
	busy = largestEntries(busy, size)
	kept := valueFunction{states: cs.states}
	for _, e := range busy {
		kept.add(vf.vector(e.index), vf.actions[e.index])
	}
	plans, first := make(controller, len(busy)), make([]int, len(cs.sensor))
	for i, a := range kept.actions {
		plans[i] = plan{a, make([]int, len(cs.actions[a].sensor))}
		cs.qValue(&kept, occupancy[busy[i].index], a, plans[i].next)
	}
	cs.valueBeforeReading(&kept, cs.start, cs.sensor, first)
	return cs.price(plans, first)
}

// withNodeAdded returns drafts with one more plan, put where a reading now leads to one that suits it least.
func (cs *controllerSearch) withNodeAdded(c pricedController) (candidates []pricedController) {
	type sprout struct {
		from, reading int // from is -1 for the first reading
		plan          plan
	}
	var found []sprout
	var gains sparse
	consider := func(from int, belief []float64, z sensor, next []int) {
		for o, to := range next {
			if after, chance := z.observe(belief, o); chance > 0 {
				now, _ := cs.bestPlan(&c.costs, after, nil)
				gain := cs.planCost(&c.costs, after, c.plans[to]) - cs.planCost(&c.costs, after, now)
				found, gains = append(found, sprout{from, o, now}), append(gains, entry{len(found), chance * gain})
			}
		}
	}
	consider(-1, cs.start, cs.sensor, c.first)
	for i, visits := range cs.occupancy(c) {
		action := &cs.actions[c.plans[i].action]
		consider(i, action.predict(make([]float64, cs.states), visits), action.sensor, c.plans[i].next)
	}
	for _, e := range largestEntries(gains, insertionTrials) {
		s := found[e.index]
		plans, first := append(slices.Clone(c.plans), s.plan), slices.Clone(c.first)
		next := first
		if s.from >= 0 {
			next = slices.Clone(plans[s.from].next)
			plans[s.from].next = next
		}
		next[s.reading] = len(c.plans)
		candidates = append(candidates, cs.price(plans, first))
	}
	return candidates
}

func (cs *controllerSearch) planCost(vf *valueFunction, belief []float64, of plan) float64 {
	return dot(belief, cs.planVector(cs.joint, vf, of))
}
