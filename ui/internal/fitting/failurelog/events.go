package failurelog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// events reads what happened in each row, from the columns event, censored, type and mode.
type events struct {
	*reader
	isHistory bool
	isOpen    func(row int) bool // whether a row's life has no end yet; may be nil

	at          int  // the column that decides, or -1 if there is none
	inverted    bool // yes means that the unit had not failed
	plannedFlag bool // and moreover that the work was planned
	byMode      bool // it is the column of modes, where all but a few words are failures
	byRemarks   bool // and moreover free text, which is left blank for a failure
	codes       sheet.Codes
	byRow       []eventKind // in place of a column, where the table says it in another way

	typeAt   int // a column beside it that marks PMs, or -1
	types    vocabulary
	statusAt int // a column beside it that marks cancelled orders, or -1

	cancelled, undone map[string]bool // by the cell of that column: see readStatuses

	renewalsFail bool // no row is a failure, so the replacements are
}

// lifeEvents finds how each life ended. Call it when the other columns have been taken.
func (r *reader) lifeEvents(isOpen func(row int) bool) *events {
	e := &events{reader: r, isOpen: isOpen}
	e.find()
	return e
}

// historyEvents is lifeEvents for a table of histories.
func (r *reader) historyEvents() *events {
	e := &events{reader: r, isHistory: true}
	e.find()
	return e
}

// isStated reports whether the table says which rows are failures. If not, all are.
func (e *events) isStated() bool { return e.at >= 0 || e.byRow != nil }

func (e *events) find() {
	e.at, e.typeAt, e.statusAt = -1, -1, -1
	typeAt := e.Locate(TypeRole)
	types := e.vocabulary(typeAt)
	if e.holdsOrderStatus(e.Locate(EventRole)) {
		e.statusAt = e.Locate(EventRole)
		e.Carry(e.statusAt)
		e.readStatuses()
	} else {
		e.findColumn()
	}
	// Beside a column of events, "type" is as likely to be the make of the unit.
	isNamed := e.Overrides(TypeRole.Column)
	switch {
	case typeAt < 0:
	case e.at >= 0 && (isNamed || types.holds(serviced, renewed, installed)):
		e.typeAt = e.Take(TypeRole)
		e.types = types
	case e.at >= 0:
	case isNamed, slices.ContainsFunc(e.Distinct(typeAt), isOrderType),
		types.holds(failure, running, serviced, yes, no),
		e.Mentions(typeAt, "order", "notification"):
		e.at = e.Take(TypeRole)
	}
	if e.at < 0 && !e.Overrides(EventRole.Column) {
		e.search()
	}
	if e.Overrides(modeRole.Column) {
		e.Take(modeRole)
	}
	e.readCodes()
	e.warnOfLeftOutOrders()
	e.warnOfContradictions()
}

// findColumn takes the column of events, or else that of censoring. One that was found by the weight of its
// heading must hold some word that is known.
func (e *events) findColumn() {
	roles := []sheet.Role{EventRole, censoredRole}
	if e.Overrides(censoredRole.Column) && !e.Overrides(EventRole.Column) ||
		!e.IsExact(EventRole) && e.IsExact(censoredRole) {
		slices.Reverse(roles)
	}
	for _, role := range roles {
		at := e.Locate(role)
		if at < 0 || !e.IsExact(role) && (!e.vocabulary(at).hasKnown() || e.namesFaults(at) || e.isBesideThePoint(at)) {
			continue
		}
		e.at = e.Take(role)
		// "No failure" is found as a column of events, but its yes is a survivor.
		isNegated := !e.Overrides(role.Column) && kindOfPhrase(e.Header()[at]).isSurvival()
		e.inverted = role.Name == censoredRole.Name || isNegated
		return
	}
}

// meaningOf is what a code of the deciding column records, or unknown.
func (e *events) meaningOf(code string, v vocabulary) eventKind {
	kind := v[code]
	if code == "" && e.at >= 0 {
		kind = e.meaningOfBlank(v)
	}
	switch {
	case e.at < 0:
		return failure
	case e.byMode && code != "":
		return kindOfMode(code)
	case kind != yes && kind != no:
		return kind
	case v.holds(unknown) && e.Holds(e.at, sheet.Counts) && !v.holds(no):
		return unknown // as in R's 1 and 2, where 1 is a survivor
	case (kind == yes) != e.inverted:
		return failure
	case e.plannedFlag:
		return serviced
	}
	return running
}

func (e *events) meaningOfBlank(v vocabulary) eventKind {
	blanks, open := 0, 0
	for row := range e.Len() {
		if !e.Missing(row, e.at) {
			continue
		}
		blanks++
		if e.isOpen != nil && e.isOpen(row) {
			open++
		}
	}
	// A column of ticks has no word for no. In a history, a row with no tick could be any kind of work.
	isTicked := v.holds(yes) && !v.holds(unknown, no, failure, running, serviced) && (!e.isHistory || e.plannedFlag)
	switch {
	case open == blanks, e.byMode && e.saysNone(e.at):
		return running
	case e.byRemarks && !e.isHistory:
		return failure
	case isTicked && (blanks > 1 || !e.Holds(e.at, sheet.Counts)):
		return no
	}
	return unknown
}

func (e *events) readCodes() {
	v := e.vocabulary(e.at)
	meanings := make([]string, len(eventKinds))
	for i, kind := range eventKinds {
		meanings[i] = string(kind)
	}
	e.codes = e.CodesIn(e.at, sheet.Vocabulary{
		Meanings: meanings,
		Known:    func(code string) string { return string(e.meaningOf(code, v)) },
		Parse:    func(word string) string { return string(parseEvent(word)) },
		Guess:    func(code string) string { return string(e.guess(code, v)) },
	})
	if e.inverted && v.holds(yes, no) && !namesSurvivors(e.Header()[e.at]) && !e.Overrides(censoredRole.Column) {
		e.Warn(fmt.Sprintf("In %s, 1 is taken as a unit that had not failed, and 0 as a failure. "+
			"Some books and programs have it the other way round: if 1 is a failure, add %s.", e.Heading(e.at),
			sheet.CommandLine("--column", "event="+e.Reference(e.at))))
	}
	if e.codes.Has(string(renewed)) && !e.codes.Has(string(failure), string(leftCensored)) {
		e.renewalsFail = true
		e.Warn("No row is a failure, so each replacement is taken as that of a part that failed. " +
			"If they were planned, there is nothing to fit.")
	}
}

// namesSurvivors reports whether a heading says which way its 1 goes: "censored" does, and "censor" or "censura" do
// not.
func namesSurvivors(heading string) bool {
	folded := sheet.Fold(heading)
	hasStem := func(stem string) bool { return strings.Contains(folded, stem) }
	return slices.ContainsFunc([]string{"censored", "censurad", "zensiert", "susp"}, hasStem) ||
		kindOfPhrase(heading).isSurvival()
}

// guess takes a row with no mode of failure for a survivor.
func (e *events) guess(code string, v vocabulary) eventKind {
	if code == "" && e.byMode && !e.isHistory {
		return running
	}
	return cmp.Or(guessEvent(code, v), guessFromWords(code))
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
	if e.byRow != nil {
		return e.byRow[row], nil
	}
	if e.isCancelled(row) {
		return skipped, nil
	}
	kind, err := e.stated(row)
	if e.isUndone(row, kind) {
		return skipped, nil
	}
	return kind, err
}

// stated returns what a row's codes say, whatever its status.
func (e *events) stated(row int) (eventKind, error) {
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
