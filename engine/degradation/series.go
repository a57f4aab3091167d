package degradation

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Series is the readings of one unit, at times that never fall. Readings at the same time count as their mean.
type Series struct {
	Times, Values []float64
	// Age is how long the unit had run at its first reading. It matters only in a comparison with other units.
	Age float64
}

const (
	minReadings  = 3 // with fewer, only a prior can give a trend
	maxReadings  = 1_000_000
	maxMagnitude = 1e15
	minStep      = 1e-100 // readings closer in time than this are at the same time
)

func inRange(x float64) bool { return math.Abs(x) <= maxMagnitude }

func (s Series) check() error {
	switch n := len(s.Times); {
	case n == 0:
		return errors.New("there are no readings")
	case n > maxReadings:
		return fmt.Errorf("the series has %d readings; the limit is 1,000,000", n)
	case n != len(s.Values) || !slices.IsSorted(s.Times):
		return errors.New("a series needs one time for each value, in rising order")
	case s.Age < 0 || !inRange(s.Age):
		return fmt.Errorf("the age is %g; it takes a number from 0 to 1e15", s.Age)
	}
	for _, numbers := range [][]float64{s.Times, s.Values} {
		for _, x := range numbers {
			if !inRange(x) {
				return fmt.Errorf("the series holds %g; it takes numbers from -1e15 to 1e15", x)
			}
		}
	}
	return nil
}

// readings is a series at distinct times. The values of a falling gauge are negated, so higher is always worse.
type readings struct{ times, values []float64 }

// direction is what a gauge's values are multiplied by, so that higher is worse.
func direction(falling bool) float64 {
	if falling {
		return -1
	}
	return 1
}

func emptyReadings(room int) readings {
	return readings{make([]float64, 0, room), make([]float64, 0, room)}
}

func newReadings(s Series, sign float64) readings {
	r := emptyReadings(len(s.Times))
	count := 0.0
	for i, t := range s.Times {
		if i == 0 || t-r.lastTime() > minStep {
			r.add(t, 0)
			count = 0
		}
		count++
		mean := &r.values[r.len()-1]
		*mean += (sign*s.Values[i] - *mean) / count
	}
	return r
}

func (r *readings) add(t, value float64) {
	r.times = append(r.times, t)
	r.values = append(r.values, value)
}

func (r readings) len() int                    { return len(r.times) }
func (r readings) lastTime() float64           { return r.times[r.len()-1] }
func (r readings) span() float64               { return r.lastTime() - r.times[0] }
func (r readings) slice(from, to int) readings { return readings{r.times[from:to], r.values[from:to]} }

// tail is the last n readings, or all if there are fewer.
func (r readings) tail(n int) readings { return r.slice(max(0, r.len()-n), r.len()) }

// interval is the usual time between the latest readings, or 0 if there is only one.
func (r readings) interval() float64 {
	return median(differences(r.tail(10).times))
}

// noise estimates the standard deviation of a reading from each one's distance to the line through its neighbours
// (the pseudo-residuals of Gasser, Sroka and Jennen-Steinmetz). Their median is taken, so spikes do not count.
func (r readings) noise() float64 {
	residuals := make([]float64, 0, r.len())
	for i := 1; i+1 < r.len(); i++ {
		share := (r.times[i] - r.times[i-1]) / (r.times[i+1] - r.times[i-1])
		line := r.values[i-1] + share*(r.values[i+1]-r.values[i-1])
		residuals = append(residuals, math.Abs(r.values[i]-line)/math.Sqrt(1+share*share+(1-share)*(1-share)))
	}
	return max(madToSigma*median(residuals), r.rounding())
}

// rounding is the noise of a gauge whose readings repeat because they are rounded: half of its least step,
// but no more than 5% of the level.
func (r readings) rounding() float64 {
	least := math.Inf(1)
	repeats := 0
	for _, step := range differences(r.values) {
		if step == 0 {
			repeats++
		} else {
			least = min(least, math.Abs(step))
		}
	}
	if repeats == 0 || repeats == r.len()-1 {
		return 0
	}
	return min(least/2, math.Abs(median(r.values))/20)
}
