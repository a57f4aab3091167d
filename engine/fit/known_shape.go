package fit

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/engine/internal/posterior"
)

// familyWithShape returns a family whose range of shapes is the one given.
func familyWithShape(name string, shape float64) (family, error) {
	if !slices.Contains(ShapedDistributions(), name) {
		return family{}, fmt.Errorf("%s has no shape to fix; these have: %s",
			name, strings.Join(ShapedDistributions(), ", "))
	}
	f, _ := findFamily(name)
	if !(shape >= f.Shape.Min && shape <= f.Shape.Max) {
		return family{}, fmt.Errorf("found the shape %g; %s takes from %g to %g", shape, name, f.Shape.Min, f.Shape.Max)
	}
	f.Shape.Min = shape
	f.Shape.Max = shape
	f.Shape.Starts = []float64{shape}
	return f, nil
}

// weibayes is the Weibull life of a known shape, from records with no failure.
func (d lifeData) weibayes(shape float64) *Estimate {
	// With the oldest age for a scale, the log-likelihood is -Σ(t/oldest)^β, which cannot overflow.
	exposure := -d.whole.logLikelihood(weibull.New(weibull.Sized(shape, d.oldest)))
	ageAt := func(name string, cumHazard float64) Parameter {
		age := d.oldest * math.Pow(exposure*cumHazard, 1/shape)
		return Parameter{name, age, age / math.Pow(math.Log(20), 1/shape), math.Inf(1)}
	}
	scale := ageAt("scale", 1)
	return &Estimate{
		Model:         weibull.Name,
		Life:          posterior.Weibull(shape, scale.Value),
		Parameters:    []Parameter{{}, scale},
		B10:           ageAt("b10", -math.Log(0.9)),
		Median:        ageAt("median", math.Ln2),
		LogLikelihood: -1,
		edge:          func(context.Context) [][]float64 { return [][]float64{{shape, scale.Low}} },
	}
}
