package condition

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// GaugeTrend is Pearson's correlation between a gauge and age, so its sign says whether the gauge rises or falls with
// wear. Each run is one unit's numbers since it was last maintained, one a period, with NaN where none was read.
// The result is NaN unless both the numbers and their ages vary.
func GaugeTrend(runs [][]float64) float64 {
	var values, ages []float64
	for _, run := range runs {
		for age, value := range run {
			if !math.IsNaN(value) {
				values = append(values, value)
				ages = append(ages, float64(age))
			}
		}
	}
	return stat.Correlation(values, ages, nil)
}
