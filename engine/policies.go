package engine

import (
	"context"

	"overhaul/engine/advice"
	"overhaul/engine/solver"
	"overhaul/model"
)

// Policies solves a scenario for the work plan: one policy, or one for each component.
func Policies(ctx context.Context, s *model.Scenario) ([]solver.Policy, error) {
	study, err := StudyOf(s)
	if err != nil {
		return nil, err
	}
	if study.Policies == nil {
		return nil, model.Errorf("study", "a %s study gives no dates", study.Name)
	}
	if !advice.Applies(s) {
		return study.Policies(ctx, s)
	}
	advised, err := advice.Solve(ctx, s, study)
	if err != nil {
		return nil, err
	}
	return advised.Policies(ctx)
}
