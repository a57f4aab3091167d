package form

import (
	"slices"

	"overhaul/model"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// gridLayout is where the cells of a vector or a matrix go.
type gridLayout struct {
	nameWidth, cellWidth int
	first, count         int // the columns in sight
}

// sumWidth is the width of the column that sums a row of chances.
const sumWidth = 6

func (m *Model) layoutGrid(a plot.Area, r Row) gridLayout {
	const measuredRows = 30
	g := gridLayout{nameWidth: a.Width(r.Label), cellWidth: 5}
	for _, name := range r.Rows {
		g.nameWidth = max(g.nameWidth, a.Width(name)+1)
	}
	g.nameWidth = max(8, min(g.nameWidth, 11))
	for _, name := range r.Columns {
		g.cellWidth = max(g.cellWidth, min(8, a.Width(name)+1))
	}
	grid := r.Grid()
	hasGuess := m.isGuess(r.Key)
	if isItemCost(r.Field) { // these share one head, and so one layout
		grid = nil
		for _, other := range m.rows {
			if isItemCost(other.Field) {
				grid = append(grid, other.cells())
				hasGuess = hasGuess || m.isGuess(other.Key)
				g.nameWidth = max(g.nameWidth, min(a.Width(other.Label), 11))
			}
		}
	}
	for _, x := range slices.Concat(grid[:min(len(grid), measuredRows)]...) {
		g.cellWidth = max(g.cellWidth, len(report.Short(x))+1)
	}
	if hasGuess {
		g.cellWidth++ // for the mark
	}
	margins := 3 // for the cursor, and the mark that more columns follow
	if r.Stochastic {
		margins = 2 + sumWidth
	}
	m.wantedWidth = max(m.wantedWidth, 2+margins+g.nameWidth+g.cellWidth*len(r.Columns))
	g.count = min(len(r.Columns), max(1, (a.W-margins-g.nameWidth)/g.cellWidth))
	if r.Key == m.Row().Key || isItemCost(r.Field) && isItemCost(m.Row().Field) {
		m.left = plot.Follow(m.left, m.column, g.count, len(r.Columns))
		g.first = m.left
	}
	return g
}

// end returns the right edge of a column.
func (g gridLayout) end(column int) int { return 2 + g.nameWidth + g.cellWidth*(column-g.first+1) }

func (g gridLayout) sumEnd() int { return g.end(g.first+g.count-1) + sumWidth - 1 }

func (m *Model) drawGridHead(a plot.Area, r Row) {
	g := m.layoutGrid(a, r)
	if r.Kind == model.MatrixField {
		a.Write(2, 0, a.Cut(r.Label, g.nameWidth), plot.Plain)
	}
	last := g.first + g.count - 1
	for column := g.first; column <= last; column++ {
		a.Right(g.end(column), 0, a.Cut(r.Columns[column], g.cellWidth-1), plot.Muted)
	}
	if g.first > 0 {
		a.Write(g.end(g.first-1), 0, "‹", plot.Accent)
	}
	if last < len(r.Columns)-1 {
		a.Write(g.end(last), 0, "›", plot.Accent)
	}
	if r.Stochastic {
		a.Right(g.sumEnd(), 0, "sum", plot.Muted)
	}
}

func (m *Model) drawGridRow(a plot.Area, r Row, style rowStyle) {
	g := m.layoutGrid(a, r)
	name := r.Label
	if r.line < len(r.Rows) {
		name = " " + r.Rows[r.line]
	}
	a.Write(2, 0, a.Cut(name, g.nameWidth), style.label)
	cells := r.cells()
	if len(cells) == 0 {
		a.Fit(3+g.nameWidth, 0, r.Blank, style.value)
		return
	}
	for column := g.first; column < min(len(cells), g.first+g.count); column++ {
		cellStyle := plot.Plain
		if style.hasCursor && column == min(m.column, len(cells)-1) {
			cellStyle = style.value
		}
		start := a.Right(g.end(column), 0, report.Short(cells[column]), cellStyle)
		if m.isGuess(r.Key) && (slices.Contains(m.guessed, r.Key) || m.isGuess(r.Cell(r.line, column).Key)) {
			a.Write(start-1, 0, guessMark, plot.Caution)
		}
	}
	if !r.Stochastic {
		return
	}
	sum, isOne := model.RowSum(cells)
	if isOne {
		a.Right(g.sumEnd(), 0, "1", plot.Muted)
	} else {
		a.Right(g.sumEnd()+1, 0, a.Cut(report.Short(sum), sumWidth-1)+"!", plot.Fault)
	}
}
