package aging

import (
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/model/distribution"
)

// Median is the median life of the units that fail at all. It gives searches their scale of time.
func Median(d life.Distribution) float64 { return distribution.FailureQuantile(d, 0.5) }

// Plain reports whether a life needs no knots: it has no location and no parts, and its hazard is monotone
// or has one peak.
func Plain(d life.Distribution) bool { return distribution.Knots(d) == nil }

// WearsOut reports whether a life is plain and its hazard rises. A cost curve then has only one dip.
func WearsOut(d life.Distribution) bool {
	return Plain(d) && distribution.ShapeOf(d) == distribution.Rising
}

// SomeNeverFail reports whether H is bounded.
func SomeNeverFail(d life.Distribution) bool { return !math.IsInf(d.CumHazard(math.Inf(1)), 1) }

// AgeAt turns a place on a grid of LogAges back into an age. It gives a threshold exactly.
func AgeAt(d life.Distribution, x float64) float64 {
	age := math.Exp(x)
	for _, threshold := range distribution.Thresholds(d) {
		if math.Abs(age-threshold) < 1e-12*threshold {
			return threshold
		}
	}
	return age
}

// withKnots refines a grid of ln t for a life that is not plain. It adds the life's knots, and small even
// steps: a policy of several cycles meets each feature of the hazard at many fractions of its age.
func withKnots(d life.Distribution, xs []float64) []float64 {
	const step, mostSteps = 0.04, 500
	knots := distribution.Knots(d)
	if knots == nil {
		return xs
	}
	from, to := math.Log(Median(d))-7, math.Log(knots[len(knots)-1])+1
	more := numeric.Grid(from, to, 2+int(max(0, min(mostSteps, (to-from)/step))))
	for _, age := range knots {
		more = append(more, math.Log(age))
	}
	var corners []float64
	for _, threshold := range distribution.Thresholds(d) {
		x := math.Log(threshold)
		for math.Exp(x) > threshold { // beyond it H may rise with an infinite slope
			x -= 1e-16 * max(1, 2*math.Abs(x))
		}
		corners = append(corners, x)
	}
	return merged(xs, more, corners)
}

// LogFailuresOf is LogFailures, refined for a life that is not plain.
func LogFailuresOf(d life.Distribution, top float64) []float64 {
	xs, knots := LogFailures(top), distribution.Knots(d)
	if knots == nil {
		return xs
	}
	more := numeric.Grid(-8, 4, 121)
	for _, age := range knots {
		more = append(more, math.Log(d.CumHazard(age)))
	}
	return merged(xs, more, nil)
}

// merged adds to a rising grid the corners and other points that lie inside it. A point that is no corner
// is left out if it all but repeats another.
func merged(xs, more, corners []float64) []float64 {
	const apart = 1e-6
	first, last := xs[0], xs[len(xs)-1]
	outside := func(x float64) bool { return !(x > first+apart && x < last-apart) }
	nearCorner := func(x float64) bool {
		above, _ := slices.BinarySearch(corners, x-apart)
		return above < len(corners) && corners[above] < x+apart
	}
	points := slices.DeleteFunc(slices.Concat(xs, more), nearCorner)
	slices.Sort(points)
	grid := []float64{first}
	for _, x := range points {
		if !outside(x) && x > grid[len(grid)-1]+apart {
			grid = append(grid, x)
		}
	}
	grid = append(grid, slices.DeleteFunc(corners, outside)...)
	slices.Sort(grid)
	return append(slices.Compact(grid), last)
}
