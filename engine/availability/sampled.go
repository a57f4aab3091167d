package availability

import (
	"math"
	"slices"

	"overhaul/engine/internal/aging"
	"overhaul/engine/internal/numeric"
	"overhaul/model/distribution"
)

// sample is the life of a component at one age. A life with a location or with parts is sampled in advance,
// because its cost may have several local minima, and corners.
type sample struct {
	age, marginalWear, failureRate float64
}

// sampleLife fills in samples, peakAge and peakRate. Each threshold is sampled on both sides of its jump.
func (u *unit) sampleLife(mean float64) {
	ages := []float64{u.shortest, mean, u.peakAge}
	for _, x := range aging.LogAges(u.life, u.peakAge) {
		ages = append(ages, math.Exp(x))
	}
	for _, threshold := range distribution.Thresholds(u.life) {
		ages = append(ages, math.Nextafter(threshold, 0), threshold)
	}
	ages = slices.DeleteFunc(ages, func(age float64) bool { return age < u.shortest || age > u.peakAge })
	slices.Sort(ages)
	highest := -1
	for i, age := range slices.Compact(ages) {
		s := sample{age, u.marginalWear(age), u.failureRate(age)}
		u.samples = append(u.samples, s)
		if age >= mean && (highest < 0 || s.failureRate > u.samples[highest].failureRate*(1+1e-12)) {
			highest = i
		}
	}
	peak := u.samples[highest]
	low, high := max(mean, u.samples[highest-1].age), u.samples[min(highest+1, len(u.samples)-1)].age
	lowered := func(age float64) float64 { return -u.failureRate(age) }
	u.peakAge, _ = numeric.Minimum(lowered, low, high, peak.age, -peak.failureRate, 1e-9*peak.age)
	u.peakRate = u.failureRate(u.peakAge)
}

// bestSampled returns the setting with the least (perPM + perFailure·H(τ))/τ. That has a minimum wherever marginalWear
// rises through perPM/perFailure, smoothly or in a jump.
func (u *unit) bestSampled(perPM, perFailure float64) setting {
	best := math.Inf(1)
	least := perFailure * u.peakRate * (1 - 1e-9)
	try := func(interval float64) {
		cost := perPM/interval + perFailure*u.failureRate(interval)
		if cost < least {
			best = interval
			least = cost
		}
	}
	ratio := perPM / perFailure
	if u.samples[0].marginalWear > ratio {
		try(u.shortest)
	}
	for i, above := range u.samples[1:] {
		below := u.samples[i]
		// No interval between the two costs less than this.
		bound := (perPM + perFailure*below.failureRate*below.age) / above.age
		switch {
		case !(below.marginalWear <= ratio && above.marginalWear > ratio && bound < least):
		case above.age < below.age*(1+1e-12):
			try(above.age)
		default:
			excess := func(age float64) float64 { return u.marginalWear(age) - ratio }
			try(numeric.Root(excess, below.age, above.age, 1e-13*above.age))
		}
	}
	return u.at(best)
}

// lastAllowed is the longest sampled age up to peakAge at which excess is not positive, or else shortest.
func (u *unit) lastAllowed(excess func(age float64) float64) float64 {
	for _, s := range slices.Backward(u.samples) {
		if s.age < u.peakAge && excess(s.age) <= 0 {
			return s.age
		}
	}
	return u.shortest
}
