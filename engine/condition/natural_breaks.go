package condition

import (
	"math"
	"slices"

	"overhaul/engine/format"
)

const (
	breakPoints = 400  // quantiles that stand for the values
	clippedTail = 0.01 // the share at each end that is pulled in, so that a spike gets no class of its own
)

// NaturalBreaks returns the rising limits that cut finite values into up to some classes, with the least sum of squares
// within them: Fisher's exact optimisation, also known as Jenks's natural breaks. Each limit is then rounded.
func NaturalBreaks(values []float64, classes int) (limits []float64) {
	if len(values) == 0 || classes < 2 {
		return nil
	}
	points := clippedQuantiles(values)
	runs := leastSquaresRuns(points, min(classes, len(slices.Compact(slices.Clone(points)))))
	mean := func(run []float64) (sum float64) {
		for _, x := range run {
			sum += x / float64(len(run)) // so that no sum overflows
		}
		return sum
	}
	for i := 1; i < len(runs); i++ {
		low, high := mean(runs[i-1]), mean(runs[i])
		limits = append(limits, roundNear(low/2+high/2, (high-low)/8))
	}
	return limits
}

func clippedQuantiles(values []float64) []float64 {
	sorted := slices.Sorted(slices.Values(values))
	points := make([]float64, min(len(sorted), breakPoints))
	for i := range points {
		share := (float64(i) + 0.5) / float64(len(points))
		points[i] = sorted[int(min(max(share, clippedTail), 1-clippedTail)*float64(len(sorted)))]
	}
	return points
}

// leastSquaresRuns cuts sorted points into runs, by dynamic programming. Equal points stay together.
func leastSquaresRuns(points []float64, count int) [][]float64 {
	n := len(points)
	span := max(points[n-1]/2-points[0]/2, math.SmallestNonzeroFloat64)
	sums := make([]float64, n+1)
	squares := make([]float64, n+1)
	for i, x := range points {
		x = (x/2 - points[0]/2) / span // from 0 to 1, so that no square overflows
		sums[i+1] = sums[i] + x
		squares[i+1] = squares[i] + x*x
	}
	scatter := func(from, to int) float64 {
		sum := sums[to] - sums[from]
		return squares[to] - squares[from] - sum*sum/float64(to-from)
	}
	least := slices.Repeat([]float64{math.Inf(1)}, n+1) // by the points that the runs so far cover
	least[0] = 0
	starts := make([][]int, count) // of the last run, by the runs and the points covered
	for run := range starts {
		starts[run] = make([]int, n+1)
		next := slices.Repeat([]float64{math.Inf(1)}, n+1)
		for to := 1; to <= n; to++ {
			if to < n && points[to] == points[to-1] {
				continue
			}
			for from := range to {
				total := least[from] + scatter(from, to)
				if total < next[to] {
					next[to] = total
					starts[run][to] = from
				}
			}
		}
		least = next
	}
	runs := make([][]float64, count)
	for run, to := count-1, n; run >= 0; run-- {
		runs[run] = points[starts[run][to]:to]
		to = starts[run][to]
	}
	return runs
}

// roundNear returns the number with the fewest digits that is within some slack of x.
func roundNear(x, slack float64) float64 {
	if math.Abs(x) <= slack {
		return 0
	}
	for digits := 1; digits < 15; digits++ {
		rounded := format.Significant(x, digits)
		if math.Abs(rounded-x) <= slack {
			return rounded
		}
	}
	return x
}
