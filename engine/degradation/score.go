package degradation

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/interp"
)

// Score returns the root-mean-square and the mean absolute error of the forecast's median on readings that were held
// out. Their times must not fall, and must come after the forecast's own.
func (f *Forecast) Score(times, values []float64) (rmse, mae float64, err error) {
	last := f.data.all.lastTime()
	if len(times) == 0 || len(times) != len(values) || !slices.IsSorted(times) || !(times[0] > last) {
		return 0, 0, errors.New("a score needs later readings, in order of time")
	}
	// The median is smooth and slow to find, so it is interpolated between a few of the times.
	const knots = 12
	knotTimes := []float64{last}
	medians := []float64{f.Median(last)}
	for i := 1; i <= knots; i++ {
		passed := i * len(times) / knots
		if passed > 0 && times[passed-1] > knotTimes[len(knotTimes)-1] {
			knotTimes = append(knotTimes, times[passed-1])
			medians = append(medians, f.Median(times[passed-1]))
		}
	}
	var median interp.PiecewiseLinear
	err = median.Fit(knotTimes, medians)
	if err != nil {
		return 0, 0, err
	}
	count := float64(len(times))
	for i, t := range times {
		residual := median.Predict(t) - values[i]
		rmse = math.Hypot(rmse, residual/math.Sqrt(count))
		mae += math.Abs(residual) / count
	}
	return rmse, mae, nil
}
