package condition

import (
	"context"
	"math"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
	"overhaul/model/preempt"
)

// An infinite horizon is followed until the discount leaves negligibleWeight of it, or for
// maxEvaluatedPeriods. The rest is priced at the mean cost of the later half of those.
const (
	negligibleWeight    = 1e-9
	maxEvaluatedPeriods = 4000
)

// A long-run average is priced to a share averagePrecision, or failing that to roughPrecision.
const (
	averagePrecision = 1e-7
	roughPrecision   = 1e-3
)

// CostUnder is policy evaluation under a misspecified model: the expected cost of following the policy when
// the machine is in truth another scenario, with the same states, readings and actions. If the truth asks
// for the long-run average, so does this.
func (p *Policy) CostUnder(ctx context.Context, truth *model.Scenario) (float64, error) {
	err := truth.Validate()
	if err != nil {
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

// occupancyCache holds a policy's occupancy in its own model.
type occupancyCache = atomic.Pointer[[][]float64]

// costUnder weighs each cost by its occupancy. That owes nothing to the costs, so it is found only once for
// all the scenarios that differ from the policy's own in nothing else.
func (p *Policy) costUnder(ctx context.Context, actual *pomdp) (float64, error) {
	if actual.averaged() {
		return p.forwardPass(actual).longRunMean(ctx)
	}
	if p.plans != nil && p.pomdp.sameReadings(actual) && len(p.pomdp.sensor) == len(actual.sensor) {
		return p.controllerCostUnder(ctx, actual)
	}
	sameDynamics := p.pomdp.sameDynamics(actual)
	occupancy := p.ownOccupancy.Load()
	if occupancy == nil || !sameDynamics {
		occupancy = new(p.forwardPass(actual).occupancy(ctx))
	}
	err := preempt.Check(ctx)
	if err != nil {
		return 0, err
	}
	if sameDynamics {
		p.ownOccupancy.Store(occupancy)
	}
	total := 0.0
	for a, visits := range *occupancy {
		total += dot(actual.actions[a].cost, visits)
	}
	return total, nil
}

// controllerCostUnder prices a large model's policy as the controller that its vectors stand for. A forward
// pass would look at every vector after every reading of every plan, and take hours.
func (p *Policy) controllerCostUnder(ctx context.Context, actual *pomdp) (float64, error) {
	own := p.pomdp
	first := make([]int, len(own.sensor))
	own.lookahead().valueBeforeReading(&p.stages[0], own.start, own.sensor, first)
	plans, places := p.plans.reachable(first)
	for o, i := range first {
		first[o] = places[i]
	}
	cs := controllerSearch{lookahead: actual.lookahead(), ctx: ctx}
	cs.sweepLimit = 10 * largeSweepWork
	cs.precision = 1e-6 * (p.stages[0].largestCornerValue() + own.smallestCost())
	return cs.price(plans, first).cost, preempt.Check(ctx)
}

// occupancy is the discounted number of periods with each action in each state, as [action][state].
func (f *forwardPass) occupancy(ctx context.Context) [][]float64 {
	total := zeros(len(f.actual.actions), f.actual.states)
	for _, weight := range f.actual.periodWeights() {
		if preempt.Check(ctx) != nil {
			break
		}
		for i, group := range f.groups {
			if group.actual != nil {
				floats.AddScaled(total[f.stage.actions[i]], weight, group.actual)
			}
		}
		f.step()
	}
	return total
}

// periodWeights is what each period that is followed counts for.
func (m *pomdp) periodWeights() (weights []float64) {
	weight := 1.0
	for {
		weights = append(weights, weight)
		weight *= m.discount
		if len(weights) == m.horizon {
			return weights
		}
		if m.horizon == 0 && (weight < negligibleWeight || len(weights) == maxEvaluatedPeriods) {
			late := weights[len(weights)/2:]
			floats.AddConst(weight/(1-m.discount)/float64(len(late)), late)
			return weights
		}
	}
}

// longRunMean goes on until two windows agree, and wear has had time to reach every state.
func (f *forwardPass) longRunMean(ctx context.Context) (float64, error) {
	previous := math.Inf(1)
	for window := firstWindow; ; window *= 2 {
		mean, size := f.windowMean(ctx, window)
		err := preempt.Check(ctx)
		if err != nil {
			return 0, err
		}
		change := math.Abs(mean-previous) / max(size, f.actual.smallestCost())
		switch {
		case change <= averagePrecision && f.done >= 2*f.actual.states:
			return mean, nil
		case window == lastWindow && change <= roughPrecision:
			return mean, nil
		case window == lastWindow:
			return 0, f.unsettledError()
		}
		previous = mean
	}
}

func (f *forwardPass) unsettledError() error {
	return model.Errorf("condition.horizon", "the policy's mean cost has not settled after %d periods; "+
		"use longer periods, in which more can happen, or give a number of periods", f.done)
}
