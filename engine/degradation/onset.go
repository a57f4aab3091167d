package degradation

import (
	"cmp"
	"math"
	"slices"
)

const (
	minDeparture, maxDeparture = 3, 30 // the last readings that are checked against the rest
	minDepartureSeries         = 8     // a shorter series has no pattern to leave
	departureSigmas            = 3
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

// departure is how many of the last readings leave the pattern of those before, or 0. Either the models place
// an onset among the last three, or the best of them cannot follow the readings.
func (f *Forecast) departure() int {
	r := f.data.readings
	if r.len() < minDepartureSeries || len(f.mixture) == 0 {
		return 0
	}
	onset, found := f.Onset()
	if found && onset >= r.times[r.len()-1-minDeparture] {
		return minDeparture
	}
	// A backward CUSUM of the one-step errors: the run of last readings whose sum is most significant.
	innovations := f.mixture.likeliest().innovations()
	length, largest, sum := 0, float64(departureSigmas), 0.0
	for n := 1; n <= min(maxDeparture, len(innovations)/2); n++ {
		sum += innovations[len(innovations)-n]
		score := sum / math.Sqrt(float64(n))
		if n >= minDeparture && score > largest {
			length, largest = n, score
		}
	}
	return length
}

// innovations is the standardised error of the forecast of each reading from those before it.
func (c *component) innovations() []float64 {
	f := filter{stages: make([]stage, 0, len(c.times))}
	f.reset(c.sample, c.noise, c.curve.onset)
	scores := make([]float64, len(c.times))
	state := 0.0
	for i, s := range f.stages {
		t := c.times[i]
		residual := c.values[i] - c.mean.dot(vector{1, t / c.span, c.curve.at(t)})
		innovation := residual - s.loading*s.decay*state
		state = s.decay*state + s.gain*innovation
		scores[i] = innovation * math.Sqrt(s.precision/c.sigma2)
	}
	return scores
}

// accelerating is the forecast of wear that is taken to be speeding up.
func accelerating(r readings) mixture {
	s := newSample(r, false, nil)
	families := defaultFamilies(s, newFilters(s), 1, vagueBaseline)
	return newGrid(slices.DeleteFunc(families, func(f family) bool { return f.model != Exponential })).mixture()
}
