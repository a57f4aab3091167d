package form

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// table is a scenario's table of components, with a row of the form for each. Only the rows that are
// looked at are described, so a long table costs no more than a short one.
type table struct {
	*model.Table
	described map[int][]model.Field
}

func (t *table) cells(item int) []model.Field {
	if t.described[item] == nil {
		t.described[item] = t.Row(item)
	}
	return t.described[item]
}

// columnAt returns the column that the cursor stands on in a row: the nearest to the left that the row uses.
func (t *table) columnAt(item, column int) int {
	cells := t.cells(item)
	column = min(column, len(cells)-1)
	for cells[column].Hidden {
		column--
	}
	return column
}

// nextColumn returns the next column in a direction that the row uses, or the same at the edge.
func (t *table) nextColumn(item, column, direction int) int {
	column = t.columnAt(item, column)
	for next := column + direction; next >= 0 && next < len(t.Columns); next += direction {
		if !t.cells(item)[next].Hidden {
			return next
		}
	}
	return column
}

// hasCell reports whether a key is that of a cell in this row of the table.
func (r Row) hasCell(key string) bool {
	return r.inTable() && strings.HasPrefix(key, r.Key+"."+strconv.Itoa(r.line+1)+".")
}

// heading splits a column's label over two lines, or puts its unit on the second.
func (m *Model) heading(column model.Field) [2]string {
	above, below, _ := strings.Cut(column.Label, " ")
	return [2]string{above, cmp.Or(below, m.units().Over(column.Unit))}
}

func (m *Model) cellText(cell model.Field) string {
	switch {
	case cell.Hidden:
		return "·"
	case m.isGuess(cell.Key):
		return guessMark + m.cellValue(cell)
	}
	return m.cellValue(cell)
}

func (m *Model) cellValue(cell model.Field) string {
	switch v := cell.Value().(type) {
	case nil:
		found, ok := m.found(cell)
		if ok {
			return cell.Blank + " " + report.Digits(found, 3)
		}
		return cell.Blank
	case model.Number:
		if readsAsPercentage(cell) {
			return numberText(percentage(float64(v)), 7, 5) + "%"
		}
		return numberText(float64(v), 8, 5)
	}
	return TypedText(cell)
}

// measureTable sizes the columns by the rows near one, in blocks so that they seldom shift. Each width
// takes in the gap after it, and the total takes in the margins.
func (m *Model) measureTable(t *table, near int) (widths []int, total int) {
	const block, maxWidth, maxNameWidth = 50, 16, 30
	look := m.common.Look
	blockStart := near / block * block
	from := max(0, blockStart-block)
	to := min(len(t.Names), blockStart+2*block)
	for column, f := range t.Columns {
		heading := m.heading(f)
		width := max(look.Width(heading[0]), min(8, look.Width(heading[1])))
		for item := from; item < to; item++ {
			width = max(width, look.Width(m.cellText(t.cells(item)[column])))
		}
		if column == 0 {
			width = min(width, maxNameWidth)
		} else {
			width = min(width, maxWidth)
		}
		widths = append(widths, width+1)
		total += width + 1
	}
	return widths, total + 3
}

// tableLayout is where the columns go in this frame. The names stay in sight, and the rest scroll.
type tableLayout struct {
	widths      []int // with the gap after each
	gap         int
	first, last int // of the scrolling columns in sight
}

// lastFitting returns the last column that is in sight in a width, if the scrolling ones start at first.
func (l tableLayout) lastFitting(first, width int) int {
	room := width - 3 - l.widths[0] - l.widths[first]
	last := first
	for last+1 < len(l.widths) && l.widths[last+1] <= room {
		last++
		room -= l.widths[last]
	}
	return last
}

func (m *Model) layoutTable(a plot.Area, near int) tableLayout {
	widths, total := m.measureTable(m.table, near)
	l := tableLayout{widths: widths, gap: 1, first: 1}
	if total > a.W {
		widths[0] = min(widths[0], max(12, a.W/4, a.W-total+widths[0]))
	} else if total+len(widths) <= a.W {
		for column := range widths {
			widths[column]++
		}
		l.gap++
	}
	if m.Row().inTable() {
		m.wantedWidth = total + 2
		column := m.table.columnAt(near, m.column)
		l.first = max(1, min(m.left, column))
		for l.lastFitting(l.first, a.W) < column {
			l.first++
		}
		for l.first > 1 && l.lastFitting(l.first-1, a.W) == len(widths)-1 {
			l.first--
		}
		m.left = l.first
	} else {
		m.wantedWidth = max(m.wantedWidth, min(total+2, m.host.SpareWidth()))
		if total > a.W { // at a glance, the numbers say more than the distribution
			isNumber := func(f model.Field) bool { return f.Kind == model.NumberField }
			l.first = max(1, slices.IndexFunc(m.table.Columns, isNumber))
		}
	}
	l.last = l.lastFitting(l.first, a.W)
	return l
}
