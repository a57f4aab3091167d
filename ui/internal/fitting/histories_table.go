package fitting

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"overhaul/engine/fit"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// holdsHistories reports whether a table's rows are events in the lives of systems that are repaired:
// some system has several, or there are PMs among rising times.
func holdsHistories(t *sheet.Table) bool {
	if t.Has(column("time to failure", lifeHeadings)) || t.Has(countColumn) || t.Has(lowerColumn) {
		return false
	}
	r := newReader(t)
	if at := t.Peek(systemColumn); at >= 0 {
		// A position that has had several units lists each with its own installation.
		startAt, starts := t.Peek(startColumn), map[string]string{}
		repeats := false
		for row := range min(t.Len(), 100_000) { // by then some system has come twice, if any does
			name, start := strings.ToLower(t.Cell(row, at)), t.Cell(row, startAt)
			if first, ok := starts[name]; !ok {
				starts[name] = start
			} else if start != "" && start != first && t.Has(dateColumn) {
				return false
			} else if repeats = repeats || name != "" && timeUnits[name] == ""; repeats && startAt < 0 {
				break
			}
		}
		return repeats
	}
	at := t.Peek(timeColumn)
	if dated := at >= 0 && t.HasDates(at) || at < 0 && t.Has(dateColumn); dated {
		return !t.Has(startColumn)
	}
	if at < 0 || !holds(r.vocabulary(t.Peek(typeColumn)), serviced) && !holds(r.vocabulary(t.Peek(eventColumn)), serviced) {
		return false
	}
	times, _ := t.Numbers(at) // any fault is reported when the table is read
	for row, last := 0, 0.0; row < t.Len(); row++ {
		if time, err := times.At(row); err == nil && time < last {
			return false
		} else if err == nil {
			last = time
		}
	}
	return true
}

// logged is one row of a history.
type logged struct {
	when float64
	row  int32
	what happening
}

type logbook struct {
	name string
	rows []logged
}

// histories reads a table in which each row is an event in the life of a system.
func (r *reader) histories(unit string) ([]fit.History, error) {
	systemAt, entryAt, countAt := r.find(systemColumn), r.find(entryColumn), r.Peek(countColumn)
	if countAt >= 0 {
		r.keep(r.Errorf(-1, countAt, "a history takes one row for each event, and no counts; add --column count= to leave this column out"))
	}
	events := r.events()
	clock := r.clock(unit)
	events.look()
	var books []logbook
	index := map[string]int{}
	err := r.eachRow(func(row int) error {
		name := r.Cell(row, systemAt)
		if name == "" && systemAt >= 0 {
			return r.Errorf(row, systemAt, "the cell is blank; name the system in every row")
		}
		what, err := events.of(row)
		if err != nil {
			return err
		}
		when, err := clock.when(row)
		if err == nil && !clock.dated {
			err = fit.Event{Time: when, PM: what != failure}.Check()
		}
		at, known := index[strings.ToLower(name)]
		if !known {
			at, index[strings.ToLower(name)], books = len(books), len(books), append(books, logbook{name: strings.Clone(name)})
		}
		books[at].rows = append(books[at].rows, logged{when, int32(row), what})
		return err
	})
	if err != nil {
		return nil, err
	}
	r.notes = append(r.notes, "each row taken as an event in the history of a system that is repaired (--model lives takes each as a life)")
	r.allFailed = events.at < 0
	k := keeper{clock: clock, entryAt: entryAt, entries: r.numbers(entryAt)}
	for _, book := range books {
		k.add(book)
	}
	if k.shuffled > 0 && !clock.dated {
		r.warnings = append(r.warnings, fmt.Sprintf("The times of %s are out of order, and were sorted. They must be ages since new, not times between failures.", report.Count(k.shuffled, "system")))
	}
	if k.undated > 0 {
		r.warnings = append(r.warnings, fmt.Sprintf("With no installation date for %s, age counts from the first row, as if new then; that row is not counted as a failure.", report.Count(k.undated, "system")))
	}
	return k.histories, cmp.Or(r.fault, r.rejected())
}

// keeper turns logbooks into histories.
type keeper struct {
	clock
	entryAt           int
	entries           sheet.Numbers
	histories         []fit.History
	shuffled, undated int
}

func (k *keeper) add(book logbook) {
	byTime := func(a, b logged) int { return cmp.Compare(a.when, b.when) }
	if !slices.IsSortedFunc(book.rows, byTime) && !slices.IsSortedFunc(book.rows, func(a, b logged) int { return byTime(b, a) }) {
		k.shuffled++
	}
	rows, first := book.rows, int(book.rows[0].row)
	order := [...]int{failure: 0, serviced: 1, running: 2, renewed: 3, installed: 4} // at one time
	slices.SortFunc(rows, func(a, b logged) int { return cmp.Or(byTime(a, b), order[a.what]-order[b.what]) })

	h, birth, ended := fit.History{Name: book.name}, 0.0, -1
	var err error
	switch {
	case k.Cell(first, k.startAt) != "":
		birth, err = k.start(first)
	case k.dated || rows[0].what == installed:
		birth = rows[0].when
		if rows[0].what != installed && rows[0].what != renewed {
			k.undated++
		}
		rows = rows[1:]
	}
	if err == nil && k.Cell(first, k.entryAt) != "" {
		h.Start, err = k.entries.At(first)
		if err == nil {
			err = fit.Event{Time: h.Start, PM: true}.Check()
		}
	}
	if err != nil {
		k.reject(first, err)
		return
	}
	for _, l := range rows {
		event := fit.Event{Time: k.between(birth, l.when), PM: l.what != failure}
		switch {
		case event.Time < h.Start || event.Time == h.Start && l.what == failure:
			k.reject(int(l.row), errors.New("this event must come after the system was new, and after watching began"))
		case l.what == renewed || l.what == installed:
			if ended < 0 {
				h.End = event.Time
			}
			k.histories = append(k.histories, h)
			h, birth, ended = fit.History{Name: book.name}, l.when, -1
		case ended >= 0:
			k.reject(int(l.row), fmt.Errorf("this comes after line %d ended the system's history; if each row is a life of its own, add --model lives", k.Line(ended)))
		case l.what == running:
			h.End, ended = event.Time, int(l.row)
		default:
			h.Events = append(h.Events, event)
		}
	}
	k.histories = append(k.histories, h)
}
