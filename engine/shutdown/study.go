package shutdown

import (
	"context"
	"fmt"
	"math"

	"overhaul/engine/format"
	"overhaul/engine/internal/describe"
	"overhaul/engine/simulate"
	"overhaul/engine/solver"
	"overhaul/model"
)

// Study describes the shutdown study to the rest of the product.
func Study() solver.Study {
	return solver.Study{
		Name:  "shutdown",
		Solve: solveStudy,
		FitKeys: func(component int) solver.FitKeys {
			prefix := fmt.Sprintf("component.%d.", component+1)
			return solver.FitKeys{Life: prefix + "life.", Costs: []string{prefix + "cost"}}
		},
		FailureLane: "breakdown",
	}
}

// Solution is a Result as a solver.Solution.
type Solution struct {
	Scenario *model.Scenario
	Study    *model.Shutdown // the scenario's
	Solved   *Result
}

func solveStudy(ctx context.Context, s *model.Scenario, _ solver.Options) (solver.Solution, error) {
	solved, err := Solve(ctx, s)
	if err != nil {
		return nil, err
	}
	return &Solution{Scenario: s, Study: s.Study.(*model.Shutdown), Solved: solved}, nil
}

// RunsToFailure reports whether the policy has no planned stops.
func (p Policy) RunsToFailure() bool { return math.IsInf(p.Interval, 1) }

// ShorterIsCheaper reports whether the cost falls for as long as the interval shrinks, because stops are free.
func (r *Result) ShorterIsCheaper() bool { return r.shorterIsCheaper }

// Summary gives the cost rate and the interval W.
func (s *Solution) Summary() solver.Summary {
	units := s.Scenario.Units
	return solver.Summary{
		Cost:   describe.CostRate(units, s.Solved.Total()),
		Policy: []solver.Quantity{describe.Duration(units, "Interval W", s.Solved.Interval)},
	}
}

// CostUnder keeps the interval and the groups.
func (s *Solution) CostUnder(_ context.Context, truth *model.Scenario) (float64, error) {
	line, err := New(truth)
	if err != nil {
		return 0, err
	}
	err = describe.SameComponents(len(truth.Study.(*model.Shutdown).Parts), len(s.Study.Parts))
	if err != nil {
		return 0, err
	}
	return line.Price(s.Solved.Policy).Total(), nil
}

// Process plays the stops with random breakdowns.
func (s *Solution) Process() (simulate.Process, error) {
	return s.Solved.Line.Process(s.Solved.Policy)
}

// Warnings say that there is no optimum, or that a stop is too long to leave off the clock.
func (s *Solution) Warnings() (warnings []string) {
	if s.Solved.ShorterIsCheaper() {
		warnings = append(warnings,
			"No optimum: the cost falls for as long as the interval shrinks. Give a stop its true cost.")
	}
	length := s.LongestStop()
	if length > s.Solved.Interval/5 {
		const text = "A stop of %s is long beside the interval. Costs are per %s of running, with stops off the clock."
		units := s.Scenario.Units
		warnings = append(warnings, fmt.Sprintf(text, format.Span(units, length), units.Name(model.Time)))
	}
	return warnings
}

// PerStop turns a cost rate into the mean cost at one stop. With no planned stops it is 0.
func (s *Solution) PerStop(rate float64) float64 {
	if s.Solved.RunsToFailure() {
		return 0
	}
	return rate * s.Solved.Interval
}

// StopCost is the mean cost of a planned stop: the parts, the lost production and the residual value.
func (s *Solution) StopCost() float64 {
	return s.PerStop(s.Solved.Parts + s.Solved.StopLoss + s.Solved.Residual)
}

// StopCount is the number of planned stops within the horizon.
func (s *Solution) StopCount() float64 {
	return math.Floor(s.Solved.Line.Horizon() / s.Solved.Interval * (1 + 1e-12))
}

// LongestStop is the length of the stop at which everything is due.
func (s *Solution) LongestStop() float64 { return s.Solved.Line.Stop(s.Solved.Policy, 0).Length }

// GroupingSaving is the share of the cost of renewing everything at every stop that the plan saves.
func (s *Solution) GroupingSaving() float64 {
	all := s.Solved.RenewAll.Total()
	if all > 0 {
		return 1 - s.Solved.Total()/all
	}
	return 0
}
