package fit

import (
	"errors"
	"fmt"
	"math"

	"overhaul/engine/life"
	"overhaul/model"
)

// Record is the life of one unit, or of several alike. It ended between the ages Lower and Upper: they are
// equal for a failure at a known age, and Upper is +Inf for a unit that had not failed when last seen.
type Record struct {
	Lower, Upper float64
	Entry        float64 // the age when watching began: a unit that failed younger would not be on record
	Count        float64
}

// Failed reports whether the record is of a failure.
func (r Record) Failed() bool { return !math.IsInf(r.Upper, 1) }

// Check returns what is wrong with a record, if anything.
func (r Record) Check() error {
	for i, age := range [...]float64{r.Lower, r.Entry, r.Upper} {
		if !isAge(age) && (i < 2 || r.Failed()) {
			return notAnAge(age)
		}
	}
	switch {
	case !(r.Count >= 0 && r.Count <= mostAge) || r.Count != math.Trunc(r.Count):
		return fmt.Errorf("found the count %v; it takes a whole number from 0 to 1e15", r.Count)
	case r.Upper == 0:
		return errors.New("a failure at age 0 fits no life; give the age that it did reach, or take out a unit that never ran")
	case r.Upper < r.Lower:
		return fmt.Errorf("the upper age %v is below the lower, %v", r.Upper, r.Lower)
	case r.Lower < r.Entry || r.Upper == r.Entry:
		return fmt.Errorf("the age %v must come after the entry at %v", r.Lower, r.Entry)
	}
	return nil
}

func notAnAge(t float64) error {
	return fmt.Errorf("found the age %v; it takes 0, or 1e-12 to 1e15", t)
}

type (
	mass   struct{ age, weight float64 }
	window struct{ lower, upper float64 }
)

// sample is records sorted into the terms of their likelihood.
type sample struct {
	failures, survivors, entries []mass
	windows                      []window
	counts                       []float64 // of the windows
}

func newSample(records []Record) *sample {
	exact, running := 0, 0
	for _, r := range records {
		if r.Lower == r.Upper {
			exact++
		} else if !r.Failed() {
			running++
		}
	}
	s := &sample{failures: make([]mass, 0, exact), survivors: make([]mass, 0, running)}
	seen := map[window]int{}
	for _, r := range records {
		switch w := (window{r.Lower, r.Upper}); {
		case r.Count == 0 || !r.Failed() && r.Lower == r.Entry:
			continue
		case r.Lower == r.Upper:
			s.failures = append(s.failures, mass{r.Lower, r.Count})
		case !r.Failed():
			s.survivors = append(s.survivors, mass{r.Lower, r.Count})
		case seen[w] > 0:
			s.counts[seen[w]-1] += r.Count
		default:
			s.windows, s.counts = append(s.windows, w), append(s.counts, r.Count)
			seen[w] = len(s.windows)
		}
		if r.Entry > 0 {
			s.entries = append(s.entries, mass{r.Entry, r.Count})
		}
	}
	return s
}

// logLikelihood sums ln h - H at each failure, -H for each survivor, +H at each entry, and
// ln(R(lower) - R(upper)) for each window.
func (s *sample) logLikelihood(l model.Life) float64 {
	d, _ := life.New(l)
	var sum, exposure, before float64
	if l.Distribution == model.Weibull { // one logarithm serves both terms
		logScale, logRate := math.Log(l.Scale), math.Log(l.Shape/l.Scale)
		for _, m := range s.failures {
			u := math.Log(m.age) - logScale
			sum, exposure = sum+m.weight*(logRate+(l.Shape-1)*u), exposure+m.weight*math.Exp(l.Shape*u)
		}
	} else {
		for _, m := range s.failures {
			sum, exposure = sum+m.weight*math.Log(d.Hazard(m.age)), exposure+m.weight*d.CumHazard(m.age)
		}
	}
	for _, m := range s.survivors {
		exposure += m.weight * d.CumHazard(m.age)
	}
	for i, w := range s.windows {
		lower := d.CumHazard(w.lower)
		gain := d.CumHazard(w.upper) - lower
		if gain < 1e-5*lower {
			gain = life.Accrued(d, w.lower, w.upper-w.lower)
		}
		sum, exposure = sum+s.counts[i]*math.Log(-math.Expm1(-gain)), exposure+s.counts[i]*lower
	}
	for _, m := range s.entries {
		before += m.weight * d.CumHazard(m.age)
	}
	if exposure-before < 1e-9*before {
		return math.Inf(-1) // rounding is all that is left of the difference
	}
	return sum - (exposure - before)
}

// condensed returns a sample of a few hundred ages with the same likelihood to about eight digits.
// Spread is the standard deviation of ln t, which sets how fast the terms bend.
func (s *sample) condensed(spread float64) *sample {
	shift := 52 - uint(min(40, math.Ceil(math.Log2(12/min(1, spread)))))
	return &sample{condense(s.failures, shift), condense(s.survivors, shift), condense(s.entries, shift), s.windows, s.counts}
}

// fewWindows is how many a thinned sample keeps.
const fewWindows = 1000

// thinned returns a sample in which a window from each run of them stands for the run.
func (s *sample) thinned() *sample {
	few := &sample{failures: s.failures, survivors: s.survivors, entries: s.entries}
	total, run := 0.0, 0.0
	for _, count := range s.counts {
		total += count
	}
	for i, w := range s.windows {
		run += s.counts[i]
		if run >= total/fewWindows || i == len(s.windows)-1 {
			few.windows, few.counts, run = append(few.windows, w), append(few.counts, run), 0
		}
	}
	return few
}

// condense groups the ages that agree in their leading bits, and puts in each group's place the two
// that have its first four moments: Gauss's rule, exact for a cubic.
func condense(masses []mass, shift uint) []mass {
	type group struct{ first, weight, m1, m2, m3 float64 }
	var groups []group
	index := map[uint64]int{}
	for _, m := range masses {
		key := math.Float64bits(m.age) >> shift
		at, ok := index[key]
		if !ok {
			at, index[key], groups = len(groups), len(groups), append(groups, group{first: m.age})
		}
		g := &groups[at]
		d := m.age - g.first
		g.weight, g.m1, g.m2, g.m3 = g.weight+m.weight, g.m1+m.weight*d, g.m2+m.weight*d*d, g.m3+m.weight*d*d*d
	}
	var few []mass
	for _, g := range groups {
		mean := g.m1 / g.weight
		variance := g.m2/g.weight - mean*mean
		if !(variance > 1e-9*mean*mean) {
			few = append(few, mass{g.first + mean, g.weight})
			continue
		}
		lean := (g.m3/g.weight - 3*mean*variance - mean*mean*mean) / (2 * variance)
		half := math.Sqrt(lean*lean + variance)
		few = append(few,
			mass{g.first + mean + lean - half, g.weight * (half + lean) / (2 * half)},
			mass{g.first + mean + lean + half, g.weight * (half - lean) / (2 * half)})
	}
	return few
}
