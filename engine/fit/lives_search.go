package fit

import (
	"context"
	"math"

	"overhaul/model/distribution"
)

// lifeSearch fits one family to one sample.
type lifeSearch struct {
	*family
	summary
	sample *sample
	// correction, if not nil, is what the log-likelihood of a thinned sample lacks.
	correction func(shape, scale float64) float64
}

// The axes of a life: the logarithms of a reference age, and of the shape.
const (
	lifeAgeAxis = iota
	lifeShapeAxis
)

// logAgeRange lets a search move an age or a scale by a factor of 1e100 either way.
const logAgeRange = 230

func shapeAndScale(age referenceAge, x point) (shape, scale float64) {
	shape = math.Exp(x[lifeShapeAxis])
	return shape, math.Exp(x[lifeAgeAxis]) / age(shape)
}

// valuesAt returns the family's own parameters at a point.
func (s lifeSearch) valuesAt(age referenceAge, x point) distribution.Values {
	return s.Sized(shapeAndScale(age, x))
}

func (s lifeSearch) objective(ctx context.Context, age referenceAge) objective {
	o := objective{
		ctx:  ctx,
		axes: []int{lifeAgeAxis, lifeShapeAxis},
		low:  point{s.meanLogAge - logAgeRange, math.Log(s.Shape.Min)},
		high: point{s.meanLogAge + logAgeRange, math.Log(s.Shape.Max)},
		logLikelihood: func(x point) float64 {
			shape, scale := shapeAndScale(age, x)
			logL := s.sample.logLikelihood(s.New(s.Sized(shape, scale)))
			if s.correction != nil {
				logL += s.correction(shape, scale)
			}
			return logL
		},
	}
	if !s.hasShape() {
		return o.fixing(lifeShapeAxis)
	}
	return o
}

// searchAge is the age by which the observed share of units has failed. The records fix it whatever the
// shape, so the two axes are nearly independent. Along shape and scale, heavy censoring makes a curved ridge.
func (s lifeSearch) searchAge() referenceAge {
	return s.ageAt(min(1, -math.Log1p(-s.failures/(s.units+1))))
}

// multistart maximises from each of the family's starting shapes, and returns the best result.
func (s lifeSearch) multistart(ctx context.Context, age referenceAge) candidate {
	both := s.objective(ctx, age)
	ageAlone := both.fixing(lifeShapeAxis)
	best := candidate{logL: math.Inf(-1)}
	for _, shape := range s.Shape.Starts {
		start := ageAlone.maximise(point{s.meanLogAge, math.Log(shape)}, 0.01)
		if start.impossible() {
			start = ageAlone.maximise(point{math.Log(s.oldest), math.Log(shape)}, 0.01)
		}
		found := both.maximise(start.x, 1e-11)
		if found.logL > best.logL {
			best = found
		}
	}
	return best
}

// maximiseThinned searches a few of very many windows, and takes only the last steps on all of them. It
// returns a search on the few, corrected by a quadratic to have the value, gradient and Hessian of the whole
// at the maximum.
func (s lifeSearch) maximiseThinned(ctx context.Context, age referenceAge) (lifeSearch, candidate) {
	whole := s.objective(ctx, age)
	s.sample = s.sample.thinned()
	best := whole.maximise(s.multistart(ctx, age).x, 1e-7)
	gradient, information := whole.derivatives(best)

	thin := s.objective(ctx, age)
	thinBest := thin.at(best.x)
	thinGradient, thinInformation := thin.derivatives(thinBest)
	s.correction = func(shape, scale float64) float64 {
		move := point{math.Log(scale * age(shape)), math.Log(shape)}.plus(-1, best.x)
		lack := best.logL - thinBest.logL
		for _, i := range whole.axes {
			lack += move[i] * (gradient[i] - thinGradient[i])
			for _, j := range whole.axes {
				lack -= move[i] * move[j] * (information[i][j] - thinInformation[i][j]) / 2
			}
		}
		return lack
	}
	return s, best
}

// estimate finds the maximum of the likelihood, and then the bounds.
func (s lifeSearch) estimate(ctx context.Context) (*Estimate, error) {
	age := s.searchAge()
	var best candidate
	if len(s.sample.windows) > 2*thinnedWindows {
		s, best = s.maximiseThinned(ctx, age)
	} else {
		best = s.multistart(ctx, age)
	}
	box := s.objective(ctx, age)
	logAge := best.x[lifeAgeAxis]
	if best.impossible() || logAge <= box.low[lifeAgeAxis] || logAge >= box.high[lifeAgeAxis] {
		return nil, errAgesTooFarApart
	}
	profiles := &lifeProfiles{lifeSearch: s, age: age, best: best}
	return profiles.withBounds(ctx)
}
