package study

import (
	"context"
	"fmt"
	"math"

	"overhaul/engine/shutdown"
	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func init() {
	solvers["shutdown"] = func(ctx context.Context, s *model.Scenario, _ Watch) (Solution, error) {
		result, err := shutdown.Solve(ctx, s)
		if err != nil {
			return nil, err
		}
		return &shutdownSolution{result, result.Line, s.Study.(*model.Shutdown), report.Units{Units: s.Units}}, nil
	}
}

type shutdownSolution struct {
	solved *shutdown.Result
	line   *shutdown.Line
	study  *model.Shutdown
	units  report.Units
}

func (s *shutdownSolution) stops() bool { return !math.IsInf(s.solved.Interval, 1) }

// grouped reports whether some component misses some stop.
func (s *shutdownSolution) grouped() bool {
	for i := range s.study.Parts {
		if s.solved.Multiple(i) != 1 {
			return s.stops()
		}
	}
	return false
}

func (s *shutdownSolution) Summary() Summary {
	return Summary{
		Cost:   Quantity{Name: "Cost", Unit: s.units.RateName(), Value: s.solved.Total(), Format: s.units.Rate},
		Policy: []Quantity{{Name: "Interval W", Unit: s.units.Times(), Value: s.solved.Interval, Format: spanOrNever(s.units)}},
	}
}

func (s *shutdownSolution) CostUnder(_ context.Context, truth *model.Scenario) (float64, error) {
	line, err := shutdown.New(truth)
	if err != nil {
		return 0, err
	}
	if n := len(truth.Study.(*model.Shutdown).Parts); n != len(s.study.Parts) {
		return 0, model.Errorf("component", "found %d, but the plan is for %d", n, len(s.study.Parts))
	}
	return line.Price(s.solved.Policy).Total(), nil
}

func (s *shutdownSolution) Process() (simulate.Process, error) {
	return s.line.Process(s.solved.Policy)
}

type shutdownResult struct {
	Interval     *float64        `json:"interval"`
	CostRate     float64         `json:"cost_rate"`
	StopCost     float64         `json:"stop_cost"`
	ResidualCost float64         `json:"residual_cost"`
	RunToFailure float64         `json:"run_to_failure_cost_rate"`
	Horizon      float64         `json:"horizon"`
	Stops        float64         `json:"stops"`
	StopLength   float64         `json:"stop_length"`
	TotalCost    float64         `json:"total_cost"`
	Split        lineSplit       `json:"split"`
	Grouping     *groupingResult `json:"grouping,omitempty"`
	Components   []partResult    `json:"components"`
}

type lineSplit struct {
	Parts      float64 `json:"parts"`
	StopLoss   float64 `json:"stop_loss"`
	Residual   float64 `json:"residual"`
	Breakdowns float64 `json:"breakdowns"`
}

type groupingResult struct {
	Multiples []*float64 `json:"multiples"`
	RenewAll  float64    `json:"renew_all_cost_rate"`
	Saving    float64    `json:"saving"`
	Gap       float64    `json:"gap"`
}

type partResult struct {
	Name        string   `json:"name"`
	Multiple    *float64 `json:"multiple"`
	Interval    *float64 `json:"interval"`
	FailureRate float64  `json:"failure_rate"`
	CostRate    float64  `json:"cost_rate"`
}

// perStop turns a cost rate into the mean cost at one stop.
func (s *shutdownSolution) perStop(rate float64) float64 {
	if !s.stops() {
		return 0
	}
	return rate * s.solved.Interval
}

func (s *shutdownSolution) stopCost() float64 {
	return s.perStop(s.solved.Parts + s.solved.StopLoss + s.solved.Residual)
}

func (s *shutdownSolution) stopCount() float64 {
	return math.Floor(s.line.Horizon() / s.solved.Interval * (1 + 1e-12))
}

// longestStop is the one at which everything is due.
func (s *shutdownSolution) longestStop() float64 { return s.line.Stop(s.solved.Policy, 0).Length }

func (s *shutdownSolution) saving() float64 {
	if all := s.solved.RenewAll.Total(); all > 0 {
		return 1 - s.solved.Total()/all
	}
	return 0
}

func (s *shutdownSolution) Result() report.Result {
	plan := s.solved.Plan
	r := shutdownResult{Interval: finiteOrNull(plan.Interval), CostRate: plan.Total(), StopCost: s.stopCost(), ResidualCost: s.perStop(plan.Residual),
		RunToFailure: s.solved.RunToFailure.Total(), Horizon: s.line.Horizon(), Stops: s.stopCount(), StopLength: s.longestStop(),
		TotalCost: plan.Total() * s.line.Horizon(), Split: lineSplit(plan.Split)}
	if s.study.Policy.Grouping {
		r.Grouping = &groupingResult{RenewAll: s.solved.RenewAll.Total(), Saving: s.saving(), Gap: s.solved.Gap}
	}
	for i, p := range s.study.Parts {
		part := partResult{Name: p.Name, FailureRate: s.line.Failures(plan.Policy, i), CostRate: s.line.Share(plan.Policy, i).Total()}
		if k := float64(plan.Multiple(i)); k > 0 {
			part.Multiple, part.Interval = &k, new(k*plan.Interval)
		}
		r.Components = append(r.Components, part)
		if r.Grouping != nil {
			r.Grouping.Multiples = append(r.Grouping.Multiples, part.Multiple)
		}
	}
	return report.Encoded(r)
}

func (s *shutdownSolution) Warnings() (warnings []string) {
	if s.solved.Endless {
		warnings = append(warnings, "No optimum: the cost falls for as long as the interval shrinks. Give a stop its true cost.")
	}
	if length := s.longestStop(); length > s.solved.Interval/5 {
		warnings = append(warnings, fmt.Sprintf("A stop of %s is long beside the interval. Costs are per %s of running, with stops off the clock.",
			s.units.Span(length), s.units.Name(model.Time)))
	}
	return warnings
}

func (s *shutdownSolution) Describe(r *report.Report) {
	plan, alone := s.solved.Plan, s.solved.RunToFailure.Total()
	r.Answer, r.Rows, r.Found["process.horizon"] = s.answer(), "components", s.line.Horizon()
	if s.stops() {
		r.Found["policy.interval"] = plan.Interval
	}
	if s.study.Policy.Interval != 0 {
		r.Remarks = append(r.Remarks, "your interval is "+excess(plan.Total(), s.solved.Optimum.Total(), s.units.Amount))
	}
	if s.grouped() && (s.study.Policy.Interval != 0 || !math.IsInf(s.solved.RenewAll.Interval, 1)) {
		r.Remarks = append(r.Remarks, report.Percent(s.saving())+" less than renewing all")
	}
	if s.stops() && plan.Total() < alone {
		r.Remarks = append(r.Remarks, report.Percent(1-plan.Total()/alone)+" less than running to failure")
	} else if s.stops() {
		r.Remarks = append(r.Remarks, "running to failure costs "+s.units.Amount(alone))
	}
	r.Views = []*report.View{
		{Name: "Cost", Build: s.byInterval},
		report.NewView("Plan", s.summary, s.parts),
		report.NewView("Timeline", s.timeline),
		report.NewView("Residual", s.sawtooth),
		{Name: "Downtime", Build: s.byDowntimeCost, Slow: len(s.study.Parts) > 12},
	}
	if s.study.Policy.Grouping {
		r.Views = append(r.Views, report.NewView("Due", s.due))
	}
}

// months adds the months to a time in hours, days or weeks.
func (s *shutdownSolution) months(t float64) string {
	text, unit := s.units.Span(t), s.units.Calendar()
	if months := 12 * t / s.units.Year(); s.units.Year() > 0 && unit != "month" && unit != "year" && months >= 0.5 {
		text += " (" + report.Fixed(months, 1) + " months)"
	}
	return text
}

func (s *shutdownSolution) answer() string {
	switch every := "Stop every " + s.months(s.solved.Interval); {
	case !s.stops():
		return "Planned stops do not pay: run each component until it fails."
	case s.grouped():
		return every + ", and renew only what is due."
	case len(s.study.Parts) == 1:
		return fmt.Sprintf("%s for %s; renew the component.", every, s.units.Span(s.longestStop()))
	default:
		return fmt.Sprintf("%s for %s; renew all %s.", every, s.units.Span(s.longestStop()), report.Count(len(s.study.Parts), "component"))
	}
}
