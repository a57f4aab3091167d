package records

import (
	"cmp"
	"fmt"
	"slices"

	"overhaul/model/sheet"
)

// source reads the rows of a table. It keeps none, so that an import needs little more memory than its file.
type source struct {
	*sheet.Reader
	Import
	at         [columnCount]int
	numbers    [columnCount]sheet.Numbers
	start, end Times
	finishOnly bool // the table dates only the end of the work, and start reads that column

	durations   sheet.Durations
	hoursInUnit float64 // of a duration that names none
	unitAt      int     // a column that gives each duration's unit, or -1

	costColumns []int // whose sum is the cost
	costs       []sheet.Numbers

	kinds        sheet.Codes // if there is a column of them
	fixed        Type        // of a row that names none
	flag, flagAt int         // colPlanned or colUnplanned, and that column or -1
	doneAt       int         // a column of yes or no for whether the work was done, or -1
}

func newSource(table *sheet.Table, o Import) *source {
	s := &source{Reader: newReader(table), Import: o, unitAt: -1, flagAt: -1, doneAt: -1}
	for c, role := range roles {
		s.at[c] = -1
		if s.wants(c) {
			s.at[c] = s.Take(role)
		}
	}
	if o.Asset == "" {
		s.findByHeading(colAsset, assetHeadings, sheet.Names)
	}
	s.findByHeading(colDuration, durationHeadings, sheet.Amounts|sheet.Lengths)
	s.findByHeading(colDuration, timeHeadings, sheet.TimesOfDay)
	s.findDoneFlag()
	at := s.at[colAsset]
	if at >= 0 && !s.IsExact(roles[colAsset]) && !s.Mentions(at, "asset", "serial") {
		s.Warn(s.Heading(at) + " is taken as the asset. " +
			"If another column names the equipment, add --column asset=HEADING.")
	}
	s.findCosts()
	s.findTimes()
	s.findKinds()
	if s.at[colAsset] < 0 && o.Asset == "" {
		s.askForAsset()
	}
	for _, c := range []int{colValue, colAlert, colAlarm, colCriticality, colJobHours} {
		s.numbers[c] = s.NumbersIn(s.at[c])
	}
	return s
}

// wants reports whether a role's column is read just as it was found. What the user gives for all rows stands before
// a column that was found only by the weight of its heading.
func (s *source) wants(c int) bool {
	at := s.Locate(roles[c])
	exact := s.IsExact(roles[c])
	switch c {
	case colType, colCost, colPlanned, colUnplanned:
		return false
	case colEnd: // "Completed" may hold 1 and 0
		return !s.isDoneFlag(at)
	case colAsset:
		return exact || s.Asset == ""
	case colClass:
		return exact && !s.infersClass() || s.Class == ""
	case colOrder: // a wrong one would make different orders into versions of one
		return exact || !s.Holds(at, sheet.FewCodes) || s.Len() == len(s.Distinct(at))
	case colStartTime, colEndTime:
		return s.Holds(at, sheet.TimesOfDay) || s.Overrides(roles[c].Column)
	}
	return true
}

// findCosts takes the column of cost or, where there is no total, those of labour, parts and the like.
func (s *source) findCosts() {
	role := roles[colCost]
	parts := slices.DeleteFunc(s.Untaken(), func(column int) bool { return !s.isCostShare(column) })
	found := s.Locate(role)
	hasTotal := s.IsExact(role) || found >= 0 && !s.isCostShare(found)
	if len(parts) > 1 && !hasTotal && !s.Overrides(role.Column) {
		s.costColumns = parts
	} else if s.Take(role) >= 0 {
		s.costColumns = []int{s.Locate(role)}
	}
	for _, column := range s.costColumns {
		s.at[colCost] = s.TakeAs(role, column)
		s.costs = append(s.costs, s.NumbersIn(column))
	}
	if len(s.costColumns) > 1 {
		s.Note("the cost taken as the sum of those columns")
	}
}

func (s *source) findTimes() {
	at := &s.at
	if at[colStart] < 0 && at[colEnd] >= 0 {
		s.finishOnly = true
		at[colStart] = at[colEnd]
		at[colEnd] = -1
		at[colStartTime] = at[colEndTime]
		at[colEndTime] = -1
		s.Note("no start, so work is dated by its end")
	}
	if at[colEnd] >= 0 && s.Mentions(at[colStart], "created") {
		s.Warn(fmt.Sprintf("Work is taken to last from %s to %s, so any wait counts as downtime. "+
			"To leave the end out, add --column end=.",
			s.Heading(at[colStart]), s.Heading(at[colEnd])))
	}
	s.start = TimesIn(s.Reader, at[colStart], at[colStartTime], s.Zone)
	s.end = TimesIn(s.Reader, at[colEnd], at[colEndTime], s.Zone)
	if at[colEnd] < 0 && at[colEndTime] >= 0 && at[colStartTime] < 0 {
		s.Warn(fmt.Sprintf("%s has no date or start time beside it, and is not used.", s.Heading(at[colEndTime])))
		at[colEndTime] = -1
	}
	if at[colEnd] < 0 && at[colEndTime] >= 0 {
		s.Note("an end time with no date taken as the first such time after the start")
	}
	if at[colDuration] >= 0 {
		s.findDurationUnit(at[colDuration])
		s.durations = s.DurationsIn(at[colDuration])
	}
}

func (s *source) findDurationUnit(column int) {
	unit := s.Unit(column)
	for _, term := range []string{"second", "minute", "day", "hour"} {
		if unit == "" && s.Mentions(column, term) {
			unit = term
		}
	}
	if unit == "" && among(hoursHeadings, s.foldedHeading(column)) {
		unit = "hour"
	}
	next := column + 1
	if next < len(s.Header()) && s.Mentions(next, "unit") { // as SAP lists it
		s.unitAt = s.TakeAs(roles[colUnit], next)
	}
	hours, known := sheet.HoursIn(cmp.Or(unit, "h"))
	s.hoursInUnit = hours
	switch {
	case s.Holds(column, sheet.Lengths):
		s.hoursInUnit = cmp.Or(hours, 1)
	case !known:
		s.Ask(sheet.Question{
			Text: fmt.Sprintf("%s: a duration takes seconds, minutes, hours or days; "+
				"leave it out with --column duration=", s.Heading(column)),
			Flags: []string{"--column", "duration="},
		})
	case unit != "" || s.unitAt >= 0:
	case s.IsExact(roles[colDuration]):
		s.Note(s.Heading(column) + " taken as hours")
	default:
		s.Warn(s.Heading(column) + " names no unit, and is taken as hours. " +
			"If it is not, put the unit in its heading, or add --column duration=.")
	}
}

func (s *source) has(columns ...int) bool {
	return slices.ContainsFunc(columns, func(c int) bool { return s.at[c] >= 0 })
}
