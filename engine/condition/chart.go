package condition

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// Chart is a small finite-state controller: a policy for the wall. It needs no belief and no calendar.
// Do a step's action, and go to the step that its reading names.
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
// better of the last chart with a step added, and the policy's own most visited plans.
func (p *Policy) Chart(ctx context.Context) (Chart, error) {
	cs := p.controllerSearch(ctx)
	least := p.ExpectedCost()
	penalty := stepPrice*math.Abs(least) + cs.precision
	score := func(c pricedController) float64 { return c.cost + penalty*float64(len(c.plans)) }

	rule := cs.bestRule()
	cheapest := cs.memorylessController(append(rule.On, max(0, rule.Unread)))
	cheapest = cs.dropUnvisited(cs.improveNodes(cheapest))
	best := cheapest
	vf := &p.stages[min(len(p.stages)-1, max(1, cs.horizon-1))]
	occupancy := cs.vectorOccupancy(vf)
	for size := 1; size <= maxSteps && cs.work < maxChartWork && cs.running(); size++ {
		if least+penalty*float64(size) >= score(best) {
			break
		}
		candidates := []pricedController{cs.fromVectors(vf, occupancy, size)}
		if len(cheapest.plans) < size {
			candidates = append(candidates, cs.withNodeAdded(cheapest)...)
		}
		for _, c := range candidates {
			c = cs.dropUnvisited(cs.improveNodes(c))
			if c.cost < cheapest.cost {
				cheapest = c
			}
			if score(c) < score(best) {
				best = c
			}
		}
	}
	return best.chart(), preempt.Check(ctx)
}

// chart lists a controller's plans by their action, and then in the order that they are met.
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

// vectorOccupancy returns the discounted visits to each vector of a value function in each state, if every
// period were decided by it.
func (cs *controllerSearch) vectorOccupancy(vf *valueFunction) [][]float64 {
	total := zeros(vf.size(), cs.states)
	now := zeros(vf.size(), cs.states)
	next := zeros(vf.size(), cs.states)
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
	for period := 0; period < cs.occupancyPeriods() && cs.running(); period++ {
		if period > 0 && cs.work >= maxChartWork/2 {
			break
		}
		for i, a := range vf.actions {
			action := &cs.actions[a]
			floats.Add(total[i], now[i])
			spread(next, action.predict(cs.predicted, now[i]), action.sensor, cs.discount)
			clear(now[i])
		}
		now, next = next, now
	}
	return total
}

// fromVectors is policy compression. It makes a controller of the most visited vectors of a value function,
// each leading to the best of them.
func (cs *controllerSearch) fromVectors(vf *valueFunction, occupancy [][]float64, size int) pricedController {
	var visited sparse
	for i, visits := range occupancy {
		visited = append(visited, entry{i, floats.Sum(visits)})
	}
	visited = largestEntries(visited, size)
	kept := valueFunction{states: cs.states}
	for _, e := range visited {
		kept.add(vf.vector(e.index), vf.actions[e.index])
	}
	plans := make(controller, len(visited))
	for i, a := range kept.actions {
		plans[i] = cs.newPlan(a)
		cs.qValue(&kept, occupancy[visited[i].index], a, plans[i].next)
	}
	first := make([]int, len(cs.sensor))
	cs.valueBeforeReading(&kept, cs.start, cs.sensor, first)
	return cs.price(plans, first)
}

// withNodeAdded escapes a local optimum by a one-step look-ahead. It returns controllers with one more plan,
// put where a reading now leads to one that suits it least.
func (cs *controllerSearch) withNodeAdded(c pricedController) (candidates []pricedController) {
	type insertion struct {
		from, reading int // from is -1 for the first reading
		plan          plan
	}
	var insertions []insertion
	var gains sparse
	consider := func(from int, belief []float64, z sensor, next []int) {
		for o, to := range next {
			posterior, chance := z.observe(belief, o)
			if chance == 0 {
				continue
			}
			best, _ := cs.bestPlan(&c.values, posterior, nil)
			gain := cs.planCost(&c.values, posterior, c.plans[to]) - cs.planCost(&c.values, posterior, best)
			gains = append(gains, entry{len(insertions), chance * gain})
			insertions = append(insertions, insertion{from, o, best})
		}
	}
	consider(-1, cs.start, cs.sensor, c.first)
	for i, visits := range cs.occupancy(c) {
		action := &cs.actions[c.plans[i].action]
		consider(i, action.predict(make([]float64, cs.states), visits), action.sensor, c.plans[i].next)
	}
	for _, e := range largestEntries(gains, insertionTrials) {
		added := insertions[e.index]
		plans := append(slices.Clone(c.plans), added.plan)
		first := slices.Clone(c.first)
		edges := first
		if added.from >= 0 {
			edges = slices.Clone(plans[added.from].next)
			plans[added.from].next = edges
		}
		edges[added.reading] = len(c.plans)
		candidates = append(candidates, cs.price(plans, first))
	}
	return candidates
}

func (cs *controllerSearch) planCost(vf *valueFunction, belief []float64, of plan) float64 {
	return dot(belief, cs.planVector(cs.joint, vf, of))
}
