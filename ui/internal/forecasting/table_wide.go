package forecasting

import (
	"bytes"
	"context"
	"encoding/csv"
	"strconv"
	"strings"

	"overhaul/model/records"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// cellPlace is where a reading stands in a table with times across the top.
type cellPlace struct {
	line    int
	heading string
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
	headings := report.ListOf(labels, func(column int) string { return top[column] })
	if labels == nil {
		labels, headings = []int{-1}, []string{""}
	}
	if headings[0] == "" {
		headings[0] = assetRole.Name
	}
	_ = out.Write(append(headings, axis, valueRole.Name)) // a buffer takes anything
	var places []cellPlace
	for row := firstRow; row < wide.Len() && text.Len() <= sheet.MaxBytes; row++ {
		err := wide.Check(row)
		if err != nil {
			return nil, nil, err
		}
		cells := report.ListOf(labels, func(column int) string { return wide.Cell(row, column) })
		if strings.Join(cells, "") == "" { // so that rows with no names are not averaged
			cells[0] = "line " + strconv.Itoa(wide.Line(row))
		}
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
		if note != sheet.NoHeaderNote {
			t.Note(note)
		}
	}
	t.Note("times across the top, with each reading taken as a row")
	for _, warning := range wide.Warnings() {
		t.Warn(warning)
	}
}
