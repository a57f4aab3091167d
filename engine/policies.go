package engine

import (
	"context"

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
	return study.Policies(ctx, s)
}
