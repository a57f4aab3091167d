package degradation

import (
	"math"
	"slices"
)

// madToSigma turns a median absolute deviation into the standard deviation of normal noise.
const madToSigma = 1.4826

// median leaves its argument as it is. The median of nothing is 0.
func median(x []float64) float64 {
	if len(x) == 0 {
		return 0
	}
	var buffer [16]float64
	sorted := append(buffer[:0], x...)
	slices.Sort(sorted)
	return (sorted[(len(x)-1)/2] + sorted[len(x)/2]) / 2
}

func differences(x []float64) []float64 {
	steps := make([]float64, max(0, len(x)-1))
	for i := range steps {
		steps[i] = x[i+1] - x[i]
	}
	return steps
}

func square(x float64) float64 { return x * x }

func clamp(x, low, high float64) float64 { return max(low, min(x, high)) }

// around is the values within a distance of place i.
func around(x []float64, i, distance int) []float64 {
	return x[max(0, i-distance):min(len(x), i+distance+1)]
}

func normalCDF(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

func normalPDF(z float64) float64 { return math.Exp(-z*z/2) / math.Sqrt(2*math.Pi) }

// millsRatio is (1 - Φ(z))/φ(z). Past 5 it is a continued fraction, since both parts underflow.
func millsRatio(z float64) float64 {
	if z > 5 {
		return 1 / (z + 1/(z+2/(z+3/z)))
	}
	return normalCDF(-z) / normalPDF(z)
}

// normalScore is the z with the same tail as Student's t, by Wallace's approximation. From 3 degrees of freedom
// the chance is right within 0.003, at a small part of the cost of the incomplete beta function.
func normalScore(t, freedom float64) float64 {
	z := (8*freedom + 1) / (8*freedom + 3) * math.Sqrt(freedom*math.Log(1+t*t/freedom))
	return math.Copysign(z, t)
}

// logSumExp is ln Σ exp(x). Unlike gonum's, it spares the exponential of a term that is under 2e-9 of the greatest.
func logSumExp(terms []float64) float64 {
	greatest := math.Inf(-1)
	for _, x := range terms {
		if x > greatest {
			greatest = x
		}
	}
	sum := 0.0
	for _, x := range terms {
		if greatest-x < 20 {
			sum += math.Exp(x - greatest)
		}
	}
	return greatest + math.Log(sum)
}
