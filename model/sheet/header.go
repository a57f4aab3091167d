package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// headerDepth is how many rows are searched for the header.
const headerDepth = 40

// shape is what a row looks like.
type shape struct {
	filled, values, known int  // cells that are not blank; are numbers or dates; are expected headings
	label                 bool // it begins "Plant:" or "#", as a title does
}

func (g *grid) shapeOf(r span, known words) shape {
	var s shape
	for _, text := range g.filled(r) {
		if text == "" {
			continue
		}
		s.label = s.label || s.filled == 0 && (strings.HasSuffix(text, ":") || strings.HasPrefix(text, "# "))
		s.filled++
		name, _ := splitUnit(text)
		if known[Fold(text)] || known[Fold(name)] {
			s.known++
		} else if isNumber(text) || isDate(text) {
			s.values++
		}
	}
	return s
}

// findHeader returns the header's row, and how many expected headings it holds. If there is no header
// it returns the first row of data. A title is narrower than the table, or has fewer such headings.
func (g *grid) findHeader(known words) (row int, isHeader bool, hits int) {
	var shapes []shape
	var widths []int
	for _, r := range g.rows[:min(len(g.rows), headerDepth)] {
		s := g.shapeOf(r, known)
		shapes, widths = append(shapes, s), append(widths, s.filled)
	}
	widths = widths[len(widths)/2:]
	slices.Sort(widths)
	usual := widths[len(widths)/2]
	wide := func(s shape) bool { return !s.label && 2*s.filled > usual }

	row = -1
	for i, s := range shapes {
		named := s.known > hits && s.known > s.values && (s.known > 1 || wide(s) && s.values == 0)
		if named && (s.known > 1 || !slices.ContainsFunc(shapes[:i],
			func(s shape) bool { return wide(s) && s.values > 0 })) {
			row, hits = i, s.known
		}
	}
	if row >= 0 {
		return row, true, hits
	}
	row = max(slices.IndexFunc(shapes, wide), 0)
	data := slices.IndexFunc(shapes, func(s shape) bool { return s.values > 0 })
	if usual == 1 && data > row+1 &&
		shapes[row].filled == 1 {
		row = data - 1 // in one column, a title is as wide as the table
	}
	return row, 2*shapes[row].values < shapes[row].filled, 0
}

func (t *Table) takeHeader(known words) error {
	if len(t.rows) == 0 {
		return errors.New("the table is empty")
	}
	top, isHeader, _ := t.findHeader(known)
	if top == 1 {
		t.note("line %d taken as a title", t.Line(0))
	} else if top > 1 {
		t.note("lines %d to %d taken as a title", t.Line(0), t.Line(top-1))
	}
	width := int(t.rows[top].cells)
	t.headless = !isHeader
	if isHeader {
		t.header = t.filled(t.rows[top])
		top++
	} else {
		t.note(NoHeaderNote)
	}
	t.rows = t.rows[top:]
	if isHeader {
		t.takeUnits()
	}
	if len(t.rows) == 0 {
		return fmt.Errorf("there are no rows under the header (%s)", list(t.header))
	}
	// A column with no heading counts if it holds something. In a workbook no value can slip.
	used := len(t.header)
	for _, r := range t.rows {
		for column := used; column < int(r.cells) && (column < width || t.separator == 0); column++ {
			text, _ := t.cell(r, column)
			if text != "" {
				used = column + 1
			}
		}
	}
	t.header = append(t.header, make([]string, used-len(t.header))...)
	for i, heading := range t.header {
		t.header[i] = strings.Join(strings.Fields(heading), " ")
		if heading == "" {
			t.header[i] = fmt.Sprintf("column %d", i+1)
		}
	}
	return nil
}

// unitWords may stand in a row of units with no brackets round them. They are folded.
var unitWords = strings.Fields(`km m mm um mi miles cycles cycle ciclos ciclo zyklen rev revs starts months month meses mes
	monate mois years year anos jahre ans pcs pc qty un stk eur usd brl gbp chf r us g ips c f k bar psi kpa mpa rpm
	hz a v kw db ppm`)

func isUnit(text string) bool {
	_, isTime := HoursIn(text)
	word := Fold(text)
	return isTime || slices.Contains(unitWords, word) || strings.IndexAny(text, "([") == 0 ||
		len(text) <= 8 && (word == "" || strings.Contains(text, "/") && hasLetter(text)) || // %, €, mm/s
		strings.Contains(word, "yy") || strings.Contains(word, "aaaa") || strings.HasPrefix(word, "hh mm")
}

// takeUnits takes a first row that holds only units, one of them over numbers or dates, as part of the header.
func (t *Table) takeUnits() {
	if len(t.rows) < 2 {
		return
	}
	units, overValues := t.filled(t.rows[0]), false
	for column, text := range units {
		if text == "" {
			continue
		}
		if !isUnit(text) || isNumber(text) {
			return
		}
		under, _ := t.cell(t.rows[1], column)
		overValues = overValues || (text == "-" || !t.Missing(0, column)) && (isNumber(under) || isDate(under))
		units[column] = strings.Trim(text, "()[]- ")
	}
	if overValues {
		t.note("line %d taken as units", t.Line(0))
		t.units, t.rows = units, t.rows[1:]
	}
}
