package numeric

import "math"

// Root finds where f crosses zero between a and b, to within tolerance in x. f(a) and f(b) must not
// have the same sign; either may be infinite. It is false position with the Illinois rule, and
// bisects whenever three steps have not halved the bracket.
func Root(f func(float64) float64, a, b, tolerance float64) float64 {
	fa, fb := f(a), f(b)
	if fa == 0 {
		return a
	}
	width := math.Abs(b - a)
	for i := 1; i <= 400 && fb != 0 && math.Abs(b-a) > tolerance; i++ {
		x := b - fb*(b-a)/(fb-fa)
		slow := i%3 == 0 && math.Abs(b-a) > width/2
		if slow || !(x > min(a, b) && x < max(a, b)) {
			x = (a + b) / 2
		}
		if i%3 == 0 {
			width = math.Abs(b - a)
		}
		fx := f(x)
		if (fx < 0) != (fb < 0) {
			a, fa = b, fb
		} else {
			fa /= 2
		}
		b, fb = x, fx
	}
	return b
}
