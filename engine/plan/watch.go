package plan

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"overhaul/engine/degradation"
	"overhaul/engine/forecast"
	"overhaul/model/preempt"
	"overhaul/model/records"
)

// Watch is where a gauge is heading.
type Watch struct {
	Gauge  *records.Gauge
	Series forecast.Series // the readings since work last set them back, at hours from now
	// Trend is a line or an exponential through all of the Series.
	//
	// Deprecated: it is late on wear that speeds up. Alert and Alarm come from package degradation.
	Trend        forecast.Trend
	Alert, Alarm Crossing
	Jumped       bool // the last reading is far worse than the rest, and should be repeated

	worsening bool                  // the readings show a trend of their own
	last      *degradation.Crossing // of the limit that Last dates
}

// Crossing is when a gauge reaches a limit: the median, and the 95% range. It has no Outlook if there is no such limit.
type Crossing struct {
	Outlook                forecast.Outlook
	Time, Earliest, Latest time.Time
}

// Last is the crossing of the alarm limit, or of the alert limit if there is no other.
func (w Watch) Last() Crossing {
	if w.Gauge.Alarm.Known {
		return w.Alarm
	}
	return w.Alert
}

// progress is the share of the way from the first reading to the last limit that the readings have come.
func (w Watch) progress() float64 {
	limit := cmp.Or(w.Gauge.Alarm, w.Gauge.Alert).Value
	values := w.Series.Values
	if w.Last().Outlook == forecast.Reached || limit == values[0] {
		return 1
	}
	return max(0, min(1, (values[len(values)-1]-values[0])/(limit-values[0])))
}

// WatchGauge forecasts when one of an asset's gauges reaches its limits, given the asset's own earlier runs.
func WatchGauge(a *records.Asset, g *records.Gauge, now time.Time) Watch {
	ctx := context.Background()
	own := &earlierRuns{}
	own.add(degradation.EarlierRuns(a, g, now))
	w, _ := watch(ctx, a, g, &priors{map[gaugeKind]*earlierRuns{kindOf(a, g): own}}, now) // only a cancellation fails
	return w
}

// CurrentReadings returns a gauge's readings since work last set them back, at hours from now.
func CurrentReadings(a *records.Asset, g *records.Gauge, now time.Time) (series forecast.Series) {
	clock := Options{Now: now}
	for _, r := range current(a, g, now) {
		series.Times = append(series.Times, clock.hours(r.Time))
		series.Values = append(series.Values, r.Value)
	}
	return series
}

func watch(ctx context.Context, a *records.Asset, g *records.Gauge, priors *priors, now time.Time) (Watch, error) {
	clock := Options{Now: now}
	w := Watch{Gauge: g, Series: CurrentReadings(a, g, now)}
	w.Trend, _ = forecast.FindTrend(w.Series) // the records hold nothing that it refuses

	var fitted *degradation.Forecast // stays nil with no readings, or with none that a model fits
	if len(w.Series.Times) > 0 && (g.Alert.Known || g.Alarm.Known) {
		age := degradation.AgeAt(a, clock.date(w.Series.Times[0]))
		series := degradation.Series{Times: w.Series.Times, Values: w.Series.Values, Age: age}
		fitted, _ = degradation.Fit(ctx, series, degradation.Options{Falling: g.Falling, Prior: priors.of(ctx, a, g)})
	}
	cross := func(limit records.Optional) Crossing {
		if !limit.Known {
			return Crossing{}
		}
		if fitted == nil {
			return Crossing{Outlook: forecast.NoTrend}
		}
		w.Jumped = fitted.Jumped
		w.worsening = fitted.Direction != 0 && fitted.Direction < 0 == g.Falling
		w.last = fitted.Crossing(limit.Value)
		return inDates(w.last, clock)
	}
	w.Alert = cross(g.Alert)
	w.Alarm = cross(g.Alarm)
	return w, preempt.Check(ctx)
}

// inDates dates a limit that was reached by the first reading past it.
func inDates(c *degradation.Crossing, clock Options) Crossing {
	at := clock.date(c.Time)
	switch c.Outlook {
	case forecast.Reached:
		return Crossing{c.Outlook, at, at, at}
	case forecast.Ahead:
		return Crossing{c.Outlook, at, clock.date(c.Earliest), clock.date(c.Latest)}
	}
	return Crossing{Outlook: c.Outlook}
}

const (
	mostWatched = 1_000_000 // readings; the latest are kept
	// Work has set a gauge back if the next reading is better than the one before by this many usual steps.
	setBack = 3
)

// current returns the readings that describe the unit as it is. A renewal starts them afresh. So does a PM or
// a repair that set them back, or that no reading has followed yet.
func current(a *records.Asset, g *records.Gauge, now time.Time) []records.Reading {
	after := func(t time.Time) int {
		byTime := func(r records.Reading, t time.Time) int { return r.Time.Compare(t) }
		at, _ := slices.BinarySearchFunc(g.Readings, t, byTime)
		return at
	}
	readings := g.Readings[:after(now.Add(time.Second))]
	if len(readings) == 0 {
		return nil
	}
	steps := make([]float64, len(readings))
	for i := 1; i < len(readings); i++ {
		steps[i] = math.Abs(readings[i].Value - readings[i-1].Value)
	}
	slices.Sort(steps)
	usual := steps[len(steps)/2]
	first := max(0, len(readings)-mostWatched)
	fell := func(at int) bool {
		drop := readings[at-1].Value - readings[at].Value
		improved := (drop > 0) != g.Falling && math.Abs(drop) > setBack*usual
		backWithinLimits := g.Beyond(readings[at-1].Value) != "" && g.Beyond(readings[at].Value) == ""
		return improved || backWithinLimits
	}
	for _, o := range a.Orders {
		if o.Type == records.Inspection || o.Start.After(now) {
			continue
		}
		// A reading with the same stamp as the start of the work is what led to it, unless the unit is new.
		at := min(len(readings), after(o.Start.Add(time.Second)))
		if o.Type == records.Install {
			at = min(at, after(o.Start))
		}
		if at > first && (o.Type.Renews() || at == len(readings) || fell(at)) {
			first = at
		} else if at > first+1 && readings[at-1].Time.Equal(o.Start) && fell(at-1) {
			first = at - 1
		}
	}
	return readings[first:]
}
