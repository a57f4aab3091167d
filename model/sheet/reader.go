package sheet

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Reader reads a table by the roles of its columns. It never stops at a fault: it gathers every open question,
// unknown code and bad row, so that Finish can refuse the table once, with all of them.
// A Reader is for one goroutine.
type Reader struct {
	*Table
	roles    []Role
	assigned []assignment // by role
	weighed  []int        // the columns that were assigned by weight
	terms    [][]string   // by column
	profiles map[int]profile

	taken     map[int]string // the name of the role that each column was read as
	questions []Question
	codes     []Code
	meanings  []string // that a code may have
	suggested []Filter
	bad       badRows
	omitted   int // see Omit
}

// Question is something that must be settled before a table can be read.
type Question struct {
	Text  string
	Flags []string // a likely answer, as words of a command line; may be nil
}

// NewReader finds the roles' columns. Of two roles that fit one column equally, the earlier has it.
func NewReader(t *Table, roles ...Role) *Reader {
	r := &Reader{
		Table:    t,
		roles:    roles,
		assigned: make([]assignment, len(roles)),
		profiles: map[int]profile{},
		taken:    map[int]string{},
	}
	for _, text := range t.header {
		name, _ := splitUnit(text)
		if t.headless {
			name = ""
		}
		r.terms = append(r.terms, Terms(name))
	}
	r.assign()
	return r
}

func (r *Reader) assignmentOf(role Role) assignment {
	at := slices.IndexFunc(r.roles, func(other Role) bool { return other.Name == role.Name })
	if at < 0 {
		return assignment{column: -1}
	}
	return r.assigned[at]
}

// Locate returns a role's column, or -1, and does not count it as read.
func (r *Reader) Locate(role Role) int { return r.assignmentOf(role).column }

// IsExact reports whether a role's column was named in the options, or has one of the role's exact headings.
func (r *Reader) IsExact(role Role) bool {
	found := r.assignmentOf(role)
	return found.exact && found.column >= 0
}

// Take returns a role's column, or -1, and counts it as read.
func (r *Reader) Take(role Role) int {
	found := r.assignmentOf(role)
	if found.open != nil {
		r.Ask(*found.open)
	}
	return r.TakeAs(role, found.column)
}

// TakeAs counts a column as read in a role, whatever its heading, and returns it.
func (r *Reader) TakeAs(role Role, column int) int {
	if column >= 0 {
		r.taken[column] = role.Name
	}
	return r.record(role.Column, column)
}

// Carry counts a column as read, in no role: its cells are only passed on.
func (r *Reader) Carry(column int) { r.taken[column] = "" }

// Require is Take for a column that must be there. Otherwise says what else the user could do, or is empty.
func (r *Reader) Require(role Role, otherwise string) int {
	column := r.Take(role)
	if column >= 0 {
		return column
	}
	text := "There is no " + role.Name + " column" + role.about() + "."
	answer := "HEADING"
	likely := r.likelyColumns(role)
	if len(likely) > 0 {
		text += " It could be " + r.listColumns(likely, " or ") + "."
		if r.likeliness(role, likely[0]) > foreignWeight {
			answer = r.Reference(likely[0])
		}
	}
	text += " Name it with --column " + role.Name + "=HEADING"
	if otherwise != "" {
		text += ", or " + otherwise
	}
	r.Ask(Question{Text: text + ".", Flags: []string{"--column", role.Name + "=" + answer}})
	return -1
}

// likelyColumns returns the few free columns whose cells fit a role, the best headings first.
func (r *Reader) likelyColumns(role Role) []int {
	likely := slices.DeleteFunc(r.Untaken(), func(column int) bool {
		return !r.isFree(column) || !r.Holds(column, role.Content)
	})
	slices.SortStableFunc(likely, func(a, b int) int { return r.likeliness(role, b) - r.likeliness(role, a) })
	return likely[:min(len(likely), 4)]
}

// likeliness ranks a column that no role has found. A heading that is plainly of something else comes after one that
// says nothing, and so does a column that only numbers the rows. A unit in brackets counts too.
func (r *Reader) likeliness(role Role, column int) int {
	terms := r.terms[column]
	score := role.score(terms)
	if role.isForeign(terms) || role.Content&Names == 0 && r.numbersRows(column) {
		return score + foreignWeight - 1
	}
	if role.score(Terms(r.Unit(column))) >= takenScore {
		score += takenScore
	}
	return max(score, foreignWeight+1)
}

// Untaken returns the columns that have not been read so far.
func (r *Reader) Untaken() (columns []int) {
	for column := range r.header {
		_, taken := r.taken[column]
		if !taken {
			columns = append(columns, column)
		}
	}
	return columns
}

// Mentions reports whether a column's heading has one of some Terms.
func (r *Reader) Mentions(column int, terms ...string) bool {
	return column >= 0 && slices.ContainsFunc(r.terms[column],
		func(term string) bool { return slices.Contains(terms, term) })
}

// Heading returns a column's heading in quotes, for a message.
func (t *Table) Heading(column int) string { return quote(t.header[column]) }

// Reference returns what names a column in Options.Columns: its heading, or its position if that is not unique.
func (t *Table) Reference(column int) string {
	if len(t.headed(t.header[column])) == 1 {
		return t.header[column]
	}
	return strconv.Itoa(column + 1)
}

func (t *Table) listColumns(columns []int, conjunction string) string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = t.Heading(column)
		if t.Reference(column) != t.header[column] {
			names[i] += fmt.Sprintf(" (column %d)", column+1)
		}
	}
	return strings.Join(names, conjunction)
}

// Ask adds a question, so that Finish refuses the table.
func (r *Reader) Ask(q Question) {
	if !slices.ContainsFunc(r.questions, func(other Question) bool { return other.Text == q.Text }) {
		r.questions = append(r.questions, q)
	}
}

// Asks reports whether there is a question so far, other than the meaning of a code.
func (r *Reader) Asks() bool { return len(r.questions) > 0 }

// Warn adds a sentence to the table's Warnings.
func (r *Reader) Warn(sentence string) { r.warn(sentence) }

// Suggest offers a filter, which the user may take or leave.
func (r *Reader) Suggest(f Filter) { r.suggested = append(r.suggested, f) }

// Note adds a phrase to the table's Notes, after those on its columns so far.
func (r *Reader) Note(phrase string) {
	if !slices.Contains(r.found, phrase) {
		r.found = append(r.found, phrase)
	}
}

// causeOf is an error's message without the file's name.
func causeOf(err error) string {
	fault, ok := errors.AsType[*Error](err)
	if ok {
		unnamed := *fault
		unnamed.File = ""
		return unnamed.Error()
	}
	return err.Error()
}

// NumbersIn is Numbers that asks for the decimal mark where that is ambiguous. Until then it takes the point,
// so that the rows can still be checked.
func (r *Reader) NumbersIn(column int) Numbers {
	numbers, err := r.Numbers(column)
	if err != nil {
		numbers.mark = r.askForMark(err)
	}
	return numbers
}

// DurationsIn is Durations that asks, as NumbersIn does.
func (r *Reader) DurationsIn(column int) Durations {
	durations, err := r.Durations(column)
	if err != nil {
		r.options.Decimal = r.askForMark(err)
		durations, _ = r.Durations(column)
		r.options.Decimal = 0
	}
	return durations
}

// askForMark asks which mark is the decimal one, and returns the likelier. Spreadsheets split a file at semicolons
// where the comma is the decimal mark.
func (r *Reader) askForMark(err error) Mark {
	if r.separator == ';' {
		r.askOnce(err, "--decimal", "comma")
		return Comma
	}
	r.askOnce(err, "--decimal", "point")
	return Point
}

// DatesIn is Dates that asks for the order of day and month where that is ambiguous.
func (r *Reader) DatesIn(column int) Dates {
	if column < 0 {
		return Dates{table: r.Table, column: column}
	}
	dates, err := r.Dates(column)
	if err != nil {
		r.askOnce(err, "--dates", string(r.likelyOrder(column)))
	}
	return dates
}

// askOnce asks what one flag settles for the whole table.
func (r *Reader) askOnce(err error, flags ...string) {
	if !slices.ContainsFunc(r.questions, func(q Question) bool { return len(q.Flags) > 0 && q.Flags[0] == flags[0] }) {
		r.Ask(Question{Text: causeOf(err) + ".", Flags: flags})
	}
}

// Omit counts a sound row that the caller leaves out, such as a cancelled order.
func (r *Reader) Omit() { r.omitted++ }

// Finish ends the reading. It returns a *Refusal if there is an open question, or a bad row without
// Options.SkipBad. Otherwise the table's Notes and Warnings are now complete.
func (r *Reader) Finish() error {
	r.checkNamedColumns()
	r.warnOfRivals()
	r.Unused(slices.Collect(maps.Keys(r.taken))...)
	survey := r.survey()
	refused := survey.IsOpen() || survey.Bad > 0 && (!r.options.SkipBad || survey.Taken() == 0)
	if survey.Bad > 0 && !refused {
		r.warn(survey.skippedWarning())
	}
	survey.Warnings = r.Warnings()
	if r.options.Observe != nil {
		r.options.Observe(survey)
	}
	if refused {
		return &Refusal{survey}
	}
	return nil
}

// checkNamedColumns refuses a --column that was not read, which would otherwise be ignored in silence.
func (r *Reader) checkNamedColumns() {
	for _, name := range slices.Sorted(maps.Keys(r.options.Columns)) {
		column, _ := r.chosen(name)
		if column >= 0 && Fold(r.taken[column]) != Fold(name) && !r.Asks() {
			r.Ask(Question{Text: fmt.Sprintf("--column %s=%s has no use beside this table's other columns. "+
				"Leave it out, or set aside the column that takes its place, with --column NAME= and no heading.", name,
				shorten(r.header[column]))})
		}
	}
}

// warnOfRivals names the unread columns that look as if they could fill a decisive role.
func (r *Reader) warnOfRivals() {
	suspected := map[int]bool{}
	for i, role := range r.roles {
		if !role.Decisive || r.Overrides(role.Column) {
			continue
		}
		used, least := r.columnTakenAs(role.Name), suspectScore
		if used >= 0 {
			least = max(takenScore, role.score(r.terms[used])-rivalMargin)
		}
		var rivals []int
		for _, c := range r.candidates(i, least) {
			_, taken := r.taken[c.column]
			if !taken && !suspected[c.column] && (used < 0 || !r.sameCells(used, c.column)) {
				rivals = append(rivals, c.column)
				suspected[c.column] = true
			}
		}
		if len(rivals) == 0 {
			continue
		}
		flag := CommandLine("--column", role.Name+"="+r.Reference(rivals[0]))
		if used >= 0 {
			r.warn(fmt.Sprintf("%s is taken as %s%s, and not %s. To change that, add %s.",
				r.Heading(used), role.Name, role.about(), r.listColumns(rivals, " or "), flag))
		} else {
			r.warn(fmt.Sprintf("%s is not used, though it could be %s%s. If it is, add %s.",
				r.listColumns(rivals, " or "), role.Name, role.about(), flag))
		}
	}
}

func (r *Reader) columnTakenAs(name string) int {
	for column := range r.header {
		if r.taken[column] == name {
			return column
		}
	}
	return -1
}
