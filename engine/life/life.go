// Package life gives the distributions of a unit's time to failure.
//
// Everything is stated through the cumulative hazard H, with reliability R = exp(-H), because virtual
// ages reach far into the tail, where f/R is 0/0.
package life

import (
	"math"

	"overhaul/model"
)

// Distribution is the law of a life. Ages are at least 0.
type Distribution interface {
	// Hazard is h(t) = H'(t). It may be +Inf at 0.
	Hazard(t float64) float64
	// CumHazard is H(t) = -ln R(t).
	CumHazard(t float64) float64
	// TimeToAccrue is the T with H(age + T) - H(age) = hazard.
	TimeToAccrue(age, hazard float64) float64
	// Mean is the expected life.
	Mean() float64
}

// New returns the distribution that a valid model.Life describes.
func New(l model.Life) (Distribution, error) {
	if l.Distribution == model.Weibull {
		return weibull{l.Shape, l.Scale}, nil
	}
	return nil, model.Errorf("life.distribution", "%q is not known", l.Distribution)
}

// Quantile is the age by which a share p of new units has failed: B10 is Quantile(d, 0.1).
func Quantile(d Distribution, p float64) float64 { return d.TimeToAccrue(0, -math.Log1p(-p)) }
