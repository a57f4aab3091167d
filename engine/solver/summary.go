package solver

import (
	"math"

	"overhaul/engine/format"
	"overhaul/model"
)

// Summary is a solution in a few numbers, for tools that compare many. It is plain data that does not refer
// to its solution, so keeping a summary does not keep the solution in memory.
type Summary struct {
	Cost   Quantity
	Bound  float64    // how far Cost may be out; 0 if the study gives no bound
	Policy []Quantity // the same names, in the same order, for all values of a scenario's numbers
}

// Quantity is one number of a Summary.
type Quantity struct {
	Name    string // "Threshold Rs"
	Value   float64
	Kind    Kind
	Units   model.Units // of a Duration, CostRate, Cost or Reward
	Choices []string    // of a Choice
}

// Kind is what a Quantity measures.
type Kind int

// The kinds of Quantity.
const (
	Number       Kind = iota // one with no unit
	Count                    // a whole number
	Choice                   // an index into Choices, or -1 where the case cannot happen
	Share                    // from 0 to 1
	Availability             // a share that is written with more decimals
	Duration                 // +Inf stands for never
	CostRate                 // money per unit of time
	Cost                     // money
	Reward                   // money, of which more is better
)

// Discrete reports whether any difference in the value is a change of policy.
func (k Kind) Discrete() bool { return k == Count || k == Choice }

// Unit names the unit for an axis or a column, such as "days" or "$ per day". It is "" if there is none.
func (q Quantity) Unit() string {
	switch q.Kind {
	case Duration:
		return format.Times(q.Units)
	case CostRate:
		return format.RateName(q.Units)
	case Cost, Reward:
		return q.Units.Currency
	}
	return ""
}

// Format writes any value of the quantity, with its unit.
func (q Quantity) Format(value float64) string {
	switch q.Kind {
	case Choice:
		if value >= 0 && value < float64(len(q.Choices)) {
			return q.Choices[int(value)]
		}
		return "cannot happen"
	case Share:
		return format.Percent(value)
	case Availability:
		return format.Availability(value)
	case Duration:
		if math.IsInf(value, 1) {
			return "never"
		}
		return format.Span(q.Units, value)
	case CostRate:
		return format.Rate(q.Units, value)
	case Cost, Reward:
		return format.Amount(q.Units, value)
	}
	return format.Short(value)
}

// String writes the value with its unit.
func (q Quantity) String() string { return q.Format(q.Value) }
