package distribution

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

var normalFamily = Family{
	Name:  "normal",
	Label: "Normal",
	Parameters: []Parameter{
		timeParameter("mean", "Mean", "μ", "The middle of the bell curve, which is cut off at age 0."),
		timeParameter("sd", "Spread", "σ", "The standard deviation of the bell curve."),
	},
	New:   func(v Values) Distribution { return normal{v[0], v[1], standardCumHazard(-v[0] / v[1])} },
	Sized: func(shape, scale float64) Values { return Values{shape * scale, scale} },
	Shape: ShapeRange{Min: 1e-6, Max: 1e4, Starts: []float64{0.5, 2, 8}, AtMax: tooSharp,
		AtMin: "its mean would lie below 0: the hazard rises too little for a bell curve"},
	Paper: &Paper{Name: "normal", Height: mathext.NormalQuantile, Failed: standardCDF},
	// Below a mean of 0.01 standard deviations the spread no longer changes.
	matchRange: &ShapeRange{Min: 0.01, Max: 1e6},
}

// normal is the normal distribution, truncated at age 0.
type normal struct {
	mean, sd float64
	cut      float64 // the whole curve's H at age 0
}

func (n normal) HazardShape() HazardShape { return Rising }

func (n normal) Hazard(t float64) float64 { return standardHazard((t-n.mean)/n.sd) / n.sd }

// young reports whether the hazard has hardly moved by age t, so that H - cut would cancel.
func (n normal) young(t float64) bool { return t*(n.sd+n.mean) < 2e-5*n.sd*n.sd }

func (n normal) CumHazard(t float64) float64 {
	if n.young(t) {
		return t * n.Hazard(t/2)
	}
	return standardCumHazard((t-n.mean)/n.sd) - n.cut
}

func (n normal) TimeToAccrue(age, hazard float64) float64 {
	return timeToAccrue(n, n.ageAt, age, hazard)
}

func (n normal) ageAt(cum float64) float64 {
	if cum < 2e-5*n.cut {
		return cum / n.Hazard(cum/n.Hazard(0)/2)
	}
	return n.mean + n.sd*standardInverse(cum+n.cut)
}

func (n normal) Mean() float64 { return n.mean + n.sd*standardHazard(-n.mean/n.sd) }

func (n normal) SD() float64 {
	z := -n.mean / n.sd
	h := standardHazard(z)
	return n.sd * math.Sqrt(1+z*h-h*h)
}

// MeanUpTo is Mean less the part beyond t, R(t)·sd·(h(z) - z).
func (n normal) MeanUpTo(t float64) float64 {
	switch z, cum := (t-n.mean)/n.sd, n.CumHazard(t); {
	case cum < 1e-5 && (n.young(t) || cum < 1e-12):
		return t * (1 - cum/2)
	case z < 40:
		return n.Mean() - math.Exp(-cum)*n.sd*(standardHazard(z)-z)
	}
	return n.Mean()
}

const (
	logRootTwoPi = 0.9189385332046727
	standardTail = 25 // from here on erfc gives way to Laplace's continued fraction
)

// standardCDF is Φ(z).
func standardCDF(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

// standardHazard is the hazard of the standard normal distribution: the inverse Mills ratio.
func standardHazard(z float64) float64 {
	if z < standardTail {
		return 2 * math.Exp(-z*z/2-logRootTwoPi) / math.Erfc(z/math.Sqrt2)
	}
	return z + 1/(z+2/(z+3/(z+4/(z+5/(z+6/(z+7/z))))))
}

// standardCumHazard is -ln(1 - Φ(z)).
func standardCumHazard(z float64) float64 {
	switch {
	case z < 0:
		return -math.Log1p(-standardCDF(z))
	case z < standardTail:
		return -math.Log(math.Erfc(z/math.Sqrt2) / 2)
	}
	return z*z/2 + logRootTwoPi + math.Log(standardHazard(z))
}

// standardInverse is the inverse of standardCumHazard.
func standardInverse(cum float64) float64 {
	switch {
	case math.IsNaN(cum):
		return cum
	case cum < math.Ln2:
		return mathext.NormalQuantile(-math.Expm1(-max(0, cum)))
	case cum < 600:
		return -mathext.NormalQuantile(math.Exp(-cum))
	}
	z := math.Sqrt(2 * cum)
	for i := 0; i < 3 && cum < 1e30; i++ {
		z -= (standardCumHazard(z) - cum) / standardHazard(z)
	}
	return z
}
