package workbench

import (
	"errors"
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// formLine is one line of the form, drawn only if it is in sight.
type formLine func(plot.Area)

func textLine(indent int, text string, style plot.Style) formLine {
	return func(a plot.Area) { a.Fit(indent, 0, text, style) }
}

func (d *desk) drawForm(box plot.Area) {
	a, f := box.Box("Inputs", !d.board.focused), &d.form
	var lines []formLine
	rows, faultKey := d.rows(), d.faultKey()
	first, last, faultAt := 0, 0, -1 // the lines that belong to the cursor's row, and the fault's
	for i, r := range rows {
		start := len(lines)
		if i == 0 || r.Section != rows[i-1].Section {
			lines = append(lines, textLine(1, r.Section, plot.Heading))
		}
		if r.isGrid() && r.line == 0 {
			lines = append(lines, func(a plot.Area) { d.drawGridHead(a, r) })
		}
		lines = append(lines, func(a plot.Area) { d.drawRow(a, i) })
		if i == f.at && f.entry != nil {
			lines = append(lines, func(a plot.Area) { f.entry.draw(a.Part(2, 0, a.W-3, 1)) })
		}
		ends := i+1 == len(rows) || rows[i+1].Key != r.Key
		if faultAt < 0 && d.fault != nil && (i == f.at && f.entry != nil || r.Key == faultKey && ends) {
			faultAt = len(lines)
			for _, text := range a.Wrap(d.faultText(r), a.W-3) {
				lines = append(lines, textLine(2, text, plot.Style{Ink: plot.Fault.Ink}))
			}
		} else if result := d.board.report; result != nil && result.Notes[r.Key] != "" && ends {
			lines = append(lines, textLine(3, result.Notes[r.Key], plot.Muted))
		}
		if i == f.at {
			first, last = start, len(lines)-1
		}
	}
	f.top = plot.Follow(plot.Follow(f.top, last+1, a.H, len(lines)), first, a.H, len(lines))
	f.faultShown, f.needs = faultAt >= f.top && faultAt < f.top+a.H-1, 0
	for y, line := range lines[f.top:min(len(lines), f.top+a.H)] {
		line(a.Part(0, y, a.W, 1))
	}
	box.Part(0, 1, box.W, a.H).More(f.top > 0, f.top+a.H < len(lines))
}

// faultText leaves out the key when the fault stands under its own field.
func (d *desk) faultText(under row) string {
	if fault, ok := errors.AsType[*model.Error](d.fault); ok && strings.HasPrefix(fault.Key, under.Key) {
		return "! " + fault.Cause
	}
	return "! " + d.fault.Error()
}

func (d *desk) drawRow(a plot.Area, i int) {
	r, here := d.form.rows[i], i == d.form.at
	d.w.onClick(a, func() {
		if d.form.entry == nil {
			d.form.at, d.board.focused = i, false
		}
	})
	label, value := plot.Plain, plot.Plain
	if here {
		a.Write(0, 0, "›", plot.Heading)
		if label, value = plot.Strong, plot.Strong; !d.board.focused {
			value = plot.Picked
		}
	}
	if r.isGrid() {
		d.drawGridRow(a, r, here, label, value)
		return
	}
	const unitWidth = 6
	text, unit := d.valueText(r.Field)
	x := a.Write(2, 0, a.Cut(r.Label, a.W/2+2), label)
	x = a.Write(x+1, 0, r.Symbol, plot.Muted)
	end := a.W - max(unitWidth, min(a.Width(unit)+1, a.W/3))
	if unit == "" && x+1+a.Width(text) > end {
		end = a.W - 1
	}
	a.Fit(end+1, 0, unit, plot.Muted)
	if r.Value() == nil && !here {
		value = plot.Muted
	}
	if text = a.Cut(text, max(4, end-x-1)); r.Kind == model.ChoiceField && here && end-a.Width(text) > x+1 && end < a.W-1 {
		a.Write(end-a.Width(text)-1, 0, "‹", plot.Accent)
		a.Write(end, 0, "›", plot.Accent)
	}
	a.Right(end, 0, text, value)
}

// valueText writes a field's value and its unit. A blank shows what the search chose.
func (d *desk) valueText(f model.Field) (text, unit string) {
	switch v := f.Value().(type) {
	case nil:
		if found, ok := d.found(f); ok {
			return f.Blank + " " + report.Short(found), d.scenario.Units.Name(f.Unit)
		}
		return f.Blank, ""
	case model.Number:
		if text = report.Exact(float64(v)); len(text) > 11 {
			text = report.Digits(float64(v), 6)
		}
		return text, d.scenario.Units.Name(f.Unit)
	}
	return typedText(f), ""
}

func (d *desk) found(f model.Field) (float64, bool) {
	if d.board.report == nil {
		return 0, false
	}
	x, ok := d.board.report.Found[f.Key]
	return x, ok
}

// gridLayout is where the cells of a grid go.
type gridLayout struct {
	names, cell  int // widths
	first, count int // the columns in sight
}

const sumWidth = 6

func (d *desk) layoutGrid(a plot.Area, r row) gridLayout {
	g, room := gridLayout{names: a.Width(r.Label), cell: 5}, a.W-2
	for _, name := range r.Rows {
		g.names = max(g.names, a.Width(name)+1)
	}
	for _, name := range r.Columns {
		g.cell = max(g.cell, min(8, a.Width(name)+1))
	}
	for _, x := range slices.Concat(r.Grid()[:min(len(r.Grid()), 30)]...) {
		g.cell = max(g.cell, len(report.Short(x))+1)
	}
	g.names = max(8, min(g.names, 11))
	if r.Stochastic {
		room -= sumWidth
	}
	d.form.needs = max(d.form.needs, a.W+2-room+g.names+g.cell*len(r.Columns))
	if g.count = min(len(r.Columns), max(1, (room-g.names)/g.cell)); r.Key == d.row().Key {
		d.form.left = plot.Follow(d.form.left, d.form.column, g.count, len(r.Columns))
		g.first = d.form.left
	}
	return g
}

func (g gridLayout) end(column int) int { return 2 + g.names + g.cell*(column-g.first+1) }

func (g gridLayout) sumEnd() int { return g.end(g.first+g.count-1) + sumWidth - 1 }

func (d *desk) drawGridHead(a plot.Area, r row) {
	g := d.layoutGrid(a, r)
	if r.Kind == model.MatrixField {
		a.Write(2, 0, a.Cut(r.Label, g.names), plot.Plain)
	}
	for column := g.first; column < g.first+g.count; column++ {
		a.Right(g.end(column), 0, a.Cut(r.Columns[column], g.cell-1), plot.Muted)
	}
	if g.first > 0 {
		a.Write(g.end(g.first-1), 0, "‹", plot.Accent)
	}
	if last := g.first + g.count; last < len(r.Columns) {
		a.Write(g.end(last-1), 0, "›", plot.Accent)
	}
	if r.Stochastic {
		a.Right(g.sumEnd(), 0, "sum", plot.Muted)
	}
}

func (d *desk) drawGridRow(a plot.Area, r row, here bool, label, value plot.Style) {
	g, cells, name := d.layoutGrid(a, r), r.cells(), r.Label
	if r.line < len(r.Rows) {
		name = " " + r.Rows[r.line]
	}
	a.Write(2, 0, a.Cut(name, g.names), label)
	if len(cells) == 0 {
		a.Fit(3+g.names, 0, r.Blank, value)
		return
	}
	for column := g.first; column < min(len(cells), g.first+g.count); column++ {
		style := plot.Plain
		if here && column == min(d.form.column, len(cells)-1) {
			style = value
		}
		a.Right(g.end(column), 0, report.Short(cells[column]), style)
	}
	if sum, isOne := model.RowSum(cells); r.Stochastic && isOne {
		a.Right(g.sumEnd(), 0, "1", plot.Muted)
	} else if r.Stochastic {
		a.Right(g.sumEnd()+1, 0, a.Cut(report.Short(sum), sumWidth-1)+"!", plot.Fault)
	}
}
