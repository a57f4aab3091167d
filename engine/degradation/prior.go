package degradation

import (
	"context"
	"fmt"
	"math"
	"slices"

	"overhaul/model/preempt"
)

const (
	maxRuns       = 10_000
	maxFittedRuns = 200 // more add little, so an even selection is taken
	maxSeriesRuns = 20  // in one series
	minRunLength  = 4
)

// Prior is how a kind of unit wears, learnt from earlier ones. It is safe for concurrent use.
type Prior struct {
	sign     float64
	runs     []run
	worn     int
	endLevel float64   // the median level at which the worn runs ended
	rise     float64   // their median rise from the baseline
	sigma    float64   // the median noise of a reading
	interval float64   // the median time between readings
	longest  float64   // the greatest age on record
	noises   []float64 // the mean posterior probability of each noise
}

// run is the curve fitted to one unit, over its age.
type run struct {
	curve          curve // it is 1 at the last reading
	baseline, rise float64
	age            float64 // at the last reading
	worn           bool    // its rise stands out from the noise
	sigma          float64 // of a reading about the level
	roughness      float64 // the first estimate of that
	interval       float64 // between its readings
	diffusion      float64 // the variance that the level gains in a unit of time
}

// Learn fits up to 10,000 earlier runs, each from a new unit on. A run may end at a failure, at a limit or sooner:
// one that shows little wear counts as a life that was cut short. Runs of under four readings are passed over.
func Learn(ctx context.Context, runs []Series, falling bool) (*Prior, error) {
	if len(runs) > maxRuns {
		return nil, fmt.Errorf("there are %d earlier runs; the limit is 10,000", len(runs))
	}
	var usable []Series
	for i, s := range runs {
		if len(s.Times) < minRunLength && len(s.Times) == len(s.Values) {
			continue
		}
		err := s.check()
		if err != nil {
			return nil, fmt.Errorf("earlier run %d: %w", i+1, err)
		}
		usable = append(usable, s)
	}
	p := &Prior{sign: direction(falling)}
	count := min(len(usable), maxFittedRuns)
	for i := 0; i < count && len(p.runs) < maxFittedRuns; i++ {
		err := p.addSeries(ctx, usable[i*len(usable)/count])
		if err != nil {
			return nil, err
		}
	}
	p.summarise()
	return p, nil
}

// addSeries fits a unit's last run, and those before each fall back to its baseline.
func (p *Prior) addSeries(ctx context.Context, s Series) error {
	r := newReadings(s, p.sign)
	for range maxSeriesRuns {
		data := screen(r)
		if !data.restarted {
			p.add(data, s.Age+data.lastTime()-s.Times[0])
			break
		}
		p.add(data, data.span())
		restart, _ := slices.BinarySearch(r.times, data.restart)
		r = r.slice(0, restart)
	}
	return preempt.Check(ctx)
}

// add fits one run, with a level baseline so that its curve alone describes it.
func (p *Prior) add(data screened, age float64) {
	if data.len() < minRunLength {
		return
	}
	s := newSample(data.readings, false, nil)
	filters := newFilters(s)
	families := defaultFamilies(s, filters, 1, vagueBaseline)
	for i := range families {
		families[i].variants = families[i].variants[:1]
	}
	m := newGrid(families).mixture()
	if len(m) == 0 {
		return
	}
	if p.noises == nil {
		p.noises = make([]float64, len(filters))
	}
	for i := range m {
		p.noises[m[i].noiseIndex] += m[i].weight
	}
	r := m.typicalRun(age)
	r.roughness, r.interval = data.sigma, data.interval()
	p.runs = append(p.runs, r)
}

// typicalRun is the curve of the component that grows at the median rate.
func (m mixture) typicalRun(age float64) run {
	var c *component
	below := 0.0
	for i := 0; i < len(m) && below < 0.5; i++ { // they are in order of growth
		c = &m[i]
		below += c.weight
	}
	r := run{age: age, baseline: c.invert(c.mean[atBaseline])}
	r.rise = c.invert(c.now) - r.baseline
	r.sigma = c.size * math.Sqrt(c.whiteVariance())
	if c.noise.memory > 0 {
		r.sigma = c.size * c.level * math.Sqrt(c.sigma2*(1+c.noise.white))
	}
	r.diffusion = square(c.size) * c.sigma2 * c.noise.diffusion / c.step
	r.worn = c.curve.onset < 0 && r.rise > 3*c.size*c.sigma
	if r.worn {
		duration := c.curve.duration * c.step
		r.curve = newCurve(age-duration, duration, c.curve.curvature)
	}
	return r
}

func (p *Prior) summarise() {
	var ends, rises, sigmas, intervals []float64
	for _, r := range p.runs {
		sigmas = append(sigmas, r.roughness)
		intervals = append(intervals, r.interval)
		p.longest = max(p.longest, r.age)
		if r.worn {
			ends = append(ends, r.baseline+r.rise)
			rises = append(rises, r.rise)
		}
	}
	p.worn = len(ends)
	if p.worn == 0 {
		return
	}
	// Runs that were cut short early in their wear do not say where wear ends.
	slices.Sort(ends)
	slices.Sort(rises)
	p.endLevel, p.rise = ends[len(ends)*2/3], rises[len(rises)*2/3]
	p.sigma = max(median(sigmas), 1e-4*p.rise)
	p.interval = median(intervals)
}

// Runs is how many runs were fitted, and how many of those show wear. With none that does, the prior has no effect.
func (p *Prior) Runs() (fitted, worn int) { return len(p.runs), p.worn }

func (p *Prior) informs() bool { return p != nil && p.worn > 0 }

// trust is the prior probability that a unit is like the earlier ones: Laplace's rule of succession, up to 98%.
func (p *Prior) trust() float64 { return min(0.98, float64(p.worn+1)/float64(p.worn+2)) }
