package numeric

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Descent minimises a positive function over x ≤ 0 by the limited-memory BFGS method (L-BFGS), projected onto
// that bound. The variables should be logarithms, or of a like scale.
//
// gonum's optimize.LBFGS is the oracle of its test, but not a substitute. It takes no bounds, and the search
// for free intervals takes over three times as long with it.
type Descent struct {
	// F returns the value at x, and fills in the gradient. The value may be +Inf, but not NaN.
	F func(x, gradient []float64) float64
	// GiveUp is told each new value, and how far the last three steps fell. It may end the search.
	GiveUp func(value, fall float64) bool
}

const (
	maxDescentSteps = 500
	maxCorrections  = 8 // the memory of L-BFGS
)

// correction is one step s, with the change y in the gradient over it.
type correction struct{ s, y []float64 }

// From moves x to a local minimum, and returns the value there.
func (d Descent) From(x []float64) float64 {
	gradient := make([]float64, len(x))
	direction := make([]float64, len(x))
	next := make([]float64, len(x))
	nextGradient := make([]float64, len(x))
	var memory []correction
	values := []float64{d.F(x, gradient)} // after each step
	for k := 0; k < maxDescentSteps && !math.IsInf(values[k], 1); k++ {
		searchDirection(direction, x, gradient, memory)
		slope := floats.Dot(direction, gradient)
		if !(slope < -1e-15*values[k]) {
			break
		}
		value := d.backtrack(next, nextGradient, x, direction, values[k])
		if !(value < values[k]) {
			if memory == nil {
				break
			}
			memory = nil // try again along the steepest descent
			values = append(values, values[k])
			continue
		}
		memory = remember(memory, newCorrection(x, next, gradient, nextGradient))
		copy(x, next)
		copy(gradient, nextGradient)
		values = append(values, value)
		if k >= 2 && d.GiveUp(value, values[k-2]-value) {
			break
		}
	}
	return values[len(values)-1]
}

// backtrack is a projected line search. It shortens the step from x until F falls below the present value,
// and leaves the last point that it tried in next. No variable moves by more than 3.
func (d Descent) backtrack(next, nextGradient, x, direction []float64, present float64) float64 {
	length := floats.Norm(direction, math.Inf(1))
	value := math.Inf(1)
	for step := min(1, 3/length); !(value < present) && step*length > 1e-10; step /= 3 {
		for i := range next {
			next[i] = min(0, x[i]+step*direction[i])
		}
		value = d.F(next, nextGradient)
	}
	return value
}

// newCorrection leaves out the variables that the bound held still.
func newCorrection(x, next, gradient, nextGradient []float64) correction {
	c := correction{s: make([]float64, len(x)), y: make([]float64, len(x))}
	for i := range x {
		c.s[i] = next[i] - x[i]
		if c.s[i] != 0 {
			c.y[i] = nextGradient[i] - gradient[i]
		}
	}
	return c
}

// remember adds a correction to the latest few. One that fails the curvature condition s·y > 0 clears them.
func remember(memory []correction, c correction) []correction {
	if !(floats.Dot(c.s, c.y) > 0) {
		return nil
	}
	oldest := max(0, len(memory)-maxCorrections+1)
	return append(memory[oldest:], c)
}

// searchDirection sets the direction by Nocedal's two-loop recursion, over the variables that the bound does
// not hold. With no memory it is the steepest descent, scaled so that no variable moves by more than 0.1.
func searchDirection(direction, x, gradient []float64, memory []correction) {
	project := func() {
		for i, slope := range gradient {
			if x[i] >= 0 && slope < 0 {
				direction[i] = 0
			}
		}
	}
	floats.ScaleTo(direction, -1, gradient)
	project()
	if len(memory) == 0 {
		floats.Scale(0.1/floats.Norm(direction, math.Inf(1)), direction)
		return
	}
	var alpha [maxCorrections]float64
	for k, c := range slices.Backward(memory) {
		alpha[k] = floats.Dot(c.s, direction) / floats.Dot(c.s, c.y)
		floats.AddScaled(direction, -alpha[k], c.y)
	}
	latest := memory[len(memory)-1]
	floats.Scale(floats.Dot(latest.s, latest.y)/floats.Dot(latest.y, latest.y), direction)
	for k, c := range memory {
		beta := floats.Dot(c.y, direction) / floats.Dot(c.s, c.y)
		floats.AddScaled(direction, alpha[k]-beta, c.s)
	}
	project()
}
