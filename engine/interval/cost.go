package interval

import (
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/model"
)

// Plan prices an interval, which may be +Inf, with a number of cycles. A cost without bound is +Inf.
func (u *Unit) Plan(interval float64, cycles int) Plan {
	plan := Plan{Interval: interval, Cycles: 1}
	if u.policy.Counted() && !plan.Endless() {
		rates := make([]float64, cycles)
		u.costRates(interval, rates)
		plan.Cycles, plan.CostRate = cycles, rates[cycles-1]
	} else {
		plan.CostRate = u.costRate(interval)
	}
	if u.discount > 0 {
		plan.PresentValue = plan.CostRate / u.discount
	}
	return plan
}

// costRate serves the rules that have no N, and every rule at T = +Inf.
func (u *Unit) costRate(t float64) float64 {
	rule, r, endless := u.policy.Rule, u.discount, math.IsInf(t, 1)
	planned, failures, time := 1.0, 0.0, numeric.Annuity(r, t)
	if r > 0 {
		planned = math.Exp(-r * t)
	}
	switch {
	case rule == model.Age || rule == model.Block && endless:
		failures, time = u.untilFailure(t)
		planned *= math.Exp(-u.life.CumHazard(t))
	case u.cost.Failure == 0:
	case rule == model.Block:
		failures = u.renewals.At(t)
		if r > 0 { // ∫exp(-rt)dM, by parts
			failures = planned*failures + r*u.discounted(u.renewals.At, t, 1e-9*planned*failures/r)
		}
	case r > 0:
		failures = aging.Discounted(u.life, 0, t, u.life.CumHazard(t), r, 1e-10*planned*u.cost.Preventive/u.cost.Failure)
	case endless:
		return u.cost.Failure * u.life.Hazard(t)
	case rule == model.Chance:
		failures = u.missed(t)
	case rule == model.Spend:
		failures = life.Accrued(u.life, (u.cost.Replacement/u.cost.Preventive-1)*t, t)
	default:
		failures = u.life.CumHazard(t)
	}
	return bounded((u.cost.Preventive*planned + u.cost.Failure*failures) / time)
}

func bounded(rate float64) float64 {
	if math.IsNaN(rate) {
		return math.Inf(1)
	}
	return rate
}

func (u *Unit) discounted(g func(float64) float64, end, slack float64) float64 {
	return numeric.Discounted(g, u.discount, end, aging.Median(u.life), slack)
}

// untilFailure returns ∫exp(-rt)dF and ∫exp(-rt)·R dt up to an age: the chance of failing first, and
// the time in service.
func (u *Unit) untilFailure(age float64) (failed, time float64) {
	r := u.discount
	unreliability := func(t float64) float64 { return -math.Expm1(-u.life.CumHazard(t)) }
	if r == 0 {
		return unreliability(age), u.life.MeanUpTo(age)
	}
	age = min(age, u.life.TimeToAccrue(0, 200))
	failed = math.Exp(-r*age) * unreliability(age)
	failed += r * u.discounted(unreliability, age, 1e-10*failed/r)
	return failed, u.discounted(func(t float64) float64 { return math.Exp(-u.life.CumHazard(t)) }, age, 0)
}

// missed is (1 - p)²·Σ p^(j-1)·H(jT), the failures of an average interval when a PM may do nothing.
func (u *Unit) missed(t float64) (sum float64) {
	p, previous := u.policy.MissProbability, 0.0
	for j, weight := 1.0, (1-p)*(1-p); weight > 1e-300 && sum < 1e300; j, weight = j+1, weight*p {
		term := weight * u.life.CumHazard(j*t)
		// Once the terms fall they fall ever faster, or at worst by p, so the rest is under a geometric series.
		sum += term
		if p < 1e-200 || term < previous && term*term <= 1e-14*sum*(previous-term) || sum == 0 && weight < 1e-30 {
			return sum
		}
		previous = term
	}
	if previous <= 1e-9*sum {
		return sum
	}
	return math.Inf(1) // the hazard outruns the chance of so many misses
}

// costRates fills rates[n-1] with the cost of replacing at stop n, for every n at once.
func (u *Unit) costRates(t float64, rates []float64) {
	if !u.policy.Counted() {
		rates[0] = u.costRate(t)
		return
	}
	age, multiplier, spent := 0.0, 1.0, u.cost.Replacement
	for j := range rates {
		if u.cost.Failure > 0 {
			spent += u.cost.Failure * multiplier * life.Accrued(u.life, age, t)
		}
		rates[j] = bounded(spent / (float64(j+1) * t))
		spent += u.cost.Preventive
		age, multiplier = u.service(age+t, multiplier)
	}
}

// service is what a PM that works does to the age and to the hazard's multiplier.
func (u *Unit) service(age, multiplier float64) (float64, float64) {
	switch p := &u.policy; p.Rule {
	case model.Spend:
		return age * (1 - u.cost.Preventive/u.cost.Replacement), multiplier
	case model.Rollback:
		return max(0, age-p.Rollback), multiplier
	case model.AgeFactor:
		return age * p.Factor, multiplier
	case model.HazardFactor:
		return age, multiplier * p.Factor
	}
	return 0, 1
}

// Hazard is the expected rate of failures at time t into cycle j, from 0, of a new unit that is stopped at
// a finite interval. Under Age it is that of a unit that has not failed; under Block and Chance, the average.
func (u *Unit) Hazard(interval float64, j int, t float64) (rate float64) {
	switch p := u.policy.MissProbability; u.policy.Rule {
	case model.Block:
		return u.renewals.Density(t)
	case model.Chance:
		for k, missed := 0, 1.0; k <= j && missed > 0; k, missed = k+1, missed*p {
			chance := missed // that the unit is k intervals old
			if k < j {
				chance *= 1 - p
			}
			rate += chance * u.life.Hazard(float64(k)*interval+t)
		}
		return rate
	}
	age, multiplier := 0.0, 1.0
	for range j {
		age, multiplier = u.service(age+interval, multiplier)
	}
	return multiplier * u.life.Hazard(age+t)
}
