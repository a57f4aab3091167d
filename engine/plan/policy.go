package plan

import (
	"math"

	"overhaul/engine/life"
)

// policy is a solved scenario in the one form that planning needs. Assets share it.
type policy struct {
	law       life.Distribution
	hours     float64 // in the scenario's unit of time
	onFailure outcome
	stops     int                              // N, the stop at which to replace; 0 if there is none
	interval  func(cycle) float64              // +Inf if no stop is planned
	service   func(c cycle, ran float64) cycle // what a PM leaves; nil if it leaves a new unit
	miss      float64                          // the chance that a PM does nothing

	pm, replacement, failure float64 // what each costs
	rise                     float64 // cvt, the rise in running cost with time
}

// outcome is what a failure does to a unit.
type outcome int

const (
	mends    outcome = iota // a minimal repair
	renews                  // a new unit, on the old schedule
	restarts                // a new unit, and a new schedule
)

// cycle is a unit's condition just after a stop.
type cycle struct {
	pms             int // since it was new
	age, multiplier float64
}

var fresh = cycle{multiplier: 1}

// shortestCycle is in hours. No plant stops more often.
const shortestCycle = 1

func (p *policy) replaces(c cycle) bool { return p.stops > 0 && c.pms >= p.stops-1 }

// expect averages over the ages that a unit may have. Where PMs can miss, c.age is what it has if all
// did, and it has j cycles of that with the chance (1-p)·p^j.
func (p *policy) expect(c cycle, f func(age float64) float64) (mean float64) {
	chance := 1.0
	for j := 0; p.miss > 0 && j < c.pms; j++ {
		mean += chance * (1 - p.miss) * f(c.age*float64(j)/float64(c.pms))
		chance *= p.miss
		if chance < 1e-12 {
			return mean
		}
	}
	return mean + chance*f(c.age)
}

// failures is how many are expected in the first t of a cycle, under minimal repair.
func (p *policy) failures(c cycle, t float64) float64 {
	return p.expect(c, func(age float64) float64 { return c.multiplier * life.Accrued(p.law, age, t) })
}

func (p *policy) hazard(c cycle, t float64) float64 {
	return p.expect(c, func(age float64) float64 { return c.multiplier * p.law.Hazard(age+t) })
}

func (p *policy) survival(c cycle, t float64) float64 {
	return p.expect(c, func(age float64) float64 { return math.Exp(-tame(c.multiplier * life.Accrued(p.law, age, t))) })
}
