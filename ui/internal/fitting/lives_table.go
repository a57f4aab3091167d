package fitting

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"overhaul/engine/fit"
	"overhaul/model/sheet"
)

// lives reads a table in which each row is a unit that fails once.
func (r *reader) lives(unit string) ([]fit.Record, error) {
	entryAt, countAt := r.find(entryColumn), r.find(countColumn)
	entries, counts := r.numbers(entryAt), r.numbers(countAt)
	var span func(row int) (lower, upper float64, err error)
	if r.Has(lowerColumn) && r.Has(upperColumn) && !r.Overrides(timeColumn) {
		span = r.inspections()
	} else {
		span = r.endings(unit)
	}
	records := make([]fit.Record, 0, r.Len())
	err := r.eachRow(func(row int) (err error) {
		record := fit.Record{Count: 1}
		record.Lower, record.Upper, err = span(row)
		if err == nil && r.Cell(row, entryAt) != "" {
			record.Entry, err = entries.At(row)
		}
		if err == nil && countAt >= 0 {
			record.Count, err = counts.At(row)
		}
		if record.Lower == 0 && record.Upper > 0 && record.Failed() {
			record.Lower = max(0, record.Entry) // it was sound when watching began
		}
		records = append(records, record)
		if err != nil {
			return err
		}
		return record.Check()
	})
	if err == nil && endsInSum(records) {
		r.warnings = append(r.warnings, fmt.Sprintf("The time on line %d is the sum of those above it. If that row is a total, delete it or label it Total.", r.Line(r.Len()-1)))
	}
	return records, err
}

// endsInSum reports whether the last time is the sum of more of the others than chance would explain.
func endsInSum(records []fit.Record) bool {
	last, sum := len(records)-1, 0.0
	for _, record := range records[:last] {
		sum += record.Lower
	}
	return last > 3 && math.Abs(records[last].Lower-sum) < 1e-3*sum
}

// endless are the ways to write that a unit had not failed by its last inspection.
var endless = []string{"", "inf", "infinity", "infinito", "na", "n a"}

func (r *reader) inspections() func(row int) (lower, upper float64, err error) {
	lowerAt, upperAt := r.find(lowerColumn), r.find(upperColumn)
	lowers, uppers, events := r.numbers(lowerAt), r.numbers(upperAt), r.events()
	r.takeUnit(lowerAt)
	r.notes = append(r.notes, "each row taken as a life that ended between two inspections")
	return func(row int) (lower, upper float64, err error) {
		what, err := events.of(row)
		if err == nil && r.Cell(row, lowerAt) != "" {
			lower, err = lowers.At(row)
		}
		if err != nil {
			return 0, 0, err
		}
		upper, err = uppers.At(row)
		if err != nil && slices.Contains(endless, sheet.Fold(r.Cell(row, upperAt))) {
			if r.Cell(row, lowerAt) == "" || events.at >= 0 && what == failure {
				return 0, 0, errors.New("a failure needs an upper age, and a unit still running a lower one")
			}
			return lower, math.Inf(1), nil
		}
		if what != failure {
			return max(lower, upper), math.Inf(1), err
		}
		return lower, upper, err
	}
}

func (r *reader) endings(unit string) func(row int) (lower, upper float64, err error) {
	events := r.events()
	clock := r.clock(unit)
	events.look()
	age := clock.when
	r.notes = append(r.notes, "each row taken as the life of a unit that fails once")
	if clock.dated {
		age = r.datedAges(clock)
	}
	r.allFailed = events.at < 0 && !clock.dated
	return func(row int) (lower, upper float64, err error) {
		what, err := events.of(row)
		if err == nil {
			lower, err = age(row)
		}
		switch undated := clock.dated && r.Cell(row, clock.at) == ""; {
		case err != nil:
			return 0, 0, err
		case what == installed:
			return 0, 0, errors.New("an installation belongs in a history, and not among lives; try --model repairs")
		case undated && events.at >= 0 && what == failure:
			return 0, 0, r.Errorf(row, clock.at, "the cell is blank, and a failure needs its date")
		case what == failure && !undated:
			return lower, lower, nil
		}
		return lower, math.Inf(1), nil
	}
}

// datedAges counts each life from its installation. One with no end is still running on the table's last date.
func (r *reader) datedAges(c clock) func(row int) (float64, error) {
	if c.startAt < 0 {
		r.keep(r.Errorf(-1, c.at, "a life needs its start too: add --column installed=HEADING, or --model repairs if these are the dates of one system's failures"))
	}
	last, open := math.Inf(-1), 0
	for row := 0; row < r.Len() && r.fault == nil; row++ {
		if start, err := c.start(row); err == nil {
			last = max(last, start)
		}
		if r.Cell(row, c.at) == "" {
			open++
		} else if end, err := c.when(row); err == nil {
			last = max(last, end)
		}
	}
	if open > 0 {
		r.warnings = append(r.warnings, fmt.Sprintf("Units with no end date (%d) are taken as running on %s, the table's last date. If they were seen later, give that date and mark them suspended.",
			open, time.Unix(int64(last), 0).UTC().Format(time.DateOnly)))
	}
	return func(row int) (float64, error) {
		start, err := c.start(row)
		end := last
		if err == nil && r.Cell(row, c.at) != "" {
			end, err = c.when(row)
		}
		if err == nil && end < start {
			err = r.Errorf(row, c.at, "%.40q comes before the installation, %.40q", r.Cell(row, c.at), r.Cell(row, c.startAt))
		}
		return c.between(start, end), err
	}
}
