package fit

import (
	"math"

	"overhaul/engine/internal/posterior"
	"overhaul/model"
)

// familyPriors are the chance of each family before any record is seen, and the prior on the logarithm of the
// shape that its Sized takes. With those of lifePriors.composites the chances sum to 1. docs/advice.md lists them.
var familyPriors = []struct {
	name        string
	probability float64
	shape       prior
}{
	{model.Weibull, 0.25, weibullShapePrior},
	{model.Exponential, 0.06, prior{}},
	{model.Lognormal, 0.12, around(0.5, 0.55)},
	{model.LogLogistic, 0.04, around(3.5, 0.55)},
	{model.Gamma, 0.03, around(4, 1)},
	{model.Normal, 0.02, around(3, 0.6)},
	{model.Gompertz, 0.02, around(0.05, 2)},
}

var (
	weibullShapePrior = around(2.2, 0.6)
	wearShapePrior    = around(3.2, 0.5) // of a part that is known to be the one that wears
)

// ageSD is the standard deviation of the prior on the logarithm of the length of life: a factor of 20 either way.
const ageSD = 1.5

// lifePriors builds the hypotheses for one sample. The first axis of each is the logarithm of the age at which the
// (main) life reaches the cumulative hazard that the records show. They fix that age whatever the shape, and its
// prior is centred on their own ages, so nothing depends on the unit of time.
type lifePriors struct {
	summary
	sample    *sample
	age       prior
	cumHazard float64
}

func newLifePriors(s summary, coarse *sample) lifePriors {
	return lifePriors{
		summary:   s,
		sample:    coarse,
		age:       around(math.Sqrt(s.sumSquaredAge/s.units), ageSD),
		cumHazard: min(1, -math.Log1p(-max(1, s.failures)/(s.units+1))),
	}
}

func (p lifePriors) all() []*hypothesis {
	var all []*hypothesis
	for _, known := range familyPriors {
		f, _ := findFamily(known.name)
		all = append(all, p.ofFamily(f, known.probability, known.shape))
	}
	return append(all, p.composites()...)
}

func (p lifePriors) ofFamily(f family, probability float64, shapePrior prior) *hypothesis {
	age := f.ageAt(p.cumHazard)
	h := &hypothesis{model: f.Name, probability: probability, dimensions: 2}
	priors := []prior{p.age, shapePrior}
	h.starts = []point{{p.age.mean, shapePrior.mean}, {math.Log(p.oldest), shapePrior.mean}}
	if !f.hasShape() {
		h.dimensions = 1
		h.starts = []point{{math.Log(p.oldest), math.Log(f.Shape.Min)}}
	}
	h.values = func(x point) (v posterior.Values) {
		own := f.Sized(shapeAndScale(age, x))
		copy(v[:], own[:])
		return v
	}
	h.logDensity = func(x point) float64 {
		shape := math.Exp(x[lifeShapeAxis])
		if f.hasShape() && (shape < f.Shape.Min || shape > f.Shape.Max) {
			return math.Inf(-1)
		}
		return independent(x, priors[:h.dimensions]...) + p.sample.logLikelihood(f.New(f.Sized(shapeAndScale(age, x))))
	}
	return h
}

// mainWeibull returns the shape and the scale that the first two axes stand for.
func (p lifePriors) mainWeibull(x point) (shape, scale float64) {
	shape = math.Exp(x[1])
	return shape, math.Exp(x[0] - math.Log(p.cumHazard)/shape)
}

// composites are the lives with a threshold or several parts.
func (p lifePriors) composites() []*hypothesis {
	return []*hypothesis{
		p.threshold(0.06),
		p.mixture(0.14, around(1.2, 0.5), around(0.08, 1.1), prior{logit(0.15), 0.9}), // a bad batch
		p.mixture(0.1, wearShapePrior, around(0.45, 0.5), prior{0, 1}),                // two suppliers
		p.competing(0.155),
		p.subpopulation(0.005),
	}
}

// ofComposite completes a hypothesis whose axes have independent priors.
func (p lifePriors) ofComposite(h *hypothesis, priors ...prior) *hypothesis {
	h.dimensions = len(priors)
	h.logDensity = func(x point) float64 {
		return independent(x, priors...) + p.compositeLikelihood(h.model, h.values(x))
	}
	return h
}

func (p lifePriors) compositeLikelihood(name string, v posterior.Values) float64 {
	hazard := compositeHazard(name, v)
	if hazard == nil {
		return math.Inf(-1)
	}
	return p.sample.logLikelihood(hazard)
}

// threshold has a shape above 1, since below it the likelihood has no bound. Its third axis is the logit of the
// location over the first failure. The prior is on the location over the first axis's age, which counts from there.
func (p lifePriors) threshold(probability float64) *hypothesis {
	shapeOver1 := around(0.8, 0.8)
	locationOverAge := around(0.5, 1.2)
	limit := min(p.firstFailure, p.oldest)
	h := &hypothesis{model: Threshold, probability: probability, dimensions: 3}
	h.starts = []point{{p.age.mean, shapeOver1.mean, 0}, {math.Log(max(p.oldest-limit, 0.1*limit)), shapeOver1.mean, 3}}
	h.values = func(x point) posterior.Values {
		x[1] = math.Log1p(math.Exp(x[1]))
		shape, scale := p.mainWeibull(x)
		return posterior.Values{shape, scale, limit * logistic(x[2])}
	}
	h.logDensity = func(x point) float64 {
		v := h.values(x)
		location := locationOverAge.logDensity(math.Log(v[2])-x[0]) + math.Log(logistic(-x[2])) // with its Jacobian
		return independent(x, p.age, shapeOver1) + location + p.compositeLikelihood(Threshold, v)
	}
	return h
}

// mixture adds a weak kind of unit, by its shape, its scale over that of the main kind, and its share.
func (p lifePriors) mixture(probability float64, shape, scaleRatio, share prior) *hypothesis {
	h := &hypothesis{model: model.Mixture, probability: probability}
	main := (p.age.mean + math.Log(p.oldest)) / 2
	h.starts = []point{
		{p.age.mean, wearShapePrior.mean, shape.mean, scaleRatio.mean, share.mean},
		{main, wearShapePrior.mean, shape.mean, scaleRatio.mean - scaleRatio.sd, share.mean},
	}
	h.values = func(x point) posterior.Values {
		shape, scale := p.mainWeibull(x)
		return posterior.Values{math.Exp(x[2]), scale * math.Exp(x[3]), shape, scale, logistic(x[4])}
	}
	return p.ofComposite(h, p.age, wearShapePrior, shape, scaleRatio, share)
}

// competing adds a mode that strikes at random or early, by its shape and its scale over that of wear.
func (p lifePriors) competing(probability float64) *hypothesis {
	shape := around(0.9, 0.35)
	scaleRatio := around(3.5, 1.1)
	h := &hypothesis{model: model.Competing, probability: probability}
	h.starts = []point{
		{p.age.mean, wearShapePrior.mean, shape.mean, scaleRatio.mean},
		{math.Log(p.oldest), wearShapePrior.mean, shape.mean, 0},
	}
	h.values = func(x point) posterior.Values {
		shape, scale := p.mainWeibull(x)
		return posterior.Values{math.Exp(x[2]), scale * math.Exp(x[3]), shape, scale}
	}
	return p.ofComposite(h, p.age, wearShapePrior, shape, scaleRatio)
}

// subpopulation lets only a share of the units fail. Its first axis is their scale.
func (p lifePriors) subpopulation(probability float64) *hypothesis {
	h := &hypothesis{model: Subpopulation, probability: probability}
	h.starts = []point{{p.age.mean, 0, 0}}
	if p.failures > 0 {
		h.starts = []point{{p.meanLogAge, 0, logit((p.failures + 1) / (p.units + 2))}}
	}
	h.values = func(x point) posterior.Values {
		return posterior.Values{math.Exp(x[1]), math.Exp(x[0]), logistic(x[2])}
	}
	return p.ofComposite(h, p.age, weibullShapePrior, prior{0, uniformLogit})
}
