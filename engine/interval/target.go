package interval

import (
	"math"

	"overhaul/engine/internal/describe"
	"overhaul/engine/life"
	"overhaul/engine/solver"
)

var _ solver.TargetChecker = (*Solution)(nil)

// TargetMissedBy reports whether a kept interval outlasts the age at which the reliability falls to
// policy.min_reliability.
func (s *Solution) TargetMissedBy(kept solver.Solution) bool {
	least := s.Study.Policy.MinReliability
	if least == 0 {
		return false
	}
	law, err := life.New(s.Study.Life)
	if err != nil {
		return false
	}
	longest := law.TimeToAccrue(0, -math.Log(least))
	return describe.Exceeds(kept.(*Solution).Solved.Interval, longest)
}
