package condition

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
	"overhaul/model/preempt"
)

// historyGroup is the histories that have led to one alpha vector: their weight on each state as the policy
// believes it, and as it truly is. The vector's plan suits them all, so they are followed as one.
type historyGroup struct{ believed, actual []float64 }

// An infinite horizon is followed until the discount leaves negligible of it, or for maxFollowed periods.
// The rest is priced at the mean cost of the later half of those.
const (
	negligibleWeight    = 1e-9
	maxEvaluatedPeriods = 4000
)

// CostUnder is the expected cost of following the policy when the machine is in truth another scenario,
// with the same states, readings and actions.
func (p *Policy) CostUnder(ctx context.Context, truth *model.Scenario) (float64, error) {
	if err := truth.Validate(); err != nil {
		return 0, err
	}
	m := p.pomdp
	c, ok := truth.Study.(*model.Condition)
	if !ok || len(c.States) != m.states || len(c.Readings) != len(p.study.Readings) || len(c.Actions) != len(m.actions) {
		return 0, model.Errorf("study", "a policy applies only to a condition study with the same states, readings and actions")
	}
	actual, total, weight := newPOMDP(c), 0.0, 1.0
	stageOf := func(done int) *valueFunction { // a horizon that is longer than planned for starts as the plan does
		longest := len(p.stages) - 1
		if p.partial && done > 0 {
			longest = max(1, longest-1)
		}
		return &p.stages[int(min(actual.periods()-float64(done), float64(longest)))]
	}
	vf := stageOf(0)
	groups, predicted := make([]historyGroup, vf.size()), historyGroup{make([]float64, m.states), make([]float64, m.states)}
	branch(groups, vf, historyGroup{m.start, actual.start}, m.sensor, actual.sensor)
	var costs []float64
	for done := 1; preempt.Check(ctx) == nil; done++ {
		after, cost := stageOf(done), 0.0
		next := make([]historyGroup, after.size())
		for i, now := range groups {
			if now.actual != nil {
				planned, real := &m.actions[vf.actions[i]], &actual.actions[vf.actions[i]]
				cost += dot(real.cost, now.actual)
				branch(next, after, historyGroup{planned.predict(predicted.believed, now.believed), real.predict(predicted.actual, now.actual)}, planned.sensor, real.sensor)
			}
		}
		vf, groups, costs, total, weight = after, next, append(costs, cost), total+weight*cost, weight*actual.discount
		if done == c.Horizon {
			break
		} else if late := costs[done/2:]; c.Horizon == 0 && (weight < negligibleWeight || done == maxEvaluatedPeriods) {
			return total + weight*floats.Sum(late)/float64(len(late))/(1-actual.discount), nil
		}
	}
	return total, preempt.Check(ctx)
}

// branch splits a crowd by its next reading, and adds each part to the vector that the policy picks.
func branch(groups []historyGroup, vf *valueFunction, before historyGroup, believedSensor, actualSensor sensor) {
	for o := range actualSensor {
		actual, chance := actualSensor.observe(before.actual, o)
		if chance < 1e-200 {
			continue
		}
		believed, expected := believedSensor.observe(before.believed, o)
		if expected == 0 || len(actualSensor) != len(believedSensor) { // the policy can make nothing of this reading
			believed = normalised(before.believed)
		}
		best, _ := vf.bestVector(believed)
		after := &groups[best]
		if after.actual == nil {
			*after = historyGroup{make([]float64, len(actual)), make([]float64, len(actual))}
		}
		floats.AddScaled(after.believed, chance, believed)
		floats.AddScaled(after.actual, chance, actual)
	}
}
