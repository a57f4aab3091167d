package fit

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"overhaul/engine/format"
	"overhaul/engine/internal/posterior"
	"overhaul/engine/parallel"
	"overhaul/model"
)

// Posterior is what the records allow: a weight for each model and each value of its parameters, under weak priors.
// The same records give the same Posterior, in any unit of time and on any number of cores.
type Posterior struct {
	Failures float64 // in the records

	hypotheses []*hypothesis // those that keep some weight, with probability now the posterior's
	predictive posterior.Predictive
	horizon    float64
	estimates  []*Estimate // by maximum likelihood, the best first; there may be none
	histories  *historyFacts
}

const (
	drawCount      = 200
	fewFailures    = 10    // under which the maximum of the likelihood has far too sharp a life
	minProbability = 0.002 // of a hypothesis that is kept
)

// The horizon is a multiple of the oldest age on record, or of the typical life if that is longer. Without one, a life
// whose tail costs next to nothing would give every interval a regret without bound. A system that is repaired
// stays in service for many lives.
const (
	lifeHorizon    = 4
	historyHorizon = 10
)

// newPosterior weighs hypotheses by their evidence. It samples only those that Laplace's approximation leaves a chance.
func newPosterior(ctx context.Context, all []*hypothesis, failures float64) (*Posterior, error) {
	err := findAllModes(ctx, all)
	if err != nil {
		return nil, err
	}
	likely := slices.Clone(all)
	logWeight := func(h *hypothesis) float64 { return h.logEvidence + math.Log(h.probability) }
	highest := func() float64 {
		return logWeight(slices.MaxFunc(likely, func(a, b *hypothesis) int {
			return cmp.Compare(logWeight(a), logWeight(b))
		}))
	}
	hopeless := highest() - 10
	likely = slices.DeleteFunc(likely, func(h *hypothesis) bool { return !(logWeight(h) > hopeless) })
	err = parallel.Each(ctx, len(likely), nil, func(i int) error {
		likely[i].sample(ctx, rand.New(rand.NewPCG(1, uint64(slices.Index(all, likely[i])))))
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(likely) == 0 || math.IsInf(highest(), -1) {
		return nil, errAgesTooFarApart
	}
	top := highest()
	total := 0.0
	for _, h := range likely {
		h.probability = math.Exp(logWeight(h) - top)
		total += h.probability
	}
	for _, h := range likely {
		h.probability /= total
	}
	p := &Posterior{Failures: failures, hypotheses: likely}
	p.predictive, err = posterior.NewPredictive(drawsOf(likely, drawCount))
	if err != nil {
		return nil, errAgesTooFarApart
	}
	return p, nil
}

func (p *Posterior) setHorizon(multiple, oldest float64) {
	p.horizon = min(maxAge, multiple*max(oldest, p.predictive.TypicalAge))
}

func findAllModes(ctx context.Context, all []*hypothesis) error {
	return parallel.Each(ctx, len(all), nil, func(i int) error {
		all[i].findModes(ctx)
		return nil
	})
}

// drawsOf shares about so many draws among some hypotheses, by their probabilities. Their weights sum to 1.
func drawsOf(hypotheses []*hypothesis, count int) (draws []posterior.Draw) {
	total := 0.0
	for _, h := range hypotheses {
		total += h.probability
	}
	kept := 0.0
	for _, h := range hypotheses {
		share := h.probability / total
		if share < minProbability {
			continue
		}
		kept += share
		picked := h.resample(max(2, int(share*float64(count))))
		for _, p := range picked {
			weight := share / float64(len(picked))
			draws = append(draws, posterior.Draw{Model: h.model, Weight: weight, Values: h.values(p.x)})
		}
	}
	for i := range draws {
		draws[i].Weight /= kept
	}
	return draws
}

// Probability is the chance, given the records, that one of some models is the right one.
func (p *Posterior) Probability(models ...string) (sum float64) {
	for _, h := range p.hypotheses {
		if slices.Contains(models, h.model) {
			sum += h.probability
		}
	}
	return min(1, sum)
}

// AgeAt is the age by which a share of new units is expected to fail, over all that the records allow.
func (p *Posterior) AgeAt(share float64) float64 { return p.predictive.AgeAt(share) }

// Scenario returns a study whose life is one readable estimate, and whose Fit also holds weighted draws from the
// posterior. Package engine solves it for the policy with the least expected regret over them. Its costs are unknown.
//
// Lives lead to the interval study under the rule age. Histories lead to the sequential study if the Kijima models
// are together more likely than not, and otherwise to the rule age or minimal, whichever repair is the likelier.
func (p *Posterior) Scenario(ctx context.Context, options ScenarioOptions) (*model.Scenario, error) {
	e, hypotheses := p.study(options.Sequential)
	options.Source = cmp.Or(options.Source, "records")
	s, err := e.Scenario(ctx, options)
	if err != nil {
		return nil, err
	}
	posterior.Store(&s.Fit, e.Model, drawsOf(hypotheses, min(drawCount, cmp.Or(options.Draws, drawCount))))
	s.Fit.Horizon = format.Significant(p.horizon, 4)
	return s, nil
}

// Estimate returns the fit that Scenario shows in its life: the best by maximum likelihood that has a shape and suits
// the study. Failing that, or for lives with under ten failures, it is the mode of the posterior for a Weibull life.
func (p *Posterior) Estimate() *Estimate {
	e, _ := p.study(false)
	return e
}

// study returns the estimate that makes the scenario, and the hypotheses that its study can price.
func (p *Posterior) study(sequential bool) (*Estimate, []*hypothesis) {
	if p.histories != nil {
		return p.repairStudy(sequential)
	}
	at := slices.IndexFunc(p.estimates, func(e *Estimate) bool { return len(e.Parameters) > 1 })
	if at >= 0 && (p.Failures >= fewFailures || p.estimates[at].KnownShape) {
		return p.estimates[at], p.hypotheses
	}
	return p.modeEstimate(p.likeliest(model.Weibull)), p.hypotheses
}

// likeliest returns the likeliest hypothesis among some models, or failing those among all.
func (p *Posterior) likeliest(models ...string) *hypothesis {
	rank := func(h *hypothesis) float64 {
		if slices.Contains(models, h.model) {
			return 2 + h.probability
		}
		return h.probability
	}
	return slices.MaxFunc(p.hypotheses, func(a, b *hypothesis) int { return cmp.Compare(rank(a), rank(b)) })
}
