package model

import (
	"math"
	"slices"

	"overhaul/model/distribution"
)

// Life is the distribution of a new unit's time to failure. Distribution says which of the other
// members count. Parameter and SetParameter reach those of any distribution by key.
type Life struct {
	Distribution string
	Shape, Scale float64 // Weibull, Gamma, LogLogistic, Gompertz
	Mean, SD     float64 // Normal, before it is cut off at 0; Exponential has only Mean
	Mu, Sigma    float64 // Lognormal

	Location float64 // no unit fails before this age, and the distribution counts from there

	parts  *[]LifePart    // of Competing and Mixture; never changed once made, so that copies can share it
	stated *lifeStatement // of a Weibull that was given in plain terms; see way
}

// The distributions of a Life.
const (
	Weibull     = "weibull"     // H = (t/scale)^shape
	Gamma       = "gamma"       // f ∝ t^(shape-1)·exp(-t/scale)
	Lognormal   = "lognormal"   // ln t is normal
	Normal      = "normal"      // cut off at 0
	LogLogistic = "loglogistic" // R = 1/(1 + (t/scale)^shape)
	Gompertz    = "gompertz"    // H = shape·(exp(t/scale) - 1)
	Exponential = "exponential" // H = t/mean
	Competing   = "competing"   // H = Σ H_k over the Parts
	Mixture     = "mixture"     // R = Σ share_k·R_k over the Parts
)

// NewLife returns the life of a family with the given parameters.
func NewLife(family distribution.Family, values distribution.Values) Life {
	l := Life{Distribution: family.Name}
	for i, p := range family.Parameters {
		*l.member(i, p.Key) = values[i]
	}
	return l
}

// member returns where the family's i-th parameter is kept. One that has no member of its own name borrows
// a member that the family leaves unused, so that a line of thousands of components stays quick to copy.
func (l *Life) member(i int, key string) *float64 {
	own := l.named(key)
	if own != nil {
		return own
	}
	family, _ := distribution.Lookup(l.Distribution)
	unused := []string{"sigma", "mu", "sd", "mean", "scale", "shape"}
	borrowed := 0
	for k, p := range family.Parameters {
		unused = slices.DeleteFunc(unused, func(name string) bool { return name == p.Key })
		if k < i && l.named(p.Key) == nil {
			borrowed++
		}
	}
	return l.named(unused[borrowed])
}

func (l *Life) named(key string) *float64 {
	switch key {
	case "shape":
		return &l.Shape
	case "scale":
		return &l.Scale
	case "mean":
		return &l.Mean
	case "sd":
		return &l.SD
	case "mu":
		return &l.Mu
	case "sigma":
		return &l.Sigma
	}
	return nil
}

// find returns where a parameter is kept, or nil if the distribution has none with that key.
func (l *Life) find(key string) *float64 {
	if key == "location" {
		return &l.Location
	}
	family, _ := distribution.Lookup(l.Distribution)
	for i, p := range family.Parameters {
		if p.Key == key {
			return l.member(i, key)
		}
	}
	return nil
}

// Parameter returns a parameter by its key, such as "shape" or "location", and whether the distribution has it.
func (l Life) Parameter(key string) (float64, bool) {
	x := l.find(key)
	if x == nil {
		return 0, false
	}
	return *x, true
}

// SetParameter sets a parameter by its key, and reports whether the distribution has it.
func (l *Life) SetParameter(key string, value float64) bool {
	x := l.find(key)
	if x != nil {
		*x = value
	}
	return x != nil
}

// values returns the parameters in the family's order.
func (l *Life) values(family distribution.Family) (values distribution.Values) {
	for i, p := range family.Parameters {
		values[i] = *l.member(i, p.Key)
	}
	return values
}

// Rescaled returns a life that lasts factor times as long: 24 turns a life in days into one in hours.
func (l Life) Rescaled(factor float64) Life {
	location := l.Location * factor
	family, plain := distribution.Lookup(l.Distribution)
	if plain {
		l = NewLife(family, family.Rescale(l.values(family), factor))
	}
	if l.hasParts() {
		parts := l.Parts()
		for i := range parts {
			parts[i].Life = parts[i].Life.Rescaled(factor)
		}
		l.parts = &parts
	}
	l.Location = location
	return l
}

// Build returns the distribution that the life describes. It refuses an unknown name, and a parameter for
// which the distribution is not defined. A scenario holds its lives to narrower ranges: those of Fields.
func (l Life) Build() (distribution.Distribution, error) { return l.build("life.") }

// build names a fault by a key that starts with prefix.
func (l *Life) build(prefix string) (d distribution.Distribution, err error) {
	if !(l.Location >= 0) || math.IsInf(l.Location, 1) {
		return nil, Errorf(prefix+"location", "found %s; it takes a number %s", Number(l.Location), nonNegative)
	}
	if l.hasParts() {
		d, err = l.buildParts(prefix)
	} else {
		d, err = l.buildPlain(prefix)
	}
	if err != nil {
		return nil, err
	}
	return distribution.Located(d, l.Location), nil
}

func (l *Life) buildPlain(prefix string) (distribution.Distribution, error) {
	family, ok := distribution.Lookup(l.Distribution)
	if !ok {
		return nil, Errorf(prefix+"distribution", "%q is not known", l.Distribution)
	}
	values := l.values(family)
	for i, p := range family.Parameters {
		x := values[i]
		wrongSign := p.Min > 0 && x <= 0 || p.Min == 0 && x < 0
		if wrongSign || math.IsNaN(x) || math.IsInf(x, 0) {
			return nil, Errorf(prefix+p.Key, "found %s; it takes a number %s", Number(x), Range{Min: p.Min, Max: p.Max})
		}
	}
	return family.New(values), nil
}
