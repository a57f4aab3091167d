package fit

import "math"

// weightedAge is an age, with the number of units that it stands for.
type weightedAge struct{ age, weight float64 }

// window is the time between two inspections, in which a unit failed.
type window struct{ lower, upper float64 }

// sample is records sorted into the terms of their likelihood.
type sample struct {
	failures  []weightedAge // at known ages
	survivors []weightedAge // right-censored
	entries   []weightedAge // left-truncated
	windows   []window      // interval-censored, each different
	counts    []float64     // of the windows
}

func newSample(records []Record) *sample {
	var failures, survivors int
	for _, r := range records {
		if r.Lower == r.Upper {
			failures++
		} else if !r.Failed() {
			survivors++
		}
	}
	s := &sample{failures: make([]weightedAge, 0, failures), survivors: make([]weightedAge, 0, survivors)}
	index := map[window]int{}
	for _, r := range records {
		switch {
		case r.unwatched():
			continue
		case r.Lower == r.Upper:
			s.failures = append(s.failures, weightedAge{r.Lower, r.units()})
		case !r.Failed():
			s.survivors = append(s.survivors, weightedAge{r.Lower, r.units()})
		default:
			w := window{r.Lower, r.Upper}
			at, seen := index[w]
			if !seen {
				at = len(s.windows)
				index[w] = at
				s.windows = append(s.windows, w)
				s.counts = append(s.counts, 0)
			}
			s.counts[at] += r.units()
		}
		if r.Entry > 0 {
			s.entries = append(s.entries, weightedAge{r.Entry, r.units()})
		}
	}
	return s
}

// hazards is what a likelihood needs of a distribution.
type hazards interface {
	Hazard(t float64) float64
	CumHazard(t float64) float64
}

// logLikelihood sums ln h - H at each failure, -H for each survivor, +H at each entry, and
// ln(R(lower) - R(upper)) for each window.
func (s *sample) logLikelihood(d hazards) float64 {
	logs, exposure := s.failureSums(d)
	for _, survivor := range s.survivors {
		exposure += survivor.weight * d.CumHazard(survivor.age)
	}
	for i, w := range s.windows {
		atLower := d.CumHazard(w.lower)
		accrued := d.CumHazard(w.upper) - atLower
		if accrued < 1e-5*atLower { // the subtraction has cancelled
			accrued = (w.upper - w.lower) * d.Hazard((w.lower+w.upper)/2)
		}
		logs += s.counts[i] * math.Log(-math.Expm1(-accrued))
		exposure += s.counts[i] * atLower
	}
	beforeEntry := 0.0
	for _, entry := range s.entries {
		beforeEntry += entry.weight * d.CumHazard(entry.age)
	}
	if exposure-beforeEntry < 1e-9*beforeEntry {
		return math.Inf(-1) // rounding is all that is left of the difference
	}
	return logs - (exposure - beforeEntry)
}

// jointTerms is a distribution that gives ln h and H faster together than apart.
type jointTerms interface {
	FailureTerms() func(t float64) (logHazard, cumHazard float64)
}

// failureSums returns Σ ln h and Σ H over the failures at known ages.
func (s *sample) failureSums(d hazards) (logHazards, cumHazards float64) {
	termsAt := func(t float64) (float64, float64) { return math.Log(d.Hazard(t)), d.CumHazard(t) }
	joint, ok := d.(jointTerms)
	if ok {
		termsAt = joint.FailureTerms()
	}
	for _, failure := range s.failures {
		logHazard, cumHazard := termsAt(failure.age)
		logHazards += failure.weight * logHazard
		cumHazards += failure.weight * cumHazard
	}
	return logHazards, cumHazards
}
