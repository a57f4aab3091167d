package shutdown

import (
	"context"

	"overhaul/engine/life"
	"overhaul/engine/solver"
	"overhaul/model"
)

// planPolicies gives the work plan the advised stops, as a policy for each component. Every renewal carries an
// equal share of the production that the stops lose, so that the jobs' costs add up to the stops'.
func planPolicies(ctx context.Context, s *model.Scenario) ([]solver.Policy, error) {
	solution, err := solveStudy(ctx, s, solver.Options{})
	if err != nil {
		return nil, err
	}
	solved := solution.(*Solution).Advice().Result
	plan := solved.Plan
	renewalRate := 0.0
	for i := range solved.Line.parts {
		if plan.Multiple(i) > 0 {
			renewalRate += 1 / (float64(plan.Multiple(i)) * plan.Interval)
		}
	}
	policies := make([]solver.Policy, len(solved.Line.parts))
	for i, p := range solved.Line.parts {
		policy := solver.Policy{
			Component:       p.Name,
			ReplacementCost: p.Cost + p.loss,
			FailureCost:     p.breakdown,
			Line: &solver.LinePart{
				StopInterval: plan.Interval,
				Multiple:     plan.Multiple(i),
				Duration:     p.PreventiveTime,
				Used:         p.Used,
			},
		}
		if plan.Multiple(i) > 0 {
			policy.ReplacementCost = p.Cost + plan.StopLoss/renewalRate
		}
		if p.wear == nil {
			policy.Line.FixedLife = p.FixedLife
		} else {
			policy.Life, err = life.New(p.Life)
			if err != nil {
				return nil, err
			}
		}
		policies[i] = policy
	}
	return policies, nil
}
