// Package inspection turns a solution of the inspection study into a report.
package inspection

import (
	"context"
	"math"

	"overhaul/engine/inspection"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// reporter writes the answer and builds the views of one solution.
type reporter struct {
	*inspection.Solution
	units       report.Units
	hidden      bool            // the rule is model.HiddenRule
	replacement inspection.Plan // the best renewal at an age; zero if it is not priced
}

// Describe fills in a report's answer, remarks, notes and views.
func Describe(solution *inspection.Solution, r *report.Report) {
	s := reporter{
		Solution: solution,
		units:    report.Units{Units: solution.Scenario.Units},
		hidden:   solution.Study.Policy.Rule == model.HiddenRule,
	}
	replacement, priced, _ := s.Solved.Replacement(context.Background()) // it fails only if its context ends
	if priced {
		s.replacement = replacement
	}
	advised := s.Solved.Advised
	r.Answer = s.answer()
	r.Headline.Value = advised.CostRate
	r.Headline.Text = phrase.PerYear(s.units, advised.CostRate)
	r.Remarks = s.remarks()
	r.Offer = s.offer()
	phrase.NoteLife(r, "life.", s.Study.Life)
	if !s.hidden && s.Study.Delay.Distribution != "" {
		phrase.NoteLife(r, "delay.", s.Study.Delay)
	}
	if !s.Solved.Never() {
		r.Found["policy.interval"] = s.Solved.Interval
	}
	curves := s.newCurves()
	r.Views = []*report.View{
		report.NewView("Cost", func() report.Panel { return s.cost(curves()) }),
		report.NewView("Risk", func() report.Panel { return s.risk(curves()) }),
		report.NewView("Life", s.timeline),
		report.NewView("Rules", s.ranking),
	}
}

// offer is the cheaper of the round intervals beside the optimum that meet the targets.
func (s reporter) offer() report.Offer {
	solved := s.Solved
	if s.Study.Policy.Interval != 0 || solved.Advised != solved.Optimum {
		return report.Offer{}
	}
	return phrase.RoundInterval(s.units, solved.Interval, solved.CostRate, func(t float64) float64 {
		if t > solved.Longest {
			return math.Inf(1)
		}
		return solved.Unit.Plan(t).CostRate
	})
}

// either returns the word for a hidden failure, or that for a defect.
func (s reporter) either(hidden, defect string) string {
	if s.hidden {
		return hidden
	}
	return defect
}
