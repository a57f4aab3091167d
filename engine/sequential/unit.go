package sequential

import (
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/life"
	"overhaul/model"
)

// Unit is a scenario made ready for costing. Goroutines may share it.
type Unit struct {
	life          life.Distribution
	study         *model.Sequential
	ageFactors    []float64 // a_i
	hazardFactors []float64 // b_i
	discount      float64   // r, per time unit
	liao          bool      // the accounting is Liao's
	failureCost   float64   // of a minimal repair, with its stoppage
	maxFailures   float64   // the most failures a cycle that the scenario lets a search try; it may be +Inf
}

// newUnit prepares for as many cycles as the scenario names, or for a given number if that is not 0.
func newUnit(scenario *model.Scenario, cycles int) (*Unit, error) {
	err := scenario.Validate()
	if err != nil {
		return nil, err
	}
	s, ok := scenario.Study.(*model.Sequential)
	if !ok {
		return nil, model.Errorf("study", "found %q; this engine solves sequential", scenario.Study.Name())
	}
	if cycles == 0 {
		cycles = max(s.Policy.MaxCycles, s.Policy.Cycles, len(s.Policy.FixedTimes()), s.Present.Cycles, s.Present.Cycle)
	}
	law, err := life.New(s.Life)
	if err != nil {
		return nil, err
	}
	u := &Unit{
		life:          law,
		study:         s,
		ageFactors:    s.Repair.AgeFactor.First(cycles - 1),
		hazardFactors: s.Repair.HazardFactor.First(cycles - 1),
		failureCost:   s.Cost.MinimalRepair + s.Cost.Stoppage,
		maxFailures:   -math.Log(s.Policy.MinReliability),
	}
	if s.Cost.DiscountRate > 0 {
		u.discount = s.Cost.DiscountRate / scenario.Units.Year()
	}
	if s.Cost.Accounting == model.Liao {
		u.liao = true
		u.failureCost = s.Cost.MinimalRepair
		u.maxFailures = min(1, u.maxFailures)
	}
	return u, nil
}

// Life returns the distribution of a new unit's life.
func (u *Unit) Life() life.Distribution { return u.life }

// MaxCycles is the most cycles that Plan, CostRates and Best can take.
func (u *Unit) MaxCycles() int { return len(u.ageFactors) + 1 }

// Hazard is m_i·h(v_i + t), at time t into a cycle.
func (u *Unit) Hazard(c Cycle, t float64) float64 {
	return c.Multiplier * u.life.Hazard(c.VirtualAge+t)
}

// Reliability is the chance of no failure in the first t of a cycle.
func (u *Unit) Reliability(c Cycle, t float64) float64 {
	return math.Exp(-c.Multiplier * life.Accrued(u.life, c.VirtualAge, t))
}

// ageWeights gives Kijima's recursion for PM i (from 0): the next virtual age is ofAge·v + ofInterval·T.
func (u *Unit) ageWeights(i int) (ofAge, ofInterval float64) {
	return aging.KijimaWeights(u.study.Repair.Memory, u.ageFactors[i])
}

// nextCycle turns the cycle before into cycle i (from 0), and runs it to a stop.
func (u *Unit) nextCycle(c *Cycle, i int, stop Stop) {
	u.startCycle(c, i)
	u.runToStop(c, stop)
}

// startCycle applies a PM to the cycle before, which gives the start, age and multiplier of cycle i (from 0).
func (u *Unit) startCycle(c *Cycle, i int) {
	if i == 0 {
		*c = Cycle{Multiplier: 1}
		return
	}
	ofAge, ofInterval := u.ageWeights(i - 1)
	c.Start = c.End()
	c.VirtualAge = ofAge*c.VirtualAge + ofInterval*c.Interval
	if u.study.Repair.Memory == model.Last {
		c.Multiplier = 1
	}
	c.Multiplier *= u.hazardFactors[i-1]
}

// runToStop sets a cycle's interval and expected failures, one from the other.
func (u *Unit) runToStop(c *Cycle, stop Stop) {
	if stop.Interval > 0 {
		c.Interval = stop.Interval
		c.Failures = c.Multiplier * life.Accrued(u.life, c.VirtualAge, stop.Interval)
		return
	}
	c.Interval = u.life.TimeToAccrue(c.VirtualAge, stop.Failures/c.Multiplier)
	c.Failures = stop.Failures
}
