package sequential

import (
	"context"

	"overhaul/engine/solver"
	"overhaul/model"
)

// planPolicies gives the work plan the best policy.
func planPolicies(ctx context.Context, s *model.Scenario) ([]solver.Policy, error) {
	solved, err := Solve(ctx, s)
	if err != nil {
		return nil, err
	}
	study := s.Study.(*model.Sequential)
	unit := solved.Unit
	if unit.MaxCycles() < 2 { // the records may hold a PM, though the policy has none
		unit, err = newUnit(s, 2)
		if err != nil {
			return nil, err
		}
	}
	cost := study.Cost
	policy := solver.Policy{
		Life:            unit.Life(),
		PMCost:          cost.Preventive + cost.Stoppage,
		ReplacementCost: cost.Replacement + cost.Stoppage,
		FailureCost:     cost.MinimalRepair + cost.Stoppage,
		OperatingSlope:  cost.OperatingPerTime,
	}
	plan := solved.Practical()
	if !plan.RunsToFailure() {
		policy.ReplaceAt = len(plan.Cycles)
	}
	policy.Interval = func(c solver.Cycle) float64 {
		return unit.dueAfter(plan, c.PMs, Cycle{VirtualAge: c.Age, Multiplier: c.Multiplier})
	}
	// The repair factors were validated up to this PM. A later one does what this one does.
	lastPM := max(2, study.Policy.MaxCycles, study.Policy.Cycles, len(plan.Cycles)) - 1
	policy.AfterPM = func(c solver.Cycle, ran float64) solver.Cycle {
		next := Cycle{Interval: ran, VirtualAge: c.Age, Multiplier: c.Multiplier}
		unit.startCycle(&next, min(c.PMs+1, lastPM))
		return solver.Cycle{PMs: c.PMs + 1, Age: next.VirtualAge, Multiplier: next.Multiplier}
	}
	return []solver.Policy{policy}, nil
}
