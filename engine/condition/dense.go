package condition

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// dot is inlined, which for a few states is quicker than a call into gonum's assembly.
func dot(a, b []float64) float64 {
	sum := 0.0
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// zeros returns rows of zeros that share one block of memory.
func zeros(rows, columns int) [][]float64 {
	matrix := make([][]float64, rows)
	numbers := make([]float64, rows*columns)
	for i := range matrix {
		matrix[i] = numbers[i*columns:][:columns:columns]
	}
	return matrix
}

// normalised returns a copy of a row that sums to 1.
func normalised(row []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(row)), 1/floats.Sum(row), row)
}

// maxDifference is max_s a(s) - b(s).
func maxDifference(a, b []float64) float64 {
	most := math.Inf(-1)
	for s, x := range a {
		x -= b[s]
		if x > most {
			most = x
		}
	}
	return most
}

// dominates reports pointwise dominance: a costs no more than b in any state.
func dominates(a, b []float64) bool {
	for s, x := range a {
		if x > b[s] {
			return false
		}
	}
	return true
}
