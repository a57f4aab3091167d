package sequential

import (
	"cmp"
	"errors"
	"math/rand/v2"

	"overhaul/engine/internal/aging"
	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/model/distribution"
)

// Process plays lives with random failures. It takes only the plan's stops and window, and on purpose works out
// the ages and the costs afresh, so that it can be held against the formulas.
func (u *Unit) Process(plan Plan) (simulate.Process, error) {
	s := simulator{unit: u, plan: plan}
	noun := "life"
	if plan.RunsToFailure() {
		noun = "stretch"
		switch {
		case u.discount > 0:
			s.stretch = 20 / u.discount // what comes later counts for 2e-9
		case distribution.ShapeOf(u.life) == distribution.Constant:
			s.stretch = 10 * u.life.Mean()
		default:
			return simulate.Process{}, errors.New("a unit that is never replaced has no life to play, " +
				"and only tends to its cost; fix policy.interval to simulate it")
		}
	}
	return simulate.Process{Run: s.run, Discount: u.discount, Noun: noun}, nil
}

// simulator is a discrete-event simulation of one life.
type simulator struct {
	unit    *Unit
	plan    Plan
	stretch float64 // how long to play a plan that has no stop
}

// wear is the simulator's own record of a unit's condition.
type wear struct{ age, multiplier float64 }

// afterPM is a unit's condition after PM i (from 0), which ends a cycle of some length.
func (w wear) afterPM(u *Unit, i int, length float64) wear {
	a, b := u.ageFactors[i], u.hazardFactors[i]
	switch u.study.Repair.Memory {
	case model.Kijima1:
		return wear{w.age + a*length, w.multiplier * b}
	case model.Kijima2:
		return wear{a * (w.age + length), w.multiplier * b}
	}
	return wear{a * length, b}
}

func (s simulator) run(rng *rand.Rand, log *simulate.Log) (clock float64) {
	cost := s.unit.study.Cost
	planner := s.plan.planner
	actual := wear{multiplier: 1}
	believed := actual // by the planner, who may have another life and other repair factors
	for i, planned := range s.plan.Cycles {
		last := i == len(s.plan.Cycles)-1
		interval := planned.Interval
		switch {
		case s.stretch > 0:
			interval = s.stretch
		case planner != nil:
			interval = planner.life.TimeToAccrue(believed.age, planned.Failures/believed.multiplier)
		}
		lane, job := "PM", cost.Preventive
		if last {
			lane, job = "replacement", cost.Replacement
		}
		length := interval
		bill := job + cost.Stoppage
		logHasRoom := true
		aging.Failures(s.unit.life, rng, actual.age, actual.multiplier, interval, func(t float64) (goOn bool) {
			switch {
			case t > interval-s.plan.Window:
				length = t
				together := cmp.Or(cost.LateFailure, cost.MinimalRepair)
				logHasRoom = log.Fail(clock+t, max(0, together-job))
				return false
			case cost.Accounting == model.Liao:
				bill -= job // that accounting credits a failure with the planned work
				logHasRoom = log.Fail(clock+t, cost.MinimalRepair)
			default:
				logHasRoom = log.Fail(clock+t, cost.MinimalRepair+cost.Stoppage)
			}
			return logHasRoom
		})
		if !logHasRoom {
			break
		}
		log.Accrue(clock, clock+length, cost.Operating+cost.OperatingPerCycle*float64(i+1), cost.OperatingPerTime)
		clock += length
		if s.stretch == 0 {
			log.Pay(clock, lane, bill)
		}
		if last {
			break
		}
		actual = actual.afterPM(s.unit, i, length)
		if planner != nil {
			believed = believed.afterPM(planner, i, length)
		}
	}
	return clock
}
