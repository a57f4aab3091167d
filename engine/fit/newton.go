package fit

import "math"

const (
	maxNewtonSteps = 200
	maxFirstStep   = 2  // the furthest that a line search first moves along any axis
	maxLongStep    = 64 // and the furthest that it extends to
)

// maximise finds a local maximum by the projected Newton method, with a line search. It stops when the
// quadratic model promises a gain of less than tolerance.
//
// gonum's optimize.Newton is the oracle of its test, but not a substitute. It takes no bounds, though an age
// factor's estimate often lies on one, and a fit with it takes up to twice as long.
func (o objective) maximise(start point, tolerance float64) candidate {
	best := o.at(start)
	if len(o.axes) == 0 || best.impossible() {
		return best
	}
	for range maxNewtonSteps {
		gradient, information := o.derivatives(best)
		step := o.newtonStep(best.x, gradient, information)
		promised := 0.0
		for _, i := range o.axes {
			promised += gradient[i] * step[i] / 2
		}
		if !(promised > 1e-3*tolerance) {
			break
		}
		next, fraction := o.lineSearch(best, step, promised, tolerance)
		if !(next.logL > best.logL) {
			break
		}
		gained := next.logL - best.logL
		best = next

		// Convergence is quadratic: after a full step that gained what it promised, about its square is left.
		asPromised := fraction == 1 && math.Abs(gained-promised) < promised/100
		if promised < tolerance || asPromised && promised*promised < tolerance/100 {
			break
		}
	}
	return best
}

// lineSearch backtracks along a step until the likelihood rises, and returns the fraction of the step that
// it took. Promised is the gain of the whole step under the quadratic model.
func (o objective) lineSearch(from candidate, step point, promised, tolerance float64) (candidate, float64) {
	length := 0.0
	for _, i := range o.axes {
		length = max(length, math.Abs(step[i]))
	}
	fraction := min(1, maxFirstStep/length)
	next := o.at(from.x.plus(fraction, step))
	for !(next.logL > from.logL) && fraction*promised > tolerance && fraction*length > 1e-12 {
		fraction /= 3
		next = o.at(from.x.plus(fraction, step))
	}

	// Far from the maximum the likelihood may rise exponentially. A step then gains more than it promised,
	// and a longer one gains more still.
	beatsPromise := next.logL-from.logL > 1.1*promised*fraction*(2-fraction)
	if !beatsPromise && fraction != maxFirstStep/length {
		return next, fraction
	}
	for {
		fraction *= 2
		further := o.at(from.x.plus(fraction, step))
		if !(further.logL > next.logL && fraction*length < maxLongStep) {
			return next, fraction
		}
		next = further
	}
}

// newtonStep returns the step to the maximum of the quadratic model. It is an active-set method: an axis
// along which the gradient or the step would leave the box is fixed, and the step is found again.
func (o objective) newtonStep(x, gradient point, information matrix) point {
	leavesBox := func(i int, move float64) bool {
		return x[i] <= o.low[i] && move < 0 || x[i] >= o.high[i] && move > 0
	}
	for {
		step := cholesky(information, o.axes).solve(gradient, o.axes)
		blocked := -1
		for _, i := range o.axes {
			if leavesBox(i, gradient[i]) || blocked < 0 && leavesBox(i, step[i]) {
				blocked = i
			}
		}
		if blocked < 0 {
			return step
		}
		o = o.fixing(blocked)
	}
}

// cholesky returns the lower triangular L with L·Lᵀ = a, over the given axes. If a is not positive definite,
// its diagonal is raised until it is (Levenberg-Marquardt damping).
func cholesky(a matrix, axes []int) (l matrix) {
	for damping := 0.0; damping < 1e12; damping = max(1e-4, 4*damping) {
		definite := true
		for n, i := range axes {
			for m, j := range axes[:n+1] {
				sum := a[i][j]
				for _, k := range axes[:m] {
					sum -= l[i][k] * l[j][k]
				}
				if i != j {
					l[i][j] = sum / l[j][j]
					continue
				}
				sum += damping * (math.Abs(a[i][i]) + 1e-6)
				l[i][i] = math.Sqrt(sum)
				definite = definite && sum > 0
			}
		}
		if definite {
			break
		}
	}
	return l
}

// solve returns x with L·Lᵀ·x = b, by forward and then back substitution.
func (l matrix) solve(b point, axes []int) point {
	var y point
	for n, i := range axes {
		for _, k := range axes[:n] {
			b[i] -= l[i][k] * y[k]
		}
		y[i] = b[i] / l[i][i]
	}
	return l.backSubstitute(y, axes)
}

// backSubstitute returns x with Lᵀ·x = y.
func (l matrix) backSubstitute(y point, axes []int) (x point) {
	for n := len(axes) - 1; n >= 0; n-- {
		i := axes[n]
		for _, k := range axes[n+1:] {
			y[i] -= l[k][i] * x[k]
		}
		x[i] = y[i] / l[i][i]
	}
	return x
}
