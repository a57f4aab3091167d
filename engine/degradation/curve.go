package degradation

import "math"

// maxExponent keeps a curve and its square finite, however far ahead it is taken.
const maxExponent = 100

// curve is the shape of wear: 0 until its onset, and 1 a duration later. With s = (t - onset)/duration it is
// (exp(curvature·s) - 1)/(exp(curvature) - 1), which is s when the curvature is 0.
type curve struct {
	onset, duration float64
	curvature       float64 // the growth rate times the duration
	floor           float64 // exp(-curvature)
}

func newCurve(onset, duration, curvature float64) curve {
	if curvature < 1e-3 {
		curvature = 0
	}
	return curve{onset, duration, curvature, math.Exp(-curvature)}
}

// noWear is the curve that never starts.
var noWear = newCurve(math.Inf(1), 1, 0)

func (c curve) at(t float64) float64 {
	if t <= c.onset {
		return 0
	}
	s := (t - c.onset) / c.duration
	if c.curvature == 0 {
		return min(s, 1e40)
	}
	return (math.Exp(min(c.curvature*(s-1), maxExponent)) - c.floor) / (1 - c.floor)
}

// reaches is the time at which the curve is at a height above 0.
func (c curve) reaches(height float64) float64 {
	if c.curvature == 0 {
		return c.onset + height*c.duration
	}
	return c.onset + c.duration*(1+math.Log(c.floor+height*(1-c.floor))/c.curvature)
}
