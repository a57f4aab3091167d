package fit

import (
	"overhaul/engine/life"
	"overhaul/model"
)

// family is a distribution written as a form and a stretch of time, which is how all are searched.
type family struct {
	name        string
	least, most float64   // the form's range, as far as a scenario allows it; equal if there is no form
	starts      []float64 // forms to search from
	// Why there is no estimate when the likelihood is highest at the least form, and at the most.
	atLeast, atMost string
}

const (
	tooSharp = "the failures lie too close together for any spread to be estimated"
	tooWide  = "the likelihood is still rising at the widest spread of lives that it allows"
)

var families = []family{
	{model.Weibull, 0.05, 500, []float64{0.4, 1.5, 6}, tooWide, tooSharp},
	{model.Exponential, 1, 1, []float64{1}, "", ""},
	{model.Gamma, 0.05, 10_000, []float64{0.4, 2, 30}, tooWide, tooSharp},
	{model.Lognormal, 0.002, 10, []float64{0.15, 0.7, 3}, tooSharp, tooWide},
	{model.Normal, 1e-6, 1e4, []float64{0.5, 2, 8}, "its mean would lie below 0: the hazard rises too little for a bell curve", tooSharp},
	{model.LogLogistic, 0.05, 500, []float64{0.5, 2, 8}, tooWide, tooSharp},
	{model.Gompertz, 1e-100, 1e6, []float64{1e-4, 0.03, 1}, tooSharp, "its hazard can only rise, and these records show none that does"},
}

// Distributions returns the names of the lives that can be fitted.
func Distributions() []string {
	names := make([]string, len(families))
	for i, f := range families {
		names[i] = f.name
	}
	return names
}

func (f family) life(form, stretch float64) model.Life { return life.Sized(f.name, form, stretch) }

// parameters returns a life's parameters, with no bounds yet.
func (f family) parameters(l model.Life) []Parameter {
	switch f.name {
	case model.Exponential:
		return []Parameter{{Name: "mean", Value: l.Mean}}
	case model.Lognormal:
		return []Parameter{{Name: "mu", Value: l.Mu}, {Name: "sigma", Value: l.Sigma}}
	case model.Normal:
		return []Parameter{{Name: "mean", Value: l.Mean}, {Name: "sd", Value: l.SD}}
	}
	return []Parameter{{Name: "shape", Value: l.Shape}, {Name: "scale", Value: l.Scale}}
}

// landmark gives some age of a life of a given form, whose stretch is 1. A life is searched as the
// logarithms of that age and of its form.
type landmark func(form float64) float64

func stretchItself(float64) float64 { return 1 }

// ageAt is the landmark at which H reaches a value.
func (f family) ageAt(cumHazard float64) landmark {
	return func(form float64) float64 {
		d, _ := life.New(f.life(form, 1))
		return d.TimeToAccrue(0, cumHazard)
	}
}
