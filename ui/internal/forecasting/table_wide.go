package forecasting

import (
	"bytes"
	"context"
	"encoding/csv"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"overhaul/engine/forecast"
	"overhaul/model/records"
	"overhaul/model/sheet"
)

// cellPlace is where a reading stands in a table with times across the top.
type cellPlace struct {
	line    int
	heading string
}

var (
	yearPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(19[5-9]|20\d)\d$`) })
	// agePattern matches a heading such as "Week 3" or "500 h".
	agePattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\pL*) ?(\d+) ?(\pL*)$`) })
	ageTerms   = []string{"hour", "day", "week", "month", "year", "cycle", "km"}
)

// timeIn reads a heading as a time: the name of its axis, and the time. Both are empty if it is none.
func timeIn(heading string, isDate bool) (axis, time string) {
	age := agePattern().FindStringSubmatch(heading)
	switch {
	case isDate:
		return dateRole.Name, heading
	case yearPattern().MatchString(heading):
		return "year", heading
	case age == nil:
		return "", ""
	}
	word := age[1] + age[3]
	terms := sheet.Terms(word)
	if len(terms) == 1 && slices.Contains(ageTerms, terms[0]) && word != "H" { // H is horizontal
		return word, age[2]
	}
	return "", ""
}

// asRow reads some texts as the one row of a table, so that they are read as any other dates are. It may be nil.
func asRow(cells []string) *sheet.Table {
	var text bytes.Buffer
	headings := slices.Repeat([]string{dateRole.Name}, len(cells))
	_ = tabbed(&text).WriteAll([][]string{headings, cells}) // a buffer takes anything
	row, err := sheet.Read("", text.Bytes(), sheet.Options{}, dateRole.Column)
	if err != nil || len(row.Header()) != len(cells) {
		return nil
	}
	return row
}

// monthsAcross numbers the headings that are months with no year. A January after a December is month 13.
func monthsAcross(top []string) (times []string, count int) {
	const monthsPerYear = 12
	row := asRow(listOf(top, func(heading string) string { return "15 " + heading + " 2001" }))
	times = make([]string, len(top))
	last := 0
	for column, heading := range top {
		if row == nil || strings.ContainsAny(heading, "0123456789") || !row.HasDates(column) {
			continue
		}
		dates, _ := row.Dates(column) // a month in words leaves no doubt
		date, err := dates.At(0)
		if err == nil {
			last += (int(date.Month())-last%monthsPerYear+monthsPerYear-1)%monthsPerYear + 1
			times[column] = strconv.Itoa(last)
			count++
		}
	}
	return times, count
}

// timesAcross returns the axis of a top row with three times or more, and the time of each column that has one.
func timesAcross(top []string) (axis string, times []string) {
	if len(top) < forecast.FewestPoints {
		return "", nil
	}
	times, months := monthsAcross(top)
	if months >= forecast.FewestPoints {
		return "month", times
	}
	row := asRow(top)
	if row == nil {
		return "", nil
	}
	counts := map[string]int{}
	axes := make([]string, len(top))
	times = make([]string, len(top))
	for column, heading := range top {
		axes[column], times[column] = timeIn(heading, row.HasDates(column))
		if axes[column] != "" {
			counts[axes[column]]++
		}
		if counts[axes[column]] > counts[axis] {
			axis = axes[column]
		}
	}
	for column := range times {
		if axes[column] != axis {
			times[column] = ""
		}
	}
	if counts[axis] < forecast.FewestPoints {
		return "", nil
	}
	return axis, times
}

func tabbed(out *bytes.Buffer) *csv.Writer {
	w := csv.NewWriter(out)
	w.Comma = '\t'
	return w
}

// unpivot turns a table with times across the top into one with a row for each reading, and says where each was.
// Any other table it returns as it is, with no places.
func unpivot(ctx context.Context, wide *sheet.Table, options sheet.Options) (*sheet.Table, []cellPlace, error) {
	top, firstRow := wide.Header(), 0
	if wide.Headless() {
		firstRow = 1
		for column := range top {
			top[column] = wide.Cell(0, column)
		}
	}
	axis, times := timesAcross(top)
	var labels []int
	for column, time := range times {
		if time == "" {
			labels = append(labels, column)
		}
	}
	if axis == "" || wide.Len() == firstRow || hasTimesDown(wide, axis, times) {
		return wide, nil, nil
	}

	var text bytes.Buffer
	out := tabbed(&text)
	headings := listOf(labels, func(column int) string { return top[column] })
	if len(headings) > 0 && headings[0] == "" {
		headings[0] = assetRole.Name
	}
	_ = out.Write(append(headings, axis, valueRole.Name)) // a buffer takes anything
	var places []cellPlace
	for row := firstRow; row < wide.Len() && text.Len() <= sheet.MaxBytes; row++ {
		err := wide.Check(row)
		if err != nil {
			return nil, nil, err
		}
		cells := listOf(labels, func(column int) string { return wide.Cell(row, column) })
		for column, time := range times {
			if time != "" && wide.Cell(row, column) != "" && text.Len() <= sheet.MaxBytes {
				_ = out.Write(append(cells, time, wide.Cell(row, column)))
				places = append(places, cellPlace{wide.Line(row), top[column]})
			}
		}
	}
	out.Flush()
	options.Sheet, options.Encoding, options.Visible, options.Where = "", "", false, nil // they have been applied
	long, err := records.ReadTable(ctx, wide.Name(), text.Bytes(), options, sheet.Columns(seriesRoles...)...)
	return long, places, err
}

// hasTimesDown reports whether a table's rows have dates of their own, so that its top row is one of data, or names
// points such as 2010 and 2020. Beside dates across the top, a column may still say when each unit was installed.
func hasTimesDown(t *sheet.Table, axis string, times []string) bool {
	for column, time := range times {
		isUnderDate := axis == dateRole.Name && time != ""
		if (isUnderDate || axis != dateRole.Name) && t.Len() > 1 && t.HasDates(column) && !holdsNumber(t, column) {
			return true
		}
	}
	return false
}

// holdsNumber reports whether a column has a number under its first row.
func holdsNumber(t *sheet.Table, column int) bool {
	for row := 1; row < min(t.Len(), 100); row++ {
		if readingPattern().MatchString(t.Cell(row, column)) {
			return true
		}
	}
	return false
}

// placeOf is where a row's reading stands in the file.
func (t *seriesTable) placeOf(row, column int) cellPlace {
	if len(t.places) == t.Len() {
		return t.places[row]
	}
	return cellPlace{t.Line(row), t.Header()[column]}
}

// inherit takes over the notes and warnings of the table that this one was made from.
func (t *seriesTable) inherit(wide *sheet.Table) {
	for _, note := range wide.Notes() {
		if note != "no header" {
			t.Note(note)
		}
	}
	t.Note("times across the top, with each reading taken as a row")
	for _, warning := range wide.Warnings() {
		t.Warn(warning)
	}
}
