// Package numeric finds roots and minima of functions of one variable.
package numeric

import "math"

// Minimum finds a least point of f in [low, high] by Brent's method, to within tolerance in x. It
// starts from x, where f is fx, and never returns a worse point. f may be +Inf, but not NaN.
func Minimum(f func(float64) float64, low, high, x, fx, tolerance float64) (float64, float64) {
	const golden = 0.3819660112501051
	second, third, fSecond, fThird := x, x, fx, fx // the next best points so far
	var step, earlier float64
	for range 200 {
		middle := (low + high) / 2
		if math.Abs(x-middle) <= 2*tolerance-(high-low)/2 {
			break
		}
		// Take the vertex of the parabola through the three points if it is inside and the steps shrink.
		r, q := (x-second)*(fx-fThird), (x-third)*(fx-fSecond)
		vertex := ((x-second)*r - (x-third)*q) / (2 * (q - r))
		at := x + vertex
		if math.Abs(vertex) < math.Abs(earlier)/2 && at > low && at < high {
			earlier, step = step, vertex
			if at-low < 2*tolerance || high-at < 2*tolerance {
				step = math.Copysign(tolerance, middle-x)
			}
		} else {
			earlier = high - x
			if x >= middle {
				earlier = low - x
			}
			step = golden * earlier
		}
		u := x + math.Copysign(max(math.Abs(step), tolerance), step)
		fu := f(u)
		if fu < fx {
			if u < x {
				high = x
			} else {
				low = x
			}
			third, fThird, second, fSecond, x, fx = second, fSecond, x, fx, u, fu
			continue
		}
		if u < x {
			low = u
		} else {
			high = u
		}
		if fu <= fSecond || second == x {
			third, fThird, second, fSecond = second, fSecond, u, fu
		} else if fu <= fThird || third == x || third == second {
			third, fThird = u, fu
		}
	}
	return x, fx
}

// LowestDip returns the least point of f, given its values ys on a rising grid xs. It refines every
// dip of the grid that could be the lowest. A least point at an end of the grid is returned exactly.
func LowestDip(f func(float64) float64, xs, ys []float64, tolerance float64) (x, fx float64) {
	return dipBelow(f, xs, ys, tolerance, math.Inf(1))
}

// dipBelow is LowestDip, but refines no dip that cannot come below the incumbent, the least value so far.
func dipBelow(f func(float64) float64, xs, ys []float64, tolerance, incumbent float64) (x, fx float64) {
	best, last := 0, len(xs)-1
	for i, y := range ys {
		if y < ys[best] {
			best = i
		}
	}
	x, fx = xs[best], ys[best]
	for i, y := range ys {
		if lowerBound(xs, ys, i) < min(fx, incumbent) {
			u, fu := Minimum(f, xs[max(i-1, 0)], xs[min(i+1, last)], xs[i], y, tolerance)
			if fu < fx-1e-14*math.Abs(fx) {
				x, fx = u, fu
			}
		}
	}
	return x, fx
}

// lowerBound is how low a curve could go beside point i, or +Inf if there is no dip there. A curve that is convex
// near its dip stays above each side's line, carried on across the other gap. An end has one side, so
// there the curve is taken to fall by no more than it rises to the next two points.
func lowerBound(xs, ys []float64, i int) float64 {
	y, last := ys[i], len(ys)-1
	left, right := max(i-1, 0), min(i+1, last)
	rise := max(ys[left], ys[right]) - y
	switch {
	case y > ys[left] || y > ys[right] || !(rise >= 0):
		return math.Inf(1)
	case i == 0 || i == last:
		rise = max(rise, ys[max(i-2, 0)]-y, ys[min(i+2, last)]-y)
	default:
		ratio := (xs[right] - xs[i]) / (xs[i] - xs[left])
		rise = max(rise, (ys[left]-y)*ratio, (ys[right]-y)/ratio)
	}
	if rise <= 1e-12*math.Abs(y) {
		return math.Inf(1)
	}
	return y - rise
}

// Grid returns n ≥ 2 evenly spaced points from low to high, both exactly.
func Grid(low, high float64, n int) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = low + (high-low)*float64(i)/float64(n-1)
	}
	xs[n-1] = high
	return xs
}
