// Package failurelog reads a table of failures as the records of a fit: as lives, a row to a unit that fails once, or
// as the histories of systems that are repaired. It finds the layout, and says what it assumed.
package failurelog

import (
	"fmt"

	"overhaul/engine/fit"
	"overhaul/model/sheet"
)

// Log is what a table says besides its records, and how it was understood.
type Log struct {
	Unit   string // of time, if the table gives one
	Groups Labels // empty unless the column of groups was named

	Notes    []string // phrases on how the rows were taken
	Warnings []string
	Caveats  []string // sentences that must come before the answer
	Assumed  []string // and those that may follow it
}

// Lives is a table of units that each fail once.
type Lives struct {
	Log
	Records []fit.Record
	Modes   Labels    // of the failures; empty if the table gives none
	Gaps    []float64 // the ages in the table's order, if they may be the times between one system's failures
}

// Histories is a table of events in the lives of systems.
type Histories struct {
	Log
	Histories []fit.History
}

// ReadLives reads a table as lives. Dates give ages in the unit, or in days if that is "". Open questions and bad rows
// are a *sheet.Refusal, which comes with the Records that could be read.
func ReadLives(t *sheet.Table, unit string) (lives Lives, err error) {
	r := newReader(t)
	lives.Records, err = r.lives(unit)
	if err != nil {
		return lives, err
	}
	if r.modeAt >= 0 {
		hasFailed := func(i int) bool { return lives.Records[i].Failed() }
		lives.Modes = r.labelsIn(r.modeAt, r.recordRows, "(not given)", hasFailed)
	}
	if len(lives.Modes.Names) > maxLabels {
		return lives, fmt.Errorf("%s: %s has %d failure modes; it takes up to %d",
			t.Name(), r.Heading(r.modeAt), len(lives.Modes.Names), maxLabels)
	}
	lives.Gaps = r.gaps(lives.Records)
	lives.Log, err = r.log()
	return lives, err
}

// ReadHistories is ReadLives for a table of histories.
func ReadHistories(t *sheet.Table, unit string) (histories Histories, err error) {
	r := newReader(t)
	histories.Histories, err = r.histories(unit)
	if err != nil {
		return histories, err
	}
	histories.Log, err = r.log()
	return histories, err
}

func (r *reader) log() (log Log, err error) {
	log = Log{Unit: r.unit, Notes: r.notes, Warnings: r.Warnings(), Caveats: r.caveats, Assumed: r.assumed}
	if r.groupAt >= 0 {
		log.Groups, err = r.groups(r.recordRows)
	}
	return log, err
}
