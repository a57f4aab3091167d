package distribution

import "math"

var weibullFamily = Family{
	Name:  "weibull",
	Label: "Weibull",
	Parameters: []Parameter{
		{Key: "shape", Label: "Shape", Symbol: "β", Min: 0.05, Max: 500, Help: wearHelp},
		timeParameter("scale", "Scale", "θ", "The age by which 63% of new units have failed."),
	},
	New:   func(v Values) Distribution { return weibull{v[0], v[1]} },
	Sized: shapeAndScale,
	Shape: ShapeRange{Min: 0.05, Max: 500, Starts: []float64{0.4, 1.5, 6}, AtMin: tooWide, AtMax: tooSharp},
	Paper: &Paper{
		Name:   "Weibull",
		LogAge: true,
		Height: func(p float64) float64 { return math.Log(-math.Log1p(-p)) },
		Failed: func(y float64) float64 { return -math.Expm1(-math.Exp(y)) },
	},
}

// weibull has H(t) = (t/scale)^shape.
type weibull struct{ shape, scale float64 }

func (w weibull) HazardShape() HazardShape { return powerLawShape(w.shape) }

func (w weibull) Hazard(t float64) float64 {
	if w.shape == 1 {
		return 1 / w.scale
	}
	return w.shape / w.scale * power(t/w.scale, w.shape-1)
}

func (w weibull) CumHazard(t float64) float64 {
	if t == 0 {
		return 0
	}
	return power(t/w.scale, w.shape)
}

func (w weibull) TimeToAccrue(age, hazard float64) float64 {
	accrued := w.CumHazard(age)
	if hazard < accrued*1e-3 {
		// The subtraction below would cancel.
		return age * math.Expm1(math.Log1p(hazard/accrued)/w.shape)
	}
	return max(0, w.scale*power(accrued+hazard, 1/w.shape)-age)
}

func (w weibull) Mean() float64 { return w.scale * math.Gamma(1+1/w.shape) }

func (w weibull) SD() float64 {
	return w.Mean() * math.Sqrt(math.Expm1(logGamma(1+2/w.shape)-2*logGamma(1+1/w.shape)))
}

// MeanUpTo is mean·P(1/shape, H), with P the incomplete gamma function.
func (w weibull) MeanUpTo(t float64) float64 {
	switch a, h := 1/w.shape, w.CumHazard(t); {
	case h < a+4:
		return t * math.Exp(-h) * gammaSeries(a, h)
	case h < 200:
		return w.Mean() - a*t*math.Exp(-h)/gammaFraction(a, h)
	}
	return w.Mean()
}

// power is x^y for x ≥ 0 and y ≠ 0, at half the cost of math.Pow.
func power(x, y float64) float64 { return math.Exp(y * math.Log(x)) }

// PowerLaw reports whether H(t) = (t/scale)^shape, which gives some studies a closed form.
func PowerLaw(d Distribution) (shape, scale float64, ok bool) {
	w, ok := d.(weibull)
	return w.shape, w.scale, ok
}
