package interval

import (
	"math"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
)

// residualLife is ∫R(t)/R(age)dt from age to age + span: how long a unit of that age is expected to run without a
// failure, if it is retired after the span. With a span of +Inf it is the mean residual life.
func residualLife(d life.Distribution, age, span float64) float64 {
	const tailFrom = 6 // the H beyond which a difference of two integrals of R has too few digits
	accrued := d.CumHazard(age)
	switch {
	case math.IsInf(accrued, 1):
		return 0
	case math.IsInf(span, 1) && math.IsInf(d.Mean(), 1):
		return span
	case accrued < tailFrom:
		return min(span, max(0, d.MeanUpTo(age+span)-d.MeanUpTo(age))*math.Exp(accrued))
	}
	survival := func(t float64) float64 { return math.Exp(-life.Accrued(d, age, t)) }
	var from, sum float64
	for to := min(d.TimeToAccrue(age, 1), age); to > 0 && from < min(span, 1e300); to *= 2 {
		to = min(to, span)
		rounding := 1e-15 * age // of the times at which R is taken
		sum += numeric.Integral(survival, from, to, max(rounding, 1e-10*max(sum, to-from)))
		if survival(to)*to <= 1e-12*sum {
			break
		}
		from = to
	}
	return sum
}
