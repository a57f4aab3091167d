package failurelog

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"overhaul/engine/fit"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// eventRow is one event of a history, as its row has it.
type eventRow struct {
	when float64
	row  int32
	kind eventKind
}

// systemRows are the rows of one system.
type systemRows struct {
	name string
	rows []eventRow
}

// maxEventsInRow bounds a history's count, each of which becomes an event.
const maxEventsInRow = 1000

// histories reads a table in which each row is an event in the life of a system.
func (r *reader) histories(unit string) ([]fit.History, error) {
	r.takeGroups()
	wide := r.failureColumns()
	if wide != nil {
		b := r.wideRows(wide, unit)
		b.warnOfMissingStarts()
		return b.histories, r.close()
	}
	systemAt, entryAt, countAt := r.Take(SystemRole), r.Take(entryRole), r.takeCounts()
	b := historyBuilder{clock: r.clock(unit), entryAt: entryAt, entries: r.NumbersIn(entryAt)}
	events, counts := r.historyEvents(), r.NumbersIn(countAt)
	var systems []systemRows
	places := map[string]int{}
	total := 0
	fillsDown := systemAt >= 0 && r.namesBlocks(systemAt)
	if fillsDown {
		r.Note("a blank in " + r.Heading(systemAt) + " taken as the name above it")
	}
	name := ""
	r.EachRow(func(row int) error {
		isNamed := !fillsDown || r.Cell(row, systemAt) != ""
		if isNamed {
			name = r.Cell(row, systemAt)
		}
		kind, err := events.of(row)
		if err != nil || kind == skipped {
			return err
		}
		switch {
		case systemAt >= 0 && isNamed && r.Missing(row, systemAt):
			return r.Errorf(row, systemAt, "the cell is %s; name the system in every row", cmp.Or(name, "blank"))
		case kind == leftCensored:
			return errors.New("a failure in a history needs its own age; try --model lives")
		}
		when, err := b.when(row)
		if err == nil && !b.dated {
			err = fit.Event{Time: when, PM: kind != failure}.Check()
		}
		count := 1.0
		if err == nil && countAt >= 0 && kind == failure {
			count, err = counts.At(row)
		}
		switch {
		case err != nil:
			return err
		case count < 0 || count > maxEventsInRow || count != math.Trunc(count) || total > 5_000_000:
			return r.Errorf(row, countAt, "found %g; a history takes a whole number up to %d, "+
				"and 5 million events in all", count, maxEventsInRow)
		case count == 0 && events.at < 0:
			kind, count = running, 1 // with no column of events, a count of none closes the history
		}
		at, known := places[strings.ToLower(name)]
		if !known {
			at = len(systems)
			places[strings.ToLower(name)] = at
			systems = append(systems, systemRows{name: strings.Clone(name)})
		}
		for range int(count) {
			systems[at].rows = append(systems[at].rows, eventRow{when, int32(row), kind})
		}
		total += int(count)
		return nil
	})
	r.notes = append(r.notes, "each row taken as an event in the history of a system that is repaired (--model lives "+
		"takes each as a life)")
	r.allFailed = events.at < 0 && countAt < 0
	b.startsLate = !b.dated && r.startsLate(b.at, systems)
	for _, system := range systems {
		if len(system.rows) > 0 && !r.Asks() && !events.codes.IsOpen() {
			first := system.rows[0].row
			b.add(system)
			for len(r.recordRows) < len(b.histories) {
				r.recordRows = append(r.recordRows, first)
			}
		}
	}
	if systemAt < 0 && !r.Overrides(SystemRole.Column) {
		r.warnOfUnnamedSystems()
	}
	if b.shuffled > 0 && !b.dated {
		r.Warn(fmt.Sprintf("The times of %s are out of order, and were sorted. They must be ages since new, "+
			"not times between failures.",
			report.Count(b.shuffled, "system")))
	}
	b.warnOfMissingStarts()
	return b.histories, r.close()
}

// warnOfUnnamedSystems says in the answer that all rows are one system's, if an unread column looks like the tags of
// several: its heading is not known, and its cells have digits, and recur.
func (r *reader) warnOfUnnamedSystems() {
	isNoTag := func(cell string) bool {
		return !strings.ContainsFunc(cell, unicode.IsDigit) || strings.ContainsAny(cell, ".,")
	}
	for _, at := range r.Untaken() {
		tags := r.Distinct(at)
		recur := len(tags) > 1 && 2*len(tags) <= r.Len() && len(sheet.Terms(r.Header()[at])) == 1
		if recur && r.Mentions(at, "?") && !slices.ContainsFunc(tags, isNoTag) {
			flag := sheet.CommandLine("--column", "system="+r.Reference(at))
			r.caveats = append(r.caveats, fmt.Sprintf("This takes all rows as one machine's. If %s names several, "+
				"add %s.", r.Heading(at), flag))
			return
		}
	}
}
