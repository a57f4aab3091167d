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

func newHistoryGroup(states int) historyGroup {
	return historyGroup{make([]float64, states), make([]float64, states)}
}

// An infinite horizon is followed until the discount leaves negligibleWeight of it, or for
// maxEvaluatedPeriods. The rest is priced at the mean cost of the later half of those.
const (
	negligibleWeight    = 1e-9
	maxEvaluatedPeriods = 4000
)

// CostUnder is policy evaluation under a misspecified model: the expected cost of following the policy when
// the machine is in truth another scenario, with the same states, readings and actions.
func (p *Policy) CostUnder(ctx context.Context, truth *model.Scenario) (float64, error) {
	if err := truth.Validate(); err != nil {
		return 0, err
	}
	c, ok := truth.Study.(*model.Condition)
	if !ok || !p.fits(c) {
		return 0, model.Errorf("study",
			"a policy applies only to a condition study with the same states, readings and actions")
	}
	return p.costUnder(ctx, newPOMDP(c))
}

// fits reports whether a study has as many states, readings and actions as the policy's own.
func (p *Policy) fits(c *model.Condition) bool {
	own := p.study
	return len(c.States) == len(own.States) && len(c.Readings) == len(own.Readings) &&
		len(c.Actions) == len(own.Actions)
}

func (p *Policy) costUnder(ctx context.Context, actual *pomdp) (float64, error) {
	m := p.pomdp
	vf := p.stageUnder(actual, 0)
	groups := make([]historyGroup, vf.size())
	branch(groups, vf, historyGroup{m.start, actual.start}, m.sensor, actual.sensor)
	predicted := newHistoryGroup(m.states)
	total := 0.0
	weight := 1.0
	var costs []float64 // of each period
	for done := 1; preempt.Check(ctx) == nil; done++ {
		nextVF := p.stageUnder(actual, done)
		next := make([]historyGroup, nextVF.size())
		cost := 0.0
		for i, group := range groups {
			if group.actual == nil {
				continue
			}
			believedAction, actualAction := &m.actions[vf.actions[i]], &actual.actions[vf.actions[i]]
			cost += dot(actualAction.cost, group.actual)
			believedAction.predict(predicted.believed, group.believed)
			actualAction.predict(predicted.actual, group.actual)
			branch(next, nextVF, predicted, believedAction.sensor, actualAction.sensor)
		}
		vf, groups = nextVF, next
		costs = append(costs, cost)
		total += weight * cost
		weight *= actual.discount
		if done == actual.horizon {
			break
		}
		if actual.horizon == 0 && (weight < negligibleWeight || done == maxEvaluatedPeriods) {
			late := costs[done/2:]
			return total + weight*floats.Sum(late)/float64(len(late))/(1-actual.discount), nil
		}
	}
	return total, preempt.Check(ctx)
}

// stageUnder is the value function that decides once some periods of another model are done. A horizon that
// is longer than planned for starts as the plan does.
func (p *Policy) stageUnder(actual *pomdp, done int) *valueFunction {
	longest := len(p.stages) - 1
	if p.partial && done > 0 {
		longest = max(1, longest-1)
	}
	return &p.stages[int(min(actual.periods()-float64(done), float64(longest)))]
}

// branch splits a group by its next reading, and adds each part to the group of the vector that the policy picks.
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
			*after = newHistoryGroup(len(actual))
		}
		floats.AddScaled(after.believed, chance, believed)
		floats.AddScaled(after.actual, chance, actual)
	}
}
