// Package whatif reads the text of the what-if flags, and turns what engine/whatif finds into reports.
package whatif

import (
	"strconv"
	"strings"

	"overhaul/engine/format"
	"overhaul/engine/solver"
	"overhaul/engine/whatif"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// Trial says how many draws or runs to make, and from which seed.
type Trial = whatif.Trial

// engineOptions offers the solution that the screen already has, so that a tool does not solve it again.
func engineOptions(watch study.Watch) whatif.Options {
	return whatif.Options{Progress: watch.Progress, Nominal: watch.Previous}
}

// newReport starts the report of a tool, with the notes and the warnings of the scenario's own report.
func newReport(nominal study.Solution) *report.Report {
	own := study.Report(nominal.Scenario, nominal)
	guesses := study.GuessSentence(nominal.Scenario)
	if guesses != "" {
		own.Warnings = append([]string{guesses}, own.Warnings...)
	}
	return &report.Report{Title: own.Title, Inputs: own.Inputs, Notes: own.Notes, Found: own.Found,
		Warnings: own.Warnings}
}

// numberIn returns the number in a field, and false for a blank or a formula.
func numberIn(f model.Field) (float64, bool) {
	x, ok := f.Value().(model.Number)
	return float64(x), ok
}

// parseNumbers reads values between colons, each as the field would take it.
func parseNumbers(units model.Units, f model.Field, text string) (values []float64, ok bool) {
	for part := range strings.SplitSeq(text, ":") {
		part = strings.TrimSpace(part)
		digits, percent := strings.CutSuffix(part, "%")
		if percent && f.Unit.IsShare() {
			part = digits + "e-2"
		}
		x, err := strconv.ParseFloat(part, 64)
		if err != nil && f.Unit == model.Time {
			x, err = units.ParseTime(part)
		}
		if err != nil || !report.Finite(x) {
			return nil, false
		}
		values = append(values, x)
	}
	return values, true
}

// fieldName says which field it is, among all of a scenario's.
func fieldName(s *model.Scenario, f model.Field) string {
	for _, list := range s.Lists() {
		if list.Key == f.List && f.Item < len(list.Names) {
			return list.Names[f.Item] + ": " + report.InputName(f)
		}
	}
	return report.InputName(f)
}

// costRange writes two costs with their unit once, and a currency's sign on both: $1.000 to $2.000 per day.
func costRange(cost solver.Quantity, from, to float64) string {
	first := strings.TrimSuffix(format.Amount(cost.Units, from), " "+cost.Units.Currency)
	return first + " to " + cost.Format(to)
}

// withUnit names an axis.
func withUnit(name, unit string) string {
	switch {
	case unit == "":
		return name
	case strings.HasPrefix(unit, "per "):
		return name + " " + unit
	}
	return name + ", " + unit
}

func axisOf(q solver.Quantity) report.Axis {
	return report.Axis{
		Name:    withUnit(q.Name, q.Unit()),
		Percent: q.Kind == solver.Share || q.Kind == solver.Availability,
		Whole:   q.Kind.Discrete(),
	}
}
