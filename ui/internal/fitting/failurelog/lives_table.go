package failurelog

import (
	"cmp"
	"fmt"
	"math"

	"overhaul/engine/fit"
)

// lifeLayout reads one way of writing lives. It calls add for each life in a row, with the ages between which the unit
// failed (the upper is +Inf for one still running) and how many units the cell stands for.
type lifeLayout func(row int, add func(lower, upper, units float64)) error

// lives reads a table in which each row is a unit that fails once.
func (r *reader) lives(unit string) ([]fit.Record, error) {
	if r.Overrides(SystemRole.Column) {
		r.Take(SystemRole)
	}
	r.takeGroups()
	entryAt, countAt := r.Take(entryRole), -1
	layout := r.sideBySide()
	if layout == nil {
		countAt = r.takeCounts()
		layout, entryAt = r.oneLifeARow(unit, entryAt)
		r.warnOfUnnamedCounts()
	}
	r.takeModes()
	entries, counts := r.NumbersIn(entryAt), r.NumbersIn(countAt)
	records := make([]fit.Record, 0, r.Len())
	// Where each row is a named unit with its number of failures, one with none has survived.
	noneIsSurvivor := r.allFailed && r.Mentions(countAt, "failure") && r.has(SystemRole)
	r.allFailed = r.allFailed && !noneIsSurvivor
	var entry, count float64
	var fault error
	add := func(lower, upper, units float64) {
		record := fit.Record{Entry: entry, Lower: lower, Upper: upper, Count: count * units}
		if lower == 0 && upper > 0 && record.Failed() {
			record.Lower = max(0, entry) // it was sound when watching began
		}
		fault = cmp.Or(fault, record.Check())
		if record.Count != 0 {
			records = append(records, record)
		}
	}
	r.EachRow(func(row int) (err error) {
		before := len(records)
		entry, count, fault = 0, 1, nil
		if !r.Missing(row, entryAt) {
			entry, err = entries.At(row)
		}
		if err == nil && countAt >= 0 {
			count, err = counts.At(row)
		}
		switch {
		case err != nil:
		case count == 0 && noneIsSurvivor:
			count = 1
			err = layout(row, func(age, _, units float64) { add(age, never, units) })
		default:
			err = layout(row, add)
		}
		if err != nil || fault != nil {
			records = records[:before]
		}
		for len(r.recordRows) < len(records) {
			r.recordRows = append(r.recordRows, int32(row))
		}
		return cmp.Or(err, fault)
	})
	if endsInSum(records) {
		r.Warn(fmt.Sprintf("The time on line %d is the sum of those above it. If that row is a total, "+
			"delete it or label it Total.", r.Line(r.Len()-1)))
		r.caveats = append(r.caveats, "The last row may be a total, and not a life.")
	}
	if r.allFailed && !r.has(SystemRole) && r.Len() > 3 && r.headedBy(r.ageColumn(), meterWords) &&
		r.rises(r.ageColumn()) {
		r.caveats = append(r.caveats, "If these rising times are one machine's meter, they are no lives: add --model "+
			"repairs.")
	}
	return records, r.close()
}

// oneLifeARow chooses among the layouts that have one. It returns the column of entry ages too, since a start
// beside a stop and an event is one.
func (r *reader) oneLifeARow(unit string, entryAt int) (lifeLayout, int) {
	meters := r.meters()
	if meters.on >= 0 {
		return r.spans(r.meterLives(meters)), entryAt
	}
	lowerAt, upperAt := r.boundColumns()
	if lowerAt < 0 {
		return r.endings(r.clock(unit)), entryAt
	}
	hasEvents := r.has(EventRole) || r.has(censoredRole)
	isStart := r.Mentions(lowerAt, "start") || r.Header()[lowerAt] == "tstart"
	if isStart && hasEvents && entryAt < 0 && !r.Overrides(lowerRole.Column) &&
		!r.vocabulary(r.Locate(EventRole)).holds(leftCensored) {
		r.Warn(fmt.Sprintf("%s is taken as the age when watching began. If units failed at some time between the two "+
			"ages, add --column 'lower=%s'.",
			r.Heading(lowerAt), r.Reference(lowerAt)))
		return r.endings(r.takeAges(upperAt)), r.TakeAs(entryRole, lowerAt)
	}
	return r.inspections(lowerAt, upperAt), entryAt
}

// endsInSum reports whether the last time is the sum of more of the others than chance would explain.
func endsInSum(records []fit.Record) bool {
	last, sum := len(records)-1, 0.0
	if last <= 3 {
		return false
	}
	for _, record := range records[:last] {
		sum += record.Lower
	}
	return math.Abs(records[last].Lower-sum) < 1e-3*sum
}
