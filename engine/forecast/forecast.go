// Package forecast extends a series by simple methods, scores them on points that they have not seen,
// and says when a trend will reach a limit. Times may be unevenly spaced, and in any unit.
package forecast

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"overhaul/model/preempt"
)

// Series is values at times that never fall.
type Series struct{ Times, Values []float64 }

// The sizes of a series that can be forecast.
const (
	FewestPoints = 3
	maxPoints    = 1_000_000
	maxMagnitude = 1e15
)

func (s Series) check() error {
	switch n := len(s.Times); {
	case n != len(s.Values) || !slices.IsSorted(s.Times):
		return errors.New("a series needs one time for each value, in rising order")
	case n > maxPoints:
		return fmt.Errorf("the series has %d points; the limit is 1,000,000", n)
	}
	for _, numbers := range [][]float64{s.Times, s.Values} {
		i := slices.IndexFunc(numbers, func(x float64) bool { return !(math.Abs(x) <= maxMagnitude) })
		if i >= 0 {
			return fmt.Errorf("the series holds %g; it takes numbers from -1e15 to 1e15", numbers[i])
		}
	}
	return nil
}

func (s Series) slice(from, to int) Series { return Series{s.Times[from:to], s.Values[from:to]} }

// Step is the mean time from one point to the next.
func (s Series) Step() float64 {
	return (s.Times[len(s.Times)-1] - s.Times[0]) / float64(max(1, len(s.Times)-1))
}

// merged takes the mean of the values that share a time.
func (s Series) merged() (m Series) {
	count := 0.0
	for i, t := range s.Times {
		if i == 0 || t != s.Times[i-1] {
			m.Times, m.Values, count = append(m.Times, t), append(m.Values, 0), 0
		}
		count++
		mean := &m.Values[len(m.Values)-1]
		*mean += (s.Values[i] - *mean) / count
	}
	return m
}

// Method is one way to forecast, fitted to a whole series.
type Method struct {
	Name      string
	Setting   string  // what was tuned: "α 0.3"
	RMSE, MAE float64 // of its forecasts of the held-out points, when fitted without them
	// At forecasts the value at a time from the last point on.
	At func(t float64) float64
}

// Comparison is the methods that apply to a series. The last is the average of the others.
type Comparison struct {
	Methods []Method
	Best    int // the one of least RMSE
	HeldOut int // how many points, from the end
}

// Compare is hold-out validation: it fits each method to all but the last quarter of a series, scores it on that
// quarter, and then fits it to the whole. The exponential trend applies only if every value is above 0.
func Compare(ctx context.Context, s Series) (*Comparison, error) {
	err := s.check()
	if err != nil {
		return nil, err
	}
	s = s.merged()
	if len(s.Times) < FewestPoints {
		return nil, fmt.Errorf("a forecast needs values at %d different times or more; found %d", FewestPoints,
			len(s.Times))
	}
	n, growth := len(s.Times), slices.Min(s.Values) > 0
	c := &Comparison{HeldOut: max(1, n/4), Methods: fitAll(s, growth)}
	held := s.slice(n-c.HeldOut, n)
	for i, trained := range fitAll(s.slice(0, n-c.HeldOut), growth) {
		m := &c.Methods[i]
		for j, t := range held.Times {
			residual := trained.At(t) - held.Values[j]
			m.RMSE = math.Hypot(m.RMSE, residual)
			m.MAE += math.Abs(residual) / float64(c.HeldOut)
		}
		m.RMSE /= math.Sqrt(float64(c.HeldOut))
		if m.RMSE < c.Methods[c.Best].RMSE*(1-1e-9) {
			c.Best = i
		}
	}
	return c, preempt.Check(ctx)
}

// fitAll fits each method, and adds their equal-weight combination.
func fitAll(s Series, growth bool) []Method {
	recent := s.slice(max(0, len(s.Times)-smoothingMemory), len(s.Times))
	methods := []Method{movingAverage(recent), smoothing(recent), holt(recent)}
	methods = append(methods, Method{Name: "linear trend", At: regress(s, false).at})
	if growth {
		methods = append(methods, Method{Name: "exponential trend", At: regress(s, true).at})
	}
	single := methods
	return append(methods, Method{Name: "average", At: func(t float64) (mean float64) {
		for _, m := range single {
			mean += m.At(t) / float64(len(single))
		}
		return mean
	}})
}
