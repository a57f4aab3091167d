package failurelog

import (
	"slices"
	"strings"
	"unicode"

	"overhaul/model/sheet"
)

// failureColumns returns the dated columns of a table with a row to a system: Failure 1, Failure 2 and so on. It is nil
// unless there are several.
func (r *reader) failureColumns() (columns []int) {
	if r.Overrides(dateRole.Column) || r.Overrides(timeRole.Column) {
		return nil
	}
	for at, heading := range r.Header() {
		isNumbered := strings.ContainsFunc(heading, unicode.IsDigit)
		if isNumbered && r.Mentions(at, "failure", "repair") && r.Holds(at, sheet.CalendarDates) {
			columns = append(columns, at)
		}
	}
	if len(columns) < 2 {
		return nil
	}
	return columns
}

// wideRows reads such a table into a builder.
func (r *reader) wideRows(columns []int, unit string) historyBuilder {
	systemAt := r.Take(SystemRole)
	b := historyBuilder{clock: r.calendar(r.TakeAs(dateRole, columns[0]), r.Take(installedRole), unit), entryAt: -1}
	dates := make([]sheet.Dates, len(columns))
	for i, at := range columns {
		r.Carry(at)
		dates[i] = r.DatesIn(at)
	}
	r.notes = append(r.notes, "each row taken as the history of a system, with a column for each failure")
	r.EachRow(func(row int) error {
		system := systemRows{name: strings.Clone(r.Cell(row, systemAt))}
		for i, at := range columns {
			if r.Missing(row, at) {
				continue
			}
			date, err := dates[i].At(row)
			if err != nil {
				return err
			}
			system.rows = append(system.rows, eventRow{float64(date.Unix()), int32(row), failure})
		}
		if len(system.rows) == 0 {
			r.Warn("Systems with no failure are left out, since the table does not say how long they were watched.")
		} else if !r.Asks() {
			b.add(system)
			r.recordRows = append(r.recordRows, slices.Repeat([]int32{int32(row)},
				len(b.histories)-len(r.recordRows))...)
		}
		return nil
	})
	return b
}
