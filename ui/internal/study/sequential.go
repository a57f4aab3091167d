package study

import (
	"context"

	"overhaul/engine/sequential"
	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func init() {
	solvers["sequential"] = func(ctx context.Context, s *model.Scenario, _ Watch) (Solution, error) {
		result, err := sequential.Solve(ctx, s)
		if err != nil {
			return nil, err
		}
		return &sequentialSolution{result, s.Study.(*model.Sequential), report.Units{Units: s.Units}}, nil
	}
}

type sequentialSolution struct {
	solved *sequential.Result
	study  *model.Sequential
	units  report.Units
}

func (s *sequentialSolution) Summary() Summary {
	plan, span := s.solved.Plan, spanOrNever(s.units)
	stop := Quantity{Name: "Threshold Rs", Value: meanReliability(plan), Format: report.Percent, Kind: Fraction}
	switch s.study.Policy.Rule {
	case model.Free:
		stop.Name = "Mean Rs"
	case model.Periodic:
		stop = Quantity{Name: "Interval T", Unit: s.units.Times(), Value: meanInterval(plan), Format: span}
	}
	return Summary{
		Cost: Quantity{Name: "Cost", Unit: s.units.RateName(), Value: plan.CostRate, Format: s.units.Rate},
		Policy: []Quantity{
			{Name: "Cycles N", Value: float64(len(plan.Cycles)), Format: report.Short, Kind: Whole},
			stop,
			{Name: "Replace after", Unit: s.units.Times(), Value: plan.Length(), Format: span},
		},
	}
}

func meanReliability(plan sequential.Plan) (mean float64) {
	if plan.Stop.Failures > 0 {
		return plan.Cycles[0].Reliability()
	}
	for _, c := range plan.Cycles {
		mean += c.Reliability() / float64(len(plan.Cycles))
	}
	return mean
}

func meanInterval(plan sequential.Plan) float64 {
	if plan.Stop.Interval > 0 {
		return plan.Stop.Interval
	}
	return plan.Length() / float64(len(plan.Cycles))
}

// CostUnder keeps the dates of the stops, since a plant can follow those and cannot see a reliability.
func (s *sequentialSolution) CostUnder(_ context.Context, truth *model.Scenario) (float64, error) {
	intervals := make([]float64, len(s.solved.Cycles))
	for i, c := range s.solved.Cycles {
		intervals[i] = c.Interval
	}
	return sequential.CostRate(truth, intervals)
}

func (s *sequentialSolution) Process() (simulate.Process, error) {
	return s.solved.Unit.Process(s.solved.Plan)
}

func (s *sequentialSolution) Describe(r *report.Report) {
	plan := s.solved.Plan
	r.Answer, r.Remarks = s.answer(), s.remarks()
	noteLife(r, "life.", s.study.Life)
	if !plan.Endless() {
		r.Rows, r.Found["policy.cycles"] = "schedule", float64(len(plan.Cycles))
		if plan.Stop.Interval > 0 {
			r.Found["policy.interval"] = plan.Stop.Interval
		} else if plan.Stop.Failures > 0 {
			r.Found["policy.reliability"] = plan.Cycles[0].Reliability()
		}
	}
	surface := newSurface(s)
	cycles := report.NewView("Cycles", surface.byCycles)
	if s.study.Policy.Rule == model.Free {
		cycles.Build = s.rulesByCycles
	}
	r.Views = []*report.View{
		report.NewView("Cost", surface.byStop),
		report.NewView("Surface", surface.heat),
		report.NewView("Hazard", s.hazard),
		cycles,
		report.NewView("Reliability", s.reliability, s.density, s.unreliability),
		report.NewView("Schedule", s.schedule),
		report.NewView("Split", s.split),
		{Name: "Rules", Build: s.ranking},
	}
}

func (s *sequentialSolution) fixed() bool {
	return s.study.Policy.Reliability != 0 || s.study.Policy.Interval != 0 || s.study.Policy.Cycles != 0
}
