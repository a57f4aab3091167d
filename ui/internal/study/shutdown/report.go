// Package shutdown turns a solution of the shutdown study into a report.
package shutdown

import (
	"slices"

	"overhaul/engine/shutdown"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// reporter writes the answer and builds the views of one solution.
type reporter struct {
	*shutdown.Solution
	line   *shutdown.Line
	units  report.Units
	advice shutdown.Advice
}

// Describe fills in a report's answer, remarks, notes and views. All that a crew would work from shows the
// advised plan. The curves of cost show the exact optimum, with the advice marked.
func Describe(solution *shutdown.Solution, r *report.Report) {
	exact := reporter{Solution: solution, line: solution.Solved.Line, advice: solution.Advice()}
	exact.units = report.Units{Units: solution.Scenario.Units}
	s := exact
	s.Solution = &shutdown.Solution{Scenario: solution.Scenario, Study: solution.Study, Solved: s.advice.Result}
	s.line = s.advice.Line
	r.Answer = s.answer()
	r.Headline.Value = s.Solved.CostRate()
	r.Headline.Text = phrase.PerYear(s.units, s.Solved.CostRate())
	r.Remarks = s.remarks()
	r.Offer = s.offer()
	r.Rows = "components"
	r.Found["process.horizon"] = s.line.Horizon()
	if exact.hasStops() {
		r.Found["policy.interval"] = exact.Solved.Interval
	}
	if s.hasStops() && s.Solved.Interval != exact.Solved.Interval {
		r.Notes["policy.interval"] = "advised: " + s.units.Span(s.Solved.Interval)
	}
	r.Views = []*report.View{
		{Name: "Cost", Build: exact.costByInterval},
		report.NewView("Plan", s.summaryTable, s.componentTable),
		report.NewView("Timeline", s.timeline),
		report.NewView("Residual", s.residualValue),
		{Name: "Downtime", Build: exact.intervalByDowntimeCost, Slow: len(s.Study.Parts) > 12},
	}
	if s.Study.Policy.Grouping {
		r.Views = append(r.Views, report.NewView("Due", s.dueTable))
	}
	if s.Study.Policy.UsesBreakdowns() {
		// It is the first view of a line that has no interval to choose.
		place := 1
		if !s.hasStops() {
			place = 0
		}
		r.Views = slices.Insert(r.Views, place, report.NewView("Share", s.costByShare))
	}
	if s.Solved.Opportunity != nil {
		r.Found["policy.opportunity_share"] = s.Solved.Opportunity.Share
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
