package inspection

import (
	"math"

	"overhaul/engine/life"
	"overhaul/model/distribution"
)

// inspectionPlan prices an inspection at each interval T.
//
// A defect arises at the age X, which is W = T - X mod T before the next inspection. J inspections miss it, where J
// is geometric. It then stands for the lesser of its delay Y and W + J·T, and the unit fails if that is Y.
func (u *Unit) inspectionPlan(interval float64) Plan {
	cost := u.study.Cost
	plan := Plan{Interval: interval}
	if plan.Never() {
		plan.FailureProbability = 1
		plan.LifeLength = u.mean + u.delay.Mean()
		plan.CostRate = cost.Failure / plan.LifeLength
		return plan
	}
	arisen := newWrapped(u.life, u.knots, interval)
	var breaks []float64
	for _, corner := range u.delayCorners() {
		rest := math.Mod(corner, interval)
		breaks = append(breaks, interval-rest, -rest) // the second serves when T divides the corner
	}
	sums := integrate(func(t float64) sample {
		return sample{arisen: arisen.at(t), fails: u.failsUnfound(interval-t, interval)}
	}, interval, breaks...)

	found := 1 - sums.failed
	beforeDefect := max(0, (u.mean+sums.arisen)/interval-1)
	afterDefect := found / u.study.Policy.Detection
	plan.FailureProbability = sums.failed
	plan.LifeLength = u.mean + u.standingAfterMisses(interval) + sums.standing
	spent := cost.Inspection*(beforeDefect+afterDefect) + cost.Preventive*found + cost.Failure*sums.failed
	plan.CostRate = spent / plan.LifeLength
	return plan
}

// failsUnfound is P(Y < wait + J·T): the chance of a failure, for a defect that arises a wait before an inspection.
func (u *Unit) failsUnfound(wait, interval float64) (sum float64) {
	detection := u.study.Policy.Detection
	missed := 1.0 // the chance of j misses or more
	for j := 0.0; missed > 1e-9*sum+1e-18; j++ {
		failed := failedBy(u.delay, wait+j*interval)
		if failed > 1-1e-10 {
			return sum + missed
		}
		sum += missed * detection * failed
		missed *= 1 - detection
	}
	return sum
}

// standingAfterMisses is E[min(Y, J·T)]: how long a defect stands if it arises just before an inspection.
func (u *Unit) standingAfterMisses(interval float64) (sum float64) {
	detection := u.study.Policy.Detection
	missed := 1 - detection
	for j := 1.0; missed > 1e-12; j++ {
		sum += missed * detection * u.delay.MeanUpTo(j*interval)
		missed *= 1 - detection
	}
	return sum
}

// ageReplacement prices a renewal at an age or on failure, with no inspections. The unit fails at the age X + Y.
func (u *Unit) ageReplacement(age float64) Plan {
	if math.IsInf(age, 1) {
		return u.inspectionPlan(age)
	}
	sums := u.convolve(0, age, age)
	plan := Plan{Interval: age, FailureProbability: sums.failed, LifeLength: u.life.MeanUpTo(age) + sums.standing}
	plan.CostRate = (u.study.Cost.Preventive*(1-sums.failed) + u.study.Cost.Failure*sums.failed) / plan.LifeLength
	return plan
}

// convolve follows the defects that arise between two ages, in a unit that is sound at the first, up to the age end.
func (u *Unit) convolve(from, to, end float64) integrals {
	var breaks []float64
	for _, corner := range u.delayCorners() {
		breaks = append(breaks, end-corner-from)
	}
	return integrate(func(t float64) sample {
		return sample{arisen: -math.Expm1(-life.Accrued(u.life, from, t)), fails: failedBy(u.delay, end-from-t)}
	}, to-from, breaks...)
}

// delayCorners are the delays at which the chance of a failure may jump or have a corner.
func (u *Unit) delayCorners() []float64 {
	fixed, isFixed := u.delay.(fixedDelay)
	if isFixed {
		return []float64{float64(fixed)}
	}
	return distribution.Thresholds(u.delay)
}

// failedBy is 1 - R(t), and 0 before the time 0.
func failedBy(d life.Distribution, t float64) float64 { return -math.Expm1(-d.CumHazard(max(0, t))) }

// fixedDelay is the distribution of a time that is always the same. An inspection at that very time comes first.
type fixedDelay float64

func (d fixedDelay) CumHazard(t float64) float64 {
	if t > float64(d) {
		return math.Inf(1)
	}
	return 0
}

func (d fixedDelay) Hazard(t float64) float64            { return d.CumHazard(t) }
func (d fixedDelay) TimeToAccrue(age, _ float64) float64 { return max(0, float64(d)-age) }
func (d fixedDelay) Mean() float64                       { return float64(d) }
func (d fixedDelay) SD() float64                         { return 0 }
func (d fixedDelay) MeanUpTo(t float64) float64          { return min(t, float64(d)) }
