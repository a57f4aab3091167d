package condition

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"overhaul/model/preempt"
)

// historyGroup is the histories that have led to one alpha vector: their weight on each state as the policy
// believes it, and as it truly is. The vector's plan suits them all, so they are followed as one.
type historyGroup struct{ believed, actual []float64 }

func newHistoryGroup(states int) historyGroup {
	return historyGroup{make([]float64, states), make([]float64, states)}
}

// forwardPass follows a policy period by period, on a machine that may differ from its model.
type forwardPass struct {
	policy *Policy
	actual *pomdp
	done   int // periods

	stage  *valueFunction // that decides the next period
	groups []historyGroup // by its vector; empty where no history leads

	spare                []historyGroup // memory to use again
	predicted, posterior historyGroup
}

func (p *Policy) forwardPass(actual *pomdp) *forwardPass {
	m := p.pomdp
	f := &forwardPass{policy: p, actual: actual}
	f.predicted = newHistoryGroup(m.states)
	f.posterior = newHistoryGroup(m.states)
	f.enter(0)
	f.branch(historyGroup{m.start, actual.start}, m.sensor, actual.sensor)
	return f
}

// enter starts on the stage that follows some periods, with no histories in it.
func (f *forwardPass) enter(done int) {
	f.done = done
	f.stage = f.policy.stageUnder(f.actual, done)
	f.groups = make([]historyGroup, f.stage.size())
}

// step takes one period, and returns its expected cost.
func (f *forwardPass) step() (cost float64) {
	groups, actions := f.groups, f.stage.actions
	f.enter(f.done + 1)
	for i, group := range groups {
		if group.actual == nil {
			continue
		}
		believed := &f.policy.pomdp.actions[actions[i]]
		actual := &f.actual.actions[actions[i]]
		cost += dot(actual.cost, group.actual)
		believed.predict(f.predicted.believed, group.believed)
		actual.predict(f.predicted.actual, group.actual)
		f.spare = append(f.spare, group)
		f.branch(f.predicted, believed.sensor, actual.sensor)
	}
	return cost
}

// branch splits a group by its next reading, and adds each part to the group of the vector that the policy picks.
func (f *forwardPass) branch(before historyGroup, believedSensor, actualSensor sensor) {
	for o := range actualSensor {
		chance := actualSensor.update(f.posterior.actual, before.actual, o)
		if chance < 1e-200 {
			continue
		}
		believed := f.posterior.believed
		if len(actualSensor) != len(believedSensor) || believedSensor.update(believed, before.believed, o) == 0 {
			believed = normalised(before.believed) // the policy can make nothing of this reading
		}
		best, _ := f.stage.bestVector(believed)
		after := &f.groups[best]
		if after.actual == nil {
			*after = f.emptyGroup()
		}
		floats.AddScaled(after.believed, chance, believed)
		floats.AddScaled(after.actual, chance, f.posterior.actual)
	}
}

func (f *forwardPass) emptyGroup() historyGroup {
	last := len(f.spare) - 1
	if last < 0 {
		return newHistoryGroup(f.actual.states)
	}
	group := f.spare[last]
	f.spare = f.spare[:last]
	clear(group.believed)
	clear(group.actual)
	return group
}

// A long-run average is taken over windows that double in length, from firstWindow to lastWindow periods.
const (
	firstWindow = 32
	lastWindow  = 16_384
)

// windowMean is the weighted Birkhoff average of the costs of the next periods, and of their sizes. The weights
// fall smoothly to 0 at both ends, so a fixed cycle leaves no ripple in it.
func (f *forwardPass) windowMean(ctx context.Context, periods int) (mean, size float64) {
	weights := 0.0
	for i := 0; i < periods && preempt.Check(ctx) == nil; i++ {
		x := (float64(i) + 0.5) / float64(periods)
		weight := math.Exp(-1 / (x * (1 - x)))
		cost := f.step()
		mean += weight * cost
		size += weight * math.Abs(cost)
		weights += weight
	}
	return mean / weights, size / weights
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
