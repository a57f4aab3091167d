package form

import (
	"overhaul/model"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// eachCell calls draw with the place of every column in sight.
func (l tableLayout) eachCell(a plot.Area, draw func(column int, cell plot.Area)) {
	draw(0, a.Part(2, 0, l.widths[0]-l.gap, 1))
	x := 2 + l.widths[0]
	for column := l.first; column <= l.last; column++ {
		draw(column, a.Part(x, 0, l.widths[column]-l.gap, 1))
		x += l.widths[column]
	}
}

// drawCell aligns a number to the right, and text to the left.
func drawCell(a plot.Area, column model.Field, text string, style plot.Style) {
	switch {
	case column.Kind == model.NumberField:
		a.Right(a.W, 0, a.Cut(text, a.W), style)
	case a.Width(text) > a.W && a.W > 6: // names often differ only at the end
		runes := []rune(text)
		end := string(runes[max(0, len(runes)-3):])
		a.Fit(0, 0, a.Cut(text, a.W-a.Width(end))+end, style)
	default:
		a.Fit(0, 0, text, style)
	}
}

// tableHead returns the title and the two lines of headings.
func (m *Model) tableHead(l tableLayout) []line {
	headings := func(a plot.Area, part int) {
		l.eachCell(a, func(column int, cell plot.Area) {
			f := m.table.Columns[column]
			drawCell(cell, f, m.heading(f)[part], plot.Muted)
		})
	}
	upper := func(a plot.Area) {
		headings(a, 0)
		if l.first > 1 {
			a.Write(1+l.widths[0], 0, "‹", plot.Accent)
		}
		if l.last < len(l.widths)-1 {
			a.Write(a.W-1, 0, "›", plot.Accent)
		}
	}
	lower := func(a plot.Area) { headings(a, 1) }
	return []line{m.drawTableTitle, upper, lower}
}

// drawTableTitle counts the rows, and says how to bring more.
func (m *Model) drawTableTitle(a plot.Area) {
	const pasteHint = " · paste rows from a spreadsheet"
	x := a.Fit(1, 0, m.table.Section, plot.Heading)
	text := report.Fixed(float64(len(m.table.Names)), 0)
	r := m.Row()
	if r.inTable() {
		text = report.Fixed(float64(r.line+1), 0) + " of " + text
		if x+1+a.Width(text+pasteHint) < a.W {
			text += pasteHint
		}
	}
	a.Fit(x+1, 0, text, plot.Muted)
}

func (m *Model) drawTableRow(a plot.Area, i int, l tableLayout) {
	r := m.rows[i]
	cells := r.table.cells(r.line)
	faultKey := m.faultKey()
	hasCursor := i == m.cursor
	if hasCursor {
		a.Write(0, 0, "›", plot.Heading)
	}
	l.eachCell(a, func(column int, cell plot.Area) {
		m.common.OnClick(cell, func() {
			if !m.Typing() {
				m.moveTo(i)
				m.column = column
				m.host.FocusForm()
			}
		})
		f := cells[column]
		style := plot.Plain
		switch {
		case hasCursor && m.host.FormFocused() && column == r.table.columnAt(r.line, m.column):
			style = plot.Picked
		case f.Hidden || f.Value() == nil:
			style = plot.Muted
		case f.Key == faultKey:
			style = plot.Fault
		case hasCursor && column == 0:
			style = plot.Strong
		}
		drawCell(cell, r.table.Columns[column], m.cellText(f), style)
	})
}
