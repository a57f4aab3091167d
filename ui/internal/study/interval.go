package study

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"overhaul/engine/interval"
	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func init() {
	solvers["interval"] = func(ctx context.Context, s *model.Scenario, _ Watch) (Solution, error) {
		result, err := interval.Solve(ctx, s)
		if err != nil {
			return nil, err
		}
		return &intervalSolution{result, s, s.Study.(*model.Interval), report.Units{Units: s.Units}}, nil
	}
}

type intervalSolution struct {
	solved   *interval.Result
	scenario *model.Scenario
	study    *model.Interval
	units    report.Units
}

func (s *intervalSolution) Summary() Summary {
	policy := []Quantity{{Name: "Interval T", Unit: s.units.Times(), Value: s.solved.Interval, Format: spanOrNever(s.units)}}
	if s.study.Policy.Counted() {
		policy = append(policy, Quantity{Name: "Cycles N", Value: float64(s.solved.Cycles), Format: report.Short, Kind: Whole})
	}
	return Summary{Cost: Quantity{Name: "Cost", Unit: s.units.RateName(), Value: s.solved.CostRate, Format: s.units.Rate}, Policy: policy}
}

func (s *intervalSolution) CostUnder(_ context.Context, truth *model.Scenario) (float64, error) {
	return interval.CostRate(truth, s.solved.Plan)
}

func (s *intervalSolution) Process() (simulate.Process, error) {
	return s.solved.Unit.Process(s.solved.Plan)
}

type intervalResult struct {
	Interval     *float64 `json:"interval"`
	Cycles       int      `json:"cycles,omitempty"`
	CostRate     float64  `json:"cost_rate"`
	PresentValue *float64 `json:"present_value,omitempty"`
	RunToFailure *float64 `json:"run_to_failure_cost_rate"`
}

func (s *intervalSolution) Result() report.Result {
	r := intervalResult{Interval: finiteOrNull(s.solved.Interval), CostRate: s.solved.CostRate, RunToFailure: finiteOrNull(s.solved.Alone.CostRate)}
	if s.study.Policy.Counted() {
		r.Cycles = s.solved.Cycles
	}
	if s.study.Cost.DiscountRate > 0 {
		r.PresentValue = &s.solved.PresentValue
	}
	return report.Encoded(r)
}

// repairs reports whether a failure gets a minimal repair, and not a new unit.
func (s *intervalSolution) repairs() bool {
	return s.study.Policy.Rule != model.Age && s.study.Policy.Rule != model.Block
}

// rarerIsBetter reports whether long intervals beat running to failure, though none of them is the best.
func (s *intervalSolution) rarerIsBetter() bool {
	p := s.study.Policy
	return s.solved.Endless() && p.Rule == model.HazardFactor && p.Factor < 1 && s.solved.CostRate > 0 && cmp.Or(p.Cycles, p.MaxCycles) > 1
}

func (s *intervalSolution) Warnings() (warnings []string) {
	limits, p := s.solved.Limits, s.study.Policy
	switch {
	case s.solved.Endless() && s.repairs():
		warnings = fadingHazard(s.study.Life)
		if s.rarerIsBetter() {
			warnings = append(warnings, "With b under 1, rare PMs lower the hazard for good, but no interval is best. Fix policy.interval to price one.")
		}
	case limits.Shortest:
		warnings = append(warnings, "No optimum: the cost falls for as long as the interval shrinks. Give a planned job its true cost.")
	case limits.Longest:
		warnings = append(warnings, "The cost still falls where the search ends, and the figures are those of that end.")
	}
	if limits.MaxCycles {
		warnings = append(warnings, cycleLimit(p.MaxCycles))
	}
	switch {
	case p.Rule == model.Chance && p.MissProbability == 0:
		warnings = append(warnings, "policy.miss_probability is 0, so every PM leaves the unit as new.")
	case p.Rule == model.AgeFactor && p.Factor == 0:
		warnings = append(warnings, "policy.factor is 0, so every PM leaves the unit as new.")
	case p.Rule == model.Rollback && p.Rollback == 0:
		warnings = append(warnings, "policy.rollback is 0, so a PM does nothing.")
	}
	return warnings
}

func (s *intervalSolution) Describe(r *report.Report) {
	r.Answer, r.Remarks = s.answer(), s.remarks()
	noteLife(r, "life.", s.study.Life)
	r.Notes["policy.rule"] = intervalRules[s.study.Policy.Rule].note
	if !s.solved.Endless() {
		r.Found["policy.interval"], r.Found["policy.cycles"] = s.solved.Interval, float64(s.solved.Cycles)
	}
	r.Views = []*report.View{
		report.NewView("Cost", s.cost),
		report.NewView("Hazard", s.hazard),
		report.NewView("Reliability", s.reliability),
		{Name: "Rules", Build: s.ranking},
	}
}

func (s *intervalSolution) fixed() bool {
	p := s.study.Policy
	return p.Interval != 0 || p.Counted() && p.Cycles != 0
}

func (s *intervalSolution) remarks() (remarks []string) {
	plan, optimum, alone := s.solved.Plan, s.solved.Optimum, s.solved.Alone.CostRate
	if plan.PresentValue > 0 {
		remarks = append(remarks, "present value "+s.units.Amount(plan.PresentValue))
	}
	if s.fixed() {
		remarks = append(remarks, "your policy is "+excess(plan.CostRate, optimum.CostRate, s.units.Amount))
	}
	if plan.CostRate < alone && alone < math.Inf(1) {
		remarks = append(remarks, report.Percent(1-plan.CostRate/alone)+" less than running to failure")
	}
	if dip := s.solved.Dip; dip.Interval > 0 {
		remarks = append(remarks, fmt.Sprintf("the cost dips to %s at %s", s.units.Amount(dip.CostRate), s.units.Span(dip.Interval)))
	}
	if limits := s.solved.Limits; !optimum.Endless() && !limits.Shortest && !limits.Longest {
		shortest, longest := s.solved.Unit.Within(optimum, 0.01)
		remarks = append(remarks, withinIntervals(s.units, shortest, longest))
	}
	return remarks
}

func (s *intervalSolution) answer() string {
	plan := s.solved.Plan
	if s.rarerIsBetter() {
		return "No interval is best: the longer, the cheaper. The cost is that of no PM."
	}
	if plan.Endless() {
		return "Run to failure. No interval pays, since " + s.whyNever() + "."
	}
	every := s.units.Span(plan.Interval)
	switch rule := s.study.Policy.Rule; {
	case rule == model.Age:
		failed := -math.Expm1(-s.solved.Unit.Life().CumHazard(plan.Interval))
		return fmt.Sprintf("Replace at the age of %s, or on failure. %s fail first.", every, report.Percent(failed))
	case rule == model.Block:
		return fmt.Sprintf("Replace every %s, whatever the age, and also on failure.", every)
	case rule == model.Chance || rule == model.Spend:
		return fmt.Sprintf("Service every %s, and repair each failure in between.", every)
	case rule == model.Minimal:
		return fmt.Sprintf("Replace every %s, and repair each failure in between.", every)
	case plan.Cycles == 1:
		return fmt.Sprintf("Do not service. Replace every %s, and repair each failure.", every)
	}
	return fmt.Sprintf("Service every %s. Replace at the %s stop (%s).", every, report.Ordinal(plan.Cycles), s.units.Span(plan.Interval*float64(plan.Cycles)))
}

func (s *intervalSolution) whyNever() string {
	law, cost := s.solved.Unit.Life(), s.study.Cost
	switch young := law.Hazard(0); {
	case cost.Failure == 0:
		return "a failure costs nothing"
	case !s.repairs() && cost.Failure <= cost.Preventive:
		return "a failure costs no more than the job"
	case young > 0 && young >= law.Hazard(math.Inf(1)):
		return "the unit does not wear out"
	case s.repairs() && law.Hazard(math.Inf(1)) == 0:
		return "the hazard falls in old age"
	}
	return "each costs more than it saves"
}
