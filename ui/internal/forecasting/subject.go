// Package forecasting reads a series from a table or from a plant's records, and describes its forecast as a report.
package forecasting

import (
	"fmt"

	"overhaul/engine/forecast"
	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// Subject is a series to forecast.
type Subject struct {
	records.Gauge // its name, unit and limits
	Owner         string
	forecast.Series
	Dated    bool   // the times are hours from now
	Axis     string // what they are otherwise
	Failures bool   // the values are times between failures
	Warnings []string
	Notes    []string // on how its table was read
}

// Readings is the subject of one gauge, since work last set it back.
func (s Site) Readings(a *records.Asset, g *records.Gauge) Subject {
	subject := Subject{Gauge: *g, Owner: a.Name, Series: plan.WatchGauge(a, g, s.Now).Series, Dated: true}
	if older := len(g.Readings) - len(subject.Times); older > 0 {
		subject.Warnings = []string{fmt.Sprintf("Work on %s has set %s back, so %s from before then %s left out.", a.Name, g.Name, report.Count(older, "reading"), agree(older, "is", "are"))}
	}
	return subject
}

// Failures is the subject of an asset's running hours between failures.
func (s Site) Failures(a *records.Asset) Subject {
	_, runs := a.BetweenFailures(s.Now)
	return failures(a.Name, "hours", runs)
}

func failures(owner, unit string, runs []float64) Subject {
	subject := Subject{Gauge: records.Gauge{Name: "time between failures", Unit: unit}, Owner: owner, Axis: "Failure", Failures: true}
	subject.Times, subject.Values = counting(len(runs)), runs
	return subject
}

func counting(n int) []float64 {
	places := make([]float64, n)
	for i := range places {
		places[i] = float64(i + 1)
	}
	return places
}
