package report

import (
	"overhaul/engine/format"
	"overhaul/model"
)

// Units writes amounts in a scenario's time and money.
type Units struct{ model.Units }

// Times is the time unit in the plural. A word of the user's own, such as km, stays as it is.
func (u Units) Times() string { return format.Times(u.Units) }

// Over spells a unit for the head of a column: days, $/day.
func (u Units) Over(unit model.Unit) string {
	if unit == model.Time && u.Time != "" {
		return u.Times()
	}
	return u.Name(unit)
}

// Beside spells the unit that follows a field's value: 200 days, 1 day.
func (u Units) Beside(f model.Field) string {
	x, _ := f.Value().(model.Number)
	if x == 1 {
		return u.Name(f.Unit)
	}
	return u.Over(f.Unit)
}

// Span writes a length of time: 152 days.
func (u Units) Span(t float64) string { return format.Span(u.Units, t) }

// Amount writes money: $5,000, R$38.02, 5,000 EUR.
func (u Units) Amount(x float64) string { return format.Amount(u.Units, x) }

// AmountWith is Amount with the digits written by a given function, such as Short.
func (u Units) AmountWith(x float64, write func(float64) string) string {
	return format.AmountWith(u.Units, x, write)
}

// Rate writes money per time: $38.02 per day.
func (u Units) Rate(x float64) string { return format.Rate(u.Units, x) }

// RateName names the unit of a Rate for an axis or a column: "$ per day".
func (u Units) RateName() string { return format.RateName(u.Units) }

// Titled puts the unit of a Rate after a name: "Cost per day", "Cost, $ per day".
func (u Units) Titled(name string) string {
	if u.Currency != "" {
		name += ","
	}
	return name + " " + u.RateName()
}
