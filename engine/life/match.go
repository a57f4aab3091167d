package life

import (
	"math"

	"overhaul/engine/internal/numeric"
	"overhaul/model"
)

// Match returns the life of a named distribution that has the mean and the standard deviation of d.
// Where that distribution cannot have the spread, it has the mean and the nearest spread. Where d has
// no finite spread, the ratio of the quartiles stands in for it, and the median for an endless mean.
func Match(d Distribution, distribution string) (model.Life, error) {
	if _, err := New(model.Life{Distribution: distribution}); err != nil {
		return model.Life{}, err
	}
	spread := func(d Distribution) float64 { return min(math.Log(d.SD()/d.Mean()), 1e3) }
	if math.IsInf(d.SD(), 1) {
		spread = func(d Distribution) float64 { return math.Log(Quantile(d, 0.75) / Quantile(d, 0.25)) }
	}
	size := Distribution.Mean
	if math.IsInf(d.Mean(), 1) {
		size = func(d Distribution) float64 { return Quantile(d, 0.5) }
	}
	at := func(logShape float64) Distribution {
		shaped, _ := New(Sized(distribution, math.Exp(logShape), 1))
		return shaped
	}
	wanted := spread(d)
	miss := func(logShape float64) float64 {
		if shaped := at(logShape); !math.IsInf(size(shaped), 1) {
			return spread(shaped) - wanted
		}
		return 1e3
	}
	low, high := shapes(distribution)
	x, other := math.Log(low), math.Log(high)
	if miss(x)*miss(other) < 0 {
		x = numeric.Root(miss, x, other, 1e-12)
	} else if math.Abs(miss(other)) < math.Abs(miss(x)) {
		x = other
	}
	return Sized(distribution, max(low, min(high, math.Exp(x))), size(d)/size(at(x))), nil
}

// Sized returns a life by a shape that has no dimension, and a scale of time.
func Sized(distribution string, shape, scale float64) model.Life {
	switch distribution {
	case model.Exponential:
		return model.Life{Distribution: distribution, Mean: scale}
	case model.Normal:
		return model.Life{Distribution: distribution, Mean: shape * scale, SD: scale}
	case model.Lognormal:
		return model.Life{Distribution: distribution, Mu: math.Log(scale), Sigma: shape}
	}
	return model.Life{Distribution: distribution, Shape: shape, Scale: scale}
}

// shapes is the range of the shape that Sized takes.
func shapes(distribution string) (low, high float64) {
	if distribution == model.Normal {
		return 0.01, 1e6
	}
	for _, f := range (model.Life{Distribution: distribution}).Fields("") {
		if f.Key == "shape" || f.Key == "sigma" {
			return f.Range.Min, f.Range.Max
		}
	}
	return 1, 1
}
