package plan

import (
	"cmp"
	"math"
	"slices"
	"time"

	"overhaul/engine/forecast"
	"overhaul/model/records"
)

// Watch is where a gauge is heading.
type Watch struct {
	Gauge        *records.Gauge
	Series       forecast.Series // the readings since work last set them back, at hours from now
	Trend        forecast.Trend
	Alert, Alarm Crossing
}

// Crossing is a forecast.Crossing in dates. It has no Outlook if there is no such limit.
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

// WatchGauge finds the trend in one of an asset's gauges, and when it reaches its limits.
func WatchGauge(a *records.Asset, g *records.Gauge, now time.Time) Watch {
	w := Watch{Gauge: g}
	clock := Options{Now: now}
	for _, r := range current(a, g, now) {
		w.Series.Times = append(w.Series.Times, clock.hours(r.Time))
		w.Series.Values = append(w.Series.Values, r.Value)
	}
	w.Trend, _ = forecast.FindTrend(w.Series) // the records hold nothing that it refuses
	cross := func(limit records.Optional) Crossing {
		c := w.Trend.Crossing(limit.Value, g.Falling)
		switch {
		case !limit.Known:
			return Crossing{}
		case c.Outlook == forecast.NoTrend, c.Outlook == forecast.Away:
			return Crossing{Outlook: c.Outlook}
		}
		return Crossing{c.Outlook, clock.date(c.Time), clock.date(c.Earliest), clock.date(c.Latest)}
	}
	w.Alert = cross(g.Alert)
	w.Alarm = cross(g.Alarm)
	return w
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
		at, _ := slices.BinarySearchFunc(g.Readings, t, func(r records.Reading, t time.Time) int { return r.Time.Compare(t) })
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
