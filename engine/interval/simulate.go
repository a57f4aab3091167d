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

// The plans that cannot be simulated.
var (
	errInfiniteMean = errors.New("a life whose mean is infinite cannot be played to its end; " +
		"fix policy.interval to simulate it")
	errNeverReplaced = errors.New("a unit that is never replaced has no life to play, and only tends to its cost; " +
		"fix policy.interval to simulate it")
)

// discountedHorizon is r·t at the end of a run that has no end of its own. What comes later counts for 2e-9.
const discountedHorizon = 20

// Process plays a plan with random failures. On purpose it works out the ages and the costs afresh, so
// that it can be held against the formulas.
func (u *Unit) Process(plan Plan) (simulate.Process, error) {
	s := simulator{u, plan}
	process := simulate.Process{Discount: u.discount, Noun: "life"}
	rule := u.policy.Rule
	switch {
	case rule == model.Age || rule == model.Block && plan.RunsToFailure():
		process.Run = s.ageReplacement
		if plan.RunsToFailure() && u.discount == 0 && math.IsInf(u.life.Mean(), 1) {
			return process, errInfiniteMean
		}
	case rule == model.BringForward && plan.WindowStart < math.Inf(1):
		process.Run = s.bringForward
		if plan.RunsToFailure() && math.IsInf(u.life.Mean(), 1) {
			return process, errInfiniteMean
		}
	case rule == model.Block:
		process.Run = s.blockReplacement
		process.Noun = "cycle"
	case plan.RunsToFailure():
		return s.repairsOnly()
	case rule == model.Spend:
		process.Run = s.steadyCycle
		process.Noun = "cycle"
	case u.policy.Counted():
		process.Run = s.untilReplacement
	default:
		process.Run = s.untilPMWorks
	}
	return process, nil
}

// simulator plays one plan. Its methods that take only a generator and a log are each a simulate.Process.Run.
type simulator struct {
	*Unit
	Plan
}

func (s simulator) ageReplacement(rng *rand.Rand, log *simulate.Log) float64 {
	failsAt := life.Draw(s.life, rng)
	if failsAt < s.Interval {
		log.Fail(failsAt, s.cost.Failure)
		return failsAt
	}
	if s.RunsToFailure() { // this unit never fails
		return discountedHorizon / s.discount
	}
	log.Pay(s.Interval, "replacement", s.cost.Preventive)
	return s.Interval
}

func (s simulator) blockReplacement(rng *rand.Rand, log *simulate.Log) float64 {
	failsAt := life.Draw(s.life, rng)
	for failsAt < s.Interval && log.Fail(failsAt, s.cost.Failure) {
		failsAt += life.Draw(s.life, rng)
	}
	log.Pay(s.Interval, "replacement", s.cost.Preventive)
	return s.Interval
}

func (s simulator) bringForward(rng *rand.Rand, log *simulate.Log) float64 {
	for age := 0.0; ; {
		age += s.life.TimeToAccrue(age, rng.ExpFloat64())
		switch {
		case !(age < s.Interval):
			log.Pay(s.Interval, "replacement", s.cost.Preventive)
			return s.Interval
		case age >= s.WindowStart:
			log.Fail(age, s.lateFailure)
			log.Pay(age, "early replacement", 0)
			return age
		case !log.Fail(age, s.cost.Failure):
			return age
		}
	}
}

// minimalRepairs plays a stretch in which each failure gets a minimal repair. It returns false if the log is full.
func (s simulator) minimalRepairs(rng *rand.Rand, log *simulate.Log, clock, age, multiplier, length float64) bool {
	pay := func(t float64) bool { return log.Fail(clock+t, s.cost.Failure) }
	return aging.Failures(s.life, rng, age, multiplier, length, pay)
}

// repairsOnly plays a unit that is never replaced. Without discounting, a stretch of finite length has the
// long-run cost only if the hazard is constant.
func (s simulator) repairsOnly() (simulate.Process, error) {
	process := simulate.Process{Discount: s.discount, Noun: "stretch"}
	length := discountedHorizon / s.discount
	if s.discount == 0 {
		length = 10 * s.life.Mean()
		costChanges := distribution.ShapeOf(s.life) != distribution.Constant && s.cost.Failure > 0
		if costChanges || math.IsInf(length, 1) {
			return process, errNeverReplaced
		}
	}
	process.Run = func(rng *rand.Rand, log *simulate.Log) float64 {
		s.minimalRepairs(rng, log, 0, 0, 1, length)
		return length
	}
	return process, nil
}

// untilPMWorks plays the rules Chance and Minimal. Under Minimal the first planned job renews the unit.
func (s simulator) untilPMWorks(rng *rand.Rand, log *simulate.Log) (clock float64) {
	for s.minimalRepairs(rng, log, clock, clock, 1, s.Interval) {
		clock += s.Interval
		if s.policy.Rule == model.Minimal {
			log.Pay(clock, "replacement", s.cost.Preventive)
			break
		}
		if rng.Float64() >= s.policy.MissProbability {
			log.Pay(clock, "PM", s.cost.Preventive)
			break
		}
		log.Pay(clock, "PM missed", s.cost.Preventive)
	}
	return clock
}

// steadyCycle plays one cycle of Spend in the long run, when a PM removes just the age that a cycle adds.
func (s simulator) steadyCycle(rng *rand.Rand, log *simulate.Log) float64 {
	ageAtPM := s.Interval / (s.cost.Preventive / s.cost.Replacement)
	s.minimalRepairs(rng, log, 0, max(0, ageAtPM-s.Interval), 1, s.Interval)
	log.Pay(s.Interval, "PM", s.cost.Preventive)
	return s.Interval
}

// untilReplacement plays the N cycles of a rule that has them.
func (s simulator) untilReplacement(rng *rand.Rand, log *simulate.Log) (clock float64) {
	age := 0.0
	multiplier := 1.0
	for stop := 1; s.minimalRepairs(rng, log, clock, age, multiplier, s.Interval); stop++ {
		clock += s.Interval
		age += s.Interval
		if stop >= s.Cycles {
			log.Pay(clock, "replacement", s.cost.Replacement)
			break
		}
		log.Pay(clock, "PM", s.cost.Preventive)
		switch s.policy.Rule {
		case model.Rollback:
			age -= min(age, s.policy.Rollback)
		case model.AgeFactor:
			age *= s.policy.Factor
		case model.HazardFactor:
			multiplier *= s.policy.Factor
		}
	}
	return clock
}
