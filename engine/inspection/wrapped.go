package inspection

import (
	"cmp"
	"math"
	"slices"

	"overhaul/engine/life"
	"overhaul/model/distribution"
)

// wrapped is the wrapped distribution of a life X over an interval T: that of X mod T, the time from the last
// inspection to the hidden failure or the defect. Its distribution function is D(u) = Σ_k R(kT) - R(kT + u).
//
// The sum may have millions of terms. Those where the density changes quickly are added one by one, and each smooth
// run of the others by the Euler-Maclaurin formula, which makes it a polynomial in u. The error is up to about 1e-6.
type wrapped struct {
	life     life.Distribution
	interval float64
	terms    []wrappedTerm

	// Of the smooth runs: their share of all units, and the sums of T·Δf, T²·Δf' and T³·Δf″ between their ends.
	mass, density, slope, curvature float64
}

type wrappedTerm struct{ age, accrued, reliability float64 }

func newWrapped(d life.Distribution, knots []float64, interval float64) *wrapped {
	w := &wrapped{life: d, interval: interval}
	done := 0.0 // the periods that are accounted for
	for _, run := range roughRuns(d, knots, interval) {
		if run.from > done {
			w.addSmoothEnd(done*interval, -1)
			w.addSmoothEnd(run.from*interval, 1)
			done = run.from
		}
		for k := range int(max(0, run.to-done)) {
			w.addTerm((done + float64(k)) * interval)
		}
		done = max(done, run.to)
	}
	w.addSmoothEnd(done*interval, -1) // the last run has no upper end
	return w
}

func (w *wrapped) addTerm(age float64) {
	const negligible = 1e-14
	accrued := w.life.CumHazard(age)
	term := wrappedTerm{age, accrued, math.Exp(-accrued)}
	if term.reliability > negligible && w.failedWithin(term, w.interval) > 0 {
		w.terms = append(w.terms, term)
	}
}

// failedWithin is R(age) - R(age + u).
func (w *wrapped) failedWithin(term wrappedTerm, u float64) float64 {
	return -term.reliability * math.Expm1(term.accrued-w.life.CumHazard(term.age+u))
}

// addSmoothEnd adds the upper end of a smooth run with the sign 1, or its lower end with the sign -1.
func (w *wrapped) addSmoothEnd(age, sign float64) {
	const step = 0.125 // of the central differences, in intervals
	scaledDensity := func(t float64) float64 {
		reliability := math.Exp(-w.life.CumHazard(t))
		if reliability == 0 {
			return 0
		}
		return w.interval * w.life.Hazard(t) * reliability
	}
	before := scaledDensity(age - step*w.interval)
	at := scaledDensity(age)
	after := scaledDensity(age + step*w.interval)
	w.mass -= sign * math.Exp(-w.life.CumHazard(age))
	if !(before+at+after < 1) { // floating point cannot tell this age from a threshold beside it
		return
	}
	w.density += sign * at
	w.slope += sign * (after - before) / (2 * step)
	w.curvature += sign * (after - 2*at + before) / (step * step)
}

// at is D(u), for u from 0 to T.
func (w *wrapped) at(u float64) float64 {
	s := u / w.interval
	b2 := s * (s - 1) // the Bernoulli polynomials, less their values at 0
	b3 := b2 * (s - 0.5)
	b4 := b2 * b2
	sum := w.mass*s + w.density*b2/2 + w.slope*b3/6 + w.curvature*b4/24
	for _, term := range w.terms {
		sum += w.failedWithin(term, u)
	}
	return max(0, min(1, sum))
}

// periods is a run of the periods from kT to (k + 1)T, for k from from to below to.
type periods struct{ from, to float64 }

// roughRuns returns the periods in which the density is not smooth on the scale of the interval: just after the
// age 0 and each threshold, and where the knots are closer than the interval. They are in order, and may overlap.
func roughRuns(d life.Distribution, knots []float64, interval float64) []periods {
	const afterThreshold = 6
	runs := []periods{{0, afterThreshold}}
	for _, threshold := range distribution.Thresholds(d) {
		k := math.Floor(threshold / interval)
		runs = append(runs, periods{k - 1, k + 1 + afterThreshold})
	}
	for i := 1; i < len(knots); i++ {
		if knots[i]-knots[i-1] < interval {
			runs = append(runs, periods{math.Floor(knots[i-1]/interval) - 1, math.Floor(knots[i]/interval) + 2})
		}
	}
	slices.SortFunc(runs, func(a, b periods) int { return cmp.Compare(a.from, b.from) })
	return runs
}

// knotsOf returns rising ages between which a life's density changes little.
func knotsOf(d life.Distribution) []float64 {
	knots := distribution.Knots(d)
	if knots != nil {
		return knots
	}
	for level := -14.0; level < 3.6; { // ln H
		knots = append(knots, d.TimeToAccrue(0, math.Exp(level)))
		level += max(0.3, -level/8)
	}
	return knots
}
