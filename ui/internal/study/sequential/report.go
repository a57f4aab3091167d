// Package sequential turns a solution of the sequential study into a report.
package sequential

import (
	"overhaul/engine/sequential"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// reporter writes the answer and builds the views of one solution.
type reporter struct {
	*sequential.Solution
	units report.Units
}

// Describe fills in a report's answer, remarks, notes and views.
func Describe(solution *sequential.Solution, r *report.Report) {
	s := reporter{Solution: solution, units: report.Units{Units: solution.Scenario.Units}}
	r.Answer = s.answer()
	r.Remarks = s.remarks()
	phrase.NoteLife(r, "life.", s.Study.Life)
	plan := s.Solved.Plan
	if !plan.RunsToFailure() {
		r.Rows = "schedule"
		r.Found["policy.cycles"] = float64(len(plan.Cycles))
		if plan.Stop.Interval > 0 {
			r.Found["policy.interval"] = plan.Stop.Interval
		} else if plan.Stop.Failures > 0 {
			r.Found["policy.reliability"] = plan.Cycles[0].Reliability()
		}
	}
	costs := newSurface(s)
	cycles := report.NewView("Cycles", costs.costByCycles)
	if s.Study.Policy.Rule == model.Free {
		cycles.Build = s.rulesByCycles
	}
	r.Views = []*report.View{
		report.NewView("Cost", costs.costByStop),
		report.NewView("Surface", costs.heatMap),
		report.NewView("Hazard", s.hazard),
		cycles,
		report.NewView("Reliability", s.reliability, s.density, s.unreliability),
		report.NewView("Schedule", s.schedule),
		report.NewView("Split", s.split),
		{Name: "Rules", Build: s.ranking},
	}
}

// fixedByUser reports whether the scenario fixes any part of the policy.
func (s reporter) fixedByUser() bool {
	p := s.Study.Policy
	return p.Reliability != 0 || p.Interval != 0 || p.Cycles != 0
}

// isFree reports whether each cycle of a plan ends at a reliability of its own.
func isFree(plan sequential.Plan) bool { return plan.Stop == (sequential.Stop{}) }
