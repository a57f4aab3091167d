package failurelog

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// reader takes the records for a fit from a table.
type reader struct {
	*sheet.Reader
	unit      string
	notes     []string
	caveats   []string // sentences on the reading that come first in the answer
	assumed   []string // and those that come last in it
	allFailed bool     // no column says which rows are failures

	knownJobs      *jobColumns
	endedOnLastDay []bool // by row, if many dated lives end on the table's last date

	recordRows      []int32 // the row that each life came from, or the first of each history
	groupAt, modeAt int     // the columns of groups and of failure modes, or -1
}

func newReader(t *sheet.Table) *reader { return &reader{Reader: sheet.NewReader(t, Roles...)} }

func (r *reader) has(role sheet.Role) bool { return r.Locate(role) >= 0 }

// timeColumn returns the column of ages, or -1. Failing a heading that speaks of an age it is a table's only
// column, or the first of two with no header.
func (r *reader) timeColumn() int {
	columns := len(r.Header())
	if !r.has(timeRole) && !r.Overrides(timeRole.Column) && (columns == 1 || r.Headless() && columns == 2) {
		return 0
	}
	if r.has(timeRole) || r.Overrides(timeRole.Column) {
		return r.Locate(timeRole)
	}
	return r.onlyActualColumn()
}

// onlyActualColumn returns the one column headed as "Actual (h)" is, with a unit of time and nothing else, or -1.
func (r *reader) onlyActualColumn() int {
	found := -1
	for at, heading := range r.Header() {
		name, _, _ := strings.Cut(heading, "(")
		if !slices.Equal(sheet.Terms(name), []string{"actual"}) || r.unitOf(at) == "" || !r.Holds(at, sheet.Amounts) {
			continue
		}
		if found >= 0 {
			return -1
		}
		found = at
	}
	return found
}

// unitOf is the unit of time or distance in brackets after a heading, or "".
func (r *reader) unitOf(at int) string { return timeUnits()[sheet.Fold(r.Unit(at))] }

// takeUnit takes the unit of time from a column's heading.
func (r *reader) takeUnit(at int) {
	if at >= 0 {
		r.unit = unitAfter(r.unit, r.Table, at)
	}
}

// HeadingUnit is the unit of time that a column's heading gives, or "".
func HeadingUnit(t *sheet.Table, at int) string { return unitAfter("", t, at) }

// unitAfter is the unit that a column's heading gives, or else an earlier one.
func unitAfter(unit string, t *sheet.Table, at int) string {
	bracketed := t.Unit(at)
	heading := t.Header()[at] + " " + bracketed
	for _, word := range slices.Concat(sheet.Terms(heading), strings.Fields(sheet.Fold(heading))) {
		named := timeUnits()[word]
		if named != "" && (named != "km" || unit == "" || word == "km") { // "distance" alone says no unit
			unit = named
		}
	}
	if strings.ContainsAny(bracketed, "0123456789") || unit == "" {
		return bracketed // as in "1000 km"
	}
	return unit
}

// close ends the reading of rows. It returns a *sheet.Refusal if they cannot be fitted yet.
func (r *reader) close() error {
	if r.allFailed {
		r.notes = append(r.notes, "no event column, so every row is a failure")
		if len(r.Untaken()) > 0 && !r.Overrides(EventRole.Column) {
			r.askIfReadings()
			r.Warn("Every row is taken as a failure. If a column says otherwise, name it with --column event=HEADING.")
			r.warnOfUnreadCodes(false)
		}
	}
	err := r.Finish()
	r.warnOfSkippedRows()
	return err
}

// warnOfUnreadCodes says in the answer that every row is a failure, if an unread column may say otherwise: it is
// headed as a state, a reason or a remark, and is not the same throughout. Lives that have no end explain its blanks.
func (r *reader) warnOfUnreadCodes(hasOpenLives bool) {
	for _, at := range r.Untaken() {
		maySay := r.Mentions(at, "status", "event", "finding", "description", "work") || r.headedBy(at, reasonWords) ||
			r.isInUnknownLanguage(at) && r.isInUnknownLanguage(r.timeColumn()) && len(r.Distinct(at)) == 2
		allFailures := !r.vocabulary(at).holds(unknown) && (hasOpenLives || !slices.Contains(r.Distinct(at), ""))
		if maySay && len(r.Distinct(at)) > 1 && !allFailures && !r.Holds(at, sheet.Amounts|sheet.CalendarDates) {
			r.assumed = append(r.assumed, "Each event is taken as a failure, whatever "+r.Heading(at)+" says.")
			return
		}
	}
}

func (r *reader) isInUnknownLanguage(at int) bool {
	isKnown := func(term string) bool { return term != "?" && term != "hour" }
	return r.Mentions(at, "?") && !slices.ContainsFunc(sheet.Terms(r.Header()[at]), isKnown)
}

// warnOfSkippedRows says in the answer if a tenth of the rows or more were left out as bad. Such rows are seldom a
// fair sample: often they are the units that still run.
func (r *reader) warnOfSkippedRows() {
	bad := r.BadRows()
	if 10*bad >= r.Len() && bad > 0 {
		r.caveats = append(r.caveats, fmt.Sprintf("This leaves out %d of the %d rows as bad, which may bias it.", bad,
			r.Len()))
	}
}
