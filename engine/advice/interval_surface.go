package advice

import (
	"context"
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/internal/posterior"
	"overhaul/engine/internal/renewal"
	"overhaul/engine/life"
	"overhaul/engine/parallel"
	"overhaul/model"
)

// largestRate stands for a cost without bound, so that sums over the draws stay finite.
const largestRate = 1e200

// surface prices the rules age, block and minimal, whose cost rate is linear in the two costs.
func (a intervalAdapter) surface(ctx context.Context, p *problem) (*surface, error) {
	study := a.study
	t, err := p.cachedTable(func(t *table) error { return p.fillInterval(ctx, study, t) })
	if err != nil {
		return nil, err
	}
	s := &surface{table: t}
	for _, age := range t.ages {
		s.allowed = append(s.allowed, age <= t.cap)
	}
	for d, failures := range t.failures {
		rates := make([]float64, len(failures))
		for c := range rates {
			rates[c] = study.Cost.Preventive*t.jobs[d][c] + study.Cost.Failure*failures[c]
		}
		s.rates = append(s.rates, rates)
		s.closing += p.weights[d] * study.Cost.Preventive * t.jobs[d][t.never()]
	}
	return s, nil
}

func (p *problem) fillInterval(ctx context.Context, study *model.Interval, t *table) error {
	t.ages = ageGrid(t.predictive, p.scenario.Fit.Horizon)
	t.cap = p.cap(t.predictive)
	above, _ := slices.BinarySearch(t.ages, t.cap)
	if above < t.never() {
		t.ages[above] = t.cap
	}
	t.lengths = t.ages
	discount := discountRate(p.scenario, study.Cost.DiscountRate)
	return parallel.Each(ctx, len(p.draws), nil, func(d int) error {
		rule := ruleUnder(p.draws[d], study.Policy.Rule)
		t.failures[d], t.jobs[d] = renewalRates(t.predictive.Lives[d], rule, discount, t.ages)
		return nil
	})
}

// discountRate turns a rate per year into one per unit of time.
func discountRate(s *model.Scenario, perYear float64) float64 {
	if perYear == 0 {
		return 0
	}
	return perYear / s.Units.Year()
}

// cap is the age at which the expected reliability falls to policy.min_reliability, or +Inf.
func (p *problem) cap(predictive posterior.Predictive) float64 {
	field, err := p.bare.Field("policy.min_reliability")
	if err != nil {
		return math.Inf(1)
	}
	reliability, _ := field.Value().(model.Number)
	if reliability == 0 {
		return math.Inf(1)
	}
	return predictive.AgeAt(1 - float64(reliability))
}

// ageGrid rises from far below the typical life to the horizon. Its steps in ln T are short where the odds of having
// failed change fast, so that it follows a sharp life.
func ageGrid(predictive posterior.Predictive, horizon float64) []float64 {
	const longestStep, shortestStep, mostChange = 0.2, 5e-4, 0.25
	logOdds := func(age float64) float64 {
		failed := predictive.FailedBy(age)
		return math.Log((failed + 1e-6) / (1.003 - failed))
	}
	age := 1e-4 * min(horizon, predictive.TypicalAge)
	ages := []float64{age}
	odds := logOdds(age)
	for step := longestStep; age*math.Exp(1.5*step) < horizon; {
		next := logOdds(age * math.Exp(step))
		change := next - odds
		if change > 1.5*mostChange && step > shortestStep {
			step /= 2
			continue
		}
		age *= math.Exp(step)
		ages = append(ages, age)
		odds = next
		step = min(longestStep, step*min(1.5, max(0.5, mostChange/max(change, 1e-9))))
		step = max(step, shortestStep)
	}
	return append(ages, horizon)
}

// renewalRates returns the failures and the planned jobs per unit of time, for each of some rising intervals. With
// discounting both, and the time, are weighed by exp(-rt). The integrals are by Simpson's rule.
func renewalRates(d life.Distribution, rule string, r float64, ages []float64) (failures, jobs []float64) {
	count := d.CumHazard // the failures by a time, under minimal repair
	switch rule {
	case model.Age:
		count = func(t float64) float64 { return -math.Expm1(-d.CumHazard(t)) }
	case model.Block:
		count = renewal.New(d).At
	}
	weighed := func(t float64) (weight, failed float64) {
		weight = 1
		if r > 0 {
			weight = math.Exp(-r * t)
		}
		return weight, weight * min(count(t), largestRate)
	}
	failures = make([]float64, len(ages))
	jobs = make([]float64, len(ages))
	var from, atFrom, integral float64 // of exp(-rt)·count
	for i, age := range ages {
		weight, atAge := weighed(age)
		if rule == model.Age || r > 0 {
			_, atMiddle := weighed((from + age) / 2)
			integral += (age - from) * (atFrom + 4*atMiddle + atAge) / 6
		}
		time := numeric.Annuity(r, age)
		if rule == model.Age { // a failure ends the cycle
			time -= integral
			weight -= atAge
		}
		failures[i] = min((atAge+r*integral)/time, largestRate) // by parts
		jobs[i] = weight / time
		from, atFrom = age, atAge
	}
	return failures, jobs
}
