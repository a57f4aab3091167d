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
		Name:     "shutdown",
		Solve:    solveStudy,
		Policies: planPolicies,
		FitKeys: func(component int) solver.FitKeys {
			return solver.FitKeys{Life: fmt.Sprintf("component.%d.life.", component+1)}
		},
	}
}

// Solution is a Result as a solver.Solution.
type Solution struct {
	Scenario *model.Scenario
	Study    *model.Shutdown // the scenario's
	Solved   *Result

	cash   *Result // the optimum without the residual charge; nil if there is no such charge, and in a draw
	advice Advice
}

func solveStudy(ctx context.Context, s *model.Scenario, options solver.Options) (solver.Solution, error) {
	line, err := New(s)
	if err != nil {
		return nil, err
	}
	solution := &Solution{Scenario: s, Study: line.study}
	if options.Draw {
		err = solution.solveDraw(ctx, line, options.Previous)
	} else {
		err = solution.solveFully(ctx, line, options.Interim)
	}
	if err != nil {
		return nil, err
	}
	return solution, nil
}

// solveFully finds the schedule, the optimum on cash and the advice, and then the rule for breakdowns.
func (s *Solution) solveFully(ctx context.Context, line *Line, interim func(solver.Solution)) (err error) {
	s.Solved, err = line.Schedule(ctx)
	if err != nil {
		return err
	}
	if s.Study.Policy.Residual {
		s.cash, err = s.Solved.solveOnCash(ctx)
		if err != nil {
			return err
		}
	}
	s.advice = s.advise()
	if !s.Study.Policy.UsesBreakdowns() {
		return nil
	}
	if interim != nil {
		interim(new(*s))
	}
	s.Solved, err = s.Solved.withOpportunities(ctx, 0)
	if err != nil {
		return err
	}
	s.advice, err = s.advice.withOpportunities(ctx, s.Solved)
	return err
}

// solveDraw searches near an earlier solution of the same line, if there is one, and skips what only a report needs.
func (s *Solution) solveDraw(ctx context.Context, line *Line, previous solver.Solution) error {
	var near *Result
	nearShare := 0.0
	earlier, ok := previous.(*Solution)
	if ok && len(earlier.Study.Parts) == len(line.parts) {
		if earlier.Solved.Optimum.multiples != nil && earlier.Study.Policy.MaxMultiple <= s.Study.Policy.MaxMultiple {
			near = earlier.Solved
		}
		if earlier.Solved.Opportunity != nil {
			nearShare = earlier.Solved.Opportunity.Share
		}
	}
	schedule, err := line.solve(ctx, near)
	if err != nil {
		return err
	}
	s.Solved, err = schedule.withOpportunities(ctx, nearShare)
	return err
}

// RunsToFailure reports whether the policy has no planned stops.
func (p Policy) RunsToFailure() bool { return math.IsInf(p.Interval, 1) }

// ShorterIsCheaper reports whether the cost falls for as long as the interval shrinks, because stops are free.
func (r *Result) ShorterIsCheaper() bool { return r.shorterIsCheaper }

// Summary gives the cost rate, the interval W, and the share of any opportunistic renewal.
func (s *Solution) Summary() solver.Summary {
	units := s.Scenario.Units
	summary := solver.Summary{
		Cost:   describe.CostRate(units, s.Solved.CostRate()),
		Policy: []solver.Quantity{describe.Duration(units, "Interval W", s.Solved.Interval)},
	}
	found := s.Solved.Opportunity
	if found != nil {
		summary.Bound = found.Error
		share := solver.Quantity{Name: "Renewal share", Value: found.Share, Kind: solver.Share}
		summary.Policy = append(summary.Policy, share)
	}
	return summary
}

// CostUnder keeps the interval, the groups and the share.
func (s *Solution) CostUnder(ctx context.Context, truth *model.Scenario) (float64, error) {
	line, err := New(truth)
	if err != nil {
		return 0, err
	}
	err = describe.SameComponents(len(truth.Study.(*model.Shutdown).Parts), len(s.Study.Parts))
	if err != nil {
		return 0, err
	}
	plan := line.Price(s.Solved.Policy)
	if !s.Solved.RenewsEarly() {
		return plan.Total(), nil
	}
	found, err := line.confirm(ctx, plan, s.Solved.Opportunity.Share)
	return plan.Total() - found.Saving, err
}

// Process plays the stops with random breakdowns.
func (s *Solution) Process() (simulate.Process, error) {
	if s.Solved.RenewsEarly() {
		return s.Solved.Line.earlyProcess(s.Solved.Policy, s.Solved.Opportunity.Share)
	}
	return s.Solved.Line.Process(s.Solved.Policy)
}

// Warnings say that there is no optimum, that the plan is on a cliff, that the optimum on cash is another, or
// that a stop is too long to leave off the clock.
func (s *Solution) Warnings() (warnings []string) {
	if s.Solved.ShorterIsCheaper() && !s.Study.Policy.RunToFailure {
		warnings = append(warnings,
			"No optimum: the cost falls for as long as the interval shrinks. Give a stop its true cost.")
	}
	cliff := s.Solved.Line.Cliff(s.Solved.Plan)
	if cliff != nil {
		warnings = append(warnings, s.cliffWarning(cliff))
	}
	if s.cashLoss() > negligible && !s.Study.Policy.RunToFailure {
		warnings = append(warnings, s.cashWarning())
	}
	length := s.LongestStop()
	if length > s.Solved.Interval/5 {
		const text = "A stop of %s is long beside the interval. Costs are per %s of running, with stops off the clock."
		units := s.Scenario.Units
		warnings = append(warnings, fmt.Sprintf(text, format.Span(units, length), units.Name(model.Time)))
	}
	return warnings
}

func (s *Solution) cliffWarning(cliff *Cliff) string {
	units := s.Scenario.Units
	text := fmt.Sprintf("A stop every %s is on a cliff, made by %s: with lives %.0f%% shorter it costs %s%% more. ",
		format.Span(units, s.Solved.Interval), s.Study.Parts[cliff.Part].Name,
		100*LifeError, format.Fixed(100*cliff.Rise, 0))
	advice := s.Advice()
	if advice.RunsToFailure() && advice.RenewsEarly() {
		return text + "Renewing only at breakdowns avoids it, at " + format.Rate(units, advice.CostRate()) + "."
	}
	robust := s.Solved.Robust()
	if robust.Total() >= s.Solved.RunToFailure.Total() {
		return text + "No interval that stands up to that error beats running to failure."
	}
	return text + fmt.Sprintf("Every %s stands up to that error, at %s.",
		format.Span(units, robust.Interval), format.Rate(units, robust.Total()))
}

func (s *Solution) cashWarning() string {
	units := s.Scenario.Units
	plan := "stopping every " + format.Span(units, s.cash.Interval)
	if s.Study.Policy.Grouping {
		plan += " in other groups"
	}
	text := fmt.Sprintf("The residual charge counts a part's price twice. On cash alone, %s saves %s",
		plan, format.Percent(s.cashLoss()))
	if s.cash.Line.Cliff(s.cash.Plan) != nil {
		text += ", on a cliff"
	}
	return text + ": set policy.residual = false."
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
