package degradation

import (
	"sort"
	"time"

	"overhaul/model/records"
)

// EarlierRuns is a gauge's readings on each unit that an asset held before its present one, at hours from now.
func EarlierRuns(a *records.Asset, g *records.Gauge, now time.Time) []Series {
	var runs []Series
	first := 0
	for _, o := range a.Orders {
		if !o.Type.Renews() || o.Start.After(now) {
			continue
		}
		// A reading with the same stamp as the start of a replacement is what led to it.
		end := sort.Search(len(g.Readings), func(i int) bool {
			at := g.Readings[i].Time
			return at.After(o.Start) || at.Equal(o.Start) && o.Type == records.Install
		})
		if end <= first {
			continue
		}
		first = max(first, end-maxReadings)
		run := Series{Age: AgeAt(a, g.Readings[first].Time)}
		for _, r := range g.Readings[first:end] {
			run.Times = append(run.Times, hoursBetween(now, r.Time))
			run.Values = append(run.Values, r.Value)
		}
		runs = append(runs, run)
		first = end
	}
	return runs
}

// AgeAt is the hours from an asset's last renewal to a time, or 0 if none is on record.
func AgeAt(a *records.Asset, t time.Time) float64 {
	age := 0.0
	for _, o := range a.Orders {
		if o.Type.Renews() && !o.Start.After(t) {
			age = max(0, hoursBetween(o.Done(), t))
		}
	}
	return age
}

// hoursBetween does not use time.Duration, which ends at 292 years.
func hoursBetween(from, to time.Time) float64 { return float64(to.Unix()-from.Unix()) / 3600 }
