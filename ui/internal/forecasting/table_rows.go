package forecasting

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// readRow adds a row's readings to their subjects, and rejects the row if any is bad. The good readings beside a
// bad one are still taken.
func (t *readingsTable) readRow(row int) {
	gauge := t.gaugeOf(row)
	event := t.notes.at(row)
	for _, column := range t.values {
		key := seriesKey{t.owners[row], gauge, column.column}
		at, err := t.timeOf(row, key)
		isTimed := err == nil
		if isTimed && event.kind != noRenewal && t.isAbout(event.note, key.column) {
			event.time = at
			t.renewals[key] = append(t.renewals[key], event)
		}
		if t.hasGauges && gauge == "" {
			continue
		}
		// Without times, a gap would shift the rest, so it is bad.
		if t.Missing(row, column.column) && (t.timeAt >= 0 || event.kind != noRenewal) {
			if event.kind == noRenewal {
				t.blanks = append(t.blanks, strconv.Itoa(t.placeOf(row, column.column).line))
			}
			if isTimed && event.kind == noRenewal && t.template.Dated && at <= 0 {
				t.omit(row, key, at, false)
			}
			continue
		}
		err = cmp.Or(t.Check(row), err)
		if err == nil {
			err = t.readCell(row, column, key, at)
		}
		if err == nil {
			continue
		}
		t.Reject(row, t.placed(err, row))
		if isTimed {
			t.omit(row, key, at, true)
		} else if t.isNewest(row, key) {
			t.omit(row, key, math.Inf(1), true)
		}
	}
}

// isAbout reports whether a note is of one of the columns side by side: no other's heading has more of its words.
// So "motor replaced" is of Motor DE and Motor NDE, and not of Pump DE.
func (t *readingsTable) isAbout(note string, column int) bool {
	if len(t.valuesAt) == 1 {
		return true
	}
	words := strings.Fields(string(newPhrase(note)))
	shared := func(column int) int {
		heading := strings.Fields(string(t.headingOf(column)))
		return len(slices.DeleteFunc(heading, func(word string) bool { return !slices.Contains(words, word) }))
	}
	return shared(column) == slices.Max(report.ListOf(t.valuesAt, shared))
}

// timeOf is a row's time, or the next place in its series if the table has no times.
func (t *readingsTable) timeOf(row int, key seriesKey) (float64, error) {
	if t.time != nil {
		return t.time(row)
	}
	place, known := t.index[key]
	if !known {
		return 1, nil
	}
	return float64(len(t.subjects[place].Times) + 1), nil
}

// readCell adds a reading to its subject, which it leaves as it is if the reading or a limit is bad.
func (t *readingsTable) readCell(row int, column readingColumn, key seriesKey, at float64) error {
	written := t.scales[seriesKey{gauge: key.gauge, column: key.column}]
	value, bound, err := column.at(row, written)
	if err != nil {
		note := t.Cell(row, key.column)
		kind := t.notes.kindOf(note)
		if kind == noRenewal {
			return err
		}
		t.renewals[key] = append(t.renewals[key], renewal{time: at, note: note, kind: kind})
		return nil
	}
	var limits [limitCount]records.Optional
	var parts [limitCount]Parts
	for i, limitAt := range column.limitAt {
		if limitAt >= 0 && !t.Missing(row, limitAt) {
			limits[i].Known = true
			limits[i].Value, parts[i], err = column.limits[i].at(row)
		}
		if err != nil {
			return err
		}
	}
	s := t.subjectOf(key, column)
	isLatest := len(s.Times) == 0 || at >= s.latest
	for i, limit := range s.tableLimits() {
		if limits[i].Known && (isLatest || !limit.Known) {
			*limit = limits[i]
			s.limitParts[i] = parts[i]
		}
	}
	if isLatest {
		s.latest, s.lastBound = at, bound
	}
	if bound != undecided {
		t.bounds = append(t.bounds, strconv.Itoa(t.placeOf(row, key.column).line))
	}
	if t.notes.tellsOfStop(row) {
		if s.notedStops == nil {
			s.notedStops = map[float64]bool{}
		}
		s.notedStops[at] = true
	}
	s.Times = append(s.Times, at)
	s.Values = append(s.Values, value)
	return nil
}

func (s *Subject) tableLimits() [limitCount]*records.Optional {
	return [...]*records.Optional{alertLimit: &s.Alert, alarmLimit: &s.Alarm, lowerLimit: &s.lower}
}

// subjectOf finds or starts a series.
func (t *readingsTable) subjectOf(key seriesKey, column readingColumn) *Subject {
	place, known := t.index[key]
	if known {
		return &t.subjects[place]
	}
	s := t.template
	s.Owner, s.Unit = key.owner, t.Unit(key.column)
	if t.channelIn(key.column).unit == "" {
		s.Unit = column.unit
	}
	s.scale = t.scales[seriesKey{gauge: key.gauge, column: key.column}]
	if s.scale.parts != 0 {
		s.Unit = s.scale.parts.unit()
	}
	heading := cmp.Or(t.bareHeading(key.column), "value")
	s.Name = cmp.Or(key.gauge, s.Name, heading)
	if key.gauge != "" && len(t.values) > 1 {
		s.Name += " " + heading
	}
	if t.areUnlike {
		s.kind = s.Name
	}
	s.limitSide = cmp.Or(t.sideOf(column.limitAt[alarmLimit]), t.sideOf(column.limitAt[alertLimit]))
	s.heading = t.quantityOf(s.Name + " " + heading + " " + s.Unit)
	t.index[key] = len(t.subjects)
	t.subjects = append(t.subjects, s)
	return &t.subjects[len(t.subjects)-1]
}

// quantityOf looks each heading up once, since thousands of units may share it.
func (t *readingsTable) quantityOf(heading string) quantity {
	found, known := t.quantities[heading]
	if !known {
		found = quantityOf(heading)
		t.quantities[heading] = found
	}
	return found
}

// omit records a reading that is left out, if it is the latest such of its series.
func (t *readingsTable) omit(row int, key seriesKey, at float64, isBad bool) {
	before := t.omitted[key]
	if before.line == 0 || at > before.time && (isBad || !before.isBad) {
		t.omitted[key] = omission{t.placeOf(row, key.column).line, at, t.Cell(row, key.column), isBad}
	}
}

// isNewest reports whether a row with no readable time stands at the end of its series that has the latest readings.
func (t *readingsTable) isNewest(row int, key seriesKey) bool {
	isOfSeries := func(other int) bool { return t.owners[other] == key.owner && t.gaugeOf(other) == key.gauge }
	var before, after []float64 // the times of its neighbours
	const reach = 200           // rows
	for other := max(0, row-reach); other < min(t.Len(), row+reach); other++ {
		if !isOfSeries(other) {
			continue
		}
		at, err := t.time(other)
		if err == nil && other < row {
			before = append(before, at)
		} else if err == nil {
			after = append(after, at)
		}
	}
	newestFirst := len(after) > 0 && after[0] >= after[len(after)-1]
	oldestFirst := len(before) > 0 && before[0] <= before[len(before)-1]
	return after == nil && oldestFirst || before == nil && newestFirst
}

// placed gives a fault its place in a file with times across the top.
func (t *seriesTable) placed(err error, row int) error {
	fault, ok := errors.AsType[*sheet.Error](err)
	if !ok || t.places == nil {
		return err
	}
	place := t.placeOf(row, t.valueAt)
	return &sheet.Error{File: fault.File, Line: place.line, Column: place.heading, Cause: fault.Cause}
}
