package interval

import (
	"errors"
	"math"
	"math/rand/v2"

	"overhaul/engine/internal/aging"
	"overhaul/engine/life"
	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/model/distribution"
)

// Process plays a plan with random failures. On purpose it works out the ages and the costs afresh, so
// that it can be held against the formulas.
func (u *Unit) Process(plan Plan) (simulate.Process, error) {
	game := game{u, plan}
	process := simulate.Process{Discount: u.discount, Noun: "life"}
	switch rule := u.policy.Rule; {
	case rule == model.Age || rule == model.Block && plan.Endless():
		process.Run = game.age
		if plan.Endless() && u.discount == 0 && math.IsInf(u.life.Mean(), 1) {
			return process, errors.New("a life whose mean is endless cannot be played to its end; fix policy.interval to simulate it")
		}
	case rule == model.Block:
		process.Run, process.Noun = game.block, "cycle"
	case plan.Endless():
		length := 20 / u.discount // what comes later counts for 2e-9
		if u.discount == 0 {
			length = 10 * u.life.Mean()
			ages := distribution.ShapeOf(u.life) != distribution.Constant
			if ages && u.cost.Failure > 0 || math.IsInf(length, 1) {
				return process, errors.New("a unit that is never replaced has no life to play, and only tends to its cost; fix policy.interval to simulate it")
			}
		}
		process.Noun, process.Run = "stretch", func(rng *rand.Rand, log *simulate.Log) float64 {
			game.repair(rng, log, 0, 0, 1, length)
			return length
		}
	case rule == model.Spend:
		process.Run, process.Noun = game.spend, "cycle"
	case u.policy.Counted():
		process.Run = game.counted
	default:
		process.Run = game.chance
	}
	return process, nil
}

type game struct {
	*Unit
	Plan
}

func (g game) age(rng *rand.Rand, log *simulate.Log) float64 {
	lasts := life.Draw(g.life, rng)
	if lasts < g.Interval {
		log.Pay(lasts, "failure", g.cost.Failure)
		return lasts
	}
	if math.IsInf(g.Interval, 1) { // this unit never fails
		return 20 / g.discount // what comes later counts for 2e-9
	}
	log.Pay(g.Interval, "replacement", g.cost.Preventive)
	return g.Interval
}

func (g game) block(rng *rand.Rand, log *simulate.Log) float64 {
	for t := life.Draw(g.life, rng); t < g.Interval && log.Pay(t, "failure", g.cost.Failure); {
		t += life.Draw(g.life, rng)
	}
	log.Pay(g.Interval, "replacement", g.cost.Preventive)
	return g.Interval
}

// repair plays a stretch in which each failure gets a minimal repair.
func (g game) repair(rng *rand.Rand, log *simulate.Log, clock, age, multiplier, length float64) bool {
	return aging.Failures(g.life, rng, age, multiplier, length, func(t float64) bool { return log.Pay(clock+t, "failure", g.cost.Failure) })
}

// chance runs until a PM works. Under Minimal the first one does.
func (g game) chance(rng *rand.Rand, log *simulate.Log) (clock float64) {
	for g.repair(rng, log, clock, clock, 1, g.Interval) {
		clock += g.Interval
		switch {
		case g.policy.Rule == model.Minimal:
			log.Pay(clock, "replacement", g.cost.Preventive)
		case rng.Float64() < g.policy.MissProbability:
			log.Pay(clock, "PM missed", g.cost.Preventive)
			continue
		default:
			log.Pay(clock, "PM", g.cost.Preventive)
		}
		break
	}
	return clock
}

// spend plays one cycle of the long run, in which a PM removes just the age that a cycle adds.
func (g game) spend(rng *rand.Rand, log *simulate.Log) float64 {
	before := g.Interval / (g.cost.Preventive / g.cost.Replacement)
	g.repair(rng, log, 0, max(0, before-g.Interval), 1, g.Interval)
	log.Pay(g.Interval, "PM", g.cost.Preventive)
	return g.Interval
}

func (g game) counted(rng *rand.Rand, log *simulate.Log) (clock float64) {
	age, multiplier := 0.0, 1.0
	for stop := 1; g.repair(rng, log, clock, age, multiplier, g.Interval); stop++ {
		clock, age = clock+g.Interval, age+g.Interval
		if stop >= g.Cycles {
			log.Pay(clock, "replacement", g.cost.Replacement)
			break
		}
		log.Pay(clock, "PM", g.cost.Preventive)
		switch g.policy.Rule {
		case model.Rollback:
			age -= min(age, g.policy.Rollback)
		case model.AgeFactor:
			age *= g.policy.Factor
		case model.HazardFactor:
			multiplier *= g.policy.Factor
		}
	}
	return clock
}
