package fit

import (
	"context"
	"errors"
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/parallel"
	"overhaul/model"
)

// The axes of a repair model: the logits of the two age factors, then the logarithms of shape and scale.
const (
	repairAxis = iota
	pmAxis
	shapeAxis
	scaleAxis
)

var axisNames = [...]string{repairAxis: RepairFactor, pmAxis: PMFactor, shapeAxis: "shape", scaleAxis: "scale"}

// repairSearch fits one repair model.
type repairSearch struct {
	repairData
	model      string
	factorAxes []int // of the factors that are fitted; the others are 1
}

// logit puts an age factor a on its axis, as ln((a + margin)/(1 - a + margin)). Over n stops the likelihood
// changes within 1/n of either end, which this opens out, and the margin keeps 0 and 1 themselves in reach.
func (s repairSearch) logit(factor float64) float64 {
	return math.Log((factor + s.logitMargin) / (1 - factor + s.logitMargin))
}

// value returns the parameter that an axis of x stands for.
func (s repairSearch) value(x point, axis int) float64 {
	u := x[axis]
	switch {
	case axis >= shapeAxis:
		return math.Exp(u)
	case !slices.Contains(s.factorAxes, axis) || u >= s.logit(1)-1e-12:
		return 1
	case u <= s.logit(0)+1e-12:
		return 0
	}
	return (1+2*s.logitMargin)/(1+math.Exp(-u)) - s.logitMargin
}

func (s repairSearch) factorsAt(x point) ageFactors {
	if s.model == Renewal {
		return asNew
	}
	return ageFactors{repair: s.value(x, repairAxis), pm: s.value(x, pmAxis), kijima2: s.model == Kijima2}
}

// objective returns the log-likelihood, and a function that fills in the scale of a point. The best scale has
// a closed form, so it is profiled out unless freeScale makes it an axis. Both serve one goroutine.
func (s repairSearch) objective(ctx context.Context, freeScale bool) (o objective, withScale func(point) point) {
	likelihood := &repairLikelihood{timelines: s.timelines, failures: s.failures}
	withScale = func(x point) point {
		if !freeScale {
			x[scaleAxis] = likelihood.bestLogScale(s.factorsAt(x), math.Exp(x[shapeAxis]))
		}
		return x
	}
	o = objective{
		ctx:  ctx,
		axes: append(slices.Clone(s.factorAxes), shapeAxis),
		low:  point{s.logit(0), s.logit(0), math.Log(weibull.Shape.Min), -logAgeRange},
		high: point{s.logit(1), s.logit(1), math.Log(weibull.Shape.Max), logAgeRange},
		logLikelihood: func(x point) float64 {
			x = withScale(x)
			return likelihood.at(s.factorsAt(x), math.Exp(x[shapeAxis]), x[scaleAxis])
		},
	}
	if freeScale {
		o.axes = append(o.axes, scaleAxis)
	}
	return o, withScale
}

// estimate finds the maximum of the likelihood, and then the bounds.
func (s repairSearch) estimate(ctx context.Context) (*Estimate, error) {
	candidates, err := s.gridSearch(ctx)
	if err != nil {
		return nil, err
	}
	best := candidates[0]
	outside := func(c candidate) bool { return !(likelihoodRoot(best.logL, c.logL) < numeric.Z95) }
	inside := slices.DeleteFunc(candidates, outside)
	if len(inside) == 0 {
		return nil, errAgesTooFarApart
	}
	axes := slices.Concat([]int{shapeAxis, scaleAxis}, s.factorAxes)
	ends := make([][2]profileEnd, len(axes))
	err = parallel.Each(ctx, 2*len(axes), nil, func(i int) error {
		n, side := i/2, i%2
		ends[n][side] = s.profile(ctx, inside, axes[n], side)
		return nil
	})
	shapeEnds := ends[0]
	switch {
	case err != nil:
		return nil, err
	case shapeEnds[lower].level(best.logL):
		return nil, errors.New("the likelihood rises without end as the shape falls; " +
			"the records hold too little about when systems fail")
	case shapeEnds[upper].level(best.logL):
		return nil, errors.New("every failure comes at the greatest age that a system reached, " +
			"so no shape can be estimated")
	}

	values := weibull.Sized(s.value(best.x, shapeAxis), s.value(best.x, scaleAxis))
	e := &Estimate{Model: s.model, Life: model.NewLife(weibull.Family, values), LogLikelihood: best.logL}
	for n, axis := range axes {
		e.Parameters = append(e.Parameters, s.parameter(best, ends[n], axis))
	}
	e.edge = func(ctx context.Context) [][]float64 { return s.edge(ctx, best, ends, axes) }
	return e, nil
}

// profile finds one bound of an axis, given points inside the confidence region, the best first. The region
// may be in several parts, so it starts from the point that lies furthest to that side.
func (s repairSearch) profile(ctx context.Context, inside []candidate, axis, side int) profileEnd {
	from := inside[0]
	for _, c := range inside {
		if (c.x[axis]-from.x[axis])*directionOf(side) > 0 {
			from = c
		}
	}
	o, withScale := s.objective(ctx, axis == scaleAxis)
	_, information := o.derivatives(from)
	end := o.profileBound(inside[0].logL, from, information, axis, side)
	end.open = end.open || axis == scaleAxis && o.constrained(end.candidate, shapeAxis)
	end.x = withScale(end.x)
	return end
}

func (s repairSearch) parameter(best candidate, ends [2]profileEnd, axis int) Parameter {
	p := Parameter{
		Name:  axisNames[axis],
		Value: s.value(best.x, axis),
		Low:   s.value(ends[lower].x, axis),
		High:  s.value(ends[upper].x, axis),
	}
	if ends[lower].open {
		p.Low = 0
	}
	if ends[upper].open && axis >= shapeAxis { // a factor ends at 1
		p.High = math.Inf(1)
	}
	return p
}

// edge serves Estimate.Edge. Beside a PM's factor the repair's is a nuisance parameter: no study takes it.
func (s repairSearch) edge(ctx context.Context, best candidate, ends [][2]profileEnd, axes []int) [][]float64 {
	o, _ := s.objective(ctx, true)
	points := o.contour(best, max(0, len(s.factorAxes)-1))
	for _, pair := range ends {
		points = append(points, pair[lower].x, pair[upper].x)
	}
	rows := make([][]float64, len(points))
	for i, x := range points {
		for _, axis := range axes {
			rows[i] = append(rows[i], s.value(x, axis))
		}
	}
	return rows
}
