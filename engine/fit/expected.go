package fit

import "math"

// Expected returns the failures that a repair model expects of one system up to each of some rising
// ages, given the repairs and PMs that the systems had. It is the model's mean cumulative function.
func (e *Estimate) Expected(histories []History, ages []float64) ([]float64, error) {
	timelines, err := newTimelines(histories)
	if err != nil {
		return nil, err
	}
	factors := e.ageFactors()
	cumHazard := func(t float64) float64 { return math.Exp(e.Life.Shape * math.Log(t/e.Life.Scale)) }

	// The failures expected of all systems, and the time that they were watched, in the step up to each age.
	failures := make([]float64, len(ages))
	watched := make([]float64, len(ages))
	for _, t := range timelines {
		step := 0
		age := t.start
		t.eachRun(factors, func(s stop, virtual, _ float64) {
			before := cumHazard(virtual)
			for age < s.age && step < len(ages) {
				until := min(s.age, ages[step])
				run := until - age
				if !(run > 0) {
					step++
					continue
				}
				virtual += run
				after := cumHazard(virtual)
				failures[step] = failures[step] + after - before
				watched[step] += run
				age = until
				before = after
			}
		})
	}

	expected := make([]float64, len(ages))
	var total, previous float64
	for i, age := range ages {
		if watched[i] > 0 {
			total += failures[i] / watched[i] * (age - previous)
		}
		expected[i] = total
		previous = age
	}
	return expected, nil
}

func (e *Estimate) ageFactors() ageFactors {
	if e.Model == Renewal {
		return asNew
	}
	return ageFactors{repair: e.factor(RepairFactor), pm: e.factor(PMFactor), kijima2: e.Model == Kijima2}
}

// factor returns a fitted age factor. One that was not fitted is 1: the stop changes nothing.
func (e *Estimate) factor(name string) float64 {
	p, ok := e.Parameter(name)
	if !ok {
		return 1
	}
	return p.Value
}
