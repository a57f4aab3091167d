package distribution

import "sync"

// Located returns a life that cannot end before the age location, and follows d from there on:
// H(t) = H₀(t - location). The location is also known as the threshold, or the failure-free time.
func Located(d Distribution, location float64) Distribution {
	if location == 0 {
		return d
	}
	l := &located{base: d, location: location}
	l.knots = sync.OnceValue(func() []float64 { return knotsOf(l) })
	return l
}

type located struct {
	base     Distribution
	location float64
	knots    func() []float64
}

func (l *located) HazardShape() HazardShape {
	switch ShapeOf(l.base) {
	case Constant, Rising:
		return Rising
	case Falling, RisingThenFalling:
		return RisingThenFalling
	}
	return Other
}

func (l *located) Hazard(t float64) float64 {
	if t < l.location {
		return 0
	}
	return l.base.Hazard(t - l.location)
}

func (l *located) CumHazard(t float64) float64 {
	if t <= l.location {
		return 0
	}
	return l.base.CumHazard(t - l.location)
}

func (l *located) TimeToAccrue(age, hazard float64) float64 {
	if hazard == 0 {
		return 0
	}
	return max(0, l.location-age) + l.base.TimeToAccrue(max(0, age-l.location), hazard)
}

func (l *located) Mean() float64 { return l.location + l.base.Mean() }
func (l *located) SD() float64   { return l.base.SD() }

func (l *located) MeanUpTo(t float64) float64 {
	if t <= l.location {
		return t
	}
	return l.location + l.base.MeanUpTo(t-l.location)
}
