package model

import (
	"math"

	"overhaul/model/distribution"
)

// Life is the distribution of a new unit's time to failure. Distribution says which of the other
// members count. Parameter and SetParameter reach those of any distribution by key.
type Life struct {
	Distribution string
	Shape, Scale float64 // Weibull, Gamma, LogLogistic, Gompertz
	Mean, SD     float64 // Normal, before it is cut off at 0; Exponential has only Mean
	Mu, Sigma    float64 // Lognormal

	others distribution.Values // parameters that have no member, by their place in the family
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
)

// distributions are the choices of a life's first field.
var distributions = familyNames()

func familyNames() (names []string) {
	for _, family := range distribution.Families() {
		names = append(names, family.Name)
	}
	return names
}

// NewLife returns the life of a family with the given parameters.
func NewLife(family distribution.Family, values distribution.Values) Life {
	l := Life{Distribution: family.Name}
	for i, p := range family.Parameters {
		*l.member(i, p.Key) = values[i]
	}
	return l
}

// member returns where the family's i-th parameter is kept.
func (l *Life) member(i int, key string) *float64 {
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
	return &l.others[i]
}

// find returns where a parameter is kept, or nil if the distribution has none with that key.
func (l *Life) find(key string) *float64 {
	family, _ := distribution.Lookup(l.Distribution)
	for i, p := range family.Parameters {
		if p.Key == key {
			return l.member(i, key)
		}
	}
	return nil
}

// Parameter returns a parameter by its key, such as "shape", and whether the distribution has it.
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
	family, ok := distribution.Lookup(l.Distribution)
	if !ok {
		return l
	}
	return NewLife(family, family.Rescale(l.values(family), factor))
}

// Build returns the distribution that the life describes. It refuses an unknown name, and a parameter for
// which the distribution is not defined. A scenario holds its lives to narrower ranges: those of Fields.
func (l Life) Build() (distribution.Distribution, error) {
	family, ok := distribution.Lookup(l.Distribution)
	if !ok {
		return nil, Errorf("life.distribution", "%q is not known", l.Distribution)
	}
	values := l.values(family)
	for i, p := range family.Parameters {
		x := values[i]
		if math.IsNaN(x) || math.IsInf(x, 0) || x <= 0 && x < p.Min && p.Min >= 0 {
			return nil, Errorf("life."+p.Key, "%v is not a number %v", x, Range{Min: p.Min, Max: p.Max})
		}
	}
	return family.New(values), nil
}

// Fields describes the distribution, and then its parameters, with keys that start with prefix: "life.".
func (l Life) Fields(prefix string) []Field {
	var fields []Field
	l.describe(&form{onField: func(f Field) { fields = append(fields, f) }}, prefix)
	return fields
}

// describe adds the life's fields, with keys that start with prefix.
func (l *Life) describe(f *form, prefix string) {
	choice := Field{Key: lifeKey(prefix, "life.distribution"), Label: "Distribution", Choices: distributions,
		Required: true, Help: "The law of a new unit's time to failure. Switching keeps the mean and spread."}
	f.add(&choice, ChoiceField, (*distributionSlot)(l))
	l.describeParameters(f, prefix)
}

// describeParameters adds the fields of the chosen distribution alone.
func (l *Life) describeParameters(f *form, prefix string) {
	family, _ := distribution.Lookup(l.Distribution)
	for i, p := range family.Parameters {
		field := Field{Key: prefix + p.Key, Label: p.Label, Symbol: p.Symbol, Range: Range{Min: p.Min, Max: p.Max},
			Step: p.Step, Required: true, Help: p.Help}
		if p.Unit == distribution.Time {
			field.Unit = Time
		}
		f.number(l.member(i, p.Key), field)
	}
}

// lifeKey moves a key from "life." to another prefix. The usual prefix allocates nothing.
func lifeKey(prefix, key string) string {
	if prefix == "life." {
		return key
	}
	return prefix + key[len("life."):]
}
