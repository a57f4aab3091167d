package interval

import (
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
	"overhaul/model"
)

// Plan prices an interval, which may be +Inf, with a number of cycles. A cost without bound is +Inf.
// Under BringForward the plan has the best window for the interval.
func (u *Unit) Plan(interval float64, cycles int) Plan {
	if u.policy.Rule == model.BringForward {
		return u.bestWindow(interval)
	}
	plan := Plan{Interval: interval, Cycles: 1}
	if u.policy.Counted() && !plan.RunsToFailure() {
		rates := make([]float64, cycles)
		u.costRates(interval, rates)
		plan.Cycles = cycles
		plan.CostRate = rates[cycles-1]
	} else {
		plan.CostRate = u.costRate(interval)
	}
	if u.discount > 0 {
		plan.PresentValue = plan.CostRate / u.discount
	}
	return plan
}

// costRate is the expected cost of a cycle over its expected length (the renewal-reward theorem), with both
// discounted to the cycle's start. It serves the rules that have no N, and every rule at T = +Inf.
func (u *Unit) costRate(t float64) float64 {
	rule := u.policy.Rule
	r := u.discount
	noPlannedJob := math.IsInf(t, 1)
	length := numeric.Annuity(r, t)
	failures := 0.0
	planned := 1.0 // the weight of the planned job
	if r > 0 {
		planned = math.Exp(-r * t)
	}
	switch {
	case rule == model.BringForward:
		return u.bestWindow(t).CostRate
	case rule == model.Age || rule == model.Block && noPlannedJob:
		failures, length = u.untilFailure(t)
		planned *= math.Exp(-u.life.CumHazard(t))
	case u.cost.Failure == 0:
	case rule == model.Block:
		failures = u.renewals.At(t)
		if r > 0 { // ∫exp(-rt)dM, by parts
			failures = planned*failures + r*u.discounted(u.renewals.At, t, 1e-9*planned*failures/r)
		}
	case r > 0:
		slack := 1e-10 * planned * u.cost.Preventive / u.cost.Failure
		failures = aging.Discounted(u.life, 0, t, u.life.CumHazard(t), r, slack)
	case noPlannedJob:
		return u.cost.Failure * u.life.Hazard(t)
	case rule == model.Chance:
		failures = u.failuresWithMissedPMs(t)
	case rule == model.Spend:
		steadyAge := (u.cost.Replacement/u.cost.Preventive - 1) * t
		failures = life.Accrued(u.life, steadyAge, t)
	default:
		failures = u.life.CumHazard(t)
	}
	return infIfNaN((u.cost.Preventive*planned + u.cost.Failure*failures) / length)
}

// infIfNaN reads Inf/Inf as a cost without bound.
func infIfNaN(rate float64) float64 {
	if math.IsNaN(rate) {
		return math.Inf(1)
	}
	return rate
}

// discounted is ∫g(t)·exp(-rt)dt from 0 to end.
func (u *Unit) discounted(g func(float64) float64, end, slack float64) float64 {
	return numeric.Discounted(g, u.discount, end, aging.Median(u.life), slack)
}

// untilFailure returns ∫exp(-rt)dF and ∫exp(-rt)·R dt up to an age: the chance of failing first, and
// the time in service.
func (u *Unit) untilFailure(age float64) (failed, time float64) {
	r := u.discount
	reliability := func(t float64) float64 { return math.Exp(-u.life.CumHazard(t)) }
	unreliability := func(t float64) float64 { return -math.Expm1(-u.life.CumHazard(t)) }
	if r == 0 {
		return unreliability(age), u.life.MeanUpTo(age)
	}
	age = min(age, u.life.TimeToAccrue(0, 200))
	failed = math.Exp(-r*age) * unreliability(age)
	failed += r * u.discounted(unreliability, age, 1e-10*failed/r)
	return failed, u.discounted(reliability, age, 0)
}

// failuresWithMissedPMs is (1 - p)²·Σ p^(j-1)·H(jT), the failures of an average interval in Nakagawa's
// (p, q) model, where a PM does nothing with the chance p.
func (u *Unit) failuresWithMissedPMs(t float64) float64 {
	p := u.policy.MissProbability
	weight := (1 - p) * (1 - p)
	var sum, previous float64
	for j := 1.0; weight > 1e-300 && sum < 1e300; j++ {
		term := weight * u.life.CumHazard(j*t)
		sum += term
		// Once the terms fall they fall ever faster, or at worst by p, so the rest is under a geometric series.
		converged := term < previous && term*term <= 1e-14*sum*(previous-term)
		if converged || p < 1e-200 || sum == 0 && weight < 1e-30 {
			return sum
		}
		previous = term
		weight *= p
	}
	if previous <= 1e-9*sum {
		return sum
	}
	return math.Inf(1) // the hazard grows faster than the chance of so many misses falls
}

// costRates fills rates[n-1] with the cost of replacing at stop n, for every n at once.
func (u *Unit) costRates(t float64, rates []float64) {
	if !u.policy.Counted() {
		rates[0] = u.costRate(t)
		return
	}
	age := 0.0
	multiplier := 1.0
	spent := u.cost.Replacement
	for j := range rates {
		if u.cost.Failure > 0 {
			spent += u.cost.Failure * multiplier * life.Accrued(u.life, age, t)
		}
		rates[j] = infIfNaN(spent / (float64(j+1) * t))
		spent += u.cost.Preventive
		age, multiplier = u.afterPM(age+t, multiplier)
	}
}

// afterPM returns the virtual age and the hazard's multiplier that a PM leaves, if it works.
func (u *Unit) afterPM(age, multiplier float64) (float64, float64) {
	switch u.policy.Rule {
	case model.Spend:
		return age * (1 - u.cost.Preventive/u.cost.Replacement), multiplier
	case model.Rollback:
		return max(0, age-u.policy.Rollback), multiplier
	case model.AgeFactor:
		return age * u.policy.Factor, multiplier
	case model.HazardFactor:
		return age, multiplier * u.policy.Factor
	}
	return 0, 1
}
