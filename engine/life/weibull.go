package life

import "math"

// weibull has H(t) = (t/scale)^shape.
type weibull struct{ shape, scale float64 }

func (w weibull) Hazard(t float64) float64 {
	return w.shape / w.scale * math.Pow(t/w.scale, w.shape-1)
}

func (w weibull) CumHazard(t float64) float64 { return power(t/w.scale, w.shape) }

func (w weibull) TimeToAccrue(age, hazard float64) float64 {
	accrued := w.CumHazard(age)
	if hazard < accrued*1e-3 {
		// The subtraction below would cancel.
		return age * math.Expm1(math.Log1p(hazard/accrued)/w.shape)
	}
	return w.scale*power(accrued+hazard, 1/w.shape) - age
}

func (w weibull) Mean() float64 { return w.scale * math.Gamma(1+1/w.shape) }

// power is x^y for x ≥ 0 and y > 0, at half the cost of math.Pow.
func power(x, y float64) float64 { return math.Exp(y * math.Log(x)) }
