package condition

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
	"overhaul/model/preempt"
)

// crowd is the histories that have led to one alpha vector: their weight on each state as the policy
// believes it, and as it truly is. The vector's plan suits them all, so they are followed as one.
type crowd struct{ believed, actual []float64 }

// An infinite horizon is followed until the discount leaves negligible of it, or for maxFollowed periods.
// The rest is priced at the mean cost of the later half of those.
const (
	negligible  = 1e-9
	maxFollowed = 4000
)

// CostUnder is the expected cost of following the policy when the machine is in truth another scenario,
// with the same states, readings and actions.
func (p *Policy) CostUnder(ctx context.Context, truth *model.Scenario) (float64, error) {
	if err := truth.Validate(); err != nil {
		return 0, err
	}
	m := p.machine
	c, ok := truth.Study.(*model.Condition)
	if !ok || len(c.States) != m.states || len(c.Readings) != len(p.study.Readings) || len(c.Actions) != len(m.actions) {
		return 0, model.Errorf("study", "a policy applies only to a condition study with the same states, readings and actions")
	}
	actual, total, weight := newMachine(c), 0.0, 1.0
	stageOf := func(done int) *stage { // a horizon that is longer than planned for starts as the plan does
		longest := len(p.stages) - 1
		if p.partial && done > 0 {
			longest = max(1, longest-1)
		}
		return &p.stages[int(min(actual.periods()-float64(done), float64(longest)))]
	}
	g := stageOf(0)
	crowds, ahead := make([]crowd, g.size()), crowd{make([]float64, m.states), make([]float64, m.states)}
	gather(crowds, g, crowd{m.start, actual.start}, m.sensor, actual.sensor)
	var costs []float64
	for done := 1; preempt.Check(ctx) == nil; done++ {
		after, cost := stageOf(done), 0.0
		next := make([]crowd, after.size())
		for i, now := range crowds {
			if now.actual != nil {
				planned, real := &m.actions[g.actions[i]], &actual.actions[g.actions[i]]
				cost += dot(real.cost, now.actual)
				gather(next, after, crowd{planned.predict(ahead.believed, now.believed), real.predict(ahead.actual, now.actual)}, planned.sensor, real.sensor)
			}
		}
		g, crowds, costs, total, weight = after, next, append(costs, cost), total+weight*cost, weight*actual.discount
		if done == c.Horizon {
			break
		} else if late := costs[done/2:]; c.Horizon == 0 && (weight < negligible || done == maxFollowed) {
			return total + weight*floats.Sum(late)/float64(len(late))/(1-actual.discount), nil
		}
	}
	return total, preempt.Check(ctx)
}

// gather splits a crowd by its next reading, and adds each part to the vector that the policy picks.
func gather(crowds []crowd, g *stage, before crowd, believedSensor, actualSensor sensor) {
	for o := range actualSensor {
		actual, chance := actualSensor.observe(before.actual, o)
		if chance < 1e-200 {
			continue
		}
		believed, expected := believedSensor.observe(before.believed, o)
		if expected == 0 || len(actualSensor) != len(believedSensor) { // the policy can make nothing of this reading
			believed = normalised(before.believed)
		}
		best, _ := g.lowest(believed)
		after := &crowds[best]
		if after.actual == nil {
			*after = crowd{make([]float64, len(actual)), make([]float64, len(actual))}
		}
		floats.AddScaled(after.believed, chance, believed)
		floats.AddScaled(after.actual, chance, actual)
	}
}
