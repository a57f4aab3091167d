package fit

import (
	"math"

	"overhaul/engine/internal/posterior"
	"overhaul/model"
	"overhaul/model/distribution"
)

// The lives that are built from Weibull lives, besides model.Mixture of two kinds of unit and model.Competing of two
// failure modes.
const (
	Threshold     = posterior.Threshold     // no unit fails before the age location
	Subpopulation = posterior.Subpopulation // only a share of the units ever fails
)

// Composites returns the names of the lives with a threshold or several parts. Lives fits them when they are named.
func Composites() []string { return []string{Threshold, model.Mixture, model.Competing, Subpopulation} }

// compositeHazard returns the hazard of a composite, or nil if a shape lies outside a Weibull's range.
func compositeHazard(name string, v posterior.Values) hazards {
	inRange := func(shape float64) bool { return shape >= weibull.Shape.Min && shape <= weibull.Shape.Max }
	switch {
	case !inRange(v[0]):
		return nil
	case name == Threshold:
		return distribution.Located(weibull.New(weibull.Sized(v[0], v[1])), v[2])
	case name == Subpopulation:
		return &weibullPair{shapes: [2]float64{v[0], 1}, logScales: [2]float64{math.Log(v[1]), math.Inf(1)},
			share: v[2]}
	case !inRange(v[2]):
		return nil
	}
	return &weibullPair{
		shapes:    [2]float64{v[0], v[2]},
		logScales: [2]float64{math.Log(v[1]), math.Log(v[3])},
		share:     v[4],
		competing: name == model.Competing,
	}
}

// weibullPair is a mixture of two Weibull lives, or their competition. It gives a likelihood's terms from one
// logarithm, several times as fast as the general lives of package distribution, which are the oracle of its test.
type weibullPair struct {
	shapes, logScales [2]float64
	share             float64 // of the first, in a mixture
	competing         bool
}

// at returns h(t) and H(t).
func (p *weibullPair) at(t float64) (hazard, cumHazard float64) {
	const largest = 600 // exponent, so that a part with no survivors counts 0 and not NaN
	logAge := math.Log(t)
	first := math.Exp(min(largest, p.shapes[0]*(logAge-p.logScales[0])))
	second := math.Exp(min(largest, p.shapes[1]*(logAge-p.logScales[1])))
	if p.competing {
		return (p.shapes[0]*first + p.shapes[1]*second) / t, first + second
	}
	// The survivors of each kind, over the reliability of the kind that lasts better.
	a, b := p.share, 1-p.share
	if first > second {
		a *= math.Exp(second - first)
	} else {
		b *= math.Exp(first - second)
	}
	return (a*p.shapes[0]*first + b*p.shapes[1]*second) / ((a + b) * t), min(first, second) - math.Log(a+b)
}

func (p *weibullPair) Hazard(t float64) float64 {
	hazard, _ := p.at(t)
	return hazard
}

func (p *weibullPair) CumHazard(t float64) float64 {
	_, cumHazard := p.at(t)
	return cumHazard
}

func (p *weibullPair) FailureTerms() func(t float64) (logHazard, cumHazard float64) {
	return func(t float64) (float64, float64) {
		hazard, cumHazard := p.at(t)
		return math.Log(hazard), cumHazard
	}
}
