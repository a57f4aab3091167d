package model

// Life is the distribution of a new unit's time to failure. Distribution says which of the other
// members count.
type Life struct {
	Distribution string
	Shape, Scale float64 // Weibull, Gamma, LogLogistic, Gompertz
	Mean, SD     float64 // Normal, before it is cut off at 0; Exponential has only Mean
	Mu, Sigma    float64 // Lognormal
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

// Exponential comes last, because a switch to it loses the spread.
var distributions = []string{Weibull, Gamma, Lognormal, Normal, LogLogistic, Gompertz, Exponential}

// Fields describes the distribution, and then its parameters, with keys that start with prefix: "life.".
func (l Life) Fields(prefix string) []Field {
	var fields []Field
	l.describe(&form{onField: func(f Field) { fields = append(fields, f) }}, prefix)
	return fields
}

// describe adds the life's fields, with keys that start with prefix.
func (l *Life) describe(f *form, prefix string) {
	f.choice(&l.Distribution, Field{Key: lifeKey(prefix, "life.distribution"), Label: "Distribution", Choices: distributions, Required: true,
		Help: "The law of a new unit's time to failure. Switching keeps the mean and spread."})
	l.describeParameters(f, prefix)
}

// describeParameters adds the fields of the chosen distribution alone.
func (l *Life) describeParameters(f *form, prefix string) {
	parameter := func(x *float64, key, label, symbol string, unit Unit, allowed Range, help string) {
		f.number(x, Field{Key: lifeKey(prefix, key), Label: label, Symbol: symbol, Unit: unit, Range: allowed, Required: true, Help: help})
	}
	const wear = "Above 1 the unit wears out; at 1 it fails at random; below 1 it fails young."
	switch l.Distribution {
	case Weibull:
		parameter(&l.Shape, "life.shape", "Shape", "β", Plain, Range{Min: 0.05, Max: 500}, wear)
		parameter(&l.Scale, "life.scale", "Scale", "θ", Time, positive, "The age by which 63% of new units have failed.")
	case Gamma:
		parameter(&l.Shape, "life.shape", "Shape", "k", Plain, Range{Min: 0.05, Max: 10_000}, wear)
		parameter(&l.Scale, "life.scale", "Scale", "θ", Time, positive, "The mean life divided by the shape.")
	case Lognormal:
		f.number(&l.Mu, Field{Key: lifeKey(prefix, "life.mu"), Label: "Log mean", Symbol: "μ", Range: Range{Min: -28, Max: 35}, Step: 0.02, Required: true,
			Help: "The mean of ln t: half of new units have failed by the age exp(μ)."})
		parameter(&l.Sigma, "life.sigma", "Log spread", "σ", Plain, Range{Min: 0.002, Max: 10}, "The standard deviation of ln t. The hazard rises, and then falls.")
	case Normal:
		parameter(&l.Mean, "life.mean", "Mean", "μ", Time, positive, "The middle of the bell curve, which is cut off at age 0.")
		parameter(&l.SD, "life.sd", "Spread", "σ", Time, positive, "The standard deviation of the bell curve.")
	case LogLogistic:
		parameter(&l.Shape, "life.shape", "Shape", "β", Plain, Range{Min: 0.05, Max: 500}, "Above 1 the hazard rises, and then falls. Up to 1 the mean life is endless.")
		parameter(&l.Scale, "life.scale", "Scale", "α", Time, positive, "The age by which half of new units have failed.")
	case Gompertz:
		parameter(&l.Shape, "life.shape", "Shape", "η", Plain, Range{Min: 1e-100, Max: 1e6}, "The hazard of a new unit times the scale. The smaller, the sharper the wear.")
		parameter(&l.Scale, "life.scale", "Scale", "θ", Time, positive, "The time in which the hazard grows 2.72 times.")
	case Exponential:
		parameter(&l.Mean, "life.mean", "Mean", "", Time, positive, "The mean time to failure. The hazard is the same at every age.")
	}
}

// lifeKey moves a key from "life." to another prefix. The usual prefix allocates nothing.
func lifeKey(prefix, key string) string {
	if prefix == "life." {
		return key
	}
	return prefix + key[len("life."):]
}
