package forecasting

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"overhaul/model/sheet"
)

// calendar is a date that is spread over columns: a year, with a week or else a month and perhaps a day.
type calendar struct {
	yearAt, weekAt, monthAt, dayAt int
	years                          []string       // by row; a blank cell continues the year above it
	months                         map[string]int // by name
}

// findCalendar takes a column of several years and one of weeks or months as one time axis.
func (t *seriesTable) findCalendar() {
	if t.Overrides(timeRole.Column) || t.isDated() || t.Headless() {
		return
	}
	c := &calendar{
		yearAt: t.headedOnly("year"), weekAt: t.headedOnly("week"), monthAt: t.headedOnly("month"),
		dayAt: t.headedOnly("day"), months: map[string]int{},
	}
	if c.monthAt < 0 {
		c.dayAt = -1
	}
	periodAt := c.weekAt
	if periodAt < 0 || c.dayAt >= 0 {
		periodAt = c.monthAt
	}
	columns := []int{c.yearAt, c.weekAt, c.monthAt, c.dayAt}
	if c.yearAt < 0 || periodAt < 0 || t.timeAt >= 0 && !slices.Contains(columns, t.timeAt) {
		return
	}
	year := ""
	for row := range t.Len() {
		if t.Cell(row, c.yearAt) != "" {
			year = t.wholeCell(row, c.yearAt)
		}
		c.years = append(c.years, year)
	}
	differs := func(other string) bool { return other != year }
	if !yearPattern().MatchString(c.years[0]) || !slices.ContainsFunc(c.years, differs) {
		return
	}
	t.calendar, t.timeAt = c, periodAt
	for _, column := range columns {
		t.TakeAs(timeRole, column)
	}
}

// headedOnly finds the column whose heading is one term, perhaps with "number", and that has no role yet.
func (t *seriesTable) headedOnly(term string) int {
	for _, column := range t.Untaken() {
		terms := slices.DeleteFunc(sheet.Terms(t.Header()[column]), func(term string) bool { return term == "number" })
		if slices.Equal(terms, []string{term}) {
			return column
		}
	}
	return -1
}

// wholeCell is a cell without the zeros that an export may put after a whole number, as in 2026.0.
func (t *seriesTable) wholeCell(row, column int) string {
	cell := t.Cell(row, column)
	mark := strings.IndexAny(cell, ".,")
	if mark >= 0 && strings.Trim(cell[mark+1:], "0") == "" {
		return cell[:mark]
	}
	return cell
}

// timeCell is a text that rows share if they have the same time.
func (t *seriesTable) timeCell(row int) string {
	if t.calendar == nil {
		return t.Cell(row, t.timeAt)
	}
	return t.calendar.years[row] + " " + t.Cell(row, t.timeAt) + " " + t.Cell(row, t.calendar.dayAt)
}

// calendarDate is a row's day, the first of its month, or the Monday of its ISO 8601 week.
func (t *seriesTable) calendarDate(row int, zone *time.Location) (time.Time, error) {
	c := t.calendar
	if !yearPattern().MatchString(c.years[row]) {
		return time.Time{}, t.Errorf(row, c.yearAt, "%s is not a year", quoted(c.years[row]))
	}
	year, _ := strconv.Atoi(c.years[row])
	cell := t.wholeCell(row, t.timeAt)
	if t.timeAt == c.weekAt {
		week, _ := strconv.Atoi(strings.TrimLeft(cell, "CKSWckswe ")) // as in W07, KW 7 and Week 7
		if week < 1 || week > 53 {
			return time.Time{}, t.Errorf(row, t.timeAt, "%s is not a week from 1 to 53", quoted(cell))
		}
		sinceMonday := (int(time.Date(year, time.January, 4, 0, 0, 0, 0, zone).Weekday()) + 6) % 7
		return time.Date(year, time.January, 4-sinceMonday+7*(week-1), 0, 0, 0, 0, zone), nil
	}
	month := c.month(cell)
	if month < 1 || month > 12 {
		return time.Time{}, t.Errorf(row, t.timeAt, "%s is not a month", quoted(cell))
	}
	day := 1
	if c.dayAt >= 0 {
		day, _ = strconv.Atoi(t.wholeCell(row, c.dayAt))
	}
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, zone)
	if date.Day() != day {
		return time.Time{}, t.Errorf(row, c.dayAt, "%s is not a day of that month", quoted(t.Cell(row, c.dayAt)))
	}
	return date, nil
}

// month reads a month's number or name, and gives 0 for anything else.
func (c *calendar) month(cell string) int {
	month, err := strconv.Atoi(cell)
	if err == nil {
		return month
	}
	month, known := c.months[cell]
	if !known {
		numbers, _ := monthsAcross([]string{cell, cell})
		month, _ = strconv.Atoi(numbers[0])
		c.months[cell] = month
	}
	return month
}
