package fit

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// GapTrend is the Lewis-Robinson test of the times between one system's failures, in their order: the Laplace
// statistic over their coefficient of variation. It is about standard normal if the gaps are lives of one
// distribution, and high if they shrink. P is its two-sided probability. Both are NaN if the gaps are all alike.
func GapTrend(gaps []float64) (statistic, p float64) {
	var t timeline
	age := 0.0
	for _, gap := range gaps {
		age += gap
		t.stops = append(t.stops, stop{age: age, failures: 1})
	}
	mean, sd := stat.MeanStdDev(gaps, nil)
	if !(sd > 1e-9*mean) {
		return math.NaN(), math.NaN()
	}
	statistic = laplace([]timeline{t}) * mean / sd
	return statistic, math.Erfc(math.Abs(statistic) / math.Sqrt2)
}
