package sheet

import (
	"cmp"
	"slices"

	"overhaul/model/internal/heading"
)

// Role is a column that a Reader wants. It is found by Options.Columns, or else by one of the Column's exact
// headings, or else by the weight of its heading's terms. Unless it is named, its cells must fit the Content.
type Role struct {
	Column
	About   string // what it holds, for a question: "when the work began". Without it, the role is never offered.
	Content Content

	// Weights are by term; see Terms. A heading scores its heaviest weight of 4 or more, plus all its lighter
	// ones. A term that is not listed counts -5, and an unknown word -1. A score of 4 takes the column.
	Weights map[string]int

	Decisive bool // the wrong column would change the answer, so a tie is a question and a rival a warning
	Filled   bool // every row needs a value, so a column with gaps gives way to one without
}

const (
	foreignWeight = -5
	unknownWeight = -1
	takenScore    = 4
	suspectScore  = 2 // an unused column with this score gets a warning, if its role has no column
	rivalMargin   = 2 // and so does one that comes this near to the role's column
)

// Terms says what a heading or a code is about, in English terms such as asset, start, date and failure. It knows
// English, Portuguese, Spanish, German and French words, compounds and abbreviations, the commonest Italian and
// Dutch ones, and SAP's field names.
// A word that it does not know is "?".
func Terms(text string) []string { return heading.Terms(text) }

// Columns returns the roles' exact headings, as Read takes them.
func Columns(roles ...Role) []Column {
	columns := make([]Column, len(roles))
	for i, role := range roles {
		columns[i] = role.Column
	}
	return columns
}

// score weighs a heading's terms.
func (role Role) score(terms []string) int {
	heaviest, rest := 0, 0
	for _, term := range terms {
		weight, listed := role.Weights[term]
		switch {
		case term == heading.Unknown:
			rest += unknownWeight
		case !listed:
			rest += foreignWeight
		case weight >= takenScore:
			heaviest = max(heaviest, weight)
		default:
			rest += weight
		}
	}
	return heaviest + rest
}

// isForeign reports whether a heading has a term that counts against the role.
func (role Role) isForeign(terms []string) bool {
	return role.Weights != nil && slices.ContainsFunc(terms, func(term string) bool {
		_, listed := role.Weights[term]
		return !listed && term != heading.Unknown
	})
}

// assignment is where a role was found.
type assignment struct {
	column int       // or -1
	exact  bool      // by Options.Columns or an exact heading
	open   *Question // what must be answered before the role is used
}

// candidate is a column that could fill a role.
type candidate struct {
	role, column int
	rank         int
}

// assign gives each role at most one column, and each column at most one role.
func (r *Reader) assign() {
	for i, role := range r.roles {
		r.assigned[i].column = -1
		if r.Overrides(role.Column) {
			r.assignNamed(i)
		}
	}
	for i := range r.roles {
		r.assignExact(i, true)
	}
	r.assignByWeight()
	for i := range r.roles {
		r.assignExact(i, false) // so that its cells are reported as bad, and not the column as missing
	}
}

// isOpen reports whether a role still needs a column.
func (r *Reader) isOpen(role int) bool {
	return r.assigned[role].column < 0 && !r.Overrides(r.roles[role].Column)
}

func (r *Reader) isFree(column int) bool {
	return !slices.ContainsFunc(r.assigned, func(a assignment) bool { return a.exact && a.column == column }) &&
		!slices.Contains(r.weighed, column)
}

func (r *Reader) assignNamed(role int) {
	for name := range r.options.Columns {
		if Fold(name) != Fold(r.roles[role].Name) {
			continue
		}
		column, err := r.chosen(name)
		if err != nil {
			r.Ask(Question{Text: causeOf(err)})
		}
		r.assigned[role] = assignment{column: column, exact: true}
	}
}

func (r *Reader) assignExact(role int, mustFit bool) {
	wanted := r.roles[role]
	for _, name := range append([]string{wanted.Name}, wanted.Synonyms...) {
		if !r.isOpen(role) {
			return
		}
		columns := slices.DeleteFunc(r.headed(name), func(column int) bool {
			fits := r.profile(column).isEmpty() || r.Holds(column, wanted.Content)
			isOther := r.Holds(column, YesOrNo|TimesOfDay) &&
				!r.Holds(column, Amounts) // as is "Completed", with yes or no
			return !r.isFree(column) || !fits && (mustFit || isOther)
		})
		if len(columns) > 0 {
			r.assigned[role] = assignment{column: columns[0], exact: true, open: r.tie(wanted, columns)}
		}
	}
}

// assignByWeight matches roles and columns greedily, the highest score first.
func (r *Reader) assignByWeight() {
	var candidates []candidate
	for role := range r.roles {
		candidates = append(candidates, r.candidates(role, takenScore)...)
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.rank, a.rank) })
	var chosen []candidate
	for _, c := range candidates {
		if r.isOpen(c.role) && r.isFree(c.column) {
			r.assigned[c.role].column = c.column
			r.weighed = append(r.weighed, c.column)
			chosen = append(chosen, c)
		}
	}
	for _, c := range chosen {
		tied := []int{c.column}
		for _, other := range candidates {
			if other.role == c.role && other.rank == c.rank && r.isFree(other.column) &&
				!r.sameCells(c.column, other.column) {
				tied = append(tied, other.column)
			}
		}
		if r.roles[c.role].Decisive {
			r.assigned[c.role].open = r.tie(r.roles[c.role], tied)
		}
	}
}

// candidates returns the columns whose headings reach a score for a role, and whose cells fit it.
func (r *Reader) candidates(role, least int) (found []candidate) {
	wanted := r.roles[role]
	for column := range r.header {
		score := wanted.score(r.terms[column])
		if score < least || !r.Holds(column, wanted.Content) {
			continue
		}
		switch filled := r.profile(column).filled; {
		case wanted.Filled && filled < 0.3:
			score -= 8
		case wanted.Filled && filled < 0.98:
			score -= 3
		}
		found = append(found, candidate{role, column, score})
	}
	return found
}

// tie returns the question of which of several columns fills a role, or nil if there is only one.
func (r *Reader) tie(role Role, columns []int) *Question {
	if len(columns) < 2 {
		return nil
	}
	return &Question{
		Text:  "Which column is " + role.Name + role.about() + "? It could be " + r.listColumns(columns, " or ") + ".",
		Flags: []string{"--column", role.Name + "=" + r.Reference(columns[0])},
	}
}

func (role Role) about() string {
	if role.About == "" {
		return ""
	}
	return " (" + role.About + ")"
}

// sameCells reports whether two columns say the same in every row.
func (t *Table) sameCells(a, b int) bool {
	for row := range t.Len() {
		if t.Cell(row, a) != t.Cell(row, b) {
			return false
		}
	}
	return true
}
