package distribution

import "math"

// Match returns the parameters that give the family the mean and the standard deviation of d: the method
// of moments. Where the family cannot have the spread, it has the mean and the nearest spread. Where d has
// no finite spread, the ratio of the quartiles stands in for it, and the median for an infinite mean.
// Where some units never fail, the quartiles are those of the units that do.
func (f Family) Match(d Distribution) Values {
	const infinite = 1e3 // stands for the logarithm of an infinite spread
	spread := func(d Distribution) float64 { return min(math.Log(d.SD()/d.Mean()), infinite) }
	if math.IsInf(d.SD(), 1) {
		spread = func(d Distribution) float64 {
			return math.Log(FailureQuantile(d, 0.75) / FailureQuantile(d, 0.25))
		}
	}
	size := Distribution.Mean
	if math.IsInf(d.Mean(), 1) {
		size = func(d Distribution) float64 { return FailureQuantile(d, 0.5) }
	}
	at := func(logShape float64) Distribution { return f.New(f.Sized(math.Exp(logShape), 1)) }
	wanted := spread(d)
	miss := func(logShape float64) float64 {
		shaped := at(logShape)
		if math.IsInf(size(shaped), 1) {
			return infinite
		}
		return spread(shaped) - wanted
	}
	shapes := f.Shape
	if f.matchRange != nil {
		shapes = *f.matchRange
	}
	logShape := nearestZero(miss, math.Log(shapes.Min), math.Log(shapes.Max))
	shape := max(shapes.Min, min(shapes.Max, math.Exp(logShape)))
	return f.Sized(shape, size(d)/size(at(logShape)))
}

// nearestZero finds the zero of a monotone f by bisection, or the end at which f is nearer to zero.
func nearestZero(f func(float64) float64, low, high float64) float64 {
	atLow, atHigh := f(low), f(high)
	if !(atLow*atHigh < 0) {
		if math.Abs(atHigh) < math.Abs(atLow) {
			return high
		}
		return low
	}
	for high-low > 1e-13 {
		middle := (low + high) / 2
		if (f(middle) < 0) == (atLow < 0) {
			low = middle
		} else {
			high = middle
		}
	}
	return (low + high) / 2
}
