package degradation

import (
	"context"
	"errors"
	"math"
	"slices"

	"overhaul/model/preempt"
)

// Options says how a gauge behaves.
type Options struct {
	Falling bool   // lower readings are worse
	Prior   *Prior // what earlier units did, or nil
}

// Forecast is the predictive distribution of a unit's readings. It is safe for concurrent use.
type Forecast struct {
	// Direction is 1 if the readings are rising, -1 if they are falling, and 0 if no trend stands out.
	Direction int
	// Interval is the usual time between the latest readings, or 0 if there is only one.
	Interval float64
	// Jumped says that the last reading is far worse than the rest. It may be a spike, and should be repeated.
	Jumped bool
	// Departed says that the last few readings are worse than the pattern before them. The forecast errs early.
	Departed bool
	// Spikes and Stops are the times of the readings that were left out: those far from their neighbours,
	// and those of next to nothing from a machine that stood still.
	Spikes, Stops []float64

	sign    float64
	data    screened
	age     float64 // at the first reading that counts
	prior   *Prior
	mixture mixture
}

const (
	jumpShare      = 0.3 // the chance that a jump in the last reading is real
	departureShare = 0.6 // the weight of the latest readings alone, when they leave the model
	trendChance    = 0.8 // a trend stands out when it is this likely
)

// Fit weighs the models on a series of 1 to 1,000,000 readings. Fewer than three have no trend of their own.
func Fit(ctx context.Context, s Series, o Options) (*Forecast, error) {
	err := s.check()
	if err != nil {
		return nil, err
	}
	f := &Forecast{sign: direction(o.Falling), age: s.Age, prior: o.Prior}
	if o.Prior != nil && o.Prior.sign != f.sign {
		return nil, errors.New("the prior was learnt for a gauge that wears the other way")
	}
	f.data = screen(newReadings(s, f.sign))
	f.Interval = f.data.all.interval()
	f.Jumped, f.Spikes, f.Stops = f.data.endsInJump, slices.Clone(f.data.spikes), slices.Clone(f.data.stops)
	if f.data.restarted {
		f.age = 0
	} else {
		f.age += f.data.times[0] - s.Times[0]
	}

	r := f.data.readings
	f.mixture = f.posterior(r)
	departed := f.departure()
	if f.Jumped {
		f.mixture = f.posterior(r.slice(0, r.len()-1)).blend(f.mixture, jumpShare)
	} else if departed > 0 {
		f.Departed = true
		f.mixture = f.mixture.blend(accelerating(r.tail(3*departed)), departureShare)
	}
	if len(f.mixture) == 0 {
		return nil, errors.New("no model fits these readings")
	}
	f.Direction = int(f.sign) * f.trend()
	return f, preempt.Check(ctx)
}

// posterior averages every family over some readings.
func (f *Forecast) posterior(r readings) mixture {
	s := newSample(r, false, f.prior)
	filters := newFilters(s)
	weight, baseline := 1.0, vagueBaseline
	var families []family
	if f.prior.informs() {
		weight = 1 - f.prior.trust()
		baseline = max(baseline, f.prior.rise/s.size)
		families = f.prior.families(s, filters, f.age+r.span())
	}
	families = append(families, defaultFamilies(s, filters, weight, baseline)...)
	if r.len() >= minReadings && variesInRatio(r.values) {
		logs := newSample(r, true, nil)
		families = append(families, defaultFamilies(logs, newFilters(logs), weight*logLinearWeight, baseline)...)
	}
	g := newGrid(families)
	if g.whiteShare() < 0.5 { // no one curve follows the readings, so two phases may
		g.add(secondPhases(s))
		g.resolve()
	}
	return g.mixture()
}

// trend is 1 if the readings are getting worse, -1 if better, and otherwise 0.
func (f *Forecast) trend() int {
	var worse, better float64
	for i := range f.mixture {
		chance, moves := f.mixture[i].rising()
		if moves {
			worse += f.mixture[i].weight * chance
			better += f.mixture[i].weight * (1 - chance)
		}
	}
	switch {
	case worse >= trendChance:
		return 1
	case better >= trendChance:
		return -1
	}
	return 0
}

// Reading forecasts a reading at a time from the last on: its median, and the ends of its 95% range.
func (f *Forecast) Reading(t float64) (value, low, high float64) {
	q := f.mixture.readingQuantiles(t, 0.5, rangeTail, 1-rangeTail)
	if f.sign < 0 {
		return -q[0], -q[2], -q[1]
	}
	return q[0], q[1], q[2]
}

// Median is the first result of Reading, at a third of the cost.
func (f *Forecast) Median(t float64) float64 { return f.sign * f.mixture.readingQuantiles(t, 0.5)[0] }

// Weight is the posterior probability of a family of models.
func (f *Forecast) Weight(m Model) float64 {
	weight := 0.0
	for i := range f.mixture {
		if f.mixture[i].model == m {
			weight += f.mixture[i].weight
		}
	}
	return math.Min(1, weight)
}

// Restart is when the readings last fell back to their baseline, as after a repair. Those before are left out.
func (f *Forecast) Restart() (t float64, found bool) { return f.data.restart, f.data.restarted }
