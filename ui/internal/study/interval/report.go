// Package interval turns a solution of the interval study into a report.
package interval

import (
	"math"

	"overhaul/engine/interval"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// reporter writes the answer and builds the views of one solution.
type reporter struct {
	*interval.Solution
	units  report.Units
	advice interval.Advice
}

// Describe fills in a report's answer, remarks, notes and views.
func Describe(solution *interval.Solution, r *report.Report) {
	s := reporter{Solution: solution, units: report.Units{Units: solution.Scenario.Units}}
	s.advice = solution.Solved.Advice()
	r.Answer = s.answer()
	r.Headline.Value = s.advice.CostRate
	r.Headline.Text = phrase.PerYear(s.units, s.advice.CostRate)
	r.Offer = s.offer()
	r.Remarks = s.remarks()
	phrase.NoteLife(r, "life.", s.Study.Life)
	r.Notes["policy.rule"] = ruleTexts[s.Study.Policy.Rule].note
	if !s.Solved.RunsToFailure() {
		r.Found["policy.interval"] = s.Solved.Interval
		r.Found["policy.cycles"] = float64(s.Solved.Cycles)
	}
	longest := s.Solved.Unit.LongestAllowed()
	if !math.IsInf(longest, 1) {
		r.Notes["policy.min_reliability"] = "allows up to " + s.units.Span(longest)
	}
	r.Views = []*report.View{report.NewView("Cost", s.cost).As(report.SearchView)}
	if s.Study.Policy.Rule == model.BringForward {
		r.Views = append(r.Views, report.NewView("Window", s.window))
	}
	r.Views = append(r.Views,
		report.NewView("Hazard", s.hazard),
		report.NewView("Reliability", s.reliability),
		&report.View{Name: "Rules", Kind: report.SearchView, Build: s.ranking},
	)
}

// fixedByUser reports whether the scenario fixes any part of the policy.
func (s reporter) fixedByUser() bool {
	p := s.Study.Policy
	return p.Interval != 0 || p.Counted() && p.Cycles != 0
}
