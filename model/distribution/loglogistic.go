package distribution

import "math"

var logLogisticFamily = Family{
	Name:  "loglogistic",
	Label: "Log-logistic",
	Parameters: []Parameter{
		{Key: "shape", Label: "Shape", Symbol: "β", Min: 0.05, Max: 500,
			Help: "Above 1 the hazard rises, and then falls. Up to 1 the mean life is infinite."},
		timeParameter("scale", "Scale", "α", "The age by which half of new units have failed."),
	},
	New:   func(v Values) Distribution { return logLogistic{v[0], v[1]} },
	Sized: shapeAndScale,
	Shape: ShapeRange{Min: 0.05, Max: 500, Starts: []float64{0.5, 2, 8}, AtMin: tooWide, AtMax: tooSharp},
	Paper: &Paper{
		Name:   "log-logistic",
		LogAge: true,
		Height: func(p float64) float64 { return math.Log(p / (1 - p)) },
		Failed: func(y float64) float64 { return 1 / (1 + math.Exp(-y)) },
	},
}

// logLogistic has R(t) = 1/(1 + u), with the odds u = (t/scale)^shape.
type logLogistic struct{ shape, scale float64 }

func (l logLogistic) HazardShape() HazardShape {
	if l.shape > 1 {
		return RisingThenFalling
	}
	return Falling
}

func (l logLogistic) Hazard(t float64) float64 {
	if t == 0 {
		return math.Pow(0, l.shape-1) / l.scale
	}
	return l.shape / (1 + power(t/l.scale, -l.shape)) / t
}

func (l logLogistic) CumHazard(t float64) float64 {
	logOdds := l.shape * math.Log(t/l.scale)
	return max(0, logOdds) + math.Log1p(math.Exp(-math.Abs(logOdds)))
}

func (l logLogistic) TimeToAccrue(age, hazard float64) float64 {
	return timeToAccrue(l, func(cum float64) float64 {
		return l.scale * math.Exp((cum+math.Log(-math.Expm1(-cum)))/l.shape)
	}, age, hazard)
}

func (l logLogistic) Mean() float64 {
	if l.shape <= 1 {
		return math.Inf(1)
	}
	b := math.Pi / l.shape
	return l.scale * b / math.Sin(b)
}

func (l logLogistic) SD() float64 {
	if l.shape <= 2 {
		return math.Inf(1)
	}
	b := math.Pi / l.shape
	return l.Mean() * math.Sqrt(math.Tan(b)/b-1)
}

// MeanUpTo is t·R·₂F₁(1, 1; 1 + a; 1 - R), with a = 1/shape, up to the odds 3. Beyond them it integrates
// R = 1/u - 1/u² + … term by term.
func (l logLogistic) MeanUpTo(t float64) float64 {
	if math.IsInf(t, 1) {
		return l.Mean()
	}
	const turn = 3
	a, logOdds := 1/l.shape, l.shape*math.Log(t/l.scale)
	beyond := logOdds - math.Log(turn)
	odds := min(turn, math.Exp(logOdds))
	sum := 1.0
	for n, term := 1.0, 1.0; term > 1e-16; n++ {
		term *= n / (a + n) * odds / (1 + odds)
		sum += term
	}
	sum /= 1 + odds
	if beyond <= 0 {
		return t * sum
	}
	for k, weight := 1.0, a/turn; k < 35; k, weight = k+1, -weight/turn {
		if k == a {
			sum += weight * beyond
		} else {
			sum += weight * math.Expm1((a-k)*beyond) / (a - k)
		}
	}
	return l.scale * power(turn, a) * sum
}
