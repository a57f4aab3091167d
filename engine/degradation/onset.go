package degradation

import (
	"cmp"
	"math"
	"slices"
)

const (
	departureReadings = 3 // the last readings that are checked against the rest
	departureWindow   = 8 // those that are then fitted alone
	departureSigmas   = 3
)

// Onset is the median time at which the readings left their baseline by more than their noise. It is not found
// if they have not, or if they were wearing from the start.
func (f *Forecast) Onset() (t float64, found bool) {
	type onset struct{ time, weight float64 }
	var onsets []onset
	total := 0.0
	for i := range f.mixture {
		c := &f.mixture[i]
		sigma := math.Sqrt(c.sigma2)
		if c.mean[atRise]*c.curve.at(0) < 2*sigma || c.curve.onset <= -c.span && c.curve.curvature < 3 {
			continue
		}
		steps := c.curve.reaches(sigma / c.mean[atRise])
		if steps > -0.9*c.span {
			onsets = append(onsets, onset{c.origin + steps*c.step, c.weight})
			total += c.weight
		}
	}
	if total < trendChance {
		return 0, false
	}
	slices.SortFunc(onsets, func(a, b onset) int { return cmp.Compare(a.time, b.time) })
	below := 0.0
	for _, o := range onsets {
		below += o.weight
		if below >= total/2 {
			return o.time, true
		}
	}
	return 0, false
}

// departs reports whether the last readings leave the pattern of those before. Either the models place an onset
// among them, or they cannot follow them.
func (f *Forecast) departs() bool {
	r := f.data.readings
	if r.len() < departureWindow || len(f.mixture) == 0 {
		return false
	}
	onset, found := f.Onset()
	if found && onset >= r.times[r.len()-1-departureReadings] {
		return true
	}
	likeliest := f.mixture.likeliest()
	return likeliest.lastInnovations() > departureSigmas
}

// lastInnovations is the sum of the standardised one-step errors of the last readings, scaled to a variance of 1.
func (c *component) lastInnovations() float64 {
	var f filter
	f.stages = make([]stage, 0, len(c.times))
	f.reset(c.sample, c.noise, c.curve.onset)
	var state, sum float64
	for i, s := range f.stages {
		t := c.times[i]
		residual := c.values[i] - c.mean.dot(vector{1, t / c.span, c.curve.at(t)})
		innovation := residual - s.loading*s.decay*state
		state = s.decay*state + s.gain*innovation
		if i >= len(c.times)-departureReadings {
			sum += innovation * math.Sqrt(s.precision)
		}
	}
	return sum / math.Sqrt(departureReadings*c.sigma2)
}

// accelerating is the forecast of wear that is taken to be speeding up.
func accelerating(r readings) mixture {
	s := newSample(r, false, nil)
	families := defaultFamilies(s, newFilters(s), 1, vagueBaseline)
	return newGrid(slices.DeleteFunc(families, func(f family) bool { return f.model != Exponential })).mixture()
}
