package sheet

import "time"

// Order says which of day and month comes first in a date such as 03/04/2025.
type Order string

// The zero Order leaves the choice to the file.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
)

// Dates reads one column's cells as dates, with or without a time of day and a zone.
type Dates struct {
	table  *Table
	column int
	order  Order
}

// HasDates reports whether most of a column's first cells are dates, and not plain numbers.
func (t *Table) HasDates(column int) bool {
	dates, others := 0, 0
	for row := 0; row < t.Len() && dates+others < 100; row++ {
		if text := t.Cell(row, column); isDate(text) && !isNumber(text) {
			dates++
		} else if text != "" {
			others++
		}
	}
	return dates > others
}

// Dates decides the order of day and month from a column, or else from the table's other dates. It
// fails only if they leave that in doubt. A cell that is no date fails later, in At.
func (t *Table) Dates(column int) (Dates, error) {
	d := Dates{t, column, t.options.Dates}
	day, month, doubt := t.ordersIn(column)
	if day+month == 0 && doubt < 0 {
		return d, nil
	}
	if d.order == "" && day+month == 0 {
		for other := range t.header {
			if other != column && t.HasDates(other) {
				d, m, _ := t.ordersIn(other)
				day, month = day+d, month+m
			}
		}
	}
	switch {
	case d.order != "":
	case doubt >= 0 && min(day, month)*10 >= max(day, month): // no evidence, or more than slips on both sides
		return d, t.Errorf(doubt, column, "%s may have the day or the month first; say which with --dates dmy or --dates mdy", quote(t.Cell(doubt, column)))
	case day >= month:
		d.order = DayFirst
	default:
		d.order = MonthFirst
	}
	t.note("%s with the %s first", quote(t.header[column]), d.order.first())
	return d, nil
}

func (o Order) first() string {
	if o == MonthFirst {
		return "month"
	}
	return "day"
}

// ordersIn counts the cells that can only have the day first, and the month, and finds the first that may have either.
func (t *Table) ordersIn(column int) (day, month, doubt int) {
	doubt = -1
	for row := range t.rows {
		text := t.Cell(row, column)
		if countDigits(text) > 2 {
			continue // the year is first
		}
		switch s, ok := parseStamp(text); {
		case !ok || !s.open || s.day == s.month:
		case s.day > 12 && s.month <= 12:
			day++
		case s.month > 12 && s.day <= 12:
			month++
		case doubt < 0 && s.day <= 12:
			doubt = row
		}
	}
	return day, month, doubt
}

// At returns a row's date. A blank cell is an error: look at Cell first where one is allowed.
func (d Dates) At(row int) (time.Time, error) {
	text := d.table.Cell(row, d.column)
	s, ok := parseStamp(text)
	switch {
	case text == "":
		return time.Time{}, d.table.Errorf(row, d.column, "the cell is blank, and needs a date")
	case !ok:
		return time.Time{}, d.table.Errorf(row, d.column, "%s is not a date, such as 2025-04-03 or 03/04/2025 14:30", quote(text))
	case s.open && d.order == MonthFirst:
		s.day, s.month = s.month, s.day
	}
	zone := time.UTC
	if s.zoned && s.offset != 0 {
		zone = time.FixedZone("", s.offset)
	} else if !s.zoned && d.table.options.Zone != nil {
		zone = d.table.options.Zone
	}
	if s.month < 1 || s.month > 12 || s.day < 1 || s.day > 28 && time.Date(s.year, time.Month(s.month), s.day, 0, 0, 0, 0, time.UTC).Day() != s.day {
		if s.open {
			return time.Time{}, d.table.Errorf(row, d.column, "%s is not in the calendar, with the %s first as in the rest of the column", quote(text), d.order.first())
		}
		return time.Time{}, d.table.Errorf(row, d.column, "%s is not in the calendar", quote(text))
	}
	return time.Date(s.year, time.Month(s.month), s.day, s.hour, s.minute, s.second, s.nano, zone), nil
}

func isDate(text string) bool {
	_, ok := parseStamp(text)
	return ok
}
