package sequential

import (
	"math"

	"overhaul/engine/life"
	"overhaul/model"
)

// Cycle is the time from one stop to the next.
type Cycle struct {
	Start      float64 // clock time since the unit was new
	Interval   float64 // T_i
	VirtualAge float64 // v_i, at the start
	Multiplier float64 // m_i
	Failures   float64 // F_i = m_i·(H(v_i + T_i) - H(v_i))
	Cost       Split
}

// Reliability is the chance of getting through the cycle with no failure, exp(-F_i).
func (c Cycle) Reliability() float64 { return math.Exp(-c.Failures) }

// End is the clock time of the stop that ends the cycle.
func (c Cycle) End() float64 { return c.Start + c.Interval }

// Split is a cost by its causes.
type Split struct {
	Repairs, Preventive, Replacement, Stoppage, Operating float64
}

// Total adds the parts.
func (s Split) Total() float64 {
	return s.Repairs + s.Preventive + s.Replacement + s.Stoppage + s.Operating
}

// Plan is one life of the unit, from new to replacement.
type Plan struct {
	Cycles   []Cycle
	CostRate float64 // ETC, the expected cost per unit of time
}

// Length is the time from new to replacement.
func (p Plan) Length() float64 { return p.Cycles[len(p.Cycles)-1].End() }

// Split is the cost of the whole life.
func (p Plan) Split() Split {
	var s Split
	for _, c := range p.Cycles {
		s.Repairs += c.Cost.Repairs
		s.Preventive += c.Cost.Preventive
		s.Replacement += c.Cost.Replacement
		s.Stoppage += c.Cost.Stoppage
		s.Operating += c.Cost.Operating
	}
	return s
}

// Unit is a scenario made ready for costing.
type Unit struct {
	life    life.Distribution
	age     []float64 // a_i
	hazard  []float64 // b_i
	memory  string
	cost    model.SequentialCost
	policy  model.SequentialPolicy
	longest int // the most cycles that can be costed
}

// Life returns the distribution of a new unit's life.
func (u *Unit) Life() life.Distribution { return u.life }

// MaxCycles is the most cycles that Plan and CostRates can take.
func (u *Unit) MaxCycles() int { return u.longest }

// Hazard is m_i·h(v_i + t), at time t into a cycle.
func (u *Unit) Hazard(c Cycle, t float64) float64 {
	return c.Multiplier * u.life.Hazard(c.VirtualAge+t)
}

// Reliability is the chance of no failure in the first t of a cycle.
func (u *Unit) Reliability(c Cycle, t float64) float64 {
	return math.Exp(-c.Multiplier * (u.life.CumHazard(c.VirtualAge+t) - u.life.CumHazard(c.VirtualAge)))
}

// run gives cycle i (from 0) its length and its cost, all but the PM or replacement that ends it.
func (u *Unit) run(c *Cycle, i int, failures float64) {
	t := u.life.TimeToAccrue(c.VirtualAge, failures/c.Multiplier)
	c.Interval, c.Failures = t, failures
	c.Cost = Split{
		Repairs:   u.cost.MinimalRepair * failures,
		Stoppage:  u.cost.Stoppage * (failures + 1),
		Operating: (u.cost.Operating + u.cost.OperatingPerCycle*float64(i+1) + u.cost.OperatingPerTime*t/2) * t,
	}
}

// service turns cycle i (from 0) into the start of the next, by the PM that ends it.
func (u *Unit) service(c *Cycle, i int) {
	a, b := u.age[i], u.hazard[i]
	switch c.Start = c.End(); u.memory {
	case model.Kijima1:
		c.VirtualAge, c.Multiplier = c.VirtualAge+a*c.Interval, c.Multiplier*b
	case model.Kijima2:
		c.VirtualAge, c.Multiplier = a*(c.VirtualAge+c.Interval), c.Multiplier*b
	default:
		c.VirtualAge, c.Multiplier = a*c.Interval, b
	}
}

// CostRates fills rates[n-1] with the ETC of replacing at stop n, for every n at once, when each cycle
// runs until it expects the given failures, F = -ln Rs. A rate beyond floating point is +Inf.
func (u *Unit) CostRates(failures float64, rates []float64) {
	c, spent := Cycle{Multiplier: 1}, 0.0
	for i := range rates {
		if i > 0 {
			u.service(&c, i-1)
			spent += u.cost.Preventive
		}
		u.run(&c, i, failures)
		spent += c.Cost.Total()
		if rates[i] = (spent + u.cost.Replacement) / c.End(); math.IsNaN(rates[i]) || math.IsInf(c.Multiplier, 0) {
			rates[i] = math.Inf(1)
		}
	}
}

// Plan lays out n cycles that each run until they expect the given failures.
func (u *Unit) Plan(failures float64, n int) Plan {
	plan := Plan{Cycles: make([]Cycle, n)}
	c := Cycle{Multiplier: 1}
	for i := range n {
		if i > 0 {
			u.service(&c, i-1)
		}
		if u.run(&c, i, failures); i < n-1 {
			c.Cost.Preventive = u.cost.Preventive
		} else {
			c.Cost.Replacement = u.cost.Replacement
		}
		plan.Cycles[i] = c
	}
	plan.CostRate = plan.Split().Total() / plan.Length()
	return plan
}
