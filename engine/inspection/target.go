package inspection

import (
	"overhaul/engine/internal/describe"
	"overhaul/engine/solver"
)

var _ solver.TestScheduler = (*Solution)(nil)

// TargetMissedBy reports whether a kept interval gives less than the availability, or the time between multiple
// failures, that the scenario asks for.
func (s *Solution) TargetMissedBy(kept solver.Solution) bool {
	unit := s.Solved.Unit
	tolerable := unit.TolerableUnavailability()
	if tolerable >= 1 {
		return false
	}
	plan := unit.Plan(kept.(*Solution).Solved.Interval)
	return describe.Exceeds(plan.Unavailability, tolerable)
}

// ChoseInterval reports whether the scenario leaves policy.interval to the search.
func (s *Solution) ChoseInterval() bool { return s.Study.Policy.Interval == 0 }
