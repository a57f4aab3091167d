package renewal

import (
	"math"
	"slices"

	"overhaul/engine/internal/aging"
	"overhaul/engine/life"
	"overhaul/model/distribution"
)

// A life with a location or with parts has no one width that a lattice could be fitted to, and its M has a
// corner wherever F has. So F is kept exact, only the smoother M - F is tabulated, and each tier doubles its
// points until two lattices agree.
const (
	mostKnottedPoints = 1 << 12
	agreement         = 1e-7
)

func newKnotted(d life.Distribution, knots []float64) *Function {
	f := &Function{life: d, mean: d.Mean(), sd: d.SD(), straight: math.Inf(1)}
	f.knots, f.thresholds = knots, distribution.Thresholds(d)
	f.step = aging.Median(d) / 12
	// There is no second failure before twice the least life, and under H = 1e-4 its chance is below 1e-8.
	f.first = max(1e-250, d.TimeToAccrue(0, 1e-4), 2*d.TimeToAccrue(0, 1e-16))
	if !math.IsInf(f.sd, 1) {
		f.straight = 50 * d.TimeToAccrue(0, 30)
	}
	f.calm = f.straight
	f.makeTiers()
	return f
}

// knottedAt is at for a life with knots, before M is straight.
func (f *Function) knottedAt(t float64) (m, density float64) {
	cum := f.life.CumHazard(t)
	failed, surviving := -math.Expm1(-cum), math.Exp(-cum)
	if surviving > 0 {
		density = surviving * f.life.Hazard(t)
	}
	if !(t > f.first) {
		return failed, density
	}
	j := f.tierOf(t)
	if j-f.lowest >= len(f.tiers) {
		return min(t/f.life.MeanUpTo(t), math.Expm1(cum)), density
	}
	tier := &f.tiers[j-f.lowest]
	tier.once.Do(func() { tier.table = f.converged(math.Ldexp(f.step*tierPoints, 2*j)) })
	later, laterDensity := tier.at(t)
	// The k-th failure has come by t with a chance of at most F^k.
	return failed + max(0, min(later, failed*math.Expm1(cum))), density + laterDensity
}

// converged tabulates M - F from a quarter of end up to end.
func (f *Function) converged(end float64) table {
	coarse := f.laterFailures(end, tierPoints)
	for points := 2 * tierPoints; ; points *= 2 {
		fine := f.laterFailures(end, points)
		agree := true
		for k := points / 8; k < points/2 && agree; k++ {
			m, _ := fine.at((float64(k) + 0.5) * coarse.step)
			agree = math.Abs(m-coarse.values[k]) <= agreement*max(1, m)
		}
		if agree || points == mostKnottedPoints {
			return fine
		}
		coarse = fine
	}
}

// laterFailures tabulates M - F on one lattice.
func (f *Function) laterFailures(end float64, points int) table {
	step, n := end/float64(points), points+9
	cells := int(min(float64(n+3), f.life.TimeToAccrue(0, 40)/step+1))
	c := make([]float64, cells+6)
	for cell := range cells {
		for from, end := float64(cell)*step, float64(cell+1)*step; from < end; {
			to := min(end, f.pieceEnd(from, step))
			f.addPiece(c, cell, step, from, to)
			from = to
		}
	}
	sums := renewalSums(c, 1, n)
	failed := 1.0
	for k := range sums {
		if k < len(c) {
			failed -= c[k]
		}
		sums[k] -= failed
	}
	return smoothed(step, sums)
}

// pieceEnd says how far one Gauss rule can reach: to the next knot, and at most twice as far from the last
// threshold, where the density may be infinite.
func (f *Function) pieceEnd(from, step float64) float64 {
	after := math.Nextafter(from, math.Inf(1))
	since := from
	passed, _ := slices.BinarySearch(f.thresholds, after)
	if passed > 0 {
		since -= f.thresholds[passed-1]
	}
	if since == 0 {
		since = 1e-3 * step
	}
	to := max(after, from+since)
	next, _ := slices.BinarySearch(f.knots, after)
	if next < len(f.knots) {
		return min(to, f.knots[next])
	}
	return to
}
