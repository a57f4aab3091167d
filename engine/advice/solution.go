package advice

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/solver"
	"overhaul/model"
)

// Solution is a scenario solved across its draws.
type Solution struct {
	// Solution is the study's own, with the advised policy as its optimum, and with expected costs.
	solver.Solution
	Advice Advice
	// Fixed says that the scenario fixes a policy of its own, which the study's solution then has.
	Fixed bool
	// Outlook is that of the study's policy: the advice's, unless that is Fixed.
	Outlook Outlook
	// PresentCost is the expected cost rate of the scenario's present plan, or 0 if it gives none.
	PresentCost float64

	problem *problem
	study   solver.Study
	surface *surface
	costs   []float64       // of the study's policy, by draw
	pinned  *model.Scenario // with that policy fixed, unless it runs to failure
}

// solveStudy solves the study for the policy that the scenario fixes, or else for the advised one.
func (s *Solution) solveStudy(ctx context.Context) (err error) {
	bare := s.problem.bare
	s.PresentCost, err = s.problem.presentCost()
	if err != nil {
		return err
	}
	s.Fixed = slices.ContainsFunc(bare.Fields(), func(f model.Field) bool {
		return f.Searched && !f.Hidden && f.Value() != nil
	})
	s.pinned, err = s.pin()
	if err != nil {
		return err
	}
	s.Solution, err = s.study.Solve(ctx, s.pinned, solver.Options{})
	if err != nil {
		return err
	}
	s.Outlook = s.Advice.Outlook
	if s.Fixed {
		s.costs, err = s.costsUnder(ctx, s.problem)
		if err != nil {
			return err
		}
		s.Outlook = s.surface.outlook(s.costs)
	}
	s.problem.adapter.adopt(s)
	return nil
}

// pin returns the scenario that the study's own engine is to solve.
func (s *Solution) pin() (*model.Scenario, error) {
	settings, err := s.problem.adapter.pinSettings(s)
	if err != nil || len(settings) == 0 {
		return s.problem.bare, err
	}
	return s.problem.bare.With(settings...)
}

func presentValue(rate, discount float64) float64 {
	if discount == 0 {
		return 0
	}
	return rate / discount
}

// runsToFailure reports whether the study's policy is the advice to run to failure.
func (s *Solution) runsToFailure() bool { return !s.Fixed && s.Advice.RunsToFailure() }

// plansAdvisedStop reports whether the study's policy is the advice, and has a planned stop.
func (s *Solution) plansAdvisedStop() bool { return !s.Fixed && !s.Advice.RunsToFailure() }

// costsUnder prices the study's policy under each draw of a problem.
func (s *Solution) costsUnder(ctx context.Context, p *problem) ([]float64, error) {
	costs := make([]float64, len(p.draws))
	for d, draw := range p.draws {
		cost, err := s.Solution.CostUnder(ctx, p.truth(draw))
		if err != nil {
			return nil, err
		}
		costs[d] = min(cost, largestRate)
	}
	return costs, nil
}

// CostUnder is the expected cost over the truth's draws, if the advice Applies to it.
func (s *Solution) CostUnder(ctx context.Context, truth *model.Scenario) (float64, error) {
	if !Applies(truth) {
		return s.Solution.CostUnder(ctx, truth)
	}
	p, err := newProblem(truth)
	if err != nil {
		return 0, err
	}
	if s.runsToFailure() {
		surface, err := p.surface(ctx)
		if err != nil {
			return 0, err
		}
		advice, _ := surface.decide()
		return advice.RunToFailure, nil
	}
	costs, err := s.costsUnder(ctx, p)
	if err != nil {
		return 0, err
	}
	return floats.Dot(costs, p.weights), nil
}

// Warnings leave out those that the study gives for running to failure, which speak of its own life alone.
func (s *Solution) Warnings() []string {
	if s.runsToFailure() {
		return nil
	}
	warnings := s.Solution.Warnings()
	if !s.Fixed && s.Advice.Length > 0.8*s.problem.scenario.Fit.Horizon {
		warnings = append(warnings, "The plan lasts about as long as fit.horizon allows, "+
			"far beyond the oldest age on record. A longer one may cost less.")
	}
	return warnings
}

// Policies gives the work plan the study's policy.
func (s *Solution) Policies(ctx context.Context) ([]solver.Policy, error) {
	policies, err := s.study.Policies(ctx, s.pinned)
	if err != nil || !s.runsToFailure() {
		return policies, err
	}
	for i := range policies {
		policies[i].Interval = func(solver.Cycle) float64 { return math.Inf(1) }
		if policies[i].AfterPM != nil {
			policies[i].ReplaceAt = 0
		}
	}
	return policies, nil
}

// Quantities gives a policy as the values of the Summary's policy.
func (s *Solution) Quantities(p Policy) []float64 { return s.problem.adapter.quantities(s, p) }

// Truth returns the scenario of the draw that lies a share u, from 0 to 1, through the weights. It has no fit.
func (s *Solution) Truth(u float64) *model.Scenario {
	return s.problem.truth(s.problem.draws[pick(s.problem.weights, u)])
}

// pick returns the position at which the running sum of some weights passes u.
func pick(weights []float64, u float64) int {
	for i, weight := range weights {
		u -= weight
		if u < 0 {
			return i
		}
	}
	return len(weights) - 1
}
