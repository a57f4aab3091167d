package posterior

import (
	"math"

	"overhaul/engine/internal/numeric"
	"overhaul/model/distribution"
)

// Predictive is the posterior predictive life: the mean of the draws' lives, by their weights.
type Predictive struct {
	Lives   []distribution.Distribution
	Weights []float64
	// TypicalAge is the median over the draws of the median life, among the units that fail at all.
	TypicalAge float64
}

// NewPredictive builds the life of each draw.
func NewPredictive(draws []Draw) (Predictive, error) {
	var p Predictive
	for _, d := range draws {
		life, err := d.Life().Build()
		if err != nil {
			return p, err
		}
		p.Lives = append(p.Lives, life)
		p.Weights = append(p.Weights, d.Weight)
	}
	// Every few draws serve, since a life with parts finds its median by a search.
	var medians, weights []float64
	for i := 0; i < len(draws); i += 1 + len(draws)/40 {
		medians = append(medians, distribution.FailureQuantile(p.Lives[i], 0.5))
		weights = append(weights, p.Weights[i])
	}
	p.TypicalAge = Quantile(0.5, medians, weights)
	return p, nil
}

// FailedBy is the chance that a new unit fails by an age.
func (p Predictive) FailedBy(age float64) (failed float64) {
	for i, life := range p.Lives {
		failed -= p.Weights[i] * math.Expm1(-life.CumHazard(age))
	}
	return failed
}

// AgeAt is the age by which a share of new units fails. It is +Inf if so many never do.
func (p Predictive) AgeAt(share float64) float64 {
	const reach = 60 // in ln t, either way from the typical age
	excess := func(logAge float64) float64 { return p.FailedBy(math.Exp(logAge)) - share }
	middle := math.Log(p.TypicalAge)
	switch {
	case excess(middle+reach) < 0:
		return math.Inf(1)
	case excess(middle-reach) > 0:
		return math.Exp(middle - reach)
	}
	return math.Exp(numeric.Root(excess, middle-reach, middle+reach, 1e-9))
}
