package fit

import (
	"cmp"
	"math"
	"slices"

	"overhaul/model"
	"overhaul/model/distribution"
)

// family is a distribution that can be fitted. Each is searched by a shape that has no dimension and a
// scale of time, which Sized turns into its own parameters.
type family struct{ distribution.Family }

// families are those whose record says where a fit starts. The default life leads, and then the simpler
// come first.
var families = fittableFamilies()

func fittableFamilies() []family {
	var all []family
	for _, f := range distribution.Families() {
		if f.Sized != nil && len(f.Shape.Starts) > 0 {
			all = append(all, family{f})
		}
	}
	slices.SortStableFunc(all[1:], func(a, b family) int { return cmp.Compare(len(a.Parameters), len(b.Parameters)) })
	return all
}

// weibull is the family that judges wear, and the hazard of a new system in every repair model.
var weibull, _ = findFamily(model.Weibull)

func findFamily(name string) (family, bool) {
	at := slices.IndexFunc(families, func(f family) bool { return f.Name == name })
	if at < 0 {
		return family{}, false
	}
	return families[at], true
}

// Distributions returns the names of the lives that can be fitted.
func Distributions() []string {
	names := make([]string, len(families))
	for i, f := range families {
		names[i] = f.Name
	}
	return names
}

// hasShape is false for a family with a scale alone, which can show no wear.
func (f *family) hasShape() bool { return f.Shape.Min < f.Shape.Max }

// referenceAge gives an age that marks a life, such as its median, by the shape and for a scale of 1. A life
// is searched by its shape and such an age, so a profile of that axis gives the bounds of that age.
type referenceAge func(shape float64) float64

// ageAt is the reference age at which the cumulative hazard reaches a value.
func (f *family) ageAt(cumHazard float64) referenceAge {
	return func(shape float64) float64 { return f.New(f.Sized(shape, 1)).TimeToAccrue(0, cumHazard) }
}

// parameterAge is the reference age that the i-th parameter is, or is the logarithm of.
func (f *family) parameterAge(i int) referenceAge {
	if f.Parameters[i].Unit == distribution.LogTime {
		return func(shape float64) float64 { return math.Exp(f.Sized(shape, 1)[i]) }
	}
	return func(shape float64) float64 { return f.Sized(shape, 1)[i] }
}
