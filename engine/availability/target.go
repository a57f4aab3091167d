package availability

import (
	"overhaul/engine/internal/describe"
	"overhaul/engine/solver"
)

var _ solver.TargetChecker = (*Solution)(nil)

// TargetMissedBy reports whether some kept intervals give less than the target availability.
func (s *Solution) TargetMissedBy(kept solver.Solution) bool {
	target := s.Study.Target
	if target == 0 {
		return false
	}
	priced := s.Solved.System.Price(kept.(*Solution).Solved.Intervals())
	return describe.Exceeds(1-priced.Availability, 1-target)
}
