// Package charts holds the axes, series and bars that the views of several studies share.
package charts

import (
	"cmp"
	"slices"

	"overhaul/engine/life"
	"overhaul/ui/internal/report"
)

// TailFailures is the cumulative hazard H at which a chart of a life ends: R = exp(-H) = 1%.
const TailFailures = 4.6

// Sample evaluates f at each x.
func Sample(xs []float64, f func(float64) float64) []float64 {
	ys := make([]float64, len(xs))
	for i, x := range xs {
		ys[i] = f(x)
	}
	return ys
}

// Spaced returns n evenly spaced values, both ends included.
func Spaced(from, to float64, n int) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = from + (to-from)*float64(i)/float64(max(1, n-1))
	}
	return xs
}

// Level returns a guide across a chart at one height.
func Level(name string, xs []float64, y float64) report.Series {
	return report.Series{Name: name, X: xs, Y: slices.Repeat([]float64{y}, len(xs)), Role: report.Guide}
}

// MainIf returns the role of a series that may be the answer.
func MainIf(main bool) report.Role {
	if main {
		return report.Main
	}
	return report.Plain
}

// NoPM returns the hazard of a unit that is never serviced, as a guide from age 0 to an end.
func NoPM(law life.Distribution, end float64) report.Series {
	ages := Spaced(0, end, 200)
	return report.Series{Name: "no PM", X: ages, Y: Sample(ages, law.Hazard), Role: report.Guide}
}

// Largest returns the indices of the few items, out of n, with the greatest weight, in rising order of index.
func Largest(n, few int, weight func(i int) float64) []int {
	indices := make([]int, n)
	weights := make([]float64, n)
	for i := range indices {
		indices[i] = i
		weights[i] = weight(i)
	}
	slices.SortStableFunc(indices, func(a, b int) int { return cmp.Compare(weights[b], weights[a]) })
	return slices.Sorted(slices.Values(indices[:min(n, few)]))
}
