package phrase

import (
	"math"

	"overhaul/ui/internal/report"
)

// PerYear writes a cost rate as the cost of a year, to three digits: "$13,900 a year". With no year it writes the rate.
func PerYear(units report.Units, rate float64) string {
	if units.Year() == 0 {
		return units.Rate(rate)
	}
	amount := report.Significant(rate*units.Year(), 3)
	return units.AmountWith(amount, report.Short) + " a year"
}

// Saving compares a cost rate with that of another plan, which it names: "saves $4,200 a year (23.1%) against your
// plan". It is empty if the other cost is not finite.
func Saving(units report.Units, rate, other float64, plan string) string {
	saving := other - rate
	switch {
	case math.IsInf(other, 0) || math.IsNaN(saving) || other <= 0:
		return ""
	case math.Abs(saving) < 1e-4*other:
		return "costs the same as " + plan
	case saving < 0:
		return "costs " + PerYear(units, -saving) + " (" + report.Percent(-saving/other) + ") more than " + plan
	}
	return "saves " + PerYear(units, saving) + " (" + report.Percent(saving/other) + ") against " + plan
}
