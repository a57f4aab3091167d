// Package forecasting reads a series from a table or from a plant's records, and describes its forecast as a report.
package forecasting

import (
	"fmt"

	"overhaul/engine/degradation"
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
	Current  bool   // it is from the plant's records, so a date before now has gone by

	Age     float64              // of the unit at its first reading
	History []degradation.Series // earlier units of its kind
	Decision

	Concern  string // of failures: what the asset's readings call for
	Warnings []string
	Notes    []string // on how its table was read

	basis           basis // of Falling
	hasHistoryTable bool  // the History is from a table that was given for it
	tableFacts
}

// tableFacts is what a table says of a series, beyond its readings.
type tableFacts struct {
	ownerHeading   string           // of the column that names its unit
	heading        quantity         // what its headings say that it measures
	kind           string           // the same for the subjects that measure the same thing
	isOneOfSeveral bool             // the table has other numbers that a reader could take the answer to be of
	limitSide      direction        // which way is worse, by the limit's heading
	lower          records.Optional // the lower limit of a band, whose upper one is the alarm

	scale      scale
	limitParts [limitCount]Parts // that the table's limits are written in
	isInShares bool              // it was in percent, and has been converted
	smallLimit float64           // a bare limit under 1 that is taken as percent, though it could be a share; or 0

	notedStops map[float64]bool // the times at which a note says that it stood still
	stops      []float64        // the times of the readings that are left out for that

	latest    float64   // the time of the last reading
	lastBound direction // up if that is such as >20
	omitted   omission

	renewals    []renewal // all that its notes tell of
	renewal     renewal   // the last that matters
	state       renewalState
	earlierStep float64 // the mean time between the readings before it
}

// Decision is what the user knows beyond the readings. Its times are on the subject's axis.
type Decision struct {
	NextStop  records.Optional
	Costs     degradation.Costs // zero if they are not known
	FailsAt   records.Optional  // the last limit, if not known
	ReadEvery records.Optional  // the usual interval, if not known
}

// Readings is the subject of one gauge, since work last set it back. Its history is the earlier runs of the asset,
// and of any others of its class that are given.
func (s Site) Readings(a *records.Asset, g *records.Gauge, class ...*records.Asset) Subject {
	subject := Subject{Gauge: *g, Owner: a.Name, Dated: true, Current: true}
	subject.Series = plan.CurrentReadings(a, g, s.Now)
	subject.History = degradation.EarlierRuns(a, g, s.Now)
	learnt := 0
	for _, run := range subject.History {
		learnt += len(run.Times)
	}
	older := len(g.Readings) - len(subject.Times)
	if older == learnt && len(subject.Times) > 0 { // the series starts at a renewal
		subject.Age = degradation.AgeAt(a, s.after(subject.Times[0]))
	} else if older > 0 {
		subject.Warnings = []string{fmt.Sprintf("Work on %s has set %s back, so %s from before then %s left out.",
			a.Name, g.Name, report.Count(older, "reading"), report.Agree(older, "is", "are"))}
	}
	for _, other := range class {
		gauge, err := other.Gauge(g.Name)
		if err == nil && other.Name != a.Name && gauge.Unit == g.Unit {
			subject.History = append(subject.History, degradation.EarlierRuns(other, gauge, s.Now)...)
		}
	}
	subject.History = subject.History[:min(len(subject.History), maxUnits)]
	return subject
}

// Failures is the subject of an asset's running hours between failures.
func (s Site) Failures(a *records.Asset) Subject {
	_, runs := a.BetweenFailures(s.Now)
	return failures(a.Name, "hours", runs)
}

func failures(owner, unit string, runs []float64) Subject {
	return Subject{
		Gauge: records.Gauge{Name: "time between failures", Unit: unit}, Owner: owner, Axis: "Failure", Failures: true,
		Series: forecast.Series{Times: counting(len(runs)), Values: runs},
	}
}

// counting is 1, 2, … n.
func counting(n int) []float64 {
	places := make([]float64, n)
	for i := range places {
		places[i] = float64(i + 1)
	}
	return places
}

func (s *Subject) lastTime() float64  { return s.Times[len(s.Times)-1] }
func (s *Subject) lastValue() float64 { return s.Values[len(s.Values)-1] }

// nextTime is one mean step after the last point.
func (s *Subject) nextTime() float64 { return s.lastTime() + s.Step() }

// distinctTimes counts the points, with those at one time as one.
func (s *Subject) distinctTimes() int {
	n := 0
	for i, t := range s.Times {
		if i == 0 || t != s.Times[i-1] {
			n++
		}
	}
	return n
}

// fault names the subject in an error, and adds what is known of why it may have come about.
func (s *Subject) fault(err error) error {
	for _, warning := range s.Warnings {
		err = fmt.Errorf("%w. %s", err, warning)
	}
	return fmt.Errorf("%s, %s: %w", s.Owner, s.Name, err)
}
