package life

import "math"

// lognormal has a normal ln t.
type lognormal struct{ mu, sigma float64 }

func (l lognormal) z(t float64) float64 { return (math.Log(t) - l.mu) / l.sigma }

func (l lognormal) Hazard(t float64) float64 {
	if t == 0 || math.IsInf(t, 1) {
		return 0
	}
	return bellHazard(l.z(t)) / l.sigma / t
}

func (l lognormal) CumHazard(t float64) float64 { return bellCumHazard(l.z(t)) }

func (l lognormal) TimeToAccrue(age, hazard float64) float64 {
	return timeToAccrue(l, func(cum float64) float64 { return math.Exp(l.mu + l.sigma*bellAt(cum)) }, age, hazard)
}

func (l lognormal) Mean() float64 { return math.Exp(l.mu + l.sigma*l.sigma/2) }
func (l lognormal) SD() float64   { return l.Mean() * math.Sqrt(math.Expm1(l.sigma*l.sigma)) }

// MeanUpTo is t·R(t) + mean·Φ(z - sigma).
func (l lognormal) MeanUpTo(t float64) float64 {
	if math.IsInf(t, 1) {
		return l.Mean()
	}
	z := l.z(t)
	return (t*math.Erfc(z/math.Sqrt2) + l.Mean()*math.Erfc((l.sigma-z)/math.Sqrt2)) / 2
}
