package workbench

import (
	"slices"

	"overhaul/model"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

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
	} else {
		room-- // for the mark that more columns follow
	}
	d.form.needs = max(d.form.needs, a.W+2-room+g.names+g.cell*len(r.Columns))
	g.count = min(len(r.Columns), max(1, (room-g.names)/g.cell))
	if r.Key == d.row().Key {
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
