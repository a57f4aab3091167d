package charts

import (
	"math"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

// CostAxis returns an axis that shows the curves near their minimum, cuts off their steep ends, and takes in
// a chosen cost. Its ends are round, so that it holds still while the curves move.
func CostAxis(units report.Units, series []report.Series, chosen float64) report.Axis {
	axis := report.Axis{Name: units.Titled("Cost")}
	low, high := chosen, chosen
	for _, s := range series {
		for _, y := range s.Y {
			if !math.IsNaN(y) && !math.IsInf(y, 0) {
				low = min(low, y)
				high = max(high, y)
			}
		}
	}
	high = min(high, max(low+math.Abs(low)/2, chosen+(chosen-low)/5))
	if high-low <= 1e-9*math.Abs(low) {
		return axis
	}
	step := report.RoundStep((high - low) / 6)
	axis.Min = step * math.Floor(low/step-0.2)
	axis.Max = step * math.Ceil(high/step)
	if low >= 0 {
		axis.Min = max(0, axis.Min)
	}
	return axis
}

// LogAxis returns an axis from 10^from to 10^to, and 200 points along it.
func LogAxis(name string, from, to float64) (report.Axis, []float64) {
	power := func(x float64) float64 { return math.Pow(10, x) }
	axis := report.Axis{Name: name, Min: power(from), Max: power(to), Log: true}
	return axis, Sample(Spaced(from, to, 200), power)
}

// IntervalAxis returns an axis that takes in the intervals from shortest to longest, and points along it.
// The points are round where they can be, so that the cursor fixes round intervals.
func IntervalAxis(units report.Units, shortest, longest float64) (report.Axis, []float64) {
	name := "Interval T, " + units.Times()
	if longest > 20*shortest {
		return LogAxis(name, math.Floor(math.Log10(shortest)-0.3), math.Ceil(math.Log10(longest)+0.3))
	}
	const pointsPerTick = 50
	tick := report.RoundStep(longest / 4)
	ticks := math.Ceil(2 * longest / tick)
	steps := Spaced(1, pointsPerTick*ticks, pointsPerTick*int(ticks))
	points := Sample(steps, func(k float64) float64 { return report.Significant(k*tick/pointsPerTick, 12) })
	return report.Axis{Name: name, Max: tick * ticks}, points
}

// HazardAxis runs from 0 to a little above the finite values of a curve.
func HazardAxis(units report.Units, rates []float64) report.Axis {
	axis := report.Axis{Name: "Failures per " + units.Name(model.Time), Zero: true}
	peak := 0.0
	for _, rate := range rates {
		if rate < 1e300 {
			peak = max(peak, rate)
		}
	}
	if peak > 1e-300 {
		step := report.RoundStep(peak / 8)
		axis.Max = step * math.Ceil(1.05*peak/step)
	}
	return axis
}
