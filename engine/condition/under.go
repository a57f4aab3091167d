package condition

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
)

// crowd is the histories that have led to one alpha vector: their weight on each state as the policy
// believes it, and as it truly is. The vector's plan suits them all, so they are followed as one.
type crowd struct{ believed, actual []float64 }

// CostUnder is the expected cost of following the policy when the machine is in truth another scenario,
// with the same states, readings and actions.
func (p *Policy) CostUnder(ctx context.Context, truth *model.Scenario) (float64, error) {
	if err := truth.Validate(); err != nil {
		return 0, err
	}
	m := p.machine
	c, ok := truth.Study.(*model.Condition)
	if !ok || len(c.States) != m.states || len(c.Readings) != m.readings || len(c.Actions) != len(m.actions) {
		return 0, model.Errorf("study", "a policy applies only to a condition study with the same states, readings and actions")
	}
	actual, total, weight := newMachine(c), 0.0, 1.0
	set := p.stages[min(c.Horizon, len(p.stages)-1)].set
	crowds := make([]crowd, len(set))
	gather(crowds, set, crowd{m.start, actual.start}, m.sensor, actual.sensor)
	for left := c.Horizon - 1; left >= 0 && ctx.Err() == nil; left-- {
		nextSet := p.stages[min(left, len(p.stages)-1)].set
		next := make([]crowd, len(nextSet))
		for i, now := range crowds {
			if a := set[i].action; now.actual != nil {
				total += weight * dot(actual.actions[a].cost, now.actual)
				gather(next, nextSet, crowd{m.predict(now.believed, a), actual.predict(now.actual, a)}, m.actions[a].sensor, actual.actions[a].sensor)
			}
		}
		set, crowds, weight = nextSet, next, weight*actual.discount
	}
	return total, ctx.Err()
}

// gather splits a crowd by its next reading, and adds each part to the vector that the policy picks.
func gather(crowds []crowd, set []alpha, before crowd, believedSensor, actualSensor [][]float64) {
	for o := range actualSensor[0] {
		actual, chance := observe(before.actual, actualSensor, o)
		if chance == 0 {
			continue
		}
		believed, expected := observe(before.believed, believedSensor, o)
		if expected == 0 { // the policy can make nothing of this reading
			believed = floats.ScaleTo(make([]float64, len(actual)), 1/floats.Sum(before.believed), before.believed)
		}
		after := &crowds[lowest(set, believed)]
		if after.actual == nil {
			*after = crowd{make([]float64, len(actual)), make([]float64, len(actual))}
		}
		floats.AddScaled(after.believed, max(chance, 1e-200), believed)
		floats.AddScaled(after.actual, chance, actual)
	}
}
