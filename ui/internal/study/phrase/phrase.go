// Package phrase holds the wording that the reports of several studies share.
package phrase

import (
	"math"

	"overhaul/engine/life"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// Excess says how a cost stands against the least.
func Excess(units report.Units, cost, least float64) string {
	extra := cost - least
	scale := math.Abs(least)
	switch {
	case math.IsNaN(extra) || math.IsInf(extra, 0):
		return "too dear to count"
	case math.Abs(extra) <= 1e-9*scale:
		return "the optimum"
	case math.Abs(extra) <= 5e-5*scale:
		return "as cheap as the optimum"
	case extra < 0:
		return units.Amount(-extra) + " less, beyond the search"
	case extra > 1e6*scale:
		return units.Amount(extra) + " over the optimum"
	}
	return units.Amount(extra) + " (" + report.Percent(extra/scale) + ") over the optimum"
}

// RateAndExcess writes a cost rate, and how it stands against the least.
func RateAndExcess(units report.Units, rate, least float64) string {
	return units.Rate(rate) + ", " + Excess(units, rate, least)
}

// NearOptimal names the intervals that cost at most 1% more than the best. The longest may be +Inf.
func NearOptimal(units report.Units, shortest, longest float64) string {
	const start = "within 1% of the best from "
	if math.IsInf(longest, 1) {
		return start + units.Span(shortest) + " up"
	}
	return start + report.Short(report.Significant(shortest, 3)) + " to " + units.Span(longest)
}

// NumberOrNever writes a time that may be +Inf, under a heading that has its unit.
func NumberOrNever(t float64) string {
	if math.IsInf(t, 1) {
		return "never"
	}
	return report.Number(t)
}

// Yearly returns the factor that turns a cost rate into the cost of a year, and the word "year".
// If the scenario has no year, it returns 1 and the unit of time.
func Yearly(units report.Units) (factor float64, period string) {
	if units.Year() > 0 {
		return units.Year(), "year"
	}
	return 1, units.Name(model.Time)
}

// NoteLife shows the mean and the B10 life under the last field of a life whose keys start with prefix.
func NoteLife(r *report.Report, prefix string, l model.Life) {
	law, err := life.New(l)
	if err != nil {
		return
	}
	mean := "infinite"
	if !math.IsInf(law.Mean(), 1) {
		mean = report.Digits(law.Mean(), 3)
	}
	fields := l.Fields(prefix)
	r.Notes[fields[len(fields)-1].Key] = "mean " + mean + " · B10 " + report.Digits(life.Quantile(law, 0.1), 3)
}
