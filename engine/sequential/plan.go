package sequential

import "math"

// Stop says when a cycle ends: after an Interval, or if that is 0, once it expects some Failures, -ln Rs.
type Stop struct{ Failures, Interval float64 }

// Cycle is the time from one stop to the next.
type Cycle struct {
	Start      float64 // clock time since the unit was new
	Interval   float64 // T_i
	VirtualAge float64 // v_i, at the start
	Multiplier float64 // m_i
	Failures   float64 // F_i = m_i·(H(v_i + T_i) - H(v_i))
	Cost       Split   // not discounted

	BroughtForward float64 // the chance that a failure in the plan's Window ends the cycle early
}

// Reliability is the chance of getting through the cycle with no failure, exp(-F_i).
func (c Cycle) Reliability() float64 { return math.Exp(-c.Failures) }

// End is the clock time of the stop that ends the cycle.
func (c Cycle) End() float64 { return c.Start + c.Interval }

// finite reports whether the cycle's figures are inside the range of floating point.
func (c *Cycle) finite() bool { return c.End()+c.Multiplier+c.Failures < math.Inf(1) }

// Split is a cost by its causes.
type Split struct {
	Repairs, Preventive, Replacement, Stoppage, Operating float64
}

// Total adds the parts.
func (s Split) Total() float64 {
	return s.Repairs + s.Preventive + s.Replacement + s.Stoppage + s.Operating
}

func (s *Split) add(other Split, weight float64) {
	s.Repairs += weight * other.Repairs
	s.Preventive += weight * other.Preventive
	s.Replacement += weight * other.Replacement
	s.Stoppage += weight * other.Stoppage
	s.Operating += weight * other.Operating
}

// Plan is one life of the unit, from new to replacement. A plan that never stops has one cycle, whose
// Interval is +Inf. So are its Failures, unless some units never fail.
type Plan struct {
	Cycles       []Cycle
	Stop         Stop    // what ends every cycle; zero if each has its own, or ends at the life's location
	CostRate     float64 // ETC, the expected cost per unit of time; with discounting, r·PresentValue
	Rates        Split   // the parts of CostRate
	PresentValue float64 // of this life and all that follow; 0 without discounting

	// Window is the time before each stop in which a failure brings that stop forward; 0 if none does. With a
	// window, the times and Failures of the Cycles are those of a life in which no stop is early. All costs are
	// expected values.
	Window float64

	meanLength float64 // with a window
	planner    *Unit   // with a window and thresholds: the unit whose virtual age sets each interval
}

// Length is the time from new to replacement.
func (p Plan) Length() float64 { return p.Cycles[len(p.Cycles)-1].End() }

// MeanLength is the expected time from new to replacement. It is less than Length if the plan has a Window.
func (p Plan) MeanLength() float64 {
	if p.Window > 0 {
		return p.meanLength
	}
	return p.Length()
}

// Endless reports whether the plan is to repair for ever, with no planned stop.
//
// Deprecated: Use RunsToFailure.
func (p Plan) Endless() bool { return p.RunsToFailure() }

// Split is the cost of the whole life, not discounted.
func (p Plan) Split() (s Split) {
	for _, c := range p.Cycles {
		s.add(c.Cost, 1)
	}
	return s
}

// mostFailures is the most failures that any cycle expects.
func (p Plan) mostFailures() (failures float64) {
	for _, c := range p.Cycles {
		failures = max(failures, c.Failures)
	}
	return failures
}
