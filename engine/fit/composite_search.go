package fit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/internal/posterior"
	"overhaul/model"
	"overhaul/model/distribution"
)

// compositeAxis is one parameter of a composite, with the map from its axis to its value and back.
type compositeAxis struct {
	key       string // after "life." in a scenario
	low, high float64
	value     func(x float64) float64
	position  func(value float64) float64
	ends      [2]float64 // the bounds to report where the records set none
}

// maxPartShape keeps a part from shrinking onto one failure, where the likelihood has no bound.
const maxPartShape = 60

// compositeAxes are in the order of posterior.Values.
func (d lifeData) compositeAxes(name string) []compositeAxis {
	open := [2]float64{0, math.Inf(1)}
	shape := func(prefix string) compositeAxis {
		return compositeAxis{prefix + "shape", math.Log(0.1), math.Log(maxPartShape), math.Exp, math.Log, open}
	}
	scale := func(prefix string) compositeAxis {
		return compositeAxis{prefix + "scale", d.meanLogAge - 20, d.meanLogAge + 20, math.Exp, math.Log, open}
	}
	share := compositeAxis{"parts.1.share", -14, 9, logistic, logit, [2]float64{0, 1}}
	axes := []compositeAxis{shape("parts.1."), scale("parts.1."), shape("parts.2."), scale("parts.2."), share}
	switch name {
	case Threshold:
		first := d.firstFailure
		above1 := shape("")
		above1.low = 0
		location := compositeAxis{key: "location", high: 12, ends: [2]float64{0, first}}
		location.value = func(x float64) float64 { return -first * math.Expm1(-x) }
		location.position = func(age float64) float64 { return -math.Log1p(-age / first) }
		return []compositeAxis{above1, scale(""), location}
	case Subpopulation:
		return []compositeAxis{axes[0], axes[1], share}
	case model.Competing:
		return axes[:4]
	}
	return axes
}

// compositeSearch fits one composite by maximum likelihood.
type compositeSearch struct {
	objective
	name       string
	parameters []compositeAxis
}

func (s *compositeSearch) valuesAt(x point) (v posterior.Values) {
	for i, axis := range s.parameters {
		v[i] = axis.value(x[i])
	}
	return v
}

// pointOf puts first the weaker kind of a mixture, and the flatter of two competing modes.
func (s *compositeSearch) pointOf(v posterior.Values) (x point) {
	if s.name == model.Mixture && v[1] > v[3] || s.name == model.Competing && v[0] > v[2] {
		v = posterior.Values{v[2], v[3], v[0], v[1], 1 - v[4]}
	}
	for i, axis := range s.parameters {
		x[i] = axis.position(v[i])
	}
	return x
}

func (s *compositeSearch) lifeAt(x point) model.Life {
	return posterior.Draw{Model: s.name, Values: s.valuesAt(x)}.Life()
}

// fitComposite climbs from the modes of the posterior. That finds the sound local maximum of a mixture, and not a
// spike on one failure.
func (d lifeData) fitComposite(ctx context.Context, name string, hypotheses []*hypothesis) (*Estimate, error) {
	s := &compositeSearch{name: name, parameters: d.compositeAxes(name)}
	if d.failures <= float64(len(s.parameters)) {
		return nil, fmt.Errorf("it takes at least %d failures, and there are %v", len(s.parameters)+1, d.failures)
	}
	priors := lifePriors{sample: d.fine.coarse(1000 * d.units)}
	s.objective = objective{ctx: ctx}
	s.logLikelihood = func(x point) float64 { return priors.compositeLikelihood(name, s.valuesAt(x)) }
	for i, axis := range s.parameters {
		s.axes = append(s.axes, i)
		s.low[i] = axis.low
		s.high[i] = axis.high
	}
	best := candidate{logL: math.Inf(-1)}
	for _, h := range hypotheses {
		if h.model != name {
			continue
		}
		for _, mode := range h.modes {
			found := s.maximise(s.pointOf(h.values(mode.mean)), 1e-9)
			if found.logL > best.logL {
				best = s.at(s.pointOf(s.valuesAt(found.x)))
			}
		}
	}
	if best.impossible() {
		return nil, errAgesTooFarApart
	}
	for i, axis := range s.parameters {
		isLocation := name == Threshold && i == 2
		atLow := best.x[i] < axis.low+0.01 && (name != Threshold || i == 1)
		if atLow || best.x[i] > axis.high-0.01 && !isLocation {
			return nil, errors.New("the likelihood is still rising at the end of the range of " + axis.key)
		}
	}
	e := s.withBounds(best)
	e.LogLikelihood = d.whole.logLikelihood(compositeHazard(name, s.valuesAt(best.x)))
	if math.IsNaN(e.LogLikelihood) || math.IsInf(e.LogLikelihood, 0) {
		return nil, errAgesTooFarApart
	}
	return e, nil
}

// withBounds profiles each parameter. The bounds of B10 and the median are their extremes over the ends of those
// profiles, and over the ends of the rays along which the delta method has them change fastest.
func (s *compositeSearch) withBounds(best candidate) *Estimate {
	e := &Estimate{Model: s.name, Life: s.lifeAt(best.x)}
	_, information := s.derivatives(best)
	var edge []point
	for i, axis := range s.parameters {
		bounds := axis.ends
		for side := range bounds {
			end := s.profileBound(best.logL, best, information, i, side)
			edge = append(edge, end.x)
			if !end.open {
				bounds[side] = axis.value(end.x[i])
			}
		}
		e.Parameters = append(e.Parameters, Parameter{axis.key, axis.value(best.x[i]), bounds[lower], bounds[upper]})
	}
	quantile := func(name string, share float64) Parameter {
		ageAt := func(x point) float64 {
			life, err := s.lifeAt(x).Build()
			if err != nil {
				return math.NaN()
			}
			return distribution.Quantile(life, share)
		}
		edge = append(edge, s.steepestEnds(best, information, ageAt)...)
		age := ageAt(best.x)
		p := Parameter{name, age, age, age}
		for _, x := range edge {
			age = ageAt(x)
			if !math.IsNaN(age) {
				p.Low = min(p.Low, age)
				p.High = max(p.High, age)
			}
		}
		return p
	}
	e.B10 = quantile("b10", 0.1)
	e.Median = quantile("median", 0.5)
	e.edge = func(context.Context) (rows [][]float64) {
		for _, x := range edge {
			values := s.valuesAt(x)
			rows = append(rows, slices.Clone(values[:len(s.parameters)]))
		}
		return rows
	}
	return e
}

// steepestEnds returns the two points on the edge of the confidence region at which a smooth result is about least
// and greatest. There are none if the result is not finite.
func (o objective) steepestEnds(best candidate, information matrix, result func(point) float64) (ends []point) {
	const h = 1e-4
	var gradient point
	for _, i := range o.axes {
		moved := best.x
		moved[i] += h
		gradient[i] = (result(moved) - result(best.x)) / h
	}
	ray := cholesky(information, o.axes).solve(gradient, o.axes)
	variance := 0.0
	for _, i := range o.axes {
		variance += ray[i] * gradient[i]
	}
	if !(variance > 0) || math.IsInf(variance, 1) {
		return nil
	}
	for _, side := range [...]int{lower, upper} {
		along := func(distance float64) candidate {
			return o.at(best.x.plus(directionOf(side)*distance/math.Sqrt(variance), ray))
		}
		rootAt := func(distance float64) float64 { return likelihoodRoot(best.logL, along(distance).logL) }
		distance, _ := findCrossing(rootAt, 0, numeric.Z95, 30)
		ends = append(ends, along(distance).x)
	}
	return ends
}
