package plan

import (
	"math"
	"sync"

	"overhaul/engine/life"
	"overhaul/engine/solver"
)

// policy is a study's policy with the length of its unit of time. Assets share it.
type policy struct {
	solver.Policy
	hours        float64 // in the scenario's unit of time
	oneOfSeveral bool    // its scenario has other components

	gapCost func(multiple float64) float64 // of an Inspection
	sums    sync.Map                       // of *lifeSums, by their span
}

// newPolicy also states when the unit of an inspection, a rule on readings or a line is renewed, so that
// every history can be followed in the same way.
func newPolicy(given solver.Policy, hours float64) *policy {
	p := &policy{Policy: given, hours: hours}
	interval := math.Inf(1)
	switch {
	case p.Line != nil:
		p.OnFailure = solver.BlockReplacement
		if p.Line.Multiple > 0 {
			interval = float64(p.Line.Multiple) * p.Line.StopInterval
		}
	case p.Inspection != nil:
		p.OnFailure = solver.AgeReplacement
		p.gapCost = newGapCost(p.Inspection)
	case p.Readings == nil:
		return p
	}
	p.ReplaceAt = 1
	p.AfterPM = nil
	p.Interval = func(solver.Cycle) float64 { return interval }
	return p
}

// firstInterval is the hours from a new unit to its first planned job.
func (p *policy) firstInterval() float64 {
	if p.Inspection != nil {
		return p.Inspection.Interval * p.hours
	}
	return p.Interval(newUnit) * p.hours
}

// newUnit is the first cycle of a life.
var newUnit = solver.Cycle{Multiplier: 1}

// shortestCycle is in hours. No plant stops more often.
const shortestCycle = 1

// replaces reports whether a cycle ends with a replacement.
func (p *policy) replaces(c solver.Cycle) bool { return p.ReplaceAt > 0 && c.PMs >= p.ReplaceAt-1 }

// service applies a PM. It keeps the multiplier inside floating point, however many PMs a history holds.
func (p *policy) service(c solver.Cycle, ran float64) solver.Cycle {
	c = p.AfterPM(c, ran)
	c.Multiplier = max(1e-100, min(c.Multiplier, 1e100))
	return c
}

// expect averages f over the ages that a unit may have. Where a PM misses with the chance p, c.Age is the
// age if all had missed, and the unit has j cycles of that with the chance (1-p)·p^j.
func (p *policy) expect(c solver.Cycle, f func(age float64) float64) (mean float64) {
	miss := p.MissProbability
	chance := 1.0
	for j := 0; miss > 0 && j < c.PMs; j++ {
		mean += chance * (1 - miss) * f(c.Age*float64(j)/float64(c.PMs))
		chance *= miss
		if chance < 1e-12 {
			return mean
		}
	}
	return mean + chance*f(c.Age)
}

// failures is how many are expected in the first t of a cycle, under minimal repair.
func (p *policy) failures(c solver.Cycle, t float64) float64 {
	return p.expect(c, func(age float64) float64 { return c.Multiplier * life.Accrued(p.Life, age, t) })
}

// hazard is the failure rate at a time t into a cycle.
func (p *policy) hazard(c solver.Cycle, t float64) float64 {
	return p.expect(c, func(age float64) float64 { return c.Multiplier * p.Life.Hazard(age+t) })
}

// survival is the chance of no failure in the first t of a cycle.
func (p *policy) survival(c solver.Cycle, t float64) float64 {
	return p.expect(c, func(age float64) float64 {
		return math.Exp(-capped(c.Multiplier * life.Accrued(p.Life, age, t)))
	})
}
