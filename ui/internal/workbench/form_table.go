package workbench

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// formTable is a scenario's table of components, a row of the form for each. Only the rows that are
// looked at are described, so a long table costs no more than a short one.
type formTable struct {
	*model.Table
	known map[int][]model.Field
}

func (t *formTable) cells(item int) []model.Field {
	if t.known[item] == nil {
		t.known[item] = t.Row(item)
	}
	return t.known[item]
}

// columnAt returns the column that the cursor stands on in a row: the nearest to the left that the row uses.
func (t *formTable) columnAt(item, column int) int {
	cells := t.cells(item)
	for column = min(column, len(cells)-1); cells[column].Hidden; {
		column--
	}
	return column
}

// beside returns the next column in a direction that the row uses, or the same at the edge.
func (t *formTable) beside(item, column, direction int) int {
	column = t.columnAt(item, column)
	for next := column + direction; next >= 0 && next < len(t.Columns); next += direction {
		if !t.cells(item)[next].Hidden {
			return next
		}
	}
	return column
}

// owns reports whether a key is that of a cell in the row.
func (r row) owns(key string) bool {
	return r.table != nil && strings.HasPrefix(key, r.Key+"."+strconv.Itoa(r.line+1)+".")
}

// tableLayout is where the columns go in this frame. The names stay in sight, and the rest scroll.
type tableLayout struct {
	widths      []int // with the gap after each
	gap         int
	first, last int // of the scrolling columns in sight
}

// heading parts a column's label over two lines, or puts its unit on the second.
func (d *desk) heading(column model.Field) (above, below string) {
	above, below, _ = strings.Cut(column.Label, " ")
	return above, cmp.Or(below, d.units().Over(column.Unit))
}

func (d *desk) cellText(cell model.Field) string {
	if cell.Hidden {
		return "·"
	}
	if x, ok := cell.Value().(model.Number); ok && len(report.Exact(float64(x))) > 8 {
		return report.Digits(float64(x), 5)
	} else if ok {
		return report.Exact(float64(x))
	}
	if found, ok := d.found(cell); ok && cell.Value() == nil {
		return cell.Blank + " " + report.Digits(found, 3)
	}
	if cell.Value() == nil {
		return cell.Blank
	}
	return typedText(cell)
}

// measureTable sizes the columns by the rows around one, in blocks so that they seldom shift. The total
// takes in the margins.
func (d *desk) measureTable(t *formTable, near int) (widths []int, total int) {
	const block, widest, widestName = 50, 16, 30
	look := d.w.Look
	for column, f := range t.Columns {
		above, below := d.heading(f)
		width, most := max(look.Width(above), min(8, look.Width(below))), widest
		for item := max(0, near/block*block-block); item < min(len(t.Names), near/block*block+2*block); item++ {
			width = max(width, look.Width(d.cellText(t.cells(item)[column])))
		}
		if column == 0 {
			most = widestName
		}
		widths, total = append(widths, 1+min(width, most)), total+1+min(width, most)
	}
	return widths, total + 3
}

// moveTo puts the cursor on a row. The form asks at once for the table's width, or gives it back.
func (d *desk) moveTo(at int) {
	rows, f := d.rows(), &d.form
	if rows[f.at].table != nil {
		f.needs = 0
	}
	f.at = max(0, min(at, len(rows)-1))
	if rows[f.at].table != nil {
		_, total := d.measureTable(f.table, rows[f.at].line)
		f.needs = total + 2
	}
}

func (d *desk) layoutTable(a plot.Area, t *formTable, near int) tableLayout {
	widths, total := d.measureTable(t, near)
	l, here := tableLayout{widths: widths, gap: 1, first: 1}, d.row().table != nil
	if here {
		d.form.needs = total + 2
	} else { // what two panels side by side can spare
		d.form.needs = max(d.form.needs, min(total+2, d.w.width-2*paneWidth))
	}
	if total > a.W {
		widths[0] = min(widths[0], max(12, a.W/4, a.W-total+widths[0]))
	} else if total+len(widths) <= a.W {
		for column := range widths {
			widths[column]++
		}
		l.gap++
	}
	fits := func(first int) (last int) {
		last, room := first, a.W-3-l.widths[0]-l.widths[first]
		for ; last+1 < len(l.widths) && l.widths[last+1] <= room; last++ {
			room -= l.widths[last+1]
		}
		return last
	}
	if here {
		column := t.columnAt(near, d.form.column)
		for l.first = max(1, min(d.form.left, column)); fits(l.first) < column; {
			l.first++
		}
		for l.first > 1 && fits(l.first-1) == len(l.widths)-1 {
			l.first--
		}
		d.form.left = l.first
	} else if total > a.W { // at a glance, the numbers say more than the distribution
		l.first = max(1, slices.IndexFunc(t.Columns, func(f model.Field) bool { return f.Kind == model.NumberField }))
	}
	l.last = fits(l.first)
	return l
}

// each calls draw with the place of every column in sight.
func (l tableLayout) each(a plot.Area, draw func(column int, cell plot.Area)) {
	draw(0, a.Part(2, 0, l.widths[0]-l.gap, 1))
	x := 2 + l.widths[0]
	for column := l.first; column <= l.last; x, column = x+l.widths[column], column+1 {
		draw(column, a.Part(x, 0, l.widths[column]-l.gap, 1))
	}
}

func align(a plot.Area, column model.Field, text string, style plot.Style) {
	if column.Kind == model.NumberField {
		a.Right(a.W, 0, a.Cut(text, a.W), style)
	} else if tail := []rune(text); a.Width(text) > a.W && a.W > 6 { // names often differ only at the end
		end := string(tail[max(0, len(tail)-3):])
		a.Fit(0, 0, a.Cut(text, a.W-a.Width(end))+end, style)
	} else {
		a.Fit(0, 0, text, style)
	}
}

// tableHead returns the two lines over the rows.
func (d *desk) tableHead(t *formTable, l tableLayout) []formLine {
	line := func(second bool) formLine {
		return func(a plot.Area) {
			l.each(a, func(column int, cell plot.Area) {
				text, below := d.heading(t.Columns[column])
				if second {
					text = below
				}
				align(cell, t.Columns[column], text, plot.Muted)
			})
			if !second && l.first > 1 {
				a.Write(1+l.widths[0], 0, "‹", plot.Accent)
			}
			if !second && l.last < len(l.widths)-1 {
				a.Write(a.W-1, 0, "›", plot.Accent)
			}
		}
	}
	return []formLine{line(false), line(true)}
}

func (d *desk) drawTableRow(a plot.Area, r row, l tableLayout, at int) {
	cells, here, faultKey := r.table.cells(r.line), at == d.form.at, d.faultKey()
	if here {
		a.Write(0, 0, "›", plot.Heading)
	}
	l.each(a, func(column int, cell plot.Area) {
		d.w.onClick(cell, func() {
			if d.form.entry == nil {
				d.moveTo(at)
				d.form.column, d.board.focused = column, false
			}
		})
		f, style := cells[column], plot.Plain
		switch {
		case here && !d.board.focused && column == r.table.columnAt(r.line, d.form.column):
			style = plot.Picked
		case f.Hidden || f.Value() == nil:
			style = plot.Muted
		case f.Key == faultKey:
			style = plot.Fault
		case here && column == 0:
			style = plot.Strong
		}
		align(cell, r.table.Columns[column], d.cellText(f), style)
	})
}

// tableTitle counts the rows, and says how to bring more.
func (d *desk) tableTitle(t *formTable) formLine {
	return func(a plot.Area) {
		x, text := a.Fit(1, 0, t.Section, plot.Heading), report.Fixed(float64(len(t.Names)), 0)
		if r := d.row(); r.table != nil {
			text = report.Fixed(float64(r.line+1), 0) + " of " + text
			if more := text + " · paste rows from a spreadsheet"; x+1+a.Width(more) < a.W {
				text = more
			}
		}
		a.Fit(x+1, 0, text, plot.Muted)
	}
}
