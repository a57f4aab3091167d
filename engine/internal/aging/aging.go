// Package aging holds what the single-asset engines share about a life: where to look for an optimum,
// and the failures of a unit under minimal repair.
package aging

import (
	"math"
	"math/rand/v2"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/life"
)

// The searches cover the ages at which a new unit expects between these numbers of failures.
const (
	FewestFailures = 1e-12
	MostFailures   = 1e9
)

// Oldest is the last age that a search tries.
func Oldest(d life.Distribution) float64 {
	return min(d.TimeToAccrue(0, MostFailures), 1e30*Median(d))
}

// LogFailures returns a grid of ln H up to a top. It is finest where units really fail.
func LogFailures(top float64) []float64 {
	xs := make([]float64, 0, 48)
	for x := min(math.Log(FewestFailures), top-1); x < top-0.2; {
		xs = append(xs, x)
		switch {
		case x < -11 || x > 8:
			x += 2
		case x < -5 || x > 4:
			x++
		default:
			x += 0.5
		}
	}
	return append(xs, top)
}

// LogAges returns a grid of ln t up to the age top. It follows the life through LogFailures, and fills in
// the short intervals that many PMs call for. Both scale with the life, so the time unit changes nothing.
func LogAges(d life.Distribution, top float64) []float64 {
	median, end := math.Log(Median(d)), math.Log(top)
	xs := append(make([]float64, 0, 96), min(median-28, end-1))
	reach := func(to float64) {
		for x := xs[len(xs)-1]; ; xs = append(xs, x) {
			step := 0.4 + math.Abs(x-median)/6
			x += step
			if x > to-step/3 {
				break
			}
		}
		xs = append(xs, to)
	}
	for _, x := range LogFailures(math.Log(MostFailures)) {
		age := math.Log(d.TimeToAccrue(0, math.Exp(x)))
		if age > xs[len(xs)-1]+1e-6 && age < end-1e-6 {
			reach(age)
		}
	}
	reach(end)
	return withKnots(d, xs)
}

// Discounted is ∫exp(-rt)·h(age + t)dt from 0 to end, for r > 0: the failures of a stretch, each weighed
// to its start. It is given the plain count, H(age + end) - H(age), and an absolute slack.
func Discounted(d life.Distribution, age, end, count, r, slack float64) float64 {
	if end < 1e-5*age { // the hazard is all but flat, and H - H(age) would be noise
		return count * numeric.Annuity(r, end) / max(end, math.SmallestNonzeroFloat64)
	}
	last, before := 0.0, d.CumHazard(age)
	if r*end < 700 {
		last = count * math.Exp(-r*end)
	}
	soFar := func(t float64) float64 {
		switch t {
		case 0:
			return 0
		case end:
			return count
		}
		return d.CumHazard(age+t) - before
	}
	return last + r*numeric.Discounted(soFar, r, end, end, max(slack, 1e-9*last)/r)
}

// Failures draws the failures of a stretch with the hazard multiplier·h(age + t), and tells fail the time
// of each. It stops, and returns false, when fail does.
func Failures(d life.Distribution, rng *rand.Rand, age, multiplier, length float64, fail func(t float64) bool) bool {
	for t := 0.0; ; {
		t += d.TimeToAccrue(age+t, rng.ExpFloat64()/multiplier)
		if !(t < length) {
			return true
		}
		if !fail(t) {
			return false
		}
	}
}
