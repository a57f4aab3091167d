package model

// Life is the distribution of a new unit's time to failure. Distribution says which of the other
// members count.
type Life struct {
	Distribution string
	Shape, Scale float64
}

// Weibull names the life with H(t) = (t/scale)^shape.
const Weibull = "weibull"

var distributions = []string{Weibull}

// describe adds the life's fields, with keys that start with prefix: "life.".
func (l *Life) describe(f *form, prefix string) {
	f.choice(&l.Distribution, Field{Key: prefix + "distribution", Label: "Distribution", Choices: distributions, Required: true,
		Help: "The law of a new unit's time to failure."})
	f.number(&l.Shape, Field{Key: prefix + "shape", Label: "Shape", Symbol: "β", Range: Range{Min: 0.05, Max: 500}, Required: true,
		Help: "Above 1 the unit wears out; at 1 it fails at random; below 1 it fails young."})
	f.number(&l.Scale, Field{Key: prefix + "scale", Label: "Scale", Symbol: "θ", Unit: Time, Range: positive, Required: true,
		Help: "The age by which 63% of new units have failed."})
}
