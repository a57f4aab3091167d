// Package fit estimates lives and repair models from failure records, by maximum likelihood, and turns an
// estimate into a scenario.
//
// Lives and Repairs each give a Ranking. Its Choose picks an Estimate, whose Scenario lacks only the costs.
// WeighLives and WeighRepairs add a Posterior over all the models, whose Scenario is solved across them.
//
// Bounds are 95% likelihood-ratio bounds: the values at which the profile log-likelihood has fallen by
// 1.92. They hold better than Wald's on the few failures that a plant has.
package fit

import (
	"context"
	"errors"
	"slices"

	"overhaul/engine/internal/posterior"
	"overhaul/model"
	"overhaul/model/preempt"
)

// Estimate is one model, fitted.
type Estimate struct {
	Model         string
	Life          model.Life  // of a new unit
	Parameters    []Parameter // under their scenario names: shape, scale, age_factor
	B10, Median   Parameter   // the ages by which 10% and 50% have failed; zero for a repair model
	LogLikelihood float64     // with no constant left out
	AICc          float64     // +Inf where there are too few records to give it
	Failures      float64     // in the records

	// Credible says that the values are the mode of a posterior, with credible bounds, and no maximum of the
	// likelihood.
	Credible bool
	// KnownShape says that the shape was given, and not fitted.
	KnownShape bool

	edge    func(context.Context) [][]float64
	weibull func(context.Context) *Estimate // of the same lives, or nil if there is none
	rule    string                          // of the interval study, if WeighRules was given one
	hasPMs  bool                            // the histories hold some
}

// Parameter is a number with its 95% bounds. Where the data set none, Low is 0 or -Inf, or High is +Inf.
type Parameter struct {
	Name             string
	Value, Low, High float64
}

// Parameter finds a parameter by name.
func (e *Estimate) Parameter(name string) (Parameter, bool) {
	at := slices.IndexFunc(e.Parameters, func(p Parameter) bool { return p.Name == name })
	if at < 0 {
		return Parameter{}, false
	}
	return e.Parameters[at], true
}

// Edge returns values of the Parameters, taken together, from all around the edge of their confidence
// region. The range over them of any smooth result is close to that result's own 95% bounds.
func (e *Estimate) Edge(ctx context.Context) ([][]float64, error) {
	if e.edge == nil {
		return nil, errors.New("this estimate did not come from a fit, so it has no confidence region")
	}
	rows := e.edge(ctx)
	return rows, preempt.Check(ctx)
}

// LifeAt returns the life of a new unit for other values of the Parameters, such as a row of the Edge.
func (e *Estimate) LifeAt(values []float64) model.Life {
	if slices.Contains(Composites(), e.Model) {
		draw := posterior.Draw{Model: e.Model}
		copy(draw.Values[:], values)
		return draw.Life()
	}
	life := e.Life
	for i, p := range e.Parameters {
		life.SetParameter(p.Name, values[i]) // an age factor is no part of the life, and is passed over
	}
	return life
}

// ErrNoFailures is the refusal of records in which nothing failed.
var ErrNoFailures = errors.New("there is no failure in the records, so nothing can be fitted")

var errAgesTooFarApart = errors.New("these ages lie too far apart for it")
