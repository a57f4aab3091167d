package failurelog

import (
	"fmt"
	"math"
	"strings"
	"time"

	"overhaul/model/sheet"
)

// lifeSpan reads how long each unit was watched.
type lifeSpan struct {
	at  int // the column of its age or end
	age func(row int) (float64, error)
	// isOpen reports whether a life has no end yet. It is nil if the table gives only ages.
	isOpen func(row int) bool
}

// placeholderYear is the first year of an end date that stands for none, as 2099-12-31 does.
const placeholderYear = 2049

// datedLives counts each life from its installation. One with no end is still running on the table's last date.
func (r *reader) datedLives(c clock) lifeSpan {
	if c.startAt < 0 {
		r.Require(installedRole, "add --model repairs if these are the dates of one system's failures")
	}
	open := make([]bool, r.Len())
	span := lifeSpan{at: c.at, isOpen: func(row int) bool { return open[row] }}
	last := math.Inf(-1)
	for row := range open {
		start, err := c.start(row)
		if err == nil {
			last = max(last, start)
		}
		end, err := c.dates.At(row)
		switch {
		case err != nil:
			open[row] = r.Missing(row, c.at) || kindOfPhrase(r.Cell(row, c.at)) == running
		case end.Year() >= placeholderYear && isTurnOfYear(end):
			open[row] = true
		default:
			last = max(last, float64(end.Unix()))
		}
	}
	if r.Asks() {
		span.age = func(int) (float64, error) { return 1, nil } // no age can be known yet
		return span
	}
	lastDay := time.Unix(int64(last), 0).UTC().Format(time.DateOnly)
	seenAt := r.lastSeenColumn(c)
	seen := r.DatesIn(seenAt)
	count := 0
	for row, isOpen := range open {
		if isOpen && r.Missing(row, seenAt) {
			count++
		}
	}
	if count > 0 {
		r.Warn(fmt.Sprintf("Units with no end date (%d) are taken as running on %s, the table's last date. "+
			"If they were seen later, give that date and mark them suspended.", count, lastDay))
	} else if countTrue(open) == 0 {
		r.endedOnLastDay = r.rowsEndingAt(c, last)
	}
	span.age = func(row int) (float64, error) {
		start, err := c.start(row)
		end := last
		switch {
		case err != nil:
		case !open[row]:
			end, err = c.when(row)
		case !r.Missing(row, seenAt):
			var date time.Time
			date, err = seen.At(row)
			end = float64(date.Unix())
		}
		if err == nil && end < start {
			err = r.Errorf(row, c.at, "%.40q comes before the installation, %.40q", r.Cell(row, c.at),
				r.Cell(row, c.startAt))
		}
		return c.between(start, end), err
	}
	return span
}

// lastSeenColumn takes the dates on which the units with no end were last seen to run, or returns -1.
func (r *reader) lastSeenColumn(c clock) int {
	for _, at := range r.Untaken() {
		isLastSight := r.Mentions(at, "last") && r.headedBy(at, sightWords) || r.headedBy(at, currentWords)
		if isLastSight && at != c.at && r.Holds(at, sheet.CalendarDates) {
			r.Carry(at)
			r.Note("a unit with no end taken as running up to " + r.Heading(at))
			return at
		}
	}
	return -1
}

var sightWords = strings.Fields("check checked seen inspection inspected test tested ok good inspecao inspeccion " +
	"prufung controle")

func isTurnOfYear(t time.Time) bool {
	return t.YearDay() == 1 || t.Month() == time.December && t.Day() == 31
}

// rowsEndingAt marks the rows that end at a time, if they are too many to have failed together: four or more, and a
// fifth of all. An export gives its own date to the units that still run. Otherwise it returns nil.
func (r *reader) rowsEndingAt(c clock, last float64) []bool {
	ends := make([]bool, r.Len())
	for row := range ends {
		end, err := c.when(row)
		ends[row] = err == nil && end == last
	}
	count := countTrue(ends)
	if count < 4 || 5*count < r.Len() || count == r.Len() {
		return nil
	}
	return ends
}

func countTrue(flags []bool) (count int) {
	for _, flag := range flags {
		if flag {
			count++
		}
	}
	return count
}
