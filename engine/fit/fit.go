// Package fit estimates lives and repair models from failure records, by maximum likelihood.
//
// Bounds are 95% likelihood-ratio bounds: the values at which the profile log-likelihood has fallen by
// 1.92. They hold better than Wald's on the few failures that a plant has.
package fit

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"overhaul/engine/parallel"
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

	edge func(context.Context) [][]float64
}

// Parameter is a number with its 95% bounds. Where the data set none, Low is 0 or -Inf, or High is +Inf.
type Parameter struct {
	Name             string
	Value, Low, High float64
}

// Parameter finds a parameter by name.
func (e *Estimate) Parameter(name string) (Parameter, bool) {
	if at := slices.IndexFunc(e.Parameters, func(p Parameter) bool { return p.Name == name }); at >= 0 {
		return e.Parameters[at], true
	}
	return Parameter{}, false
}

// Edge returns values of the Parameters, taken together, from all around the edge of their confidence
// region. The range over them of any smooth result is close to that result's own 95% bounds.
func (e *Estimate) Edge(ctx context.Context) ([][]float64, error) {
	return e.edge(ctx), preempt.Check(ctx)
}

// Ranking is several models of the same records.
type Ranking struct {
	Estimates []*Estimate // at least one, by rising AICc
	Refusals  []Refusal
}

// Refusal says why a model has no estimate.
type Refusal struct{ Model, Cause string }

func (r Refusal) Error() string { return "no " + r.Model + " fit: " + r.Cause }

// The limits on an age other than 0, and on a count, are those of a scenario's numbers.
const (
	leastAge = 1e-12
	mostAge  = 1e15
)

func isAge(t float64) bool { return t == 0 || t >= leastAge && t <= mostAge }

var errNoFailures = errors.New("there is no failure in the records, so nothing can be fitted; it takes at least two")

// rank fits each model. It fails only if they all do. The size is the n of AICc.
func rank(ctx context.Context, models []string, size float64, progress func(float64), fit func(string) (*Estimate, error)) (Ranking, error) {
	estimates, faults := make([]*Estimate, len(models)), make([]error, len(models))
	err := parallel.Each(ctx, len(models), progress, func(i int) error {
		estimates[i], faults[i] = fit(models[i])
		return nil
	})
	if err != nil {
		return Ranking{}, err
	}
	var r Ranking
	for i, e := range estimates {
		if faults[i] != nil {
			r.Refusals = append(r.Refusals, Refusal{models[i], faults[i].Error()})
			continue
		}
		k := float64(len(e.Parameters))
		e.AICc = math.Inf(1)
		if size > k+1 {
			e.AICc = e.aic() + 2*k*(k+1)/(size-k-1)
		}
		r.Estimates = append(r.Estimates, e)
	}
	if len(r.Estimates) == 0 {
		return r, r.Refusals[0]
	}
	slices.SortStableFunc(r.Estimates, func(a, b *Estimate) int {
		return cmp.Or(cmp.Compare(a.AICc, b.AICc), cmp.Compare(a.aic(), b.aic()))
	})
	return r, nil
}

func (e *Estimate) aic() float64 { return 2*float64(len(e.Parameters)) - 2*e.LogLikelihood }
