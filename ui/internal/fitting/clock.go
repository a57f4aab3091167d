package fitting

import (
	"cmp"
	"fmt"
	"slices"

	"overhaul/model"
	"overhaul/model/sheet"
)

// clock reads when each row happened: as an age, or as a date, which it counts in units since 1970.
type clock struct {
	*reader
	at, startAt   int
	dated         bool
	ages          sheet.Numbers
	dates, starts sheet.Dates
	seconds       float64 // in a unit
}

// jobStarts are the headings that work orders share with lives. To take one for the other would fit the lengths of jobs.
var jobStarts = []string{"start", "start date", "inicio", "data de inicio"}

// clock finds the column of ages, or else that of dates, with any column of installation dates.
func (r *reader) clock(unit string) clock {
	c := clock{reader: r, at: -1, startAt: -1}
	if !r.Overrides(dateColumn) {
		c.at = r.findTime()
	}
	if c.at >= 0 && !r.HasDates(c.at) {
		c.ages = r.numbers(c.at)
		return c
	}
	if r.Has(dateColumn) {
		c.at = r.find(dateColumn)
	}
	c.startAt = r.find(startColumn)
	if c.at < 0 {
		_, err := r.Need(timeColumn)
		r.keep(err)
		return c
	}
	if c.startAt >= 0 && r.Has(typeColumn) && !r.Overrides(startColumn) && slices.Contains(jobStarts, sheet.Fold(r.Header()[c.startAt])) {
		r.keep(r.Errorf(-1, c.startAt, "this may be when a job began, or when a unit was installed; add --column 'date=%s' for work orders, or --column 'installed=%[1]s' for lives", r.Header()[c.startAt]))
	}
	r.unit = cmp.Or(unit, "day")
	year := model.Units{Time: r.unit}.Year()
	if year == 0 {
		r.keep(fmt.Errorf("%s: dates give ages in hours, days, weeks, months or years, and not in %.40q", r.Name(), unit))
	}
	c.dated, c.dates, c.starts, c.seconds = true, r.dates(c.at), r.dates(c.startAt), 365.25*24*3600/year
	return c
}

// when returns a row's age, or its date in seconds.
func (c clock) when(row int) (float64, error) {
	if !c.dated {
		return c.ages.At(row)
	}
	date, err := c.dates.At(row)
	return float64(date.Unix()), err
}

func (c clock) start(row int) (float64, error) {
	date, err := c.starts.At(row)
	return float64(date.Unix()), err
}

// between returns the age from one value of when to another.
func (c clock) between(from, to float64) float64 {
	if c.dated {
		return (to - from) / c.seconds
	}
	return to - from
}
