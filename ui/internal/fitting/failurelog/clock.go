package failurelog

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
	age           func(row int) (float64, error)
	dates, starts sheet.Dates
	seconds       float64 // in a unit
}

// dateColumns returns the columns of the events' dates and of the installations, or -1. A start with no end
// beside it dates the events.
func (r *reader) dateColumns() (date, installation int) {
	date, installation = r.Locate(dateRole), r.Locate(installedRole)
	if r.jobs().spans && !r.Overrides(dateRole.Column) {
		return installation, -1
	}
	at := r.timeColumn()
	if date < 0 && at >= 0 && r.HasDates(at) {
		date = at
	}
	if date < 0 && installation >= 0 && !r.Overrides(dateRole.Column) {
		date = r.endsOrStillRunning()
	}
	if date < 0 && !r.Mentions(installation, "install") && !r.Overrides(installedRole.Column) {
		return installation, -1
	}
	return date, installation
}

// endsOrStillRunning returns a column of end dates in which most cells say instead that the unit still runs, or -1.
func (r *reader) endsOrStillRunning() int {
	saysRunning := func(cell string) bool { return kindOfPhrase(cell) == running }
	for at := range r.Header() {
		if !r.Mentions(at, "failure", "removal", "replace", "end") ||
			!slices.ContainsFunc(r.Distinct(at), saysRunning) {
			continue
		}
		dates, _ := r.Dates(at) // any question is asked when the column is taken
		for row := range r.Len() {
			_, err := dates.At(row)
			if err == nil {
				return at
			}
		}
	}
	return -1
}

// ageColumn returns the column of ages, or -1 if the rows are dated.
func (r *reader) ageColumn() int {
	at := r.timeColumn()
	if at < 0 && !r.has(lowerRole) && r.Holds(r.Locate(upperRole), sheet.Amounts) {
		at = r.Locate(upperRole)
	}
	if at < 0 || r.HasDates(at) || r.Overrides(dateRole.Column) && r.has(dateRole) || r.jobs().lengths {
		return -1
	}
	return at
}

// takeAges reads a column as the ages.
func (r *reader) takeAges(at int) clock {
	if at == r.Locate(timeRole) {
		r.Take(timeRole)
	}
	r.takeUnit(r.TakeAs(timeRole, at))
	c := clock{reader: r, at: at, startAt: -1}
	if !r.Holds(at, sheet.Lengths) {
		c.age = r.inRowUnits(r.NumbersIn(at).At)
		return c
	}
	unit, isTime := sheet.HoursIn(r.unit) // of a cell that has none of its own
	if !isTime {
		r.unit, unit = "hour", 1
	}
	lengths := r.DurationsIn(at)
	c.age = func(row int) (float64, error) {
		age, inHours, err := lengths.At(row)
		if inHours {
			age /= unit
		}
		return age, err
	}
	return c
}

// clock finds the column of ages, or else that of dates, with any column of installation dates.
func (r *reader) clock(unit string) clock {
	at := r.ageColumn()
	if at >= 0 {
		return r.takeAges(at)
	}
	c := clock{reader: r}
	c.at, c.startAt = r.dateColumns()
	if r.jobs().lengths && !r.Overrides(dateRole.Column) {
		r.assumed = append(r.assumed, "Ages count from the dates, since "+r.Heading(r.timeColumn())+
			" looks like the length of each job.")
	}
	if r.jobs().spans && c.startAt < 0 {
		r.Note("each start and end taken as those of a job or an outage, and not of a life")
	}
	switch c.at {
	case -1:
		r.Require(timeRole, "give dates with --column date=HEADING")
		return c
	case r.Locate(timeRole):
		r.Take(timeRole)
	case r.Locate(dateRole):
		r.Take(dateRole)
	default:
		r.TakeAs(dateRole, c.at)
	}
	if c.startAt >= 0 {
		r.Take(installedRole)
	}
	// Work orders have a start and an end too. To take them for lives would fit the lengths of jobs.
	if r.Mentions(c.startAt, "start") && r.has(TypeRole) && !r.Overrides(installedRole.Column) {
		name := r.Reference(c.startAt)
		r.Ask(sheet.Question{
			Text: fmt.Sprintf("%s may be when a job began, or when a unit was installed; add --column 'date=%s' for "+
				"work orders, or --column 'installed=%[2]s' for lives.", r.Heading(c.startAt), name),
			Flags: []string{"--column", "date=" + name},
		})
	}
	return r.calendar(c.at, c.startAt, unit)
}

// calendar reads a column of dates, and one of installations, which may be -1. Ages are in the unit, or in days.
func (r *reader) calendar(at, startAt int, unit string) clock {
	c := clock{reader: r, at: at, startAt: startAt}
	r.unit = cmp.Or(unit, "day")
	year := model.Units{Time: r.unit}.Year()
	if year == 0 {
		r.Ask(sheet.Question{Text: fmt.Sprintf("Dates give ages in hours, days, weeks, months or years, "+
			"and not in %.40q.", unit)})
	}
	c.dated = true
	c.dates, c.starts = r.DatesIn(c.at), r.DatesIn(c.startAt)
	c.seconds = 365.25 * 24 * 3600 / cmp.Or(year, 1)
	return c
}

// when returns a row's age, or its date in seconds. While the column is still to be named, any age will do.
func (c clock) when(row int) (float64, error) {
	switch {
	case c.at < 0:
		return 1, nil
	case c.dated:
		date, err := c.dates.At(row)
		return float64(date.Unix()), err
	}
	return c.age(row)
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
