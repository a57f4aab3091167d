package inspection

import (
	"math"
	"slices"

	"overhaul/engine/format"
)

// likelihood is that of the delay-time model for a single component, with defects that arise at
// a constant rate λ, and a Weibull delay with the distribution function F = 1 - S.
//
// Take a life that ends at the age e. Its defect arose a time y before the end with the density λ·exp(-λe)·exp(λy),
// and each clean inspection since then missed it. With w(y) the chance of those misses, the life's likelihood is
//
//	λ·exp(-λe)·∫w·exp(λy)dF(y)           if it failed
//	λ·exp(-λe)·d·∫w·exp(λy)·S(y)dy       if an inspection found the defect
//	exp(-λe)·(1 + λ·∫w·exp(λy)·S(y)dy)   if it was cut short
//
// w is a step function, so every integral is a weighted sum from one table over y, which all lives share.
type likelihood struct {
	lives    []weightedLife
	exposure float64 // Σe
	constant float64 // Σ ln d over the findings

	times    []float64 // the table's values of y, rising
	logTimes []float64 // of each
	logMids  []float64 // of the midpoint before each
	failed   []float64 // ∫exp(λy)dF up to each, for the latest parameters
	standing []float64 // ∫exp(λy)·S dy
}

type weightedLife struct {
	ending Ending
	steps  []step
}

// step is the integral from 0 to a time, and its weight.
type step struct {
	time, weight float64
	row          int // of the table
}

func newLikelihood(histories []History, detection float64) *likelihood {
	l := &likelihood{}
	for _, h := range histories {
		steps := stepsOf(h, detection)
		l.lives = append(l.lives, weightedLife{h.Ending, steps})
		l.exposure += h.End
		if h.Ending == Found {
			l.constant += math.Log(detection)
		}
		for _, s := range steps {
			l.times = append(l.times, s.time)
		}
	}
	// Rows 4% apart, from far below the shortest time, keep each piece of the integrals smooth.
	longest := slices.Max(l.times)
	for y := max(slices.Min(l.times)/100, longest*1e-9); y < longest; y *= 1.04 {
		l.times = append(l.times, y)
	}
	slices.Sort(l.times)
	l.times = slices.Compact(l.times)
	for _, life := range l.lives {
		for i := range life.steps {
			life.steps[i].row, _ = slices.BinarySearch(l.times, life.steps[i].time)
		}
	}
	before := 0.0
	for _, y := range l.times {
		l.logTimes = append(l.logTimes, math.Log(y))
		l.logMids = append(l.logMids, math.Log((before+y)/2))
		before = y
	}
	l.failed = make([]float64, len(l.times))
	l.standing = make([]float64, len(l.times))
	return l
}

// stepsOf writes w as a sum of steps: one back to each clean inspection, and one to the start of the life. Times
// keep three digits, which bounds the size of the table.
func stepsOf(h History, detection float64) (steps []step) {
	missed := 1.0
	for _, age := range slices.Backward(h.Clean) {
		if age < h.End {
			steps = append(steps, step{time: format.Significant(h.End-age, 3), weight: missed * detection})
		}
		missed *= 1 - detection
		if missed < 1e-6 {
			return steps
		}
	}
	return append(steps, step{time: format.Significant(h.End, 3), weight: missed})
}

// at returns the log-likelihood, which is very low but finite where floating point cannot hold it.
func (l *likelihood) at(p delayParameters) float64 {
	const impossible = -1e100
	l.tabulate(p)
	rate := math.Exp(p.logRate)
	sum := l.constant - rate*l.exposure
	for _, life := range l.lives {
		table := l.standing
		if life.ending == Failed {
			table = l.failed
		}
		term := 0.0
		for _, s := range life.steps {
			term += rate * s.weight * table[s.row]
		}
		if life.ending == CutShort {
			term++
		}
		sum += math.Log(term)
	}
	if math.IsNaN(sum) || math.IsInf(sum, 0) {
		return impossible
	}
	return sum
}

// tabulate takes exp(λy) at the middle of each piece, and ∫S by Simpson's rule.
func (l *likelihood) tabulate(p delayParameters) {
	rate := math.Exp(p.logRate)
	shape := math.Exp(p.logShape)
	logScale := math.Log(p.scale())
	cumHazard := func(logTime float64) float64 { return math.Exp(shape * (logTime - logScale)) }
	var failed, standing, before, accrued float64
	survival := 1.0
	for i, y := range l.times {
		if survival > 0 {
			growth := math.Exp(rate * (before + y) / 2)
			next := cumHazard(l.logTimes[i])
			lost := -survival * math.Expm1(accrued-next)
			failed += growth * lost
			standing += growth * (y - before) * (2*survival - lost + 4*math.Exp(-cumHazard(l.logMids[i]))) / 6
			survival -= lost
			before = y
			accrued = next
		}
		l.failed[i] = failed
		l.standing[i] = standing
	}
}
