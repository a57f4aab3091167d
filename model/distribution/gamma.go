package distribution

import "math"

var gammaFamily = Family{
	Name:  "gamma",
	Label: "Gamma",
	Parameters: []Parameter{
		{Key: "shape", Label: "Shape", Symbol: "k", Min: 0.05, Max: 10_000, Help: wearHelp},
		timeParameter("scale", "Scale", "θ", "The mean life divided by the shape."),
	},
	New:   func(v Values) Distribution { return gamma{v[0], v[1], logGamma(v[0])} },
	Sized: shapeAndScale,
	Shape: ShapeRange{Min: 0.05, Max: 10_000, Starts: []float64{0.4, 2, 30}, AtMin: tooWide, AtMax: tooSharp},
}

// gamma has R(t) = Q(shape, t/scale), the upper incomplete gamma function. Q underflows in the tail, so
// H comes straight from its series and its continued fraction.
type gamma struct{ shape, scale, logGamma float64 }

// at returns H and x·dH/dx at x = t/scale.
func (g gamma) at(x float64) (cum, slope float64) {
	if x == 0 || math.IsInf(x, 1) {
		return x, x
	}
	logDensity := g.shape*math.Log(x) - x - g.logGamma // of x·f(x)
	if x < g.shape+1+2*math.Sqrt(g.shape) {
		density := math.Exp(logDensity)
		failed := density * gammaSeries(g.shape, x) / g.shape
		return -math.Log1p(-failed), density / (1 - failed)
	}
	slope = gammaFraction(g.shape, x)
	return math.Log(slope) - logDensity, slope
}

func (g gamma) HazardShape() HazardShape { return powerLawShape(g.shape) }

func (g gamma) Hazard(t float64) float64 {
	x := t / g.scale
	switch {
	case math.IsInf(x, 1):
		return 1 / g.scale
	case x == 0:
		return math.Pow(0, g.shape-1) / g.scale
	}
	_, slope := g.at(x)
	return slope / x / g.scale
}

func (g gamma) CumHazard(t float64) float64 {
	cum, _ := g.at(t / g.scale)
	return cum
}

func (g gamma) TimeToAccrue(age, hazard float64) float64 {
	return timeToAccrue(g, g.ageAt, age, hazard)
}

// ageAt inverts H by Newton's method on ln H against ln x. It starts from the first term of the series,
// which is a lower bound, or from Wilson and Hilferty's cube.
func (g gamma) ageAt(target float64) float64 {
	a := g.shape
	x := math.Exp((math.Log(-math.Expm1(-target)*a) + g.logGamma) / a)
	switch {
	case x < 1e-17:
		return x * g.scale
	case target > 1e30:
		return target * g.scale
	case target > 30+3*a:
		x = target + (a-1)*math.Log(target) - g.logGamma
	default:
		cube := 1 - 1/(9*a) + standardInverse(target)/(3*math.Sqrt(a))
		x = max(x, a*cube*cube*cube)
	}
	for range 50 {
		cum, slope := g.at(x)
		step := math.Log(target/cum) * cum / slope
		if math.IsNaN(step) {
			break
		}
		x *= math.Exp(step)
		if math.Abs(step)*(1+slope/cum) < 1e-7 {
			break
		}
	}
	return x * g.scale
}

func (g gamma) Mean() float64 { return g.shape * g.scale }
func (g gamma) SD() float64   { return math.Sqrt(g.shape) * g.scale }

// MeanUpTo is t·R(t) + mean·P(shape + 1, t/scale).
func (g gamma) MeanUpTo(t float64) float64 {
	if math.IsInf(t, 1) {
		return g.Mean()
	}
	next, _ := gamma{g.shape + 1, 1, g.logGamma + math.Log(g.shape)}.at(t / g.scale)
	return t*math.Exp(-g.CumHazard(t)) - g.Mean()*math.Expm1(-next)
}

func logGamma(x float64) float64 {
	y, _ := math.Lgamma(x)
	return y
}

// gammaSeries is Σ x^n/((a+1)…(a+n)) = a·γ(a, x)·e^x/x^a. It is quick for x up to a little over a.
func gammaSeries(a, x float64) float64 {
	sum := 1.0
	for term := 1.0; term > sum*1e-16; sum += term {
		a++
		term *= x / a
	}
	return sum
}

// gammaFraction is x^a/(e^x·Γ(a, x)), by Legendre's continued fraction, for x ≥ a + 1.
func gammaFraction(a, x float64) float64 {
	b := x + 1 - a
	value, c, d := b, b, 0.0
	for i := 1.0; i < 1000; i++ {
		b += 2
		top := i * (a - i)
		c, d = b+top/c, 1/(b+top*d)
		value *= c * d
		if math.Abs(c*d-1) < 1e-15 {
			break
		}
	}
	return value
}
