package distribution

import "math"

var gompertzFamily = Family{
	Name:  "gompertz",
	Label: "Gompertz",
	Parameters: []Parameter{
		{Key: "shape", Label: "Shape", Symbol: "η", Min: 1e-100, Max: 1e6,
			Help: "The hazard of a new unit times the scale. The smaller, the sharper the wear."},
		timeParameter("scale", "Scale", "θ", "The time in which the hazard grows 2.72 times."),
	},
	New:   func(v Values) Distribution { return gompertz{v[0], v[1]} },
	Sized: shapeAndScale,
	Shape: ShapeRange{Min: 1e-100, Max: 1e6, Starts: []float64{1e-4, 0.03, 1}, AtMin: tooSharp,
		AtMax: "its hazard can only rise, and these records show none that does"},
}

// gompertz has H(t) = shape·(exp(t/scale) - 1).
type gompertz struct{ shape, scale float64 }

func (g gompertz) HazardShape() HazardShape { return Rising }

func (g gompertz) Hazard(t float64) float64    { return g.shape / g.scale * math.Exp(t/g.scale) }
func (g gompertz) CumHazard(t float64) float64 { return g.shape * math.Expm1(t/g.scale) }

func (g gompertz) TimeToAccrue(age, hazard float64) float64 {
	return g.scale * math.Log1p(hazard/g.shape*math.Exp(-age/g.scale))
}

func (g gompertz) Mean() float64 { return g.scale * scaledE1(g.shape) }

// SD sums over u = ln H, whose density exp(u - e^u) is so smooth that equal steps are exact to rounding.
func (g gompertz) SD() float64 {
	const step = 0.25
	mean, sum := scaledE1(g.shape), 0.0
	for u := -42.0; u < 4; u += step {
		cum := math.Exp(u)
		miss := math.Log1p(cum/g.shape) - mean
		sum += miss * miss * cum * math.Exp(-cum)
	}
	return g.scale * math.Sqrt(sum*step)
}

// MeanUpTo is Mean less the part beyond t: a unit of that age has a Gompertz life of shape + H left.
func (g gompertz) MeanUpTo(t float64) float64 {
	switch cum := g.CumHazard(t); {
	case t*(1+g.shape) < 3e-3*g.scale: // Simpson's rule, where the subtraction would cancel
		return t * (1 + 4*math.Exp(-g.CumHazard(t/2)) + math.Exp(-cum)) / 6
	case cum < 50:
		return g.Mean() - math.Exp(-cum)*g.scale*scaledE1(g.shape+cum)
	}
	return g.Mean()
}

// scaledE1 is e^x·E₁(x), with E₁ the exponential integral.
func scaledE1(x float64) float64 {
	if x > 2 {
		return 1 / gammaFraction(0, x)
	}
	const euler = 0.5772156649015329
	sum := -euler - math.Log(x)
	for n, term := 1.0, x; math.Abs(term) > 1e-18; n++ {
		sum += term / n
		term *= -x / (n + 1)
	}
	return math.Exp(x) * sum
}
