package phrase

import (
	"math"

	"overhaul/ui/internal/report"
)

// RoundStep is the step between the RoundTimes near some length, for a plan whose times must all share it.
type RoundStep struct {
	Length float64 // in the scenario's unit
	Unit   string  // "week", "month" or "year"; "" if it is a plain number in the scenario's unit
}

// RoundStepNear returns the step for times of about t, which must be positive and finite.
func RoundStepNear(units report.Units, t float64) RoundStep {
	times := RoundTimes(units, t)
	length := times[1].Value - times[0].Value
	for _, s := range calendarSteps {
		exact := s.days / 365.25 * units.Year()
		if units.Calendar() != "" && math.Abs(length-exact) < 1e-6*exact {
			return RoundStep{Length: exact, Unit: s.unit}
		}
	}
	return RoundStep{Length: report.Significant(length, 6)}
}
