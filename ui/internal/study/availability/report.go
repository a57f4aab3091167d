// Package availability turns a solution of the availability study into a report.
package availability

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/engine/availability"
	"overhaul/engine/format"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// reporter writes the answer and builds the views of one solution.
type reporter struct {
	*availability.Solution
	system *availability.System
	units  report.Units
}

// longLine is the number of components above which the cost by target is slow to draw.
const longLine = 50

// Describe fills in a report's answer, remarks, notes and views.
func Describe(solution *availability.Solution, r *report.Report) {
	s := reporter{Solution: solution, system: solution.Solved.System, units: report.Units{Units: solution.Scenario.Units}}
	r.Answer = s.answer()
	r.Remarks = s.remarks()
	r.Rows = "components"
	r.Found["detail.component"] = float64(s.Detail() + 1)
	r.Notes["detail.component"] = s.Study.Components[s.Detail()].Name
	for i, c := range s.Solved.Components {
		if !math.IsInf(c.Interval, 1) {
			r.Found[fmt.Sprintf("component.%d.interval", i+1)] = c.Interval
		}
	}
	r.Views = []*report.View{
		report.NewView("Plan", s.intervalTable, s.downtimeShares),
		{Name: "Cost", Build: s.costByTarget, Slow: len(s.Solved.Components) > longLine},
		report.NewView("Interval", s.longestInterval),
		report.NewView("Payoff", s.payoffCosts, s.payoffTimes),
		report.NewView("Uptime", s.pointAvailability),
		report.NewView("Inspections", s.inspections),
	}
}

// answer says what to do.
func (s reporter) answer() string {
	var intervals []float64
	for _, c := range s.Solved.Components {
		if !math.IsInf(c.Interval, 1) {
			intervals = append(intervals, c.Interval)
		}
	}
	ending := ", for " + format.Availability(s.Solved.Availability) + " availability."
	if intervals == nil {
		return "PM does not pay: repair each failure" + ending
	}
	withoutPM := len(s.Solved.Components) - len(intervals)
	if withoutPM == 0 && len(intervals) <= 4 {
		return "Renew every " + s.listOfSpans(intervals) + ending
	}
	every := s.units.Span(slices.Max(intervals))
	shortest := slices.Min(intervals)
	if s.units.Span(shortest) != every {
		every = report.Digits(shortest, 3) + " to " + every
	}
	if withoutPM > 0 {
		every += fmt.Sprintf(" and give %d no PM", withoutPM)
	}
	return fmt.Sprintf("Renew %s every %s%s", report.Count(len(intervals), "component"), every, ending)
}

// listOfSpans writes times with their unit once: 10, 20 and 30 days.
func (s reporter) listOfSpans(times []float64) string {
	last := s.units.Span(times[len(times)-1])
	if len(times) == 1 {
		return last
	}
	var others []string
	for _, t := range times[:len(times)-1] {
		others = append(others, report.Digits(t, 3))
	}
	return strings.Join(others, ", ") + " and " + last
}

// remarks set the plan against the present one and the optimum, and price one more point of availability.
func (s reporter) remarks() (remarks []string) {
	present := s.Solved.Present
	if present != nil {
		remarks = append(remarks, fmt.Sprintf("the present plan costs %s and gives %s",
			s.units.Amount(present.CostRate()), format.Availability(present.Availability)))
	}
	fixedByUser := slices.ContainsFunc(s.Study.Components, func(c model.Component) bool { return c.Interval > 0 })
	if fixedByUser {
		excess := phrase.Excess(s.units, s.Solved.CostRate(), s.Solved.Free.CostRate())
		remarks = append(remarks, "your intervals are "+excess)
	}
	highest := format.Availability(s.Solved.Safest.Availability)
	switch {
	case !math.IsInf(s.Solved.NextPoint, 1):
		return append(remarks, "one more point costs "+s.units.Amount(s.Solved.NextPoint))
	case fixedByUser:
		return append(remarks, "they allow no more than "+highest)
	}
	return append(remarks, "no plan gives more than "+highest)
}
