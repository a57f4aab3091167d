package fit

import (
	"context"
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/internal/posterior"
	"overhaul/model/distribution"
)

// modeEstimate describes a hypothesis by its mode and its 95% credible bounds. It stands in where the records are too
// few for a maximum of the likelihood. The log-likelihood is left to the caller.
func (p *Posterior) modeEstimate(h *hypothesis) *Estimate {
	mode := posterior.Draw{Model: h.model, Values: h.values(h.modes[0].mean)}
	e := &Estimate{Model: h.model, Life: mode.Life(), Failures: p.Failures, AICc: math.Inf(1), Credible: true}
	var draws []posterior.Draw
	var weights []float64
	picked := h.resample(drawCount)
	highest := math.Inf(-1)
	for _, particle := range picked {
		draws = append(draws, posterior.Draw{Model: h.model, Values: h.values(particle.x)})
		weights = append(weights, 1)
		highest = max(highest, particle.logDensity)
	}
	bounded := func(name string, of func(posterior.Draw) float64) Parameter {
		values := make([]float64, len(draws))
		for i, d := range draws {
			values[i] = of(d)
		}
		low := posterior.Quantile(0.025, values, weights)
		high := posterior.Quantile(0.975, values, weights)
		return Parameter{Name: name, Value: of(mode), Low: min(low, of(mode)), High: max(high, of(mode))}
	}
	for i, name := range p.parameterNames(h.model) {
		e.Parameters = append(e.Parameters, bounded(name, func(d posterior.Draw) float64 { return d.Values[i] }))
	}
	ageAt := func(share float64) func(posterior.Draw) float64 {
		return func(d posterior.Draw) float64 {
			life, err := d.Life().Build()
			if err != nil {
				return math.Inf(1)
			}
			return distribution.Quantile(life, share)
		}
	}
	if !mode.OfRepairs() {
		e.B10 = bounded("b10", ageAt(0.1))
		e.Median = bounded("median", ageAt(0.5))
	}
	e.edge = func(context.Context) (rows [][]float64) {
		const most = 24
		for i, particle := range picked {
			root := likelihoodRoot(highest, particle.logDensity)
			if root > numeric.Z95-0.25 && root < numeric.Z95+0.25 && len(rows) < most {
				rows = append(rows, slices.Clone(draws[i].Values[:len(e.Parameters)]))
			}
		}
		return rows
	}
	return e
}

// parameterNames are those of a model's posterior.Values.
func (p *Posterior) parameterNames(name string) (names []string) {
	family, isFamily := findFamily(name)
	switch {
	case isFamily:
		for _, parameter := range family.Parameters {
			names = append(names, parameter.Key)
		}
	case slices.Contains(Composites(), name):
		for _, axis := range (lifeData{}).compositeAxes(name) {
			names = append(names, axis.key)
		}
	case name != Kijima1 && name != Kijima2:
		names = []string{"shape", "scale"}
	case p.histories.showsPM:
		names = []string{"shape", "scale", PMFactor}
	default:
		names = []string{"shape", "scale", RepairFactor}
	}
	return names
}
