// Package availability turns a solution of the availability study into a report.
package availability

import (
	"fmt"
	"math"

	"overhaul/engine/availability"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// reporter writes the answer and builds the views of one solution.
type reporter struct {
	*availability.Solution
	system  *availability.System
	units   report.Units
	advised availability.Plan
	reason  availability.Reason
}

// longLine is the number of components above which the cost by target is slow to draw.
const longLine = 50

// Describe fills in a report's answer, remarks, notes and views.
func Describe(solution *availability.Solution, r *report.Report) {
	s := reporter{Solution: solution, system: solution.Solved.System}
	s.units = report.Units{Units: solution.Scenario.Units}
	s.advised, s.reason = solution.Solved.Advice()
	r.Answer = s.answer()
	r.Headline.Value = s.advised.CostRate()
	r.Headline.Text = phrase.PerYear(s.units, s.advised.CostRate())
	r.Offer = s.offer()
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
