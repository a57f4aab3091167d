// Package life gives the distributions of a unit's time to failure.
//
// Everything is stated through the cumulative hazard H, with reliability R = exp(-H), because virtual
// ages reach far into the tail, where f/R is 0/0.
package life

import (
	"math"
	"math/rand/v2"

	"overhaul/model"
)

// Distribution is the law of a life. Ages are at least 0.
type Distribution interface {
	// Hazard is h(t) = H'(t). It may be +Inf at 0, and at +Inf it is its limit.
	Hazard(t float64) float64
	// CumHazard is H(t) = -ln R(t).
	CumHazard(t float64) float64
	// TimeToAccrue is the T with H(age + T) - H(age) = hazard.
	TimeToAccrue(age, hazard float64) float64
	// Mean is the expected life. It is +Inf for a log-logistic life of shape 1 or less.
	Mean() float64
	// SD is the standard deviation. It is +Inf for a log-logistic life of shape 2 or less.
	SD() float64
	// MeanUpTo is the integral of R from 0 to t: the expected life of a unit that is retired at age t.
	MeanUpTo(t float64) float64
}

// New returns the distribution that a valid model.Life describes.
func New(l model.Life) (Distribution, error) {
	switch l.Distribution {
	case model.Weibull:
		return weibull{l.Shape, l.Scale}, nil
	case model.Gamma:
		return newGamma(l.Shape, l.Scale), nil
	case model.Lognormal:
		return lognormal{l.Mu, l.Sigma}, nil
	case model.Normal:
		return normal{l.Mean, l.SD, bellCumHazard(-l.Mean / l.SD)}, nil
	case model.LogLogistic:
		return logLogistic{l.Shape, l.Scale}, nil
	case model.Gompertz:
		return gompertz{l.Shape, l.Scale}, nil
	case model.Exponential:
		return exponential{l.Mean}, nil
	}
	return nil, model.Errorf("life.distribution", "%q is not known", l.Distribution)
}

// Quantile is the age by which a share p of new units has failed: B10 is Quantile(d, 0.1).
func Quantile(d Distribution, p float64) float64 { return d.TimeToAccrue(0, -math.Log1p(-p)) }

// Draw returns a random life.
func Draw(d Distribution, rng *rand.Rand) float64 { return d.TimeToAccrue(0, rng.ExpFloat64()) }

// Accrued is H(age + t) - H(age), the failures expected in a time t under minimal repair. It keeps its
// digits where that subtraction would cancel.
func Accrued(d Distribution, age, t float64) float64 {
	before := d.CumHazard(age)
	if math.IsInf(before, 1) {
		return before
	}
	if gain := d.CumHazard(age+t) - before; gain > before*cancels || t > age*1e-3 {
		return gain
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
