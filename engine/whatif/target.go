package whatif

import (
	"overhaul/engine"
	"overhaul/engine/solver"
)

// missesTarget reports whether the nominal policy falls short of the target of another solved scenario. It is false
// if that has none.
func missesTarget(nominal, truth *engine.Solution) bool {
	checker, hasTarget := truth.Own().(solver.TargetChecker)
	return hasTarget && checker.TargetMissedBy(nominal.Own())
}
