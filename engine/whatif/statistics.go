package whatif

import (
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// Spread sums up a sample.
type Spread struct {
	Mean   float64 `json:"mean"`
	SD     float64 `json:"sd"`
	Min    float64 `json:"min"`
	P05    float64 `json:"p05"`
	Median float64 `json:"median"`
	P95    float64 `json:"p95"`
	Max    float64 `json:"max"`

	Sorted []float64 `json:"-"` // the sample, rising
}

// newSpread leaves out what is not finite, and returns nil if that is all.
func newSpread(sample []float64) *Spread {
	sorted := slices.DeleteFunc(slices.Clone(sample), func(x float64) bool { return !finite(x) })
	if len(sorted) == 0 {
		return nil
	}
	slices.Sort(sorted)
	mean, sd := stat.MeanStdDev(sorted, nil)
	s := &Spread{Mean: mean, SD: orZero(sd), Min: sorted[0], Max: sorted[len(sorted)-1], Sorted: sorted}
	s.P05 = s.Quantile(0.05)
	s.Median = s.Quantile(0.5)
	s.P95 = s.Quantile(0.95)
	return s
}

// Quantile is the least value that a share p of the sample does not exceed, for 0 ≤ p ≤ 1.
func (s *Spread) Quantile(p float64) float64 { return stat.Quantile(p, stat.Empirical, s.Sorted, nil) }

// orZero reads a statistic of something that does not vary as 0.
func orZero(x float64) float64 {
	if !finite(x) {
		return 0
	}
	return x
}

// Regression is a linear model of a cost: a constant, plus a coefficient times each input.
type Regression struct {
	Intercept    float64   `json:"intercept"`
	Coefficients []float64 `json:"coefficients"`
	RSquared     float64   `json:"r_squared"`
}

// regress is ordinary least squares. It solves the normal equations of the centred columns by Cholesky's
// method, and returns nil if the draws cannot settle the fit.
func regress(inputs [][]float64, cost []float64) *Regression {
	mean, variance := stat.MeanVariance(cost, nil)
	k := len(inputs)
	if len(cost) <= k+1 || !finite(variance) {
		return nil
	}
	covariance := mat.NewSymDense(k, nil)
	withCost := mat.NewVecDense(k, nil)
	for i := range inputs {
		withCost.SetVec(i, stat.Covariance(inputs[i], cost, nil))
		for j := range i + 1 {
			covariance.SetSym(i, j, stat.Covariance(inputs[i], inputs[j], nil))
		}
		if covariance.At(i, i) == 0 {
			covariance.SetSym(i, i, 1) // an input that never moved explains nothing
		}
	}
	var cholesky mat.Cholesky
	var slopes mat.VecDense
	if !cholesky.Factorize(covariance) || cholesky.SolveVecTo(&slopes, withCost) != nil {
		return nil
	}
	r := &Regression{
		Intercept:    mean,
		Coefficients: slopes.RawVector().Data,
		RSquared:     min(1, orZero(mat.Dot(&slopes, withCost)/variance)),
	}
	for i, slope := range r.Coefficients {
		r.Intercept -= slope * stat.Mean(inputs[i], nil)
	}
	return r
}
