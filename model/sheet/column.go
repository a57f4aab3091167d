package sheet

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Column is a column that a caller wants: its own name, and other headings that people give it, best
// first. Headings are compared by Fold, with or without a unit in brackets after them.
type Column struct {
	Name     string
	Synonyms []string
}

// words is a set of folded headings.
type words map[string]bool

func (o Options) known(expected []Column) (words, error) {
	known := words{}
	var names []string
	for _, c := range expected {
		known[Fold(c.Name)] = true
		for _, synonym := range c.Synonyms {
			known[Fold(synonym)] = true
		}
		if !slices.Contains(names, c.Name) {
			names = append(names, c.Name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(o.Columns)) {
		if len(names) > 0 && !slices.ContainsFunc(names, func(n string) bool { return Fold(n) == Fold(name) }) {
			return nil, fmt.Errorf("--column %s: no such column is read; the names are %s", shorten(name),
				strings.Join(names, ", "))
		}
		heading := o.Columns[name]
		if position(heading) < 0 {
			known[Fold(heading)] = true
		}
	}
	delete(known, "")
	return known, nil
}

// Fold returns a word in lower case with no accents, and with one space for any punctuation between its
// parts, so that "Tempo_até  Falha" is "tempo ate falha". Use it to compare values too.
func Fold(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') }) {
		return text
	}
	var out strings.Builder
	gap := false
	for _, r := range norm.NFKD.String(text) {
		switch {
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			if gap && out.Len() > 0 {
				out.WriteByte(' ')
			}
			out.WriteRune(unicode.ToLower(r))
			gap = false
		case !unicode.Is(unicode.Mn, r):
			gap = true
		}
	}
	return out.String()
}

// splitUnit parts "Time (h)" into "Time" and "h".
func splitUnit(heading string) (name, unit string) {
	open := strings.IndexAny(heading, "([")
	if open > 0 {
		return heading[:open], strings.Trim(heading[open:], "()[] ")
	}
	return heading, ""
}

// Unit returns what stands in brackets after a column's heading, or under it in a row of units, or "".
func (t *Table) Unit(column int) string {
	_, unit := splitUnit(t.header[column])
	if column < len(t.units) && t.units[column] != "" {
		return t.units[column]
	}
	return unit
}

// position reads "3" or "C" as 2, and anything else as -1.
func position(text string) int {
	n, err := strconv.Atoi(text)
	if err == nil && n > 0 {
		return n - 1
	}
	if len(text) == 1 && text[0] >= 'A' && text[0] <= 'Z' {
		return int(text[0] - 'A')
	}
	return -1
}

// Find returns a column's position, or -1 if the table has none. Options.Columns comes first, and
// a column that it gives to one name is found under no other. A blank there says that there is none.
func (t *Table) Find(c Column) (int, error) {
	taken := map[int]bool{}
	for _, name := range slices.Sorted(maps.Keys(t.options.Columns)) {
		column, err := t.chosen(name)
		if err != nil || Fold(name) == Fold(c.Name) {
			return t.record(c, column), err
		}
		taken[column] = true
	}
	for _, name := range append([]string{c.Name}, c.Synonyms...) {
		switch matches := slices.DeleteFunc(t.headed(name),
			func(column int) bool { return taken[column] }); len(matches) {
		case 0:
		case 1:
			return t.record(c, matches[0]), nil
		default:
			a, b := matches[0], matches[1]
			return -1, t.Errorf(-1, -1, "columns %d (%s) and %d (%s) could both be %s; choose with --column "+
				"%[5]s=%[1]d",
				a+1, shorten(t.header[a]), b+1, shorten(t.header[b]), c.Name)
		}
	}
	return -1, nil
}

// Need is Find for a column that must be there.
func (t *Table) Need(c Column) (int, error) {
	column, err := t.Find(c)
	if err == nil && column < 0 {
		err = t.Errorf(-1, -1, "found no %s column among %s; name it with --column %[1]s=HEADING", c.Name,
			strings.Join(t.header, ", "))
	}
	return column, err
}

// headed returns the columns with a heading; failing that, those that have it before a unit.
func (t *Table) headed(name string) []int {
	var whole, bare []int
	folded := Fold(name)
	for column, heading := range t.header {
		short, _ := splitUnit(heading)
		if heading == name || folded != "" && Fold(heading) == folded {
			whole = append(whole, column)
		} else if folded != "" && Fold(short) == folded {
			bare = append(bare, column)
		}
	}
	if whole != nil {
		return whole
	}
	return bare
}

func (t *Table) chosen(name string) (int, error) {
	heading := t.options.Columns[name]
	if heading == "" {
		return -1, nil
	}
	return t.columnNamed("--column "+name, heading)
}

// columnNamed finds the column that a flag names, by heading, position or letter.
func (t *Table) columnNamed(flag, heading string) (int, error) {
	matches := t.headed(heading)
	switch at := position(heading); {
	case len(matches) == 1:
		return matches[0], nil
	case len(matches) > 1:
		return -1, t.Errorf(-1, -1, "%s: %d columns are headed %s; give a position, such as %d", flag, len(matches),
			quote(heading), matches[0]+1)
	case at >= 0 && at < len(t.header):
		return at, nil
	}
	return -1, t.Errorf(-1, -1, "%s: there is no column %s among %s", flag, quote(heading),
		strings.Join(t.header, ", "))
}

func (t *Table) record(c Column, column int) int {
	if column >= 0 && Fold(t.header[column]) != Fold(c.Name) {
		note := c.Name + " from " + quote(t.header[column])
		if !slices.Contains(t.found, note) {
			t.found = append(t.found, note)
		}
	}
	return column
}

// Has reports whether Find would give a column or an error, and adds nothing to the notes.
func (t *Table) Has(c Column) bool {
	found := t.found
	column, err := t.Find(c)
	t.found = found
	return column >= 0 || err != nil
}

// Peek is Find with no note, and with -1 for an error.
func (t *Table) Peek(c Column) int {
	found := t.found
	column, _ := t.Find(c)
	t.found = found
	return column
}

// Overrides reports whether Options.Columns names a column, or says that there is none.
func (t *Table) Overrides(c Column) bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(t.options.Columns)),
		func(name string) bool { return Fold(name) == Fold(c.Name) })
}

// Unused adds a note of the headings that nothing was read from, and reports whether there are any.
func (t *Table) Unused(used ...int) bool {
	var headings []string
	for column, heading := range t.header {
		if !slices.Contains(used, column) {
			headings = append(headings, quote(heading))
		}
	}
	if headings != nil {
		t.found = append(t.found, "not used: "+strings.Join(headings, ", "))
	}
	return headings != nil
}
