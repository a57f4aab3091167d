package fit

import "math"

// exposure holds the virtual ages of all histories under one pair of effects, which is all that
// their likelihood needs. It keeps its last results, so each goroutine has its own.
type exposure struct {
	courses  []course
	failures float64

	effects   effects
	ready     bool
	ends      []float64 // ln of the virtual age at which each run ended,
	starts    []float64 // and began, where that is not 0
	logOldest float64
	logAges   float64 // Σ ln of the virtual age at each failure

	shape, logSum float64
}

func (x *exposure) set(e effects) {
	if x.ready && e == x.effects {
		return
	}
	x.effects, x.ready, x.shape = e, true, 0
	x.ends, x.starts, x.logAges, x.logOldest = x.ends[:0], x.starts[:0], 0, math.Inf(-1)
	for _, c := range x.courses {
		last := -1.0
		c.walk(e, func(s stop, from, to float64) {
			if from == last { // the stop changed nothing, so two runs are one
				x.ends = x.ends[:len(x.ends)-1]
			} else if from > 0 {
				x.starts = append(x.starts, math.Log(from))
			}
			u := math.Log(to)
			if x.ends, x.logAges, last = append(x.ends, u), x.logAges+s.failures*u, to; u > x.logOldest {
				x.logOldest = u
			}
		})
	}
}

// logPowers is ln Σ(end^shape - start^shape), which over scale^shape is the expected failures.
func (x *exposure) logPowers(shape float64) float64 {
	if shape != x.shape {
		var ends, starts float64
		for _, u := range x.ends {
			ends += math.Exp(shape * (u - x.logOldest))
		}
		for _, u := range x.starts {
			starts += math.Exp(shape * (u - x.logOldest))
		}
		x.shape, x.logSum = shape, math.Log(ends-starts)+shape*x.logOldest
	}
	return x.logSum
}

// bestLogScale makes the expected failures equal those that were seen.
func (x *exposure) bestLogScale(shape float64) float64 {
	return (x.logPowers(shape) - math.Log(x.failures)) / shape
}

func (x *exposure) logLikelihood(shape, logScale float64) float64 {
	return x.failures*(math.Log(shape)-shape*logScale) + (shape-1)*x.logAges - math.Exp(x.logPowers(shape)-shape*logScale)
}

// Expected returns the failures that a repair model expects of one system up to each of some rising
// ages, given the repairs and PMs that the systems had. It is the model's mean cumulative function.
func (e *Estimate) Expected(histories []History, ages []float64) ([]float64, error) {
	courses, err := arrange(histories)
	if err != nil {
		return nil, err
	}
	effects := effects{1, 1, e.Model == Kijima2}
	if p, ok := e.Parameter(RepairFactor); ok {
		effects.repair = p.Value
	}
	if p, ok := e.Parameter(PMFactor); ok {
		effects.pm = p.Value
	}
	cumHazard := func(t float64) float64 { return math.Exp(e.Life.Shape * math.Log(t/e.Life.Scale)) }
	failures, watched := make([]float64, len(ages)), make([]float64, len(ages)) // in the step up to each age
	for _, c := range courses {
		step, age := 0, c.start
		c.walk(effects, func(s stop, virtual, _ float64) {
			for before := cumHazard(virtual); age < s.age && step < len(ages); {
				if run := min(s.age, ages[step]) - age; run > 0 {
					after := cumHazard(virtual + run)
					failures[step], watched[step] = failures[step]+after-before, watched[step]+run
					age, virtual, before = min(s.age, ages[step]), virtual+run, after
				} else {
					step++
				}
			}
		})
	}
	total, last := 0.0, 0.0
	for i, age := range ages {
		if watched[i] > 0 {
			total += failures[i] / watched[i] * (age - last)
		}
		failures[i], last = total, age
	}
	return failures, nil
}
