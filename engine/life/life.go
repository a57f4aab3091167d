// Package life turns a model.Life into the distribution of a unit's time to failure, and answers the usual
// questions about one. The mathematics is in package distribution.
package life

import (
	"math/rand/v2"

	"overhaul/model"
	"overhaul/model/distribution"
)

// Distribution is the distribution of a life, stated through its cumulative hazard H.
type Distribution interface{ distribution.Distribution }

// New returns the distribution that a model.Life describes. It refuses an unknown name, and a parameter
// for which the distribution is not defined.
func New(l model.Life) (Distribution, error) { return l.Build() }

// Quantile is the age by which a share p of new units has failed: B10 is Quantile(d, 0.1). It is +Inf if
// so many never fail.
func Quantile(d Distribution, p float64) float64 { return distribution.Quantile(d, p) }

// Draw returns a random life. It is +Inf for a unit that never fails.
func Draw(d Distribution, rng *rand.Rand) float64 { return d.TimeToAccrue(0, rng.ExpFloat64()) }

// Accrued is H(age + t) - H(age), the failures expected in a time t under minimal repair. It keeps its
// digits where that subtraction would cancel.
func Accrued(d Distribution, age, t float64) float64 { return distribution.Accrued(d, age, t) }

// Match returns the life of a named distribution that has the mean and the standard deviation of d.
// Where that distribution cannot have the spread, it has the mean and the nearest spread. Where d has
// no finite spread, the ratio of the quartiles stands in for it, and the median for an infinite mean.
// A competing or mixture life gets one Weibull part.
func Match(d Distribution, name string) (model.Life, error) {
	if name == model.Competing || name == model.Mixture {
		part, err := Match(d, model.Weibull)
		whole := model.MixtureLife(model.LifePart{Share: 1, Life: part})
		whole.Distribution = name
		return whole, err
	}
	family, ok := distribution.Lookup(name)
	if !ok {
		return model.Life{}, model.Errorf("life.distribution", "%q is not known", name)
	}
	return model.NewLife(family, family.Match(d)), nil
}

// Sized returns a life of a named distribution by a shape that has no dimension, and a scale of time.
func Sized(name string, shape, scale float64) model.Life {
	family, ok := distribution.Lookup(name)
	if !ok {
		return model.Life{Distribution: name, Shape: shape, Scale: scale}
	}
	return model.NewLife(family, family.Sized(shape, scale))
}
