package fitting

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// events reads what happened in each row, from the columns event, censored, type and mode.
type events struct {
	*reader
	at       int  // the column that decides, or -1 if every row is a failure
	inverted bool // yes means that the unit had not failed
	byMode   bool // it is the column of modes, where all but a few words are failures
	codes    sheet.Codes

	typeAt int // a column beside it that marks PMs, or -1
	types  vocabulary

	renewalsFail bool // no row is a failure, so the replacements are
}

// events finds the columns of events. Call it when the other columns have been taken.
func (r *reader) events() *events {
	e := &events{reader: r, at: -1, typeAt: -1}
	e.findColumn()
	// Beside a column of events, "type" is as likely to be the make of the unit.
	typeAt := r.Locate(typeRole)
	switch types := r.vocabulary(typeAt); {
	case typeAt < 0:
	case e.at >= 0 && (types.holds(serviced, renewed, installed) || r.Overrides(typeRole.Column)):
		e.typeAt, e.types = r.Take(typeRole), types
	case e.at < 0 && slices.ContainsFunc(r.Distinct(typeAt), isOrderType):
		e.at = r.Take(typeRole)
	case e.at < 0 && (r.Overrides(typeRole.Column) || types.holds(failure, running, serviced, yes, no) || r.Mentions(typeAt, "order", "notification")):
		e.at = r.Take(typeRole)
	}
	if e.at < 0 && !r.Overrides(eventRole.Column) {
		e.searchColumns()
	}
	if r.Overrides(modeRole.Column) {
		r.Take(modeRole)
	}
	e.readCodes()
	e.warnOfContradictions()
	return e
}

// findColumn takes the column of events, or else that of censoring. One that was found by the weight of its
// heading must hold some word that is known.
func (e *events) findColumn() {
	roles := []sheet.Role{eventRole, censoredRole}
	if e.Overrides(censoredRole.Column) && !e.Overrides(eventRole.Column) || !e.IsExact(eventRole) && e.IsExact(censoredRole) {
		slices.Reverse(roles)
	}
	for _, role := range roles {
		if at := e.Locate(role); at >= 0 && (e.IsExact(role) || e.vocabulary(at).hasKnown()) {
			e.at = e.Take(role)
			e.inverted = role.Name == censoredRole.Name
			return
		}
	}
}

// survivorModes are what a column of modes says of a unit that has not failed, beside the words for running.
var survivorModes = []string{"none", "nenhum", "nenhuma", "ninguno", "keine", "aucun", "0"}

func isSurvivorMode(code string) bool {
	word := sheet.Fold(code)
	return eventWords()[word] == running && len(word) > 1 || slices.Contains(survivorModes, word)
}

// searchColumns looks for events under a heading that is not known, since to take units that still run for
// failures would spoil the fit.
func (e *events) searchColumns() {
	if at := e.Locate(modeRole); slices.ContainsFunc(e.Distinct(at), e.explainsMode) || e.saysNone(at) {
		e.at, e.byMode = e.Take(modeRole), true
		return
	}
	for _, at := range e.Untaken() {
		v := e.vocabulary(at)
		switch {
		case v.holds(failure) && v.holds(running, serviced), e.Headless() && len(v) > 0 && !v.holds(unknown),
			e.Mentions(at, "status", "event") && !e.Mentions(at, "count", "number") && e.Holds(at, sheet.Counts) && e.Holds(at, sheet.FewCodes):
			e.at = e.TakeAs(eventRole, at)
			return
		case v.holds(yes) && v.holds(no) && !v.holds(unknown):
			name := e.Reference(at)
			e.Ask(sheet.Question{
				Text: fmt.Sprintf("%s may say which units failed. If 1 or yes is a failure, add --column 'event=%.40s'; "+
					"if it is a unit still running, --column 'censored=%.40[2]s'; if neither, --column event=", e.Heading(at), name),
				Flags: []string{"--column", "event=" + name},
			})
			return
		case slices.ContainsFunc(e.Distinct(at), func(code string) bool { return slices.Contains(sheet.Terms(code), "censored") }):
			e.at, e.byMode = e.TakeAs(modeRole, at), true
			return
		}
	}
	if at := e.Locate(modeRole); slices.Contains(e.Distinct(at), "") {
		e.Warn(fmt.Sprintf("Rows with no %s are taken as failures. If those units are still running, add --as =running.", e.Heading(at)))
	}
}

// explainsMode reports whether a code in the column of modes is anything but a mode.
func (e *events) explainsMode(code string) bool {
	_, answered := e.Answer(code)
	return answered || isSurvivorMode(code)
}

// saysNone reports whether a column has a word such as "none", which is a missing value to the table.
func (e *events) saysNone(at int) bool {
	for row := range e.Len() {
		if cell := e.Cell(row, at); cell != "" && e.Missing(row, at) && isSurvivorMode(cell) {
			return true
		}
	}
	return false
}

func (e *events) readCodes() {
	v := e.vocabulary(e.at)
	known := func(code string) eventKind {
		kind := v[code]
		switch {
		case e.at < 0:
			return failure
		case e.byMode && (isSurvivorMode(code) || code == "" && e.saysNone(e.at)):
			return running
		case e.byMode && code != "":
			return failure
		case kind != yes && kind != no:
			return kind
		case v.holds(unknown) && e.Holds(e.at, sheet.Counts) && !v.holds(no):
			return unknown // as in R's 1 and 2, where 1 is a survivor
		case (kind == yes) != e.inverted:
			return failure
		}
		return running
	}
	meanings := make([]string, len(eventKinds))
	for i, kind := range eventKinds {
		meanings[i] = string(kind)
	}
	e.codes = e.CodesIn(e.at, sheet.Vocabulary{
		Meanings: meanings,
		Known:    func(code string) string { return string(known(code)) },
		Parse:    func(word string) string { return string(parseEvent(word)) },
		Guess:    func(code string) string { return string(guessEvent(code, v)) },
	})
	if e.inverted && v.holds(yes, no) && !namesSurvivors(e.Header()[e.at]) && !e.Overrides(censoredRole.Column) {
		e.Warn(fmt.Sprintf("In %s, 1 is taken as a unit that had not failed, and 0 as a failure. Some books and programs have it "+
			"the other way round: if 1 is a failure, add %s.", e.Heading(e.at), sheet.CommandLine("--column", "event="+e.Reference(e.at))))
	}
	if e.codes.Has(string(renewed)) && !e.codes.Has(string(failure), string(leftCensored)) {
		e.renewalsFail = true
		e.Warn("No row is a failure, so each replacement is taken as that of a part that failed. If they were planned, there is nothing to fit.")
	}
}

// namesSurvivors reports whether a heading says which way its 1 goes: "censored" does, and "censor" or "censura" do not.
func namesSurvivors(heading string) bool {
	folded := sheet.Fold(heading)
	return slices.ContainsFunc([]string{"censored", "censurad", "zensiert", "susp"}, func(stem string) bool { return strings.Contains(folded, stem) })
}

// guessEvent offers R's meaning for the codes 1 and 2, and SAP's for its usual order types.
func guessEvent(code string, v vocabulary) eventKind {
	_, hasTwo := v["2"]
	if len(v) == 2 && hasTwo {
		return map[string]eventKind{"1": running, "2": failure}[code]
	}
	return map[string]eventKind{"pm01": failure, "pm02": serviced, "pm03": serviced, "m2": failure}[sheet.Fold(code)]
}

// of returns what a row records.
func (e *events) of(row int) (eventKind, error) {
	beside := e.types[e.Cell(row, e.typeAt)]
	if beside == serviced || beside == installed {
		return beside, nil
	}
	meaning, err := e.codes.At(row)
	switch kind := eventKind(meaning); {
	case kind == running && beside == renewed:
		return renewed, err
	case kind == renewed && e.renewalsFail:
		return failure, err
	default:
		return kind, err
	}
}

// warnOfContradictions compares the column that decides with the others that speak of events.
func (e *events) warnOfContradictions() {
	if e.at < 0 {
		return
	}
	for _, role := range []sheet.Role{typeRole, censoredRole, eventRole, modeRole} {
		at := e.Locate(role)
		if at < 0 || at == e.at {
			continue
		}
		other := e.vocabulary(at)
		rows, first, compared := 0, 0, false
		for row := range e.Len() {
			ours, err := e.codes.At(row)
			failed, says := saysFailed(role, e.Cell(row, at), other)
			compared = compared || says
			if err == nil && says && failed != (eventKind(ours) == failure || eventKind(ours) == leftCensored) {
				if rows == 0 {
					first = e.Line(row)
				}
				rows++
			}
		}
		if compared && role.Name != typeRole.Name && role.Name != modeRole.Name {
			e.TakeAs(role, at) // it has been read, and needs no warning as a rival
		}
		if rows == 0 {
			continue
		}
		outcome := fmt.Sprintf("%s decides; to go by the other, add --column %s=", e.Heading(e.at), e.roleName())
		if at == e.typeAt {
			outcome = fmt.Sprintf("A PM counts as no failure; to go by %s alone, add --column type=", e.Heading(e.at))
		}
		e.Warn(fmt.Sprintf("%s and %s disagree on whether the unit failed in %s, first on line %d. %s.",
			e.Heading(e.at), e.Heading(at), report.Count(rows, "row"), first, outcome))
	}
}

func (e *events) roleName() string {
	if e.inverted {
		return censoredRole.Name
	}
	return eventRole.Name
}

// saysFailed returns what a cell in a role's column says of whether the unit failed, if it says anything.
func saysFailed(role sheet.Role, cell string, v vocabulary) (failed, says bool) {
	switch kind := v[cell]; {
	case role.Name == modeRole.Name:
		return false, isSurvivorMode(cell)
	case kind == yes || kind == no:
		return (kind == yes) == (role.Name == eventRole.Name), role.Name != typeRole.Name
	default:
		return kind == failure, kind == failure || kind == running || kind == serviced
	}
}
