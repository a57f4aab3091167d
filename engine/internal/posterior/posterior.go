// Package posterior holds the weighted draws that a fit leaves in a scenario, and says what each one means.
package posterior

import (
	"cmp"
	"math"
	"slices"

	"overhaul/engine/format"
	"overhaul/model"
	"overhaul/model/distribution"
)

// The models of a draw, besides the distribution families and the two Kijima models.
const (
	Threshold     = "threshold"     // Weibull shape, scale, location
	Subpopulation = "subpopulation" // Weibull shape, scale, and the share of units that ever fail
	AsNew         = "as-new"        // Weibull shape, scale, 0: a repair renews
	PowerLaw      = "power-law"     // Weibull shape, scale, 1: a repair is minimal
)

// Values are a model's parameters. A family's are in its own order. Competing modes have the shape and scale of
// two Weibull lives, and a mixture also the share of the first. A Kijima model has shape, scale and age factor.
type Values [5]float64

// Draw is one model with one set of parameters, and its share of the posterior.
type Draw struct {
	Model  string
	Weight float64
	Values Values
}

// Weibull returns a Weibull life.
func Weibull(shape, scale float64) model.Life {
	return model.Life{Distribution: model.Weibull, Shape: shape, Scale: scale}
}

// OfRepairs reports whether the draw's model says what a repair does.
func (d Draw) OfRepairs() bool {
	return d.Model == AsNew || d.Model == PowerLaw || d.Model == model.Kijima1 || d.Model == model.Kijima2
}

// AgeFactor is the share of age that a PM leaves, in a model of repairs.
func (d Draw) AgeFactor() float64 { return d.Values[2] }

// Life returns the life of a new unit. An unknown model gives a life that Build refuses.
func (d Draw) Life() model.Life {
	v := d.Values
	first := Weibull(v[0], v[1])
	second := Weibull(v[2], v[3])
	family, isFamily := distribution.Lookup(d.Model)
	switch {
	case isFamily:
		return model.NewLife(family, distribution.Values(v[:4]))
	case d.OfRepairs():
		return first
	case d.Model == Threshold:
		first.Location = v[2]
		return first
	case d.Model == Subpopulation:
		return model.MixtureLife(model.LifePart{Name: "prone", Share: v[2], Life: first})
	case d.Model == model.Mixture:
		return model.MixtureLife(
			model.LifePart{Name: "weak", Share: v[4], Life: first},
			model.LifePart{Name: "strong", Share: format.Significant(1-v[4], 12), Life: second})
	case d.Model == model.Competing:
		return model.CompetingLife(
			model.LifePart{Name: "random", Life: first}, model.LifePart{Name: "wear", Life: second})
	}
	return model.Life{Distribution: d.Model}
}

// storedDigits is how many digits of one value are kept: enough for the draws of a million failures to differ.
// The logarithm of a time gets two more, for its whole part.
func (d Draw) storedDigits(i int) int {
	const digits = 5
	family, _ := distribution.Lookup(d.Model)
	if i < len(family.Parameters) && family.Parameters[i].Unit == distribution.LogTime {
		return digits + 2
	}
	return digits
}

// Store writes draws into a scenario's fit. The first of fit.Models is the model of the estimate.
func Store(fit *model.Fit, estimate string, draws []Draw) {
	const largest = 1e15 // of a scenario's numbers
	fit.Models = []string{estimate}
	fit.Draws = nil
	for _, d := range draws {
		if !slices.Contains(fit.Models, d.Model) {
			fit.Models = append(fit.Models, d.Model)
		}
		row := []float64{float64(1 + slices.Index(fit.Models, d.Model)), format.Significant(d.Weight, 3)}
		for i, x := range d.Values {
			row = append(row, min(largest, format.Significant(x, d.storedDigits(i))))
		}
		fit.Draws = append(fit.Draws, row)
	}
}

// Load reads the draws of a valid scenario's fit, with weights that sum to 1. A fault is a *model.Error.
func Load(fit model.Fit) ([]Draw, error) {
	const key = "fit.draws"
	draws := make([]Draw, len(fit.Draws))
	total := 0.0
	for i, row := range fit.Draws {
		if len(row) != 2+len(Values{}) {
			return nil, model.Errorf(key, "row %d has %d numbers; it takes %d", i+1, len(row), 2+len(Values{}))
		}
		position := row[0]
		if position != math.Trunc(position) || position < 1 || position > float64(len(fit.Models)) {
			return nil, model.Errorf(key, "row %d starts with %g; it takes a position in fit.models", i+1, position)
		}
		d := Draw{Model: fit.Models[int(position)-1], Weight: row[1], Values: Values(row[2:])}
		if !(d.Weight > 0) {
			return nil, model.Errorf(key, "row %d has the weight %g; it takes a number above 0", i+1, d.Weight)
		}
		_, err := d.Life().Build()
		if err != nil || d.OfRepairs() && !(d.AgeFactor() >= 0 && d.AgeFactor() <= 1) {
			return nil, model.Errorf(key, "row %d is no %q life; fit the records again", i+1, d.Model)
		}
		draws[i] = d
		total += d.Weight
	}
	for i := range draws {
		draws[i].Weight /= total
	}
	return draws, nil
}

// Quantile returns the least of some values at or below which a share of their weight lies.
func Quantile(share float64, values, weights []float64) float64 {
	order := make([]int, len(values))
	total := 0.0
	for i := range order {
		order[i] = i
		total += weights[i]
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	below := 0.0
	for _, i := range order {
		below += weights[i]
		if below >= share*total {
			return values[i]
		}
	}
	return values[order[len(order)-1]]
}
