package sheet

import (
	"strings"
	"time"
)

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

// HasDates reports whether most of a column's first values are dates, and not plain numbers.
func (t *Table) HasDates(column int) bool {
	return t.mostly(column, func(text string) bool {
		d, ok := parseStamp(text)
		if !ok {
			return isMonth(text)
		}
		return (!isNumber(text) || len(text) == len("20250403143000") && d.inCalendar())
	})
}

// mostly reports whether a test holds for most of a column's first hundred values.
func (t *Table) mostly(column int, test func(text string) bool) bool {
	passed, failed := 0, 0
	for row := 0; column >= 0 && row < t.Len() && passed+failed < 100; row++ {
		switch {
		case t.Missing(row, column):
		case test(t.Cell(row, column)):
			passed++
		default:
			failed++
		}
	}
	return passed > failed
}

// Dates decides the order of day and month from a column, or else from the table's other dates. It
// fails only if they leave that ambiguous. A cell that is no date fails later, in At.
func (t *Table) Dates(column int) (Dates, error) {
	d := Dates{t, column, t.options.Dates}
	seen := t.ordersIn(column)
	if t.mostly(column, isMonth) {
		t.note("each month in %s taken as its first day", quote(t.header[column]))
	}
	if seen.serials > 0 {
		t.noteSerials(column, seen)
	}
	day, month := seen.dayFirst, seen.monthFirst
	if day+month == 0 && seen.ambiguousRow < 0 {
		return d, nil
	}
	if d.order == "" && day+month == 0 {
		for other := range t.header {
			if other != column && t.HasDates(other) {
				elsewhere := t.ordersIn(other)
				day += elsewhere.dayFirst
				month += elsewhere.monthFirst
			}
		}
	}
	switch {
	case d.order != "":
	case seen.ambiguousRow >= 0 && min(day, month)*10 >= max(day, month): // no evidence, or much on both sides
		return d, t.Errorf(seen.ambiguousRow, column,
			"%s may have the day or the month first; say which with --dates dmy or --dates mdy",
			quote(t.Cell(seen.ambiguousRow, column)))
	case day >= month:
		d.order = DayFirst
	default:
		d.order = MonthFirst
	}
	t.note("%s with the %s first", quote(t.header[column]), d.order.first())
	return d, nil
}

// likelyOrder guesses the order of dates that could have either. Records are often kept on the first of each month,
// and AM and PM go with the month first.
func (t *Table) likelyOrder(column int) Order {
	isAmerican := t.mostly(column, func(text string) bool {
		s, ok := parseStamp(text)
		onTheFirst := s.month == 1 && strings.Contains(text, "/")
		return ok && (onTheFirst || strings.HasSuffix(text, "AM") || strings.HasSuffix(text, "PM"))
	})
	if isAmerican {
		return MonthFirst
	}
	return DayFirst
}

func (o Order) first() string {
	if o == MonthFirst {
		return "month"
	}
	return "day"
}

// orders is what a column shows of the way that it spells dates.
type orders struct {
	dayFirst, monthFirst int // cells that make sense only in that order
	ambiguousRow         int // the first row that makes sense in both, or -1
	serials              int // cells that hold a spreadsheet's serial date
}

func (t *Table) ordersIn(column int) orders {
	seen := orders{ambiguousRow: -1}
	for row := range t.rows {
		text := t.Cell(row, column)
		if countDigits(text) > 2 { // a year comes first, or this is a number
			_, isSerial := parseSerial(text)
			if isSerial {
				seen.serials++
			}
			continue
		}
		s, ok := parseStamp(text)
		switch {
		case !ok || !s.open || s.day == s.month || isMissingDate(text):
		case s.day > 12 && s.month <= 12:
			seen.dayFirst++
		case s.month > 12 && s.day <= 12:
			seen.monthFirst++
		case seen.ambiguousRow < 0 && s.day <= 12:
			seen.ambiguousRow = row
		}
	}
	return seen
}

// At returns a row's date. A missing value is an error: ask Missing first where one is allowed.
func (d Dates) At(row int) (time.Time, error) {
	t := d.table
	text := t.Cell(row, d.column)
	s, ok := parseStamp(text)
	if !ok {
		s, ok = t.serialStamp(text)
	}
	if !ok {
		s, ok = parseMonth(text)
	}
	switch {
	case text == "":
		return time.Time{}, t.Errorf(row, d.column, "the cell is blank, and needs a date")
	case !ok || s.year <= 2000 && isMissingDate(text):
		return time.Time{}, t.Errorf(row, d.column, "%s is not a date, such as 2025-04-03 or 03/04/2025 14:30",
			quote(text))
	case s.open && d.order == MonthFirst:
		s.day, s.month = s.month, s.day
	}
	if !s.inCalendar() {
		if s.open {
			return time.Time{}, t.Errorf(row, d.column,
				"%s is not in the calendar, with the %s first as in the rest of the column", quote(text),
				d.order.first())
		}
		return time.Time{}, t.Errorf(row, d.column, "%s is not in the calendar", quote(text))
	}
	zone := time.UTC
	if s.zoned && s.offset != 0 {
		zone = time.FixedZone("", s.offset)
	} else if !s.zoned && t.options.Zone != nil {
		zone = t.options.Zone
	}
	return time.Date(s.year, time.Month(s.month), s.day, s.hour, s.minute, s.second, s.nano, zone), nil
}

func (d stamp) inCalendar() bool {
	if d.month < 1 || d.month > 12 || d.day < 1 {
		return false
	}
	return d.day <= 28 || time.Date(d.year, time.Month(d.month), d.day, 0, 0, 0, 0, time.UTC).Day() == d.day
}

func isDate(text string) bool {
	_, ok := parseStamp(text)
	return ok
}
