package sequential

import (
	"errors"
	"math/rand/v2"

	"overhaul/engine/internal/aging"
	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/model/distribution"
)

// Process plays lives with random failures. It takes only the plan's intervals, and on purpose works out
// the ages and the costs afresh, so that it can be held against the formulas.
func (u *Unit) Process(plan Plan) (simulate.Process, error) {
	noun := "life"
	intervals := make([]float64, len(plan.Cycles))
	for i, c := range plan.Cycles {
		intervals[i] = c.Interval
	}
	if plan.RunsToFailure() {
		noun = "stretch"
		switch {
		case u.discount > 0:
			intervals[0] = 20 / u.discount // what comes later counts for 2e-9
		case distribution.ShapeOf(u.life) == distribution.Constant:
			intervals[0] = 10 * u.life.Mean()
		default:
			return simulate.Process{}, errors.New("a unit that is never replaced has no life to play, " +
				"and only tends to its cost; fix policy.interval to simulate it")
		}
	}
	run := func(rng *rand.Rand, log *simulate.Log) float64 {
		return u.simulateLife(rng, log, intervals, !plan.RunsToFailure())
	}
	return simulate.Process{Run: run, Discount: u.discount, Noun: noun}, nil
}

func (u *Unit) simulateLife(rng *rand.Rand, log *simulate.Log, intervals []float64, stops bool) (clock float64) {
	cost := u.study.Cost
	age := 0.0
	multiplier := 1.0
	for i, interval := range intervals {
		lane, work := "PM", cost.Preventive
		if i == len(intervals)-1 {
			lane, work = "replacement", cost.Replacement
		}
		bill := work + cost.Stoppage
		if !aging.Failures(u.life, rng, age, multiplier, interval, func(t float64) bool {
			if cost.Accounting == model.Liao {
				bill -= work // that accounting credits a failure with the planned work
				return log.Pay(clock+t, "failure", cost.MinimalRepair)
			}
			return log.Pay(clock+t, "failure", cost.MinimalRepair+cost.Stoppage)
		}) {
			break
		}
		log.Accrue(clock, clock+interval, cost.Operating+cost.OperatingPerCycle*float64(i+1), cost.OperatingPerTime)
		clock += interval
		if stops {
			log.Pay(clock, lane, bill)
		}
		if i < len(intervals)-1 {
			a, b := u.ageFactors[i], u.hazardFactors[i]
			switch u.study.Repair.Memory {
			case model.Kijima1:
				age, multiplier = age+a*interval, multiplier*b
			case model.Kijima2:
				age, multiplier = a*(age+interval), multiplier*b
			case model.Last:
				age, multiplier = a*interval, b
			}
		}
	}
	return clock
}
