package distribution

import (
	"math"
	"slices"
)

// families lists every distribution, in the order of the form. Exponential comes last, because a switch
// to it loses the spread.
var families = []Family{
	weibullFamily,
	gammaFamily,
	lognormalFamily,
	normalFamily,
	logLogisticFamily,
	gompertzFamily,
	exponentialFamily,
}

// Families returns every family. Their slices and papers are shared, and must not be changed.
func Families() []Family { return slices.Clone(families) }

// Lookup finds a family by its Name.
func Lookup(name string) (Family, bool) {
	for i := range families {
		if families[i].Name == name {
			return families[i], true
		}
	}
	return Family{}, false
}

// Family is all that the rest of the program knows of a distribution.
type Family struct {
	Name       string // as in a scenario file
	Label      string // as in a report
	Parameters []Parameter

	// New builds the distribution, and checks nothing. The result has a method HazardShape: see ShapeOf.
	New func(Values) Distribution
	// Sized gives the parameters for a shape that has no dimension and a scale of time, which is how a
	// fit and Match search every family. Sized(shape, scale) is Sized(shape, 1) rescaled by scale.
	Sized func(shape, scale float64) Values
	// Shape describes the shape that Sized takes.
	Shape ShapeRange
	// Paper is for a fit's probability plot. A family that leaves it nil is drawn on Weibull paper.
	Paper *Paper

	matchRange *ShapeRange // the shapes that Match tries, if they differ from those of a fit
}

// Values holds the parameters of a distribution, in the order of Family.Parameters. The rest are 0.
type Values [4]float64

// Parameter describes one parameter of a family.
type Parameter struct {
	Key      string // as in a scenario file
	Label    string
	Symbol   string
	Unit     Unit
	Min, Max float64 // what a scenario may give, ends included
	Step     float64 // of a nudge in the form; 0 takes a round step near 2% of the value
	Help     string  // one line
}

// Unit says how a parameter depends on the unit of time.
type Unit int

// The units of a parameter.
const (
	Plain   Unit = iota // no dimension
	Time                // a time
	LogTime             // the natural logarithm of a time
)

// ShapeRange is where a fit looks for a family's shape.
type ShapeRange struct {
	Min, Max float64   // equal if the family has no shape
	Starts   []float64 // shapes to search from
	// AtMin and AtMax say why there is no estimate when the likelihood is highest at that end.
	AtMin, AtMax string
}

// Rescale returns the parameters of a life that lasts factor times as long: 24 turns days into hours.
func (f Family) Rescale(v Values, factor float64) Values {
	for i, p := range f.Parameters {
		switch p.Unit {
		case Time:
			v[i] *= factor
		case LogTime:
			v[i] += math.Log(factor)
		}
	}
	return v
}

// Standardize splits a life into its scale, which is its first parameter that has a unit, and the life of
// the same shape whose scale is 1.
func (f Family) Standardize(v Values) (standard Values, scale float64) {
	var logScale float64
	for i, p := range f.Parameters {
		switch {
		case scale == 0 && p.Unit == Time:
			scale, logScale = v[i], math.Log(v[i])
		case scale == 0 && p.Unit == LogTime:
			scale, logScale = math.Exp(v[i]), v[i]
		}
		switch p.Unit {
		case Time:
			v[i] /= scale
		case LogTime:
			v[i] -= logScale
		}
	}
	return v, scale
}

// What several families have in common.
const (
	wearHelp = "Above 1 the unit wears out; at 1 it fails at random; below 1 it fails young."
	tooSharp = "the failures lie too close together for any spread to be estimated"
	tooWide  = "the likelihood is still rising at the widest spread of lives that it allows"
)

// timeParameter describes a parameter that is any positive time.
func timeParameter(key, label, symbol, help string) Parameter {
	return Parameter{Key: key, Label: label, Symbol: symbol, Unit: Time, Min: 1e-12, Max: 1e15, Help: help}
}

// shapeAndScale is Sized for a family whose parameters are a shape and a scale.
func shapeAndScale(shape, scale float64) Values { return Values{shape, scale} }
