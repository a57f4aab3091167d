package failurelog

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// This file finds what says which units failed, in a table with no column of events under a known heading. To take
// units that still run for failures would spoil the fit.

// reasonWords head a column that says why a unit came out.
var reasonWords = strings.Fields("reason why motivo razao razon grund ausbaugrund raison motif reden causale")

// search tries the surest signs first.
func (e *events) search() {
	if e.trySections() {
		return
	}
	modeAt := e.Locate(modeRole)
	if slices.ContainsFunc(e.Distinct(modeAt), e.explainsMode) || e.saysNone(modeAt) {
		e.at = e.Take(modeRole)
		e.byMode = true
		return
	}
	columns := slices.DeleteFunc(e.Untaken(), e.isBesideThePoint)
	tries := []func(at int) bool{e.tryFlags, e.tryCodes, e.tryRemarks, e.tryEndDates, e.askAboutBlanks, e.askAboutFlags}
	for _, try := range tries {
		if slices.ContainsFunc(columns, try) {
			return
		}
	}
	if slices.Contains(e.Distinct(modeAt), "") {
		const text = "Rows with no %s are taken as failures. If those units are still running, add --as =running."
		e.Warn(fmt.Sprintf(text, e.Heading(modeAt)))
	}
}

// eventHeadingTerms are those that a heading of events may have.
var eventHeadingTerms = strings.Fields("status event finding type id unit asset failure censored suspended end " +
	"description mode removal replace planned preventive not running survival ?")

// isBesideThePoint reports whether a column is about something other than how each life ended, in a table whose ages
// or dates are headed as those of failures: "Last PM result", "Current status", "Safety incident".
func (e *events) isBesideThePoint(at int) bool {
	ageAt := e.timeColumn()
	isTimeToFailure := !e.isHistory && (e.Mentions(ageAt, "failure") || e.headedBy(ageAt, []string{"ttf", "tbf"}))
	if !isTimeToFailure && !(e.isHistory && e.Mentions(e.Locate(dateRole), "failure")) {
		return false
	}
	heading := e.Header()[at]
	terms := sheet.Terms(heading)
	isForeign := func(term string) bool { return !slices.Contains(eventHeadingTerms, term) }
	switch {
	case kindOfPhrase(heading) != unknown || e.Mentions(at, "description") || e.headedBy(at, reasonWords):
		return false
	case e.isHistory:
		return e.Holds(at, sheet.YesOrNo) && !e.Mentions(at, "status", "event")
	case slices.ContainsFunc(terms, isForeign) || e.headedBy(at, currentWords):
		return true
	}
	v := e.vocabulary(at)
	return slices.Contains(terms, "?") && !v.holds(running) && !e.Holds(at, sheet.Counts)
}

// namesFaults reports whether a column headed as a failure describes each one, and marks no other event.
func (e *events) namesFaults(at int) bool {
	v := e.vocabulary(at)
	return !e.Mentions(at, "status", "event") && e.Mentions(at, "failure") && v.holds(unknown) &&
		!v.holds(yes, no, running)
}

// askAboutBlanks asks what a blank means in a column that describes each failure, if a fifth of the rows have one.
func (e *events) askAboutBlanks(at int) bool {
	describesFailures := at == e.Locate(modeRole) || e.Mentions(at, "failure") && e.Holds(at, sheet.Names)
	if e.isHistory || !describesFailures || e.Holds(at, sheet.Amounts) || e.Distinct(at) == nil ||
		e.Mentions(e.timeColumn(), "failure") || e.isOpen != nil {
		return false
	}
	blanks := 0
	for row := range e.Len() {
		if e.Missing(row, at) {
			blanks++
		}
	}
	if blanks < 2 || 5*blanks < e.Len() {
		return false
	}
	e.at = e.TakeAs(modeRole, at)
	e.byMode = true
	return true
}

// tryFlags takes a column of yes and no whose heading says what yes means: "Still running?", "Breakdown".
func (e *events) tryFlags(at int) bool {
	meaning := kindOfPhrase(e.Header()[at])
	v := e.vocabulary(at)
	varies := v.holds(yes) && (v.holds(no) || slices.Contains(e.Distinct(at), ""))
	if meaning == unknown || !varies || v.holds(unknown) || e.Mentions(at, "count", "number") {
		return false
	}
	e.inverted = meaning.isSurvival()
	e.plannedFlag = meaning == serviced
	role := EventRole
	if e.inverted {
		role = censoredRole
	}
	e.at = e.TakeAs(role, at)
	return true
}

// tryCodes takes a column whose words tell failures from survivors, or whose heading promises that.
func (e *events) tryCodes(at int) bool {
	v := e.vocabulary(at)
	isRemarks := e.Mentions(at, "description") && (v.holds(unknown) || slices.Contains(e.Distinct(at), ""))
	isStatus := e.Mentions(at, "status", "event") && !e.Mentions(at, "count", "number")
	areNames := len(v) == e.Len() && v.holds(unknown) // as are units A to F
	switch {
	case isRemarks, areNames && !isStatus:
		return false
	case v.holds(failure) && v.holds(running, serviced),
		e.headedBy(at, reasonWords) && v.holds(running, serviced),
		e.Headless() && len(v) > 0 && !v.holds(unknown),
		isStatus && e.Holds(at, sheet.Counts) && e.Holds(at, sheet.FewCodes),
		at == e.Locate(EventRole) && isStatus && len(v) > 1 && !e.isHistory:
		e.at = e.TakeAs(EventRole, at)
		return true
	}
	return false
}

// tryRemarks takes a column of free text in which some rows say that the unit had not failed.
func (e *events) tryRemarks(at int) bool {
	cells := e.Distinct(at)
	saysCensored := func(cell string) bool { return slices.Contains(sheet.Terms(cell), "censored") }
	saysSurvived := func(cell string) bool { return kindOfPhrase(cell).isSurvival() }
	isRemarks := e.Mentions(at, "description", "work") && slices.ContainsFunc(cells, saysSurvived)
	if !isRemarks && !slices.ContainsFunc(cells, saysCensored) {
		return false
	}
	e.at = e.TakeAs(modeRole, at)
	e.byMode = true
	if isRemarks {
		e.byRemarks = true
		example := cells[slices.IndexFunc(cells, saysSurvived)]
		e.Warn(fmt.Sprintf("A row is taken as no failure where %s says so, as in %.40q, and otherwise as a failure. "+
			"Correct one with --as TEXT=running or --as TEXT=failure.", e.Heading(at), example))
	}
	return true
}

// tryEndDates takes the dates of failure or removal beside a column of ages. A unit that has none is still running.
func (e *events) tryEndDates(at int) bool {
	if e.isHistory || !e.Mentions(at, "failure", "removal", "replace") || !e.HasDates(at) {
		return false
	}
	kinds := make([]eventKind, e.Len())
	for row := range kinds {
		kinds[row] = failure
		if e.Missing(row, at) {
			kinds[row] = running
		}
	}
	if !slices.Contains(kinds, running) {
		return false
	}
	e.byRow = kinds
	e.Carry(at)
	e.Note("a unit with no " + e.Heading(at) + " taken as still running")
	return true
}

// askAboutFlags asks about a column of yes and no whose heading does not say what yes means.
func (e *events) askAboutFlags(at int) bool {
	v := e.vocabulary(at)
	if !v.holds(yes) || !v.holds(no) || v.holds(unknown) {
		return false
	}
	name := e.Reference(at)
	e.Ask(sheet.Question{
		Text: fmt.Sprintf("%s may say which units failed. If 1 or yes is a failure, add --column 'event=%.40s'; if "+
			"it is a unit still running, --column 'censored=%.40[2]s'; if neither, --column event=", e.Heading(at),
			name),
		Flags: []string{"--column", "event=" + name},
	})
	return true
}

// trySections reads a list in blocks, each under a line such as "Failed" or "Still running".
func (e *events) trySections() bool {
	columns := len(e.Header())
	onlyCell := func(row int) (text string) {
		for at := range columns {
			cell := e.Cell(row, at)
			if cell != "" && text != "" {
				return ""
			}
			text += cell
		}
		return text
	}
	title := func(row int) eventKind { return kindOfPhrase(onlyCell(row)) }
	if e.isHistory || title(0) == unknown {
		return false
	}
	e.byRow = make([]eventKind, e.Len())
	block := unknown
	for row := range e.byRow {
		e.byRow[row] = block
		next := title(row)
		if next != unknown {
			block = next
			e.byRow[row] = skipped
		}
	}
	e.Note(fmt.Sprintf("lines such as %.40q taken to say what happened to the units under them", onlyCell(0)))
	return true
}

// survivorModes are what a column of modes says of a unit that has not failed, beside the words for running.
var survivorModes = []string{"none", "nenhum", "nenhuma", "ninguno", "keine", "aucun", "0"}

// kindOfMode is what a cell in a column of modes or of remarks records: a failure, unless it says otherwise.
func kindOfMode(code string) eventKind {
	word := sheet.Fold(code)
	if eventWords()[word] == running && len(word) > 1 || slices.Contains(survivorModes, word) {
		return running
	}
	kind := kindOfPhrase(code)
	if kind.isSurvival() {
		return kind
	}
	return failure
}

func isSurvivorMode(code string) bool { return kindOfMode(code).isSurvival() }

// explainsMode reports whether a code in the column of modes is anything but a mode.
func (e *events) explainsMode(code string) bool {
	_, answered := e.Answer(code)
	return answered || isSurvivorMode(code)
}

// saysNone reports whether a column has a word such as "none", which is a missing value to the table.
func (e *events) saysNone(at int) bool {
	for row := 0; at >= 0 && row < e.Len(); row++ {
		cell := e.Cell(row, at)
		if cell != "" && e.Missing(row, at) && isSurvivorMode(cell) {
			return true
		}
	}
	return false
}
