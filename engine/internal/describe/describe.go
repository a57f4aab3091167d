// Package describe holds the parts of a summary, a JSON result or a warning that several studies share.
package describe

import (
	"fmt"
	"math"

	"overhaul/engine/life"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/distribution"
)

// CostRate is the cost of a study that minimises the cost per unit of time.
func CostRate(units model.Units, rate float64) solver.Quantity {
	return solver.Quantity{Name: "Cost", Value: rate, Kind: solver.CostRate, Units: units}
}

// Duration is a time in a policy.
func Duration(units model.Units, name string, t float64) solver.Quantity {
	return solver.Quantity{Name: name, Value: t, Kind: solver.Duration, Units: units}
}

// Cycles is N, the stop at which the unit is replaced.
func Cycles(n int) solver.Quantity {
	return solver.Quantity{Name: "Cycles N", Value: float64(n), Kind: solver.Count}
}

// FiniteOrNull returns nil for a number that JSON cannot hold.
func FiniteOrNull(x float64) *float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return &x
}

// FadingHazard explains an answer that comes from the far tail of a life whose hazard falls to 0.
// For any other life it is "".
func FadingHazard(name string, law life.Distribution) string {
	if !distribution.HazardFades(law) {
		return ""
	}
	return "This " + name + " hazard falls to 0 in old age, so repairing for ever looks cheap. " +
		"Few real units behave so."
}

// CycleLimit warns that the best N is the largest that was tried.
func CycleLimit(most int) string {
	return fmt.Sprintf("N sits on the limit of the search, policy.max_cycles = %d. More cycles may cost less.", most)
}

// SameComponents refuses to price a plan for one number of components on a line of another.
func SameComponents(found, planned int) error {
	if found != planned {
		return model.Errorf("component", "found %d, but the plan is for %d", found, planned)
	}
	return nil
}
