package availability

import (
	"math"
	"slices"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/model/distribution"
)

// sample is the life of a component at one age. A life with a location or with parts is sampled in advance,
// because its cost may have several dips, and corners.
type sample struct {
	age, wear, failureRate float64
}

// sampleLife fills in samples, far and farRate. Each threshold is sampled on both sides of its jump.
func (u *unit) sampleLife(mean float64) {
	ages := []float64{u.floor, mean, u.far}
	for _, x := range aging.LogAges(u.life, u.far) {
		ages = append(ages, math.Exp(x))
	}
	for _, threshold := range distribution.Thresholds(u.life) {
		ages = append(ages, math.Nextafter(threshold, 0), threshold)
	}
	ages = slices.DeleteFunc(ages, func(age float64) bool { return age < u.floor || age > u.far })
	slices.Sort(ages)
	highest := -1
	for i, age := range slices.Compact(ages) {
		s := sample{age, u.wear(age), u.failureRate(age)}
		u.samples = append(u.samples, s)
		if age >= mean && (highest < 0 || s.failureRate > u.samples[highest].failureRate*(1+1e-12)) {
			highest = i
		}
	}
	peak := u.samples[highest]
	low, high := max(mean, u.samples[highest-1].age), u.samples[min(highest+1, len(u.samples)-1)].age
	lowered := func(age float64) float64 { return -u.failureRate(age) }
	u.far, _ = numeric.Minimum(lowered, low, high, peak.age, -peak.failureRate, 1e-9*peak.age)
	u.farRate = u.failureRate(u.far)
}

// lowestDip returns the setting with the least (perPM + perFailure·H(τ))/τ. That has a dip wherever wear
// rises through perPM/perFailure, smoothly or in a jump.
func (u *unit) lowestDip(perPM, perFailure float64) setting {
	best, least := math.Inf(1), perFailure*u.farRate*(1-1e-9)
	try := func(interval float64) {
		cost := perPM/interval + perFailure*u.failureRate(interval)
		if cost < least {
			best, least = interval, cost
		}
	}
	ratio := perPM / perFailure
	if u.samples[0].wear > ratio {
		try(u.floor)
	}
	for i, above := range u.samples[1:] {
		below := u.samples[i]
		// No interval between the two costs less than this.
		bound := (perPM + perFailure*below.failureRate*below.age) / above.age
		switch {
		case !(below.wear <= ratio && above.wear > ratio && bound < least):
		case above.age < below.age*(1+1e-12):
			try(above.age)
		default:
			excess := func(age float64) float64 { return u.wear(age) - ratio }
			try(numeric.Root(excess, below.age, above.age, 1e-13*above.age))
		}
	}
	return u.at(best)
}

// lastAllowed is the longest sampled age up to far at which excess is not positive, or else floor.
func (u *unit) lastAllowed(excess func(age float64) float64) float64 {
	for _, s := range slices.Backward(u.samples) {
		if s.age < u.far && excess(s.age) <= 0 {
			return s.age
		}
	}
	return u.floor
}
