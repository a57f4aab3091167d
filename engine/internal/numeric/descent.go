package numeric

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Descent looks for a least point of a positive function of variables up to 0, by the limited-memory BFGS
// method on those that the bound does not hold. They should be logarithms, or of a like scale.
type Descent struct {
	F func(x, gradient []float64) float64 // may be +Inf, but not NaN
	// GiveUp is told each new value, and how far the last three steps fell. It may end the search.
	GiveUp func(value, fall float64) bool
}

// From moves x downhill, and returns the value there.
func (d Descent) From(x []float64) float64 {
	const memory = 8
	n := len(x)
	vector := func() []float64 { return make([]float64, n) }
	gradient, trial, next, direction := vector(), vector(), vector(), vector()
	var moves, turns [][]float64 // the last changes in x and in the gradient
	values := []float64{d.F(x, gradient)}
	for k := 0; k < 500 && !math.IsInf(values[k], 1); k++ {
		aim(direction, x, gradient, moves, turns)
		slope, longest := floats.Dot(direction, gradient), floats.Norm(direction, math.Inf(1))
		if !(slope < -1e-15*values[k]) {
			break
		}
		value := math.Inf(1)
		for step := min(1, 3/longest); !(value < values[k]) && step*longest > 1e-10; step /= 3 {
			for i := range trial {
				trial[i] = min(0, x[i]+step*direction[i])
			}
			value = d.F(trial, next)
		}
		if !(value < values[k]) {
			if moves == nil {
				break
			}
			moves, turns, values = nil, nil, append(values, values[k])
			continue
		}
		move, turn := floats.SubTo(vector(), trial, x), floats.SubTo(vector(), next, gradient)
		for i := range turn {
			if move[i] == 0 {
				turn[i] = 0
			}
		}
		if floats.Dot(move, turn) > 0 {
			old := max(0, len(moves)-memory+1)
			moves, turns = append(moves[old:], move), append(turns[old:], turn)
		} else {
			moves, turns = nil, nil
		}
		copy(x, trial)
		copy(gradient, next)
		values = append(values, value)
		if k >= 2 && d.GiveUp(value, values[k-2]-value) {
			break
		}
	}
	return values[len(values)-1]
}

// aim sets the direction by the two-loop recursion. With no memory its longest part is 1/10.
func aim(direction, x, gradient []float64, moves, turns [][]float64) {
	hold := func() {
		for i, slope := range gradient {
			if x[i] >= 0 && slope < 0 {
				direction[i] = 0
			}
		}
	}
	floats.ScaleTo(direction, -1, gradient)
	hold()
	if len(moves) == 0 {
		floats.Scale(0.1/floats.Norm(direction, math.Inf(1)), direction)
		return
	}
	shares := make([]float64, len(moves))
	for k, move := range slices.Backward(moves) {
		shares[k] = floats.Dot(move, direction) / floats.Dot(move, turns[k])
		floats.AddScaled(direction, -shares[k], turns[k])
	}
	last := len(moves) - 1
	floats.Scale(floats.Dot(moves[last], turns[last])/floats.Dot(turns[last], turns[last]), direction)
	for k, move := range moves {
		floats.AddScaled(direction, shares[k]-floats.Dot(turns[k], direction)/floats.Dot(move, turns[k]), move)
	}
	hold()
}
