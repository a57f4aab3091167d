package records

import (
	"context"
	"fmt"
	"strings"
	"time"
	_ "time/tzdata" // a file names its zone, and must open on a machine that has no list of them

	"overhaul/model/sheet"
)

// LoadZone finds a time zone by its IANA name.
func LoadZone(name string) (*time.Location, error) {
	zone, err := time.LoadLocation(name)
	if err != nil || name == "" || name == "Local" {
		return nil, fmt.Errorf("there is no time zone %q; "+
			"it takes a name such as Europe/Lisbon, America/Sao_Paulo or UTC", name)
	}
	return zone, nil
}

// onTheWall marks a time that was written with no offset, and is still to be placed in a zone.
var onTheWall = time.FixedZone("wall", 0)

// ReadTable reads a table whose times are then taken with Times.
func ReadTable(
	ctx context.Context, name string, data []byte, options sheet.Options, expected ...sheet.Column,
) (*sheet.Table, error) {
	options.Zone = onTheWall
	return sheet.ReadContext(ctx, name, data, options, expected...)
}

// place finds the instant at which a zone's clocks showed a time. When clocks go back they show it twice:
// it takes the first, unless that is before notBefore. When they go forward they may never show it: it
// takes the clock as not yet changed. Either way it reports the doubt.
func place(t time.Time, zone *time.Location, notBefore time.Time) (placed time.Time, clockChanged bool) {
	if t.Location() != onTheWall {
		return t.Truncate(time.Second).In(zone), false
	}
	const day = 86400
	at := func(seconds int64) time.Time { return time.Unix(seconds, 0).In(zone) }
	offset := func(seconds int64) int64 {
		_, east := at(seconds).Zone()
		return int64(east)
	}
	wall := t.Unix()
	before := offset(wall - day)
	after := offset(wall + day)
	if before == after {
		return at(wall - before), false
	}
	early := offset(wall-before) == before
	late := offset(wall-after) == after
	if late && (!early || at(wall-before).Before(notBefore)) {
		return at(wall - after), early
	}
	return at(wall - before), early == late
}

// ParseTime reads a time as it is typed: now, today, yesterday, 2025-04-03, 2025-04-03 14:30, or that
// with seconds or an offset. With no offset it is in the zone of now.
func ParseTime(text string, now time.Time) (time.Time, error) {
	text = strings.ToUpper(strings.TrimSpace(text))
	if text == "NOW" {
		return now.Truncate(time.Second), nil
	}
	typed := text
	for word, days := range map[string]int{"TODAY": 0, "YESTERDAY": -1} {
		rest, ok := strings.CutPrefix(text, word)
		if ok {
			text = now.AddDate(0, 0, days).Format(time.DateOnly) + rest
		}
	}
	text = strings.Replace(text, "T", " ", 1)
	layouts := []string{
		"2006-1-2", "2006-1-2 15:04", "2006-1-2 15:04:05", "2006-1-2 15:04Z07:00", "2006-1-2 15:04:05Z07:00",
	}
	for _, layout := range layouts {
		zone := onTheWall
		if strings.Contains(layout, "Z") {
			zone = time.UTC
		}
		t, err := time.ParseInLocation(layout, text, zone)
		if err == nil {
			t, _ = place(t, now.Location(), time.Time{})
			return t, checkTime("the date", t)
		}
	}
	return time.Time{}, fmt.Errorf("%q is not a time; it takes 2025-04-03, 2025-04-03 14:30, today or now",
		strings.ToLower(typed))
}

// Times reads the times in a table from ReadTable: a column of dates, and perhaps one of times of day.
type Times struct {
	table         *sheet.Table
	dates         sheet.Dates
	column, clock int
	zone          *time.Location
}

// NewTimes reads a column in a zone. The clock column is used if it holds times of day alone.
func NewTimes(table *sheet.Table, column int, clock sheet.Column, zone *time.Location) (t Times, err error) {
	t = Times{table: table, column: column, clock: -1, zone: zone}
	if column < 0 {
		return t, nil
	}
	for i, heading := range table.Header() {
		for _, name := range append([]string{clock.Name}, clock.Synonyms...) {
			if i != column && t.clock < 0 && sheet.Fold(heading) == sheet.Fold(name) && holdsClocks(table, i) {
				t.clock = i
			}
		}
	}
	t.dates, err = table.Dates(column)
	return t, err
}

// TimesIn is NewTimes for columns that a Reader has found. The clock may be -1.
func TimesIn(r *sheet.Reader, column, clock int, zone *time.Location) Times {
	return Times{table: r.Table, dates: r.DatesIn(column), column: column, clock: clock, zone: zone}
}

func holdsClocks(table *sheet.Table, column int) bool {
	for row := range table.Len() {
		text := table.Cell(row, column)
		if text != "" {
			_, ok := timeOfDay(text)
			return ok
		}
	}
	return false
}

func timeOfDay(text string) (time.Duration, bool) {
	if text == "24:00" || text == "24:00:00" { // SAP's end of the day
		return 24 * time.Hour, true
	}
	for _, layout := range []string{"15:04", "15:04:05", "15H04", "3:04 PM", "3:04:05 PM"} {
		t, err := time.Parse(layout, strings.ToUpper(text))
		if err == nil {
			return t.Sub(time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC)), true
		}
	}
	return 0, false
}

// Clock returns the column of the times of day, or -1.
func (t Times) Clock() int { return t.clock }

// Given reports whether a row has a time.
func (t Times) Given(row int) bool { return !t.table.Missing(row, t.column) }

// At returns a row's time, and whether a change of the clocks leaves it in doubt. An end gives its start
// as notBefore, which settles most such doubts.
func (t Times) At(row int, notBefore time.Time) (at time.Time, clockChanged bool, err error) {
	at, err = t.dates.At(row)
	if err != nil {
		return at, false, err
	}
	text := t.table.Cell(row, t.clock)
	if !t.table.Missing(row, t.clock) && at.Hour()+at.Minute() == 0 {
		since, ok := timeOfDay(text)
		if !ok {
			return at, false, t.table.Errorf(row, t.clock, "%.40q is not a time of day, such as 14:30", text)
		}
		at = at.Add(since)
	}
	at, clockChanged = place(at, t.zone, notBefore)
	return at, clockChanged, nil
}
