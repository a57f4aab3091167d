package plot

import (
	"math"
	"slices"

	"overhaul/ui/internal/report"
)

// heat is the widget of a surface, in a ramp of colours or else in bands of its value.
type heat struct {
	*report.Heat
	fillsArea
}

// The best band is solid and the worse ones fade, so that they read without their colours.
var shades = [...]legendEntry{
	{glyph: "█", style: Style{Ink: 35}}, {glyph: "▓", style: Style{Ink: 37}}, {glyph: "▒", style: Style{Ink: 32}},
	{glyph: "░", style: Style{Ink: 98}}, {glyph: "-", style: Style{Ink: 132}}, {glyph: ".", style: Muted},
}

func (h heat) Draw(a Area, cursor *Cursor) {
	keys := []legendEntry{{name: h.Legend}}
	for i, band := range h.Bands {
		key := legendEntry{shades[i].glyph, band.Name, shades[i].style}
		if a.hasRamp() {
			key = h.rampKey(i)
		}
		keys = append(keys, key)
	}
	legendRows := legendHeight(a, keys)
	if a.H-legendRows < axisRows+3 {
		legendRows = 0
	}
	flowLegend(a.Below(a.H-legendRows), keys)
	a = a.Part(0, 0, a.W, a.H-legendRows)

	// Rows that outnumber the lines scroll with the cursor, so that none is merged with its neighbour.
	h.placeCursor(cursor)
	rows := max(1, min(len(h.Ys), a.H-axisRows))
	if !cursor.placed {
		cursor.top = cursor.Y - rows/2
	}
	cursor.top = Follow(cursor.top, cursor.Y, rows, len(h.Ys))
	x, y := h.Scales()
	half := 0.5
	if len(h.Ys) > 1 {
		half = (h.Ys[1] - h.Ys[0]) / 2 * (1 - 1e-6)
	}
	y.Min, y.Max = h.Ys[cursor.top]-half, h.Ys[cursor.top+rows-1]+half
	f := drawAxes(a, x, y, yTicks(y, a.H-axisRows))
	if f.W < 1 || f.H < 1 {
		return
	}
	if a.hasRamp() {
		h.drawRamp(f, h.Z[cursor.top:][:rows])
	} else {
		h.drawBands(f, h.Z[cursor.top:][:rows])
	}
	a.Part(0, 1, a.W, f.H).More(cursor.top+rows < len(h.Ys), cursor.top > 0)
	drawLegend(a, a.Width(y.Name)+3, markLegend(h.Marks))
	for _, m := range slices.Backward(h.Marks) {
		if f.contains(m.X, m.Y) {
			f.drawMarkOnSurface(m)
		}
	}
	if cursor.Shown {
		f.Write(f.column(h.Xs[cursor.X]), f.row(h.Ys[cursor.Y]), "+", Style{Bold: true, Reverse: true})
	}
}

func (f frame) drawMarkOnSurface(m report.Mark) {
	k := markKeys[m.Kind]
	x, y := f.column(m.X), f.row(m.Y)
	switch {
	case f.hasRamp():
		k.style = overRamp(f.cell(x, y).style)
	case f.Console && m.Kind == report.Best: // its square would be lost among the blocks
		k.style = Style{Bold: true, Reverse: true}
	}
	f.Write(x, y, k.glyph, k.style)
}

// drawBands draws rows of the surface in a texture for each band.
func (h heat) drawBands(f frame, z [][]float64) {
	var glyphs [len(shades)]string
	for i, shade := range shades {
		glyphs[i] = f.Spell(shade.glyph)
	}
	for line := range f.H {
		for x, value := range leastByColumn(z[rowOnLine(line, f.H, len(z))], f.W) {
			band := h.Band(value)
			f.set(x, f.H-1-line, glyphs[band], shades[band].style)
		}
	}
}

// rowOnLine returns which of some rows lies at the middle of one of some lines.
func rowOnLine(line, lines, rows int) int { return (2*line + 1) * rows / (2 * lines) }

// leastByColumn gives each column the best of its samples, so that a narrow valley is never lost.
func leastByColumn(z []float64, columns int) []float64 {
	least := make([]float64, columns)
	for x := range least {
		first := x * len(z) / columns
		least[x] = math.Inf(1)
		for _, value := range z[first:max(first+1, (x+1)*len(z)/columns)] {
			if value < least[x] {
				least[x] = value
			}
		}
	}
	return least
}

func (h heat) placeCursor(cursor *Cursor) {
	if !cursor.placed && len(h.Marks) > 0 {
		last := h.Marks[len(h.Marks)-1]
		cursor.X, cursor.Y = nearest(h.Xs, last.X), nearest(h.Ys, last.Y)
	}
	cursor.X, cursor.Y = clampIndex(cursor.X, len(h.Xs)), clampIndex(cursor.Y, len(h.Ys))
}

func (h heat) Move(cursor *Cursor, right, down int, fine bool) {
	h.placeCursor(cursor)
	right = max(-len(h.Xs), min(len(h.Xs), right))
	cursor.placed = true
	cursor.X += right * stride(len(h.Xs), fine)
	cursor.Y -= down
	h.placeCursor(cursor)
}

func (h heat) Read(cursor *Cursor) report.Reading {
	h.placeCursor(cursor)
	if h.Heat.Read == nil {
		return report.Reading{}
	}
	return h.Heat.Read(cursor.X, cursor.Y)
}

func (heat) Moves() (string, string) { return "move", "move" }
