package numeric

import "math"

// GaussNodes and GaussWeights are the five-point Gauss-Legendre rule on [0, 1].
var (
	GaussNodes   = [5]float64{0.046910077030668004, 0.23076534494715845, 0.5, 0.7692346550528415, 0.953089922969332}
	GaussWeights = [5]float64{0.11846344252809454, 0.23931433524968324, 0.28444444444444444, 0.23931433524968324,
		0.11846344252809454}
)

// Gauss integrates a smooth f from a to b. It is exact for polynomials up to degree 9.
func Gauss(f func(float64) float64, a, b float64) (sum float64) {
	for i, x := range GaussNodes {
		sum += GaussWeights[i] * f(a+(b-a)*x)
	}
	return sum * (b - a)
}

// Integral is adaptive Gauss-Legendre quadrature of f from a to b. It halves each piece until that changes it by
// less than an absolute tolerance. It never calls f at the ends, and may miss a peak much narrower than b - a.
func Integral(f func(float64) float64, a, b, tolerance float64) float64 {
	budget := 2000
	var refine func(a, b, whole float64) float64
	refine = func(a, b, whole float64) float64 {
		middle := (a + b) / 2
		left, right := Gauss(f, a, middle), Gauss(f, middle, b)
		budget--
		if budget < 0 || !(math.Abs(left+right-whole) > max(tolerance, 1e-13*math.Abs(whole))) {
			return left + right
		}
		return refine(a, middle, left) + refine(middle, b, right)
	}
	return refine(a, b, Gauss(f, a, b))
}
