package numeric

import "math"

// Annuity is ∫exp(-rt)dt from 0 to end: what a flow of 1 is worth at its start.
func Annuity(r, end float64) float64 {
	if r == 0 {
		return end
	}
	return -math.Expm1(-r*end) / r
}

// Ramp is ∫t·exp(-rt)dt from 0 to end.
func Ramp(r, end float64) float64 {
	switch x := r * end; {
	case r == 0:
		return end * end / 2
	case x < 0.01: // the series, where the closed form would cancel
		return end * end * (1./2 - x*(1./3-x*(1./8-x*(1./30-x*(1./144-x/840)))))
	case x < 700:
		return (-math.Expm1(-x) - x*math.Exp(-x)) / r / r
	}
	return 1 / r / r
}

// Discounted is ∫g(t)·exp(-rt)dt from 0 to end, which may be +Inf, for r > 0 and a monotone g ≥ 0. Its
// pieces double from a first length, and each is good to nine digits or to an absolute slack.
func Discounted(g func(float64) float64, r, end, first, slack float64) (sum float64) {
	q := lobatto{g: g, r: r, budget: 1000}
	end = min(end, 700/r)
	for a, fa, b := 0.0, g(0), min(first, 1/r); a < end; b *= 2 {
		b = min(b, end)
		fb := q.at(b)
		sum += q.integrate(a, b, fa, fb, max(slack, 1e-9*sum))
		if !(sum < math.Inf(1)) || fb < fa && fb*b <= 1e-3*max(slack, 1e-9*sum) {
			break
		}
		a, fa = b, fb
	}
	return sum
}

// lobatto is the four-point Gauss-Lobatto rule with its seven-point Kronrod extension. Both use the ends,
// so neither can miss a step in a monotone function.
type lobatto struct {
	g      func(float64) float64
	r      float64
	budget int
}

func (q *lobatto) at(t float64) float64 { return q.g(t) * math.Exp(-q.r*t) }

func (q *lobatto) integrate(a, b, fa, fb, slack float64) float64 {
	const outer, inner = 0.816496580927726, 0.4472135954999579 // √(2/3) and √(1/5)
	middle, half := (a+b)/2, (b-a)/2
	centre := q.at(middle)
	inners := q.at(middle-inner*half) + q.at(middle+inner*half)
	outers := q.at(middle-outer*half) + q.at(middle+outer*half)
	rough := half / 6 * (fa + fb + 5*inners)
	fine := half / 1470 * (77*(fa+fb) + 432*outers + 625*inners + 672*centre)
	// The difference is the error of the rough rule, which is far above that of the fine one.
	slack = max(slack, 1e-9*fine)
	q.budget--
	if q.budget < 0 || !(math.Abs(fine-rough) > 10*slack) {
		return fine
	}
	return q.integrate(a, middle, fa, centre, slack) + q.integrate(middle, b, centre, fb, slack)
}
