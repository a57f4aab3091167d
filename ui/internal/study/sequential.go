package study

import (
	"context"
	"fmt"
	"math"

	"overhaul/engine/sequential"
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
	plan := s.solved.Plan
	return Summary{
		Cost: Quantity{Name: "ETC", Unit: s.units.RateName(), Value: plan.CostRate, Format: s.units.Rate},
		Policy: []Quantity{
			{Name: "Cycles N", Value: float64(len(plan.Cycles)), Format: report.Short, Kind: Whole},
			{Name: "Threshold Rs", Value: plan.Cycles[0].Reliability(), Format: report.Percent, Kind: Fraction},
			{Name: "Replace after", Unit: s.units.Times(), Value: plan.Length(), Format: s.units.Span},
		},
	}
}

func (s *sequentialSolution) CostUnder(ctx context.Context, truth *model.Scenario) (float64, error) {
	plan := s.solved.Plan
	return sequential.CostRate(ctx, truth, plan.Cycles[0].Failures, len(plan.Cycles))
}

type sequentialResult struct {
	Cycles        int           `json:"cycles"`
	CostRate      float64       `json:"cost_rate"`
	LifeLength    float64       `json:"life_length"`
	Intervals     []float64     `json:"intervals"`
	Reliabilities []float64     `json:"reliabilities"`
	Schedule      []cycleResult `json:"schedule"`
	Split         splitResult   `json:"split"`
}

type cycleResult struct {
	Cycle      int     `json:"cycle"`
	Interval   float64 `json:"interval"`
	Clock      float64 `json:"clock"`
	VirtualAge float64 `json:"virtual_age"`
	Failures   float64 `json:"failures"`
	Cost       float64 `json:"cost"`
}

type splitResult struct {
	Repairs     float64 `json:"minimal_repair"`
	Preventive  float64 `json:"preventive"`
	Replacement float64 `json:"replacement"`
	Stoppage    float64 `json:"stoppage"`
	Operating   float64 `json:"operating"`
}

func (s *sequentialSolution) Result() report.Result {
	plan := s.solved.Plan
	r := sequentialResult{Cycles: len(plan.Cycles), CostRate: plan.CostRate, LifeLength: plan.Length(), Split: splitResult(plan.Split())}
	for i, c := range plan.Cycles {
		r.Intervals, r.Reliabilities = append(r.Intervals, c.Interval), append(r.Reliabilities, c.Reliability())
		r.Schedule = append(r.Schedule, cycleResult{i + 1, c.Interval, c.End(), c.VirtualAge, c.Failures, c.Cost.Total()})
	}
	return report.Encoded(r)
}

func (s *sequentialSolution) Warnings() (warnings []string) {
	limits, policy := s.solved.Limits, s.study.Policy
	if limits.NeverStop {
		return []string{"No finite optimum: the cost falls for as long as the cycles grow. The figures are those at the end of the search."}
	}
	if limits.AlwaysStop {
		warnings = append(warnings, "No optimum: the cost falls for as long as the cycles shrink. Give a stop its true cost.")
	}
	if limits.MaxCycles {
		warnings = append(warnings, fmt.Sprintf("N sits on the limit of the search, policy.max_cycles = %d. More cycles may cost less.", policy.MaxCycles))
	}
	if limits.MinReliability {
		warnings = append(warnings, fmt.Sprintf("Rs sits on the limit of the search, policy.min_reliability = %s. A lower one costs less.", report.Percent(policy.MinReliability)))
	}
	return warnings
}

func (s *sequentialSolution) Describe(r *report.Report) {
	plan, optimum := s.solved.Plan, s.solved.Optimum
	r.Answer, r.Rows = s.answer(), "schedule"
	r.Found["policy.reliability"], r.Found["policy.cycles"] = plan.Cycles[0].Reliability(), float64(len(plan.Cycles))
	noteLife(r, "life.", s.study.Life)
	if s.fixed() {
		r.Remarks = append(r.Remarks, "your policy is "+excess(plan.CostRate, optimum.CostRate, s.units.Amount))
	}
	if limits := s.solved.Limits; !limits.NeverStop && !limits.AlwaysStop {
		fewest, most := s.solved.Unit.Within(optimum, 0.01)
		r.Remarks = append(r.Remarks, fmt.Sprintf("within 1%% of the best for Rs %s to %s", report.Percent(math.Exp(-most)), report.Percent(math.Exp(-fewest))))
	}
	surface := newSurface(s)
	r.Views = []*report.View{
		report.NewView("Cost", surface.byThreshold),
		report.NewView("Surface", surface.heat),
		report.NewView("Hazard", s.hazard),
		report.NewView("Cycles", surface.byCycles),
		report.NewView("Survival", s.reliability, s.density, s.unreliability),
		report.NewView("Schedule", s.schedule),
		report.NewView("Split", s.split),
	}
}

func (s *sequentialSolution) fixed() bool {
	return s.study.Policy.Reliability != 0 || s.study.Policy.Cycles != 0
}

func (s *sequentialSolution) answer() string {
	plan := s.solved.Plan
	first, life := plan.Cycles[0], s.units.Span(plan.Length())
	when := "when reliability falls to " + report.Percent(first.Reliability())
	if first.Reliability() < 0.001 {
		when = "after every " + report.Digits(first.Failures, 3) + " expected failures"
	}
	switch {
	case s.solved.Limits.NeverStop:
		return "Planned stops do not pay: keep running, and repair each failure."
	case len(plan.Cycles) == 1:
		return fmt.Sprintf("Do not service. Replace at %s, %s.", life, when)
	}
	return fmt.Sprintf("Service %s. Replace at the %s stop (%s).", when, report.Ordinal(len(plan.Cycles)), life)
}
