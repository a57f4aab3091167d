package fit

import (
	"context"
	"errors"
	"slices"

	"overhaul/model"
)

// WeighLives is Lives with every distribution, and also gives the Ranking its Posterior. A composite joins the ranking
// if the posterior supports it. Where the records are too few for any maximum of the likelihood, as with one failure
// or none, the only estimate is the mode of the posterior for a Weibull life.
func WeighLives(ctx context.Context, records []Record, progress func(done float64)) (Ranking, error) {
	data, err := newLifeData(records)
	if err != nil && (!errors.Is(err, ErrNoFailures) || data.oldest == 0) {
		return Ranking{}, err
	}
	// Many failures at one age are no thin sample, but a sign that the ages are not those of failures.
	if data.noSpread != nil && (len(data.whole.failures) > 0 && data.failures > 2 || data.failures >= fewFailures) {
		return Ranking{}, data.noSpread
	}
	hypotheses := data.priors().all()
	p, err := data.weigh(ctx, hypotheses)
	if err != nil {
		return Ranking{}, err
	}
	if data.failures == 0 || data.noSpread != nil {
		return data.modeRanking(p), nil
	}
	ranking, err := data.rank(ctx, append(Distributions(), p.supportedComposites()...), hypotheses, progress)
	if err != nil {
		return ranking, err
	}
	p.estimates = ranking.Estimates
	ranking.Posterior = p
	return ranking, nil
}

// supportedComposites are those that are more likely than not. If it is all but sure that one of them is right, they
// are all that have a fair chance, with Subpopulation beside a mixture, of which it is the limit.
func (p *Posterior) supportedComposites() []string {
	sure := p.Probability(Composites()...) > 0.9
	return slices.DeleteFunc(Composites(), func(name string) bool {
		chance := p.Probability(name)
		if name == Subpopulation && sure {
			chance += p.Probability(model.Mixture)
		}
		return chance <= 0.5 && !(sure && chance > 0.1)
	})
}

// priors takes records with no failure as Weibayes does: as if the oldest unit failed now. That is cautious, and
// otherwise the far tail of the prior would decide.
func (d lifeData) priors() lifePriors {
	coarse := d.fine.coarse(d.units)
	if d.failures == 0 {
		oldest := weightedAge{d.oldest, 1}
		coarse.failures = []weightedAge{oldest}
		coarse.entries = append(slices.Clone(coarse.entries), oldest) // its time in service is counted already
	}
	return newLifePriors(d.summary, coarse)
}

func (d lifeData) weigh(ctx context.Context, hypotheses []*hypothesis) (*Posterior, error) {
	p, err := newPosterior(ctx, hypotheses, d.failures)
	if err != nil {
		return nil, err
	}
	p.setHorizon(lifeHorizon, d.oldest)
	return p, nil
}

// modeRanking holds only the mode of the posterior.
func (d lifeData) modeRanking(p *Posterior) Ranking {
	e := p.Estimate()
	life, _ := e.Life.Build() // newPosterior has built the lives around it
	e.LogLikelihood = d.whole.logLikelihood(life)
	return Ranking{Estimates: []*Estimate{e}, Posterior: p}
}

// ShapedDistributions returns the names that KnownShape takes.
func ShapedDistributions() []string {
	return slices.DeleteFunc(Distributions(), func(name string) bool {
		f, _ := findFamily(name)
		return f.Parameters[0].Key != "shape"
	})
}

// KnownShape fits the scale of a distribution whose shape is known. The Ranking has that one estimate, and a Posterior
// over the scale alone.
//
// With no failure a Weibull life is still fitted, by Weibayes: the scale is (Σt^β)^(1/β), as if one failure were
// about to come, and its one-sided 95% lower bound is (Σt^β/ln 20)^(1/β).
func KnownShape(ctx context.Context, records []Record, name string, shape float64) (Ranking, error) {
	f, err := familyWithShape(name, shape)
	if err != nil {
		return Ranking{}, err
	}
	data, err := newLifeData(records)
	var e *Estimate
	switch {
	case errors.Is(err, ErrNoFailures) && data.oldest > 0 && name == model.Weibull:
		e, err = data.weibayes(shape), nil
	case err == nil:
		e, err = data.fitFamily(ctx, f)
	}
	if err != nil {
		return Ranking{}, err
	}
	e.Parameters[0] = Parameter{"shape", shape, shape, shape}
	e.Life.Shape = shape
	e.Failures = data.failures
	e.KnownShape = true
	e.AICc = e.aicc(data.units)
	p, err := data.weigh(ctx, []*hypothesis{data.priors().ofFamily(f, 1, prior{})})
	if err != nil {
		return Ranking{}, err
	}
	p.estimates = []*Estimate{e}
	return Ranking{Estimates: p.estimates, Posterior: p}, nil
}
