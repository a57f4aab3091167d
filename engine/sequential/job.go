package sequential

import (
	"context"

	"overhaul/engine/solver"
	"overhaul/model"
)

// planPolicies gives the work plan the best policy. Under a threshold, each interval follows from the virtual
// age that the unit really has, so an early or a late PM moves the next one.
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
	plan := solved.Plan
	if !plan.RunsToFailure() {
		policy.ReplaceAt = len(plan.Cycles)
	}
	policy.Interval = func(c solver.Cycle) float64 {
		planned := plan.Cycles[min(c.PMs, len(plan.Cycles)-1)]
		if plan.RunsToFailure() || plan.Stop.Interval > 0 {
			return planned.Interval
		}
		return unit.Life().TimeToAccrue(c.Age, planned.Failures/c.Multiplier)
	}
	// The repair factors were validated up to this PM. A later one does what this one does.
	lastPM := max(2, study.Policy.MaxCycles, study.Policy.Cycles) - 1
	policy.AfterPM = func(c solver.Cycle, ran float64) solver.Cycle {
		next := Cycle{Interval: ran, VirtualAge: c.Age, Multiplier: c.Multiplier}
		unit.startCycle(&next, min(c.PMs+1, lastPM))
		return solver.Cycle{PMs: c.PMs + 1, Age: next.VirtualAge, Multiplier: next.Multiplier}
	}
	return []solver.Policy{policy}, nil
}
