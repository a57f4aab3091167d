package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// exposure sums what the likelihood needs of the virtual ages of all histories. It keeps its last results,
// so each goroutine has its own.
type exposure struct {
	courses  []course
	failures float64

	walked power     // the effects that the ages below are for
	ends   []float64 // ln of the virtual age at which each run ended,
	starts []float64 // and began, where that is not 0

	recent [8]power // as many as the differences around one point need
	next   int      // the place in recent to fill
}

// power is Σ(end^shape - start^shape), which over scale^shape is the expected failures, near one shape.
type power struct {
	effects   effects
	logAges   float64 // Σ ln of the virtual age at each failure
	logOldest float64
	shape     float64
	slopes    [4]float64 // of the sum in the shape, from the 0th, with ages as shares of the oldest
}

// at returns the logarithms of the power, and of the product of the virtual ages at the failures.
func (x *exposure) at(e effects, shape float64) (logPower, logAges float64) {
	// Within this share of a shape, Taylor's series is good to rounding.
	i := slices.IndexFunc(x.recent[:], func(p power) bool { return p.effects == e && math.Abs(shape-p.shape) < 2e-4*shape })
	if i < 0 {
		i, x.next = x.next, (x.next+1)%len(x.recent)
		x.walk(e)
		p := x.walked
		ends, starts := moments(x.ends, p.logOldest, shape), moments(x.starts, p.logOldest, shape)
		floats.SubTo(p.slopes[:], ends[:], starts[:])
		p.shape = shape
		x.recent[i] = p
	}
	p := &x.recent[i]
	d := shape - p.shape
	return math.Log(p.slopes[0]+d*(p.slopes[1]+d/2*(p.slopes[2]+d/3*p.slopes[3]))) + shape*p.logOldest, p.logAges
}

// moments returns Σ u^k·exp(shape·u), where u is each logarithm less the top.
func moments(logs []float64, top, shape float64) [4]float64 {
	var m0, m1, m2, m3 float64
	for _, u := range logs {
		u -= top
		w := math.Exp(shape * u)
		m0, m1, m2, m3 = m0+w, m1+w*u, m2+w*u*u, m3+w*u*u*u
	}
	return [4]float64{m0, m1, m2, m3}
}

func (x *exposure) walk(e effects) {
	if x.ends != nil && e == x.walked.effects {
		return
	}
	ends, starts, p := x.ends[:0], x.starts[:0], power{effects: e, logOldest: math.Inf(-1)}
	for _, c := range x.courses {
		last := -1.0
		c.walk(e, func(s stop, from, to float64) {
			if from == last { // the stop changed nothing, so two runs are one
				ends = ends[:len(ends)-1]
			} else if from > 0 {
				starts = append(starts, math.Log(from))
			}
			u := math.Log(to)
			ends, p.logAges, last = append(ends, u), p.logAges+s.failures*u, to
			if u > p.logOldest {
				p.logOldest = u
			}
		})
	}
	x.ends, x.starts, x.walked = ends, starts, p
}

// bestLogScale makes the expected failures equal those that were seen.
func (x *exposure) bestLogScale(e effects, shape float64) float64 {
	logPower, _ := x.at(e, shape)
	return (logPower - math.Log(x.failures)) / shape
}

func (x *exposure) logLikelihood(e effects, shape, logScale float64) float64 {
	logPower, logAges := x.at(e, shape)
	return x.failures*(math.Log(shape)-shape*logScale) + (shape-1)*logAges - math.Exp(logPower-shape*logScale)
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
