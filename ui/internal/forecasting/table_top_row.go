package forecasting

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"overhaul/engine/forecast"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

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
	row := asRow(report.ListOf(top, func(heading string) string { return "15 " + heading + " 2001" }))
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

// areSerialDates reports whether a name is followed by a spreadsheet's numbers for days from 2000 to 2050, in order.
// Round numbers are more likely kilometres or hours.
func areSerialDates(top []string) bool {
	const first, last = 36526, 54789
	before, areRound := first, true
	for _, heading := range top[1:] {
		day, err := strconv.Atoi(heading)
		if err != nil || day <= before || day > last {
			return false
		}
		before = day
		areRound = areRound && day%100 == 0
	}
	return !areRound && !readingPattern().MatchString(top[0])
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
	areSerial := areSerialDates(top)
	counts := map[string]int{}
	axes := make([]string, len(top))
	times = make([]string, len(top))
	for column, heading := range top {
		axes[column], times[column] = timeIn(heading, row.HasDates(column) || areSerial && column > 0)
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
