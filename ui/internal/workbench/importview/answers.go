package importview

import (
	"maps"
	"slices"

	"overhaul/model/sheet"
)

// answers are the user's, as they stand on the screen.
type answers struct {
	sheet.Answers
	found   []string       // by column: the role that it had at the first reading
	roles   map[int]string // by column: the role that the user gave it; "" for none
	names   []string       // by column: what names it in Answers.Columns
	filters []sheet.Filter // all that have been suggested or typed, in force or not

	guessed map[string]bool // by a row's key: filled in here, and not yet changed by the user
	offered map[string]bool // by a row's key: guessed once, so never again
}

// newAnswers starts from the first reading, which is nil if the file could not be read.
func newAnswers(first *sheet.Survey) *answers {
	a := &answers{roles: map[int]string{}, guessed: map[string]bool{}, offered: map[string]bool{}}
	if first != nil {
		a.Answers = first.Answers
		a.filters = slices.Clone(a.Where)
	}
	a.Where = slices.Clone(a.Where)
	a.Codes = maps.Clone(a.Codes)
	if a.Codes == nil {
		a.Codes = map[string]string{}
	}
	return a
}

// forgetColumns is for a change, such as of the sheet, after which the columns may be others.
func (a *answers) forgetColumns() {
	a.found, a.names, a.Columns = nil, nil, nil
	clear(a.roles)
}

// guess fills in the likely answer to what a reading leaves open, and reports whether there was any. What only the
// user can know, such as which of two columns is meant, stays open.
func (a *answers) guess(s sheet.Survey) (changed bool) {
	if a.found == nil {
		a.found = s.RoleOf
		for column := range s.Headings {
			a.names = append(a.names, s.Reference(column))
		}
	}
	offer := func(key string) bool {
		if a.offered[key] {
			return false
		}
		a.offered[key], a.guessed[key], changed = true, true, true
		return true
	}
	for _, code := range s.Codes {
		if code.Meaning == "" && code.Guess != "" && offer(codeKey(code)) {
			a.Codes[code.Text] = code.Guess
		}
	}
	for _, filter := range s.Suggested {
		if !s.Recalled && !slices.Contains(a.filters, filter) && offer(filterKey(filter)) {
			a.addFilter(filter)
		} else if !slices.Contains(a.filters, filter) {
			a.filters = append(a.filters, filter)
		}
	}
	// Bad rows are left out only once nothing else is open, and never most of them: the fault may lie with a column.
	if !changed && !s.IsOpen() && s.Bad > 0 && 2*s.Bad < s.Rows && !a.SkipBad && offer(skipKey) {
		a.SkipBad = true
	}
	return changed
}

func (a *answers) addFilter(filter sheet.Filter) {
	if !slices.Contains(a.filters, filter) {
		a.filters = append(a.filters, filter)
	}
	if !slices.Contains(a.Where, filter) {
		a.Where = append(a.Where, filter)
	}
}

func (a *answers) toggleFilter(filter sheet.Filter) {
	at := slices.Index(a.Where, filter)
	if at >= 0 {
		a.Where = slices.Delete(a.Where, at, at+1)
	} else {
		a.Where = append(a.Where, filter)
	}
}

// isGiven reports whether the user has given a role to some other column.
func (a *answers) isGiven(role string, but int) bool {
	for column, given := range a.roles {
		if given == role && column != but {
			return true
		}
	}
	return false
}

// current returns the answers with the user's roles among the columns. A role that was taken from its column is left
// with none, so that the column does not get it back.
func (a *answers) current() sheet.Answers {
	current := a.Answers
	current.Columns = map[string]string{}
	maps.Copy(current.Columns, a.Columns)
	for column, role := range a.roles {
		was := a.found[column]
		if was != "" && was != role {
			current.Columns[was] = ""
		}
	}
	for column, role := range a.roles {
		if role != "" && role != a.found[column] {
			current.Columns[role] = a.names[column]
		}
	}
	return current
}
