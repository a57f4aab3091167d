package fit

import (
	"context"
	"math"
	"slices"

	"overhaul/engine/internal/posterior"
	"overhaul/model"
)

// historyFacts is what a Posterior of histories needs to choose its study.
type historyFacts struct {
	showsPM bool // some system ran on after a PM
	hasPMs  bool
}

var repairShapePrior = around(2, 0.6)

// weighedRepairs is some histories, whose log-likelihood counts with a weight.
type weighedRepairs struct {
	repairData
	weight float64
}

// repairHypothesis is a Weibull hazard under a model of repairs. Its axes are the logarithm of the failures that are
// expected over those that were seen, that of the shape, and the logits of the free factors. The prior is flat in the
// logarithm of the scale, which one failure makes proper, and uniform in each factor.
func repairHypothesis(name string, chance float64, fixed ageFactors, free []int, data ...weighedRepairs) *hypothesis {
	h := &hypothesis{model: name, probability: chance, dimensions: 2 + len(free), starts: []point{{0, 0.5}}}
	if name == model.Exponential {
		h.dimensions = 1
		h.starts = []point{{}}
	}
	likelihoods := make([]*repairLikelihood, len(data))
	failures := 0.0
	stops := 0
	for i, d := range data {
		likelihoods[i] = &repairLikelihood{timelines: d.timelines, failures: d.failures}
		failures += d.weight * d.failures
		stops += d.stops
	}
	h.normal = failures > 300 || stops > 5000
	factorsAt := func(x point) ageFactors {
		factors := fixed
		for i, axis := range free {
			if axis == repairAxis {
				factors.repair = logistic(x[2+i])
			} else {
				factors.pm = logistic(x[2+i])
			}
		}
		return factors
	}
	// sums returns the shape, ln(scale^shape), and the sum of the logarithms of the virtual ages at failures.
	sums := func(x point) (shape, logPower, sumLogFailure float64) {
		shape = math.Exp(x[1])
		logExposure := math.Inf(-1)
		for i, l := range likelihoods {
			own, logs := l.sums(factorsAt(x), shape)
			own += math.Log(data[i].weight)
			logExposure = max(logExposure, own) + math.Log1p(math.Exp(-math.Abs(logExposure-own)))
			sumLogFailure += data[i].weight * logs
		}
		return shape, logExposure - math.Log(failures) - x[0], sumLogFailure
	}
	h.logDensity = func(x point) float64 {
		if x[1] < math.Log(weibull.Shape.Min) || x[1] > math.Log(weibull.Shape.Max) {
			return math.Inf(-1)
		}
		shape, logPower, sumLogFailure := sums(x)
		density := failures*(x[1]-logPower-math.Exp(x[0])) + (shape-1)*sumLogFailure - x[1] // the last is the Jacobian
		if h.dimensions > 1 {
			density += repairShapePrior.logDensity(x[1])
		}
		for i := range free {
			density += prior{0, uniformLogit}.logDensity(x[2+i])
		}
		return density
	}
	logScaleAt := func(x point) float64 {
		shape, logPower, _ := sums(x)
		return logPower / shape
	}
	if h.normal {
		logScaleAt = h.linearised(logScaleAt)
	}
	h.values = func(x point) posterior.Values {
		scale := math.Exp(logScaleAt(x))
		factors := factorsAt(x)
		switch {
		case name == model.Exponential:
			return posterior.Values{scale}
		case len(free) > 0 && !slices.Contains(free, pmAxis): // a PM is taken to do what a repair did
			factors.pm = factors.repair
		}
		return posterior.Values{math.Exp(x[1]), scale, factors.pm}
	}
	return h
}

// linearised stands in for a function that takes a pass over very many records: its tangent at the mode, which it
// finds when first called.
func (h *hypothesis) linearised(f func(point) float64) func(point) float64 {
	const step = 1e-3
	var slopes *point
	var atMode float64
	return func(x point) float64 {
		mode := h.modes[0].mean
		if slopes == nil {
			slopes = &point{}
			atMode = f(mode)
			for i := range h.dimensions {
				moved := mode
				moved[i] += step
				slopes[i] = (f(moved) - atMode) / step
			}
		}
		y := atMode
		for i, slope := range slopes {
			y += slope * (x[i] - mode[i])
		}
		return y
	}
}

// WeighRepairs is Repairs with every model, Renewal too, and also gives the Ranking its Posterior. Where the records
// are too few for any maximum of the likelihood, the only estimate is the mode of the posterior.
func WeighRepairs(ctx context.Context, histories []History, progress func(done float64)) (Ranking, error) {
	data, err := repairDataOf(histories)
	if err != nil {
		return Ranking{}, err
	}
	names := []string{PowerLaw, Kijima1, Kijima2, Renewal}
	if len(data.shownAxes) == 0 { // each failure ended its history, and the two extremes fit alike
		names = []string{Renewal, PowerLaw, Kijima1, Kijima2}
	}
	ranking, _ := data.rank(ctx, names, progress) // the posterior needs no estimate, and reports an ended context
	p, err := newPosterior(ctx, data.hypotheses(ranking), data.failures)
	if err != nil {
		return Ranking{}, err
	}
	p.setHorizon(historyHorizon, data.oldest)
	p.histories = &historyFacts{showsPM: slices.Contains(data.shownAxes, pmAxis), hasPMs: data.hasPMs}
	p.estimates = ranking.Estimates
	ranking.Posterior = p
	if len(ranking.Estimates) == 0 {
		e := p.Estimate()
		likelihood := repairLikelihood{timelines: data.timelines, failures: data.failures}
		e.LogLikelihood = likelihood.at(e.ageFactors(), e.Life.Shape, math.Log(e.Life.Scale))
		ranking.Estimates = []*Estimate{e}
	}
	return ranking, nil
}

// hypotheses are those of the repair models. Each also starts from its estimate, if the ranking has one.
func (d repairData) hypotheses(ranking Ranking) []*hypothesis {
	whole := weighedRepairs{d, 1}
	all := []*hypothesis{
		repairHypothesis(model.Exponential, 0.1, ageFactors{}, nil, whole),
		repairHypothesis(Renewal, 0.3, asNew, nil, whole),
	}
	if len(d.shownAxes) == 0 {
		return all
	}
	all = append(all,
		repairHypothesis(PowerLaw, 0.3, ageFactors{repair: 1, pm: 1}, nil, whole),
		repairHypothesis(Kijima1, 0.15, ageFactors{repair: 1, pm: 1}, d.shownAxes, whole),
		repairHypothesis(Kijima2, 0.15, ageFactors{repair: 1, pm: 1, kijima2: true}, d.shownAxes, whole))
	for _, h := range all {
		e := ranking.find(h.model)
		if e == nil {
			continue
		}
		start := point{0, math.Log(e.Life.Shape)}
		margin := d.logitMargin / d.failures
		for i, p := range e.Parameters[2:] {
			start[2+i] = logit(min(1-margin, max(margin, p.Value)))
		}
		if h.normal {
			h.starts = nil
		}
		h.starts = append(h.starts, start)
	}
	return all
}

// repairStudy is Posterior.study for histories. The interval study cannot price a repair that is neither perfect nor
// minimal, so there the two extremes share the weight of the Kijima models.
func (p *Posterior) repairStudy(sequential bool) (*Estimate, []*hypothesis) {
	kijima := []string{Kijima1, Kijima2}
	models := kijima
	hypotheses := p.hypotheses
	imperfect := p.Probability(kijima...)
	if imperfect <= 0.5 && !sequential {
		models = []string{Renewal}
		if p.Probability(PowerLaw) > p.Probability(Renewal) {
			models = []string{PowerLaw}
		}
		hypotheses = slices.DeleteFunc(slices.Clone(hypotheses), func(h *hypothesis) bool {
			return slices.Contains(kijima, h.model)
		})
	}
	at := slices.IndexFunc(p.estimates, func(e *Estimate) bool { return slices.Contains(models, e.Model) })
	if at >= 0 {
		return p.estimates[at], hypotheses
	}
	h := p.likeliest(models...)
	if !slices.Contains(models, h.model) {
		h = p.likeliest(Renewal, PowerLaw)
	}
	e := p.modeEstimate(h)
	e.hasPMs = p.histories.hasPMs
	return e, hypotheses
}
