package fit

import (
	"math"
	"slices"
)

// repairLikelihood is the log-likelihood of Kijima's virtual age model with a Weibull hazard. With n failures
// at the virtual ages v, shape β and scale θ, it is
//
//	n·(ln β - β·ln θ) + (β - 1)·Σ ln v - S/θ^β
//
// where the exposure S = Σ(end^β - start^β) is over the virtual ages of all runs. It keeps its last results,
// so each goroutine has its own.
type repairLikelihood struct {
	timelines []timeline
	failures  float64

	ages   virtualAges // under the factors last asked for
	recent [8]exposure // as many as the differences around one point need
	next   int         // the place in recent to fill
}

// virtualAges holds the logarithms of the virtual ages of all runs, under some age factors.
type virtualAges struct {
	factors       ageFactors
	logEnds       []float64
	logStarts     []float64 // of the runs that did not start as new
	logOldest     float64
	sumLogFailure float64 // Σ ln v
}

// exposure is the Taylor series of S around one shape, with ages as shares of the oldest.
type exposure struct {
	factors       ageFactors
	shape         float64
	derivatives   [4]float64 // in the shape, from the 0th
	logOldest     float64
	sumLogFailure float64
}

func (l *repairLikelihood) at(factors ageFactors, shape, logScale float64) float64 {
	logExposure, sumLogFailure := l.sums(factors, shape)
	return l.failures*(math.Log(shape)-shape*logScale) + (shape-1)*sumLogFailure - math.Exp(logExposure-shape*logScale)
}

// bestLogScale makes the expected failures, S/θ^β, equal those that were seen.
func (l *repairLikelihood) bestLogScale(factors ageFactors, shape float64) float64 {
	logExposure, _ := l.sums(factors, shape)
	return (logExposure - math.Log(l.failures)) / shape
}

// sums returns ln S and Σ ln v.
func (l *repairLikelihood) sums(factors ageFactors, shape float64) (logExposure, sumLogFailure float64) {
	const reach = 2e-4 // within this share of a shape, the series is good to rounding
	i := slices.IndexFunc(l.recent[:], func(e exposure) bool {
		return e.factors == factors && math.Abs(shape-e.shape) < reach*shape
	})
	if i < 0 {
		i = l.next
		l.next = (l.next + 1) % len(l.recent)
		l.ages.update(l.timelines, factors)
		l.recent[i] = l.ages.exposure(shape)
	}
	e := &l.recent[i]
	d := shape - e.shape
	series := e.derivatives[0] + d*(e.derivatives[1]+d/2*(e.derivatives[2]+d/3*e.derivatives[3]))
	return math.Log(series) + shape*e.logOldest, e.sumLogFailure
}

// update finds the ages under some factors, unless it holds them already.
func (v *virtualAges) update(timelines []timeline, factors ageFactors) {
	if v.logEnds != nil && factors == v.factors {
		return
	}
	logEnds := v.logEnds[:0]
	logStarts := v.logStarts[:0]
	logOldest := math.Inf(-1)
	sumLogFailure := 0.0
	for _, t := range timelines {
		lastEnd := -1.0
		t.eachRun(factors, func(s stop, from, to float64) {
			if from == lastEnd { // the stop changed nothing, so two runs are one
				logEnds = logEnds[:len(logEnds)-1]
			} else if from > 0 {
				logStarts = append(logStarts, math.Log(from))
			}
			logEnd := math.Log(to)
			logEnds = append(logEnds, logEnd)
			sumLogFailure += s.failures * logEnd
			lastEnd = to
			if logEnd > logOldest {
				logOldest = logEnd
			}
		})
	}
	*v = virtualAges{factors, logEnds, logStarts, logOldest, sumLogFailure}
}

func (v *virtualAges) exposure(shape float64) exposure {
	e := exposure{factors: v.factors, shape: shape, logOldest: v.logOldest, sumLogFailure: v.sumLogFailure}
	ends := powerSums(v.logEnds, v.logOldest, shape)
	starts := powerSums(v.logStarts, v.logOldest, shape)
	for k := range e.derivatives {
		e.derivatives[k] = ends[k] - starts[k]
	}
	return e
}

// powerSums returns Σ u^k·exp(shape·u) for k = 0 to 3, where u is each logarithm less the greatest. They are
// the sum of the ages to the power of the shape, and its first three derivatives.
func powerSums(logs []float64, greatest, shape float64) [4]float64 {
	var s0, s1, s2, s3 float64
	for _, u := range logs {
		u -= greatest
		power := math.Exp(shape * u)
		s0 += power
		s1 += power * u
		s2 += power * u * u
		s3 += power * u * u * u
	}
	return [4]float64{s0, s1, s2, s3}
}
