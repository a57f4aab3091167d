package degradation

import (
	"math"
	"slices"
	"sort"

	"overhaul/engine/forecast"
)

const (
	rangeTail    = 0.025 // on each side of a 95% range
	horizonSpans = 1000  // a crossing further off than this many spans of the readings counts as never
	nearSpans    = 2     // one within this many is dated even if no trend stands out
)

// Crossing is the distribution of the time at which the level first reaches a limit.
type Crossing struct {
	Outlook forecast.Outlook
	// Time is the median, and Earliest to Latest the 95% range. Each is +Inf if it is out of sight, as Time
	// and Latest are unless the Outlook is Ahead or Reached. For a limit that was reached, Time and Latest are the
	// first reading past it, and Earliest is the reading before.
	Time, Earliest, Latest float64

	times, chances []float64 // the distribution function, from the last reading on
}

// Crossing dates a limit. One that was passed stays passed whatever is read later, unless a lone spike passed it.
func (f *Forecast) Crossing(limit float64) *Crossing {
	limit *= f.sign
	at, passed := f.data.passed(limit)
	if passed {
		t := f.data.all.times[at]
		before := f.data.all.times[max(0, at-1)]
		return &Crossing{forecast.Reached, t, before, t, []float64{t}, []float64{1}}
	}
	c := &Crossing{Outlook: forecast.Ahead}
	f.tabulate(c, limit)
	c.Time, c.Earliest, c.Latest = c.Quantile(0.5), c.Quantile(rangeTail), c.Quantile(1-rangeTail)

	worsening := float64(f.Direction) * f.sign
	expected := worsening > 0 || f.Weight(Learnt) > 0.5
	if c.Time-c.times[0] <= nearSpans*f.data.span() || expected && !math.IsInf(c.Time, 1) {
		return c
	}
	c.Outlook, c.Time, c.Latest = forecast.NoTrend, math.Inf(1), math.Inf(1)
	if worsening < 0 {
		c.Outlook = forecast.Away
	}
	return c
}

// tabulate takes the distribution function at times that double, and halves each interval in which it changes much.
func (f *Forecast) tabulate(c *Crossing, limit float64) {
	limits := make([]float64, len(f.mixture))
	for i := range limits {
		limits[i] = f.mixture[i].apply(limit)
	}
	chanceBy := func(t float64) (chance float64) {
		for i := range f.mixture {
			k := &f.mixture[i]
			chance += k.weight * k.passage(limits[i], k.steps(t))
		}
		if math.IsNaN(chance) {
			return 0
		}
		return min(1, chance)
	}
	// The arcsine stretches the tails, where the ends of the range are read.
	stretched := func(chance float64) float64 { return math.Asin(math.Sqrt(chance)) }
	var extend func(t, chance float64, depth int)
	extend = func(t, chance float64, depth int) {
		last := len(c.times) - 1
		if depth > 0 && stretched(chance)-stretched(c.chances[last]) > 0.07 {
			middle := (c.times[last] + t) / 2
			extend(middle, min(chance, chanceBy(middle)), depth-1)
			extend(t, chance, depth-1)
			return
		}
		c.times = append(c.times, t)
		c.chances = append(c.chances, max(chance, c.chances[last]))
	}

	now := f.data.all.lastTime()
	c.times, c.chances = []float64{now}, []float64{chanceBy(now)}
	s := f.mixture[0].sample
	horizon := horizonSpans * max(f.data.span(), s.step)
	if f.prior.informs() {
		horizon = max(horizon, 100*f.prior.longest)
	}
	for ahead := max(s.step*s.interval/4, horizon/1e12); ahead < 2*horizon; ahead *= 2 {
		chance := chanceBy(now + ahead)
		extend(now+ahead, chance, 12)
		if chance > 0.9995 {
			break
		}
	}
}

// ChanceBy is the chance that the limit has been reached by a time.
func (c *Crossing) ChanceBy(t float64) float64 {
	if !(t >= c.times[0]) {
		return 0
	}
	i := sort.Search(len(c.times), func(i int) bool { return c.times[i] > t })
	if i == len(c.times) {
		return c.chances[i-1]
	}
	return interpolate(t, c.times[i-1:], c.chances[i-1:])
}

// Quantile is the time by which the limit is reached with a given chance, or +Inf if that is out of sight.
func (c *Crossing) Quantile(chance float64) float64 {
	i, _ := slices.BinarySearch(c.chances, chance)
	switch {
	case i == len(c.chances):
		return math.Inf(1)
	case i == 0:
		return c.times[0]
	}
	return interpolate(chance, c.chances[i-1:], c.times[i-1:])
}

// interpolate is the line through the first two points.
func interpolate(x float64, xs, ys []float64) float64 {
	return ys[0] + (x-xs[0])/(xs[1]-xs[0])*(ys[1]-ys[0])
}

// NextReading is the time by which to read the gauge again: half way to the earliest crossing, as with half of
// the P-F interval, and no later than usual. After a jump it is the time of the last reading, which means at once.
func (f *Forecast) NextReading(c *Crossing) float64 {
	now := f.data.all.lastTime()
	if f.Jumped || c.Outlook == forecast.Reached {
		return now
	}
	return now + min(f.Interval, (c.Earliest-now)/2)
}
