package condition

import (
	"context"
	"math"
	"math/rand/v2"

	"overhaul/engine/simulate"
	"overhaul/model"
)

// unsimulatedWeight is the weight that the discount leaves to the periods after a run of an infinite horizon.
const unsimulatedWeight = 1e-6

const maxSimulatedPeriods = 200_000

// warmUpPrecision is the share of a long-run average by which a simulation's start may bias it.
const warmUpPrecision = 1e-3

// Process is a Monte Carlo simulation of the policy, with wear and readings drawn from the scenario's tables.
// Time is in periods. Unlike the policy's costs, its amounts keep their sign if they are rewards.
func (p *Policy) Process() (simulate.Process, error) {
	if p.pomdp.averaged() {
		return p.steadyStateProcess()
	}
	c := p.study
	periods := c.Horizon
	if periods == 0 {
		periods = max(1, int(math.Ceil(math.Log(unsimulatedWeight)/math.Log(c.DiscountFactor))))
	}
	if periods > maxSimulatedPeriods {
		return simulate.Process{}, model.Errorf("condition.discount_factor",
			"found %v, which takes %d periods a run to simulate; the limit is %d",
			c.DiscountFactor, periods, maxSimulatedPeriods)
	}
	run := func(rng *rand.Rand, log *simulate.Log) float64 { return p.play(rng, log, 0, periods) }
	return simulate.Process{Run: run, Discount: -math.Log(c.DiscountFactor), Total: true, Noun: "horizon"}, nil
}

// steadyStateProcess estimates the average cost by replication and deletion: each run leaves out a warm-up,
// in which the start is forgotten. Its length is random, so that the runs meet a fixed cycle in every phase.
func (p *Policy) steadyStateProcess() (simulate.Process, error) {
	periods, err := p.settlingPeriods()
	if err != nil {
		return simulate.Process{}, err
	}
	run := func(rng *rand.Rand, log *simulate.Log) float64 {
		return p.play(rng, log, periods+rng.IntN(periods), periods)
	}
	return simulate.Process{Run: run, Noun: "run"}, nil
}

// settlingPeriods is about how long the mean cost of a period takes to reach the average.
func (p *Policy) settlingPeriods() (int, error) {
	pass := p.forwardPass(p.pomdp)
	for window := firstWindow; window <= lastWindow; window *= 2 {
		mean, size := pass.windowMean(context.Background(), window)
		slack := warmUpPrecision * max(size, p.pomdp.smallestCost())
		if mean <= p.gain+slack && mean >= p.gain-p.bound-slack {
			return pass.done, nil
		}
	}
	return 0, pass.unsettledError()
}

// play makes one run. It logs the costs of some periods after a warm-up, and returns their number.
func (p *Policy) play(rng *rand.Rand, log *simulate.Log, warmUp, periods int) float64 {
	c := p.study
	at := p.start()
	state := draw(rng, c.Start)
	sensor, blind := c.Sensor, c.BlindStart
	for period := -warmUp; period < periods; period++ {
		reading := 0
		if !blind {
			reading = draw(rng, sensor[state])
		}
		seen := p.Then(at, reading)
		if seen.Belief != nil { // else rounding has ruled the true state out
			at = seen
		}
		a := p.Action(at.Period, at.Belief)
		action := &c.Actions[a]
		if period >= 0 {
			log.Pay(float64(period), action.Name, action.Cost[state])
		}
		at.Due = true
		at = p.Then(at, a)
		state = draw(rng, action.Transition[state])
		sensor, blind = c.Sensor, action.Blind
		if len(action.Sensor) > 0 {
			sensor = action.Sensor
		}
	}
	return float64(periods)
}

// draw picks a place by its chance. What rounding leaves over goes to the last that has any.
func draw(rng *rand.Rand, chances []float64) (place int) {
	u := rng.Float64()
	for i, chance := range chances {
		if chance > 0 {
			place = i
			u -= chance
			if u < 0 {
				break
			}
		}
	}
	return place
}
