// Package advice decides across all that some records allow, and not on their one best fit.
//
// A scenario from fit.Posterior holds weighted draws of the life. The advice is the policy with the least expected
// relative regret over them, where a policy's regret under one draw is its cost over that draw's least cost, less 1.
// Running to failure is one of the policies. Package engine calls Solve for every scenario to which it Applies.
package advice

import (
	"context"
	"errors"
	"slices"
	"strings"

	"overhaul/engine/internal/posterior"
	"overhaul/engine/solver"
	"overhaul/model"
)

// Fitted reports whether a scenario came from a fit, and still has the life that was fitted.
func Fitted(s *model.Scenario) bool {
	fit := s.Fit
	hasSpread := len(fit.Values) > 1 || len(fit.Values) == 1 && len(fit.Draws) > 0
	if fit.Source == "" || !hasSpread || len(fit.Keys) == 0 || len(fit.Values[0]) < len(fit.Keys) {
		return false
	}
	matches := 0
	for _, field := range s.Fields() {
		at := slices.Index(fit.Keys, field.Key)
		switch {
		case at >= 0 && field.Value() == model.Value(model.Number(fit.Values[0][at])):
			matches++
		case strings.HasPrefix(field.Key, "life.") && strings.HasSuffix(field.Key, ".location") && field.Value() != nil:
			return false
		}
	}
	return matches == len(fit.Keys) && hasFittedModel(s)
}

// hasFittedModel checks what the fitted numbers cannot show: the distribution, its parts, and a PM's memory.
func hasFittedModel(s *model.Scenario) bool {
	if len(s.Fit.Models) == 0 {
		return true
	}
	study := adapterFor(s.Study)
	return study != nil && study.hasModel(s.Fit.Models[0])
}

// Applies reports whether a scenario is solved across its draws.
func Applies(s *model.Scenario) bool { return len(s.Fit.Draws) > 0 && obstacle(s) == "" }

// Withheld says, in a sentence, why a scenario that holds draws is solved for its own life alone. Otherwise it is "".
func Withheld(s *model.Scenario) string {
	if len(s.Fit.Draws) == 0 || obstacle(s) == "" {
		return ""
	}
	return "This answer takes the life as certain, and no longer weighs what else the records allow, since " +
		obstacle(s) + "."
}

// obstacle says why a scenario cannot be solved across draws, or is "" if it can.
func obstacle(s *model.Scenario) string {
	if !Fitted(s) {
		return "the fit was edited"
	}
	study := adapterFor(s.Study)
	if study == nil {
		return "that takes an interval or a sequential study"
	}
	return study.unsupported()
}

// problem is a scenario with its draws.
type problem struct {
	scenario *model.Scenario
	bare     *model.Scenario // the same with no fit, and so quick to copy
	adapter  adapter
	draws    []posterior.Draw
	weights  []float64
}

func newProblem(s *model.Scenario) (*problem, error) {
	err := s.Validate()
	switch {
	case err != nil:
		return nil, err
	case !Applies(s):
		return nil, errors.New("this scenario has no draws of its life to advise across")
	case s.Fit.Horizon == 0:
		return nil, model.Errorf("fit.horizon", "this is missing; fit.draws needs it")
	}
	p := &problem{scenario: s, bare: &model.Scenario{Units: s.Units, Study: s.Study}, adapter: adapterFor(s.Study)}
	p.draws, err = posterior.Load(s.Fit)
	for _, d := range p.draws {
		p.weights = append(p.weights, d.Weight)
	}
	return p, err
}

// truth returns the scenario that holds if a draw is right. It shares slices with the problem's own.
func (p *problem) truth(d posterior.Draw) *model.Scenario {
	return &model.Scenario{Title: p.scenario.Title, Units: p.scenario.Units, Study: p.adapter.under(d)}
}

// Solve gives the advice for a scenario to which it Applies. The study is the scenario's own.
func Solve(ctx context.Context, s *model.Scenario, study solver.Study) (*Solution, error) {
	p, err := newProblem(s)
	if err != nil {
		return nil, err
	}
	surface, err := p.surface(ctx)
	if err != nil {
		return nil, err
	}
	solution := &Solution{problem: p, study: study, surface: surface}
	solution.Advice, solution.costs = surface.decide()
	return solution, solution.solveStudy(ctx)
}
