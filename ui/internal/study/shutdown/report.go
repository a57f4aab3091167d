// Package shutdown turns a solution of the shutdown study into a report.
package shutdown

import (
	"fmt"

	"overhaul/engine/shutdown"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// reporter writes the answer and builds the views of one solution.
type reporter struct {
	*shutdown.Solution
	line  *shutdown.Line
	units report.Units
}

// Describe fills in a report's answer, remarks, notes and views.
func Describe(solution *shutdown.Solution, r *report.Report) {
	s := reporter{Solution: solution, line: solution.Solved.Line, units: report.Units{Units: solution.Scenario.Units}}
	r.Answer = s.answer()
	r.Remarks = s.remarks()
	r.Rows = "components"
	r.Found["process.horizon"] = s.line.Horizon()
	if s.hasStops() {
		r.Found["policy.interval"] = s.Solved.Interval
	}
	r.Views = []*report.View{
		{Name: "Cost", Build: s.costByInterval},
		report.NewView("Plan", s.summaryTable, s.componentTable),
		report.NewView("Timeline", s.timeline),
		report.NewView("Residual", s.residualValue),
		{Name: "Downtime", Build: s.intervalByDowntimeCost, Slow: len(s.Study.Parts) > 12},
	}
	if s.Study.Policy.Grouping {
		r.Views = append(r.Views, report.NewView("Due", s.dueTable))
	}
}

func (s reporter) hasStops() bool { return !s.Solved.RunsToFailure() }

// grouped reports whether some component misses some stop.
func (s reporter) grouped() bool {
	for i := range s.Study.Parts {
		if s.Solved.Multiple(i) != 1 {
			return s.hasStops()
		}
	}
	return false
}

// hasFixedLife reports whether a component always lasts the same time.
func hasFixedLife(p model.Part) bool { return p.Life.Distribution == "" }

// spanWithMonths writes a time, and adds the months to one in hours, days or weeks.
func (s reporter) spanWithMonths(t float64) string {
	text := s.units.Span(t)
	unit := s.units.Calendar()
	months := 12 * t / s.units.Year()
	if s.units.Year() > 0 && unit != "month" && unit != "year" && months >= 0.5 {
		text += " (" + report.Fixed(months, 1) + " months)"
	}
	return text
}

// answer says what to do.
func (s reporter) answer() string {
	if !s.hasStops() {
		return "Planned stops do not pay: run each component until it fails."
	}
	every := "Stop every " + s.spanWithMonths(s.Solved.Interval)
	if s.grouped() {
		return every + ", and renew only what is due."
	}
	what := "the component"
	if len(s.Study.Parts) != 1 {
		what = "all " + report.Count(len(s.Study.Parts), "component")
	}
	return fmt.Sprintf("%s for %s; renew %s.", every, s.units.Span(s.LongestStop()), what)
}

// remarks set the cost against the optimum, against renewing everything, and against running to failure.
func (s reporter) remarks() (remarks []string) {
	cost := s.Solved.Total()
	fixedByUser := s.Study.Policy.Interval != 0
	if fixedByUser {
		remarks = append(remarks, "your interval is "+phrase.Excess(s.units, cost, s.Solved.Optimum.Total()))
	}
	if s.grouped() && (fixedByUser || !s.Solved.RenewAll.RunsToFailure()) {
		remarks = append(remarks, report.Percent(s.GroupingSaving())+" less than renewing all")
	}
	if !s.hasStops() {
		return remarks
	}
	runToFailure := s.Solved.RunToFailure.Total()
	if cost < runToFailure {
		return append(remarks, report.Percent(1-cost/runToFailure)+" less than running to failure")
	}
	return append(remarks, "running to failure costs "+s.units.Amount(runToFailure))
}
