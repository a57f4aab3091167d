package sheet

import (
	"fmt"
	"math"
	"time"
)

// A spreadsheet stores a date as a serial number: the days since its epoch. These are the plausible ones.
const (
	firstSerial = 18264 // 1950-01-01
	lastSerial  = 73051 // 2100-01-01
)

const secondsPerDay = 24 * 3600

// HasSerialDates reports whether most of a column's first values could be a spreadsheet's serial dates from
// 1950 to 2099, such as 45301.25. Dates reads them. They could as well be hours, so go by the heading too.
func (t *Table) HasSerialDates(column int) bool {
	return t.mostly(column, func(text string) bool {
		_, ok := parseSerial(text)
		return ok
	})
}

func parseSerial(text string) (days float64, ok bool) {
	if countDigits(text) != 5 {
		return 0, false
	}
	days, ok = parseNumber(text, Point)
	if !ok {
		days, ok = parseNumber(text, Comma)
	}
	return days, ok && days >= firstSerial && days < lastSerial
}

// serialTime returns a serial date to the nearest second.
func serialTime(days float64, from1904 bool) time.Time {
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return time.Unix(epoch.Unix()+int64(math.Round(days*secondsPerDay)), 0).UTC()
}

func (g *grid) serialStamp(text string) (stamp, bool) {
	days, ok := parseSerial(text)
	if !ok {
		return stamp{}, false
	}
	at := serialTime(days, g.from1904)
	s := stamp{year: at.Year(), month: int(at.Month()), day: at.Day()}
	s.hour, s.minute, s.second = at.Clock()
	return s, true
}

func (t *Table) noteSerials(column int, seen orders) {
	heading := quote(t.header[column])
	t.note("%s as Excel's serial dates, where 45658 is %s", heading,
		serialTime(45658, t.from1904).Format(time.DateOnly))
	// A spreadsheet that expects the other order converts 03/04/2025 wrongly, and leaves 13/04/2025 as text.
	if seen.dayFirst+seen.monthFirst > 0 && seen.ambiguousRow < 0 {
		t.warn(fmt.Sprintf("The column %s mixes serial numbers with written dates. The spreadsheet may have swapped "+
			"the day and the month in the numbers: check them against the source.", heading))
	}
}
