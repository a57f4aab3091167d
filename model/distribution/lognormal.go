package distribution

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

var lognormalFamily = Family{
	Name:  "lognormal",
	Label: "Lognormal",
	Parameters: []Parameter{
		{Key: "mu", Label: "Log mean", Symbol: "μ", Unit: LogTime, Min: -28, Max: 35, Step: 0.02,
			Help: "The mean of ln t: half of new units have failed by the age exp(μ)."},
		{Key: "sigma", Label: "Log spread", Symbol: "σ", Min: 0.002, Max: 10,
			Help: "The standard deviation of ln t. The hazard rises, and then falls."},
	},
	New:   func(v Values) Distribution { return lognormal{v[0], v[1]} },
	Sized: func(shape, scale float64) Values { return Values{math.Log(scale), shape} },
	Shape: ShapeRange{Min: 0.002, Max: 10, Starts: []float64{0.15, 0.7, 3}, AtMin: tooSharp, AtMax: tooWide},
	Paper: &Paper{Name: "lognormal", LogAge: true, Height: mathext.NormalQuantile, Failed: standardCDF},
}

// lognormal has a normal ln t.
type lognormal struct{ mu, sigma float64 }

func (l lognormal) z(t float64) float64 { return (math.Log(t) - l.mu) / l.sigma }

func (l lognormal) HazardShape() HazardShape { return RisingThenFalling }

func (l lognormal) Hazard(t float64) float64 {
	if t == 0 || math.IsInf(t, 1) {
		return 0
	}
	return standardHazard(l.z(t)) / l.sigma / t
}

func (l lognormal) CumHazard(t float64) float64 { return standardCumHazard(l.z(t)) }

func (l lognormal) TimeToAccrue(age, hazard float64) float64 {
	return timeToAccrue(l, func(cum float64) float64 { return math.Exp(l.mu + l.sigma*standardInverse(cum)) }, age,
		hazard)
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
