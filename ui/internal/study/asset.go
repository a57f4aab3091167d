package study

// What the reports of the single-asset studies share.

import (
	"math"
	"slices"
	"strconv"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

// finiteOrNull is how JSON gives a number that may be endless.
func finiteOrNull(x float64) *float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return &x
}

// spanOrNever writes a length of time that may be endless.
func spanOrNever(units report.Units) func(float64) string {
	return func(t float64) string {
		if math.IsInf(t, 1) {
			return "never"
		}
		return units.Span(t)
	}
}

// yearly turns a cost rate into the cost of a year, or of one time unit if the scenario has no year.
func yearly(units report.Units) (factor float64, period string) {
	if year := units.Year(); year > 0 {
		return year, "year"
	}
	return 1, units.Name(model.Time)
}

// intervalAxis returns an axis that takes in the intervals from shortest to longest, and points along it.
// They are round where they can be, so that the cursor fixes round intervals.
func intervalAxis(units report.Units, shortest, longest float64) (report.Axis, []float64) {
	const points = 200
	axis := report.Axis{Name: "Interval T, " + units.Times()}
	if longest > 20*shortest {
		from, to := math.Floor(math.Log10(shortest)-0.3), math.Ceil(math.Log10(longest)+0.3)
		axis.Min, axis.Max, axis.Log = math.Pow(10, from), math.Pow(10, to), true
		return axis, sample(spaced(from, to, points), func(x float64) float64 { return math.Pow(10, x) })
	}
	tick := report.RoundStep(longest / 4)
	ticks := math.Ceil(2 * longest / tick)
	axis.Max = tick * ticks
	return axis, sample(spaced(1, 50*ticks, 50*int(ticks)), func(k float64) float64 { return significant(k*tick/50, 12) })
}

// significant rounds x to a number of digits.
func significant(x float64, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // it reads what was just written
	return x
}

// level returns a guide across a chart at one cost.
func level(name string, xs []float64, cost float64) report.Series {
	return report.Series{Name: name, X: xs, Y: slices.Repeat([]float64{cost}, len(xs)), Role: report.Guide}
}

// hazardAxis runs from 0 to a little above the finite values of a curve.
func hazardAxis(units report.Units, rates []float64) report.Axis {
	axis, peak := report.Axis{Name: "Failures per " + units.Name(model.Time), Zero: true}, 0.0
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

// tailFailures is H where a chart of a life ends: R = 1%.
const tailFailures = 4.6

// fadingHazard explains an answer that comes from the far tail of a life.
func fadingHazard(l model.Life) []string {
	if l.Distribution == model.Lognormal || l.Distribution == model.LogLogistic || l.Distribution == model.Weibull && l.Shape < 1 {
		return []string{"This " + l.Distribution + " hazard falls to 0 in old age, so repairing for ever looks cheap. Few real units behave so."}
	}
	return nil
}
