package sequential

import (
	"math"

	"overhaul/engine/life"
	"overhaul/model"
)

// Unit is a scenario made ready for costing. Goroutines may share it.
type Unit struct {
	life     life.Distribution
	study    *model.Sequential
	age      []float64 // a_i
	hazard   []float64 // b_i
	discount float64   // r, per time unit
	liao     bool
	failure  float64 // what one costs
	allowed  float64 // the most failures a cycle that the scenario lets a search try; it may be +Inf
}

// newUnit prepares for as many cycles as the scenario names, or for a given number if that is not 0.
func newUnit(scenario *model.Scenario, cycles int) (*Unit, error) {
	if err := scenario.Validate(); err != nil {
		return nil, err
	}
	s, ok := scenario.Study.(*model.Sequential)
	if !ok {
		return nil, model.Errorf("study", "found %q; this engine solves sequential", scenario.Study.Name())
	}
	if cycles == 0 {
		cycles = max(s.Policy.MaxCycles, s.Policy.Cycles, s.Present.Cycles)
	}
	law, err := life.New(s.Life)
	u := &Unit{
		life: law, study: s, age: s.Repair.AgeFactor.First(cycles - 1), hazard: s.Repair.HazardFactor.First(cycles - 1),
		failure: s.Cost.MinimalRepair + s.Cost.Stoppage, allowed: -math.Log(s.Policy.MinReliability),
	}
	if s.Cost.DiscountRate > 0 {
		u.discount = s.Cost.DiscountRate / scenario.Units.Year()
	}
	if s.Cost.Accounting == model.Liao {
		u.liao, u.failure, u.allowed = true, s.Cost.MinimalRepair, min(1, u.allowed)
	}
	return u, err
}

// Life returns the distribution of a new unit's life.
func (u *Unit) Life() life.Distribution { return u.life }

// MaxCycles is the most cycles that Plan, CostRates and Best can take.
func (u *Unit) MaxCycles() int { return len(u.age) + 1 }

// Hazard is m_i·h(v_i + t), at time t into a cycle.
func (u *Unit) Hazard(c Cycle, t float64) float64 {
	return c.Multiplier * u.life.Hazard(c.VirtualAge+t)
}

// Reliability is the chance of no failure in the first t of a cycle.
func (u *Unit) Reliability(c Cycle, t float64) float64 {
	return math.Exp(-c.Multiplier * life.Accrued(u.life, c.VirtualAge, t))
}

// memory returns how the virtual age after PM i (from 0) follows from the cycle's: ofAge·v + ofInterval·T.
func (u *Unit) memory(i int) (ofAge, ofInterval float64) {
	switch u.study.Repair.Memory {
	case model.Kijima1:
		return 1, u.age[i]
	case model.Kijima2:
		return u.age[i], u.age[i]
	}
	return 0, u.age[i]
}

// advance turns the cycle before into cycle i (from 0), and runs it to a stop.
func (u *Unit) advance(c *Cycle, i int, stop Stop) {
	u.begin(c, i)
	u.run(c, stop)
}

func (u *Unit) begin(c *Cycle, i int) {
	if i == 0 {
		*c = Cycle{Multiplier: 1}
	} else {
		ofAge, ofInterval := u.memory(i - 1)
		if u.study.Repair.Memory == model.Last {
			c.Multiplier = 1
		}
		c.Start, c.VirtualAge, c.Multiplier = c.End(), ofAge*c.VirtualAge+ofInterval*c.Interval, c.Multiplier*u.hazard[i-1]
	}
}

func (u *Unit) run(c *Cycle, stop Stop) {
	if stop.Interval > 0 {
		c.Interval, c.Failures = stop.Interval, c.Multiplier*life.Accrued(u.life, c.VirtualAge, stop.Interval)
	} else {
		c.Interval, c.Failures = u.life.TimeToAccrue(c.VirtualAge, stop.Failures/c.Multiplier), stop.Failures
	}
}
