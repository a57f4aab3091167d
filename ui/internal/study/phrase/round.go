package phrase

import (
	"math"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

// RoundTime is a length of time that a planner would put in a calendar or on an hour meter.
type RoundTime struct {
	Value  float64 // in the scenario's unit
	Number string  // "5", "4,500"
	Unit   string  // of Number: "months", "hours"
}

// Text writes the time: "5 months", "4,500 hours".
func (t RoundTime) Text() string { return t.Number + " " + t.Unit }

// calendarSteps are the multiples that are round, each from the length in days at which it takes over.
var calendarSteps = []struct {
	from, days float64
	unit       string
}{
	{3 * 365.25, 365.25, "year"},
	{75, 365.25 / 12, "month"},
	{10, 7, "week"},
}

// RoundTimes returns the round lengths of time on either side of t, the shorter first, for the caller to price. They
// are weeks, months or years where time is counted in days or longer, and otherwise numbers such as 450, 4,500 or
// 25,000. There are none unless t is positive and finite.
func RoundTimes(units report.Units, t float64) (times []RoundTime) {
	if !(t > 0) || math.IsInf(t, 1) {
		return nil
	}
	step := plainStep(t)
	stepName := "" // if the step is one of the calendar's
	if units.Calendar() != "" && units.Calendar() != "hour" {
		daysInUnit := 365.25 / units.Year()
		days := t * daysInUnit
		for _, s := range calendarSteps {
			if days >= s.from && days < 1e6 {
				step = s.days / daysInUnit
				stepName = s.unit
				break
			}
		}
	}
	below := math.Floor(t/step + 1e-9)
	for _, steps := range []float64{below, below + 1} {
		value := report.Significant(steps*step, 12)
		round := RoundTime{Value: value, Number: report.Short(value), Unit: units.Times()}
		switch {
		case stepName != "":
			round.Number = report.Fixed(steps, 0)
			round.Unit = report.Agree(int(steps), stepName, stepName+"s")
		case value == 1:
			round.Unit = units.Name(model.Time)
		}
		times = append(times, round)
	}
	return times
}

// plainStep is a tenth or a half of the power of ten below t, so that t has 4 to 20 steps.
func plainStep(t float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(t)))
	if t < 2*power {
		return power / 10
	}
	return power / 2
}
