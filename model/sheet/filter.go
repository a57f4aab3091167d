package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Filter chooses rows by one column. Case and accents do not count.
type Filter struct {
	Heading  string `json:"heading"` // or a position from 1, or a capital letter
	Value    string `json:"value"`
	Contains bool   `json:"contains,omitempty"` // the cell need only contain the value
	Not      bool   `json:"not,omitempty"`      // the rows that match are left out
}

// ParseFilter reads HEADING=VALUE, HEADING!=VALUE, HEADING~TEXT or HEADING!~TEXT.
func ParseFilter(text string) (Filter, error) {
	at := strings.IndexAny(text, "=~")
	if at < 0 {
		return Filter{}, fmt.Errorf("found %s; it takes HEADING=VALUE, or != for not, ~ for contains, "+
			"!~ for does not contain", quote(text))
	}
	f := Filter{Contains: text[at] == '~'}
	heading, not := strings.CutSuffix(text[:at], "!")
	f.Heading, f.Not = strings.TrimSpace(heading), not
	f.Value = strings.TrimSpace(strings.TrimPrefix(text[at+1:], "="))
	if f.Heading == "" {
		return f, fmt.Errorf("found %s; a heading must come first", quote(text))
	}
	return f, nil
}

func (f Filter) String() string {
	operator := "="
	if f.Contains {
		operator = "~"
	}
	if f.Not {
		operator = "!" + operator
	}
	return f.Heading + operator + f.Value
}

func (f Filter) matches(cell string) bool {
	if !f.Contains {
		return sameValue(cell, f.Value)
	}
	return strings.Contains(strings.ToLower(cell), strings.ToLower(f.Value)) ||
		hasLetter(f.Value) && strings.Contains(Fold(cell), Fold(f.Value))
}

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

// sameValue compares numbers by value, and words whatever their case, accents and punctuation. A sign
// at the end counts, since it tells A+ from A-.
func sameValue(a, b string) bool {
	if a == b {
		return true
	}
	if hasLetter(a) {
		sign := func(text string) string { return text[len(strings.TrimRight(text, "+-")):] }
		return Fold(a) == Fold(b) && sign(a) == sign(b)
	}
	x, isNumber := anyNumber(a)
	y, bothNumbers := anyNumber(b)
	return isNumber && bothNumbers && x == y
}

// filter keeps the rows that Options.Where chooses. Each column's filters must all hold, but for those that say what
// a cell is or contains, of which one is enough: Plant=A with Plant=B takes both plants.
func (t *Table) filter() error {
	if len(t.options.Where) == 0 {
		return nil
	}
	byColumn := map[int][]Filter{}
	var texts []string
	for _, f := range t.options.Where {
		column, err := t.columnNamed("--where "+shorten(f.String()), f.Heading)
		if err != nil {
			return err
		}
		byColumn[column] = append(byColumn[column], f)
		texts = append(texts, f.String())
	}
	before := len(t.rows)
	for column, filters := range byColumn {
		verdicts := map[string]bool{}
		t.rows = slices.DeleteFunc(t.rows, func(r span) bool {
			cell, _ := t.cell(r, column)
			keep, known := verdicts[cell]
			if !known {
				keep = passes(cell, filters)
			}
			if !known && len(verdicts) < maxCodes {
				verdicts[cell] = keep
			}
			return !keep
		})
	}
	t.filtered = before - len(t.rows)
	where := strings.Join(texts, " and ")
	if len(t.rows) == 0 {
		return fmt.Errorf("none of the %s has %s", rowCount(before), where)
	}
	t.note("%d of %s chosen where %s", len(t.rows), rowCount(before), where)
	return nil
}

func passes(cell string, filters []Filter) bool {
	wanted, found := false, false
	for _, f := range filters {
		matches := f.matches(cell)
		if f.Not && matches {
			return false
		}
		wanted = wanted || !f.Not
		found = found || matches
	}
	return found || !wanted
}
