package distribution

import "math"

// FailureTerms returns a function that gives ln h(t) and H(t), the two terms of a failure's log-likelihood,
// from one logarithm. A fit uses this method where a distribution has it.
func (w weibull) FailureTerms() func(t float64) (logHazard, cumHazard float64) {
	logScale := math.Log(w.scale)
	logRate := math.Log(w.shape / w.scale)
	return func(t float64) (float64, float64) {
		u := math.Log(t) - logScale
		return logRate + (w.shape-1)*u, math.Exp(w.shape * u)
	}
}
