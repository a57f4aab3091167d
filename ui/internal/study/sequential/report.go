// Package sequential turns a solution of the sequential study into a report.
package sequential

import (
	"overhaul/engine/advice"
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
	s.allowForFading(r)
	baselines := s.baselines()
	chosen := s.choose(baselines)
	r.Answer = s.answer(chosen)
	r.Remarks = s.remarks(chosen, baselines)
	r.Offer = s.offer(chosen)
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
		r.Found["policy.window"] = plan.Window
	}
	costs := newSurface(s)
	cycles := report.NewView("Cycles", costs.costByCycles).As(report.SearchView)
	if s.Study.Policy.Rule == model.Free && plan.Window == 0 && s.Solved.Fading.Horizon == 0 {
		cycles.Build = s.rulesByCycles
	}
	r.Views = []*report.View{
		report.NewView("Cost", costs.costByStop).As(report.SearchView),
		report.NewView("Surface", costs.heatMap).As(report.SearchView),
		report.NewView("Hazard", s.hazard),
		cycles,
		report.NewView("Reliability", s.reliability, s.density, s.unreliability),
		report.NewView("Schedule", s.schedule),
		report.NewView("Split", s.split),
		{Name: "Rules", Kind: report.SearchView, Build: s.ranking},
		report.NewView("Age", s.virtualAge),
	}
}

// allowForFading serves a hazard that fades, where running to failure costs next to nothing in the long run.
// The report is then of the best plan that stops before it fades, or else of the cost over the first lives.
func (s *reporter) allowForFading(r *report.Report) {
	fading := s.Solved.Fading
	if fading.Horizon == 0 || advice.Applies(s.Scenario) {
		return
	}
	solved := *s.Solved
	solved.Optimum.CostRate = fading.CostRate
	if fading.Optimum.Cycles != nil {
		solved.Optimum = fading.Optimum
	}
	switch {
	case !solved.RunsToFailure() && !solved.Limits.NeverStop: // the user has fixed the stops
	case fading.Plan.Cycles != nil:
		solved.Plan = fading.Plan
		solved.Limits = sequential.Limits{}
		r.Headline.Text = s.units.Rate(solved.CostRate)
	default:
		solved.Plan = s.Solved.Optimum
		solved.CostRate = fading.CostRate
		solved.Rates = s.ratesOver(fading.Horizon)
		r.Headline.Text = s.units.Rate(solved.CostRate) + " over the first " + s.units.Span(fading.Horizon)
	}
	r.Headline.Value = solved.CostRate
	s.Solution = &sequential.Solution{Scenario: s.Scenario, Study: s.Study, Solved: &solved}
}

// ratesOver splits the cost of running to failure for a time.
func (s reporter) ratesOver(horizon float64) sequential.Split {
	rates := s.Solved.Unit.Plan(sequential.Stop{Interval: horizon}, 1).Rates
	rates.Replacement = 0
	rates.Stoppage -= s.Study.Cost.Stoppage / horizon
	return rates
}

// fixedByUser reports whether the scenario fixes any part of the policy.
func (s reporter) fixedByUser() bool {
	p := s.Study.Policy
	return p.Reliability != 0 || p.Interval != 0 || p.Cycles != 0 || p.Times.Value != nil || p.Window != 0
}

// isFree reports whether each cycle of a plan ends at a reliability of its own.
func isFree(plan sequential.Plan) bool { return plan.Stop == (sequential.Stop{}) }
