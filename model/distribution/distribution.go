// Package distribution describes each distribution of a time to failure once, as a Family, and holds its
// mathematics. Most programs reach it through model.Life and package life.
//
// Everything is stated through the cumulative hazard H, with reliability R = exp(-H), because virtual
// ages reach far into the tail, where f/R is 0/0.
package distribution

import "math"

// Distribution is the distribution of a life. Ages are at least 0.
type Distribution interface {
	// Hazard is h(t) = H'(t). It may be +Inf where failures begin, and at +Inf it is its limit.
	Hazard(t float64) float64
	// CumHazard is H(t) = -ln R(t). It is bounded if some units never fail.
	CumHazard(t float64) float64
	// TimeToAccrue is the T with H(age + T) - H(age) = hazard, or +Inf if H never gains so much.
	TimeToAccrue(age, hazard float64) float64
	// Mean is the expected life. It is +Inf if the tail is too heavy, or some units never fail.
	Mean() float64
	// SD is the standard deviation. Like Mean, it may be +Inf.
	SD() float64
	// MeanUpTo is the integral of R from 0 to t: the expected life of a unit that is retired at age t.
	MeanUpTo(t float64) float64
}

// Quantile is the age by which a share p of new units has failed: B10 is Quantile(d, 0.1).
func Quantile(d Distribution, p float64) float64 { return d.TimeToAccrue(0, -math.Log1p(-p)) }

// FailureQuantile is Quantile among those units that fail at all, so it is finite for every p below 1.
func FailureQuantile(d Distribution, p float64) float64 {
	return Quantile(d, -p*math.Expm1(-d.CumHazard(math.Inf(1))))
}

// Accrued is H(age + t) - H(age), the failures expected in a time t under minimal repair. It keeps its
// digits where that subtraction would cancel.
func Accrued(d Distribution, age, t float64) float64 {
	before := d.CumHazard(age)
	if math.IsInf(before, 1) {
		return before
	}
	gain := d.CumHazard(age+t) - before
	if gain > before*cancels || t > age*1e-3 {
		return max(0, gain)
	}
	return t * d.Hazard(age+t/2)
}

// cancels is the share of H below which a gain in H is taken from the hazard at its midpoint.
const cancels = 1e-5

// timeToAccrue is TimeToAccrue for a life whose H has the inverse ageAt.
func timeToAccrue[D Distribution](d D, ageAt func(float64) float64, age, hazard float64) float64 {
	if hazard == 0 {
		return 0
	}
	before := d.CumHazard(age)
	if hazard < before*cancels {
		return hazard / d.Hazard(age+hazard/d.Hazard(age)/2)
	}
	return max(0, ageAt(before+hazard)-age)
}
