package plot

import (
	"math"
	"unicode/utf8"

	"overhaul/ui/internal/report"
)

// dots is one curve in braille, eight dots to a cell.
type dots struct {
	frame
	cells  []uint8
	dashed bool
}

const braille = '\u2800'

var dotBits = [dotsAcross][dotsDown]uint8{{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}}

// drawDots joins a series's points by straight lines, so a drop stays a drop and no spike is lost.
func (f frame) drawDots(s report.Series, style Style, dashed bool) {
	d := dots{f, make([]uint8, f.W*f.H), dashed}
	x0, y0 := math.NaN(), math.NaN()
	for i := range s.X {
		x1, y1 := f.x.At(s.X[i]), 1-f.y.At(s.Y[i])
		if !report.Finite(x0 + y0) {
			x0, y0 = x1, y1
		}
		if report.Finite(x1 + y1) {
			d.line(x0, y0, x1, y1)
		}
		x0, y0 = x1, y1
	}
	for i, pattern := range d.cells {
		if pattern == 0 {
			continue
		}
		x, y := i%f.W, i/f.W
		under, _ := utf8.DecodeRuneInString(f.cell(x, y).text)
		if under > braille && under <= braille+0xff {
			pattern |= uint8(under - braille) // a cell has one ink, but the curve under keeps its dots
		}
		f.setCurve(x, y, string(braille+rune(pattern)), style)
	}
}

// line clips a segment to the unit square by the Liang–Barsky algorithm, and sets its dots.
func (d *dots) line(x0, y0, x1, y1 float64) {
	dx, dy := x1-x0, y1-y0
	from, to := 0.0, 1.0 // the part that is inside, as shares of the segment
	for _, edge := range [...][2]float64{{-dx, x0}, {dx, 1 - x0}, {-dy, y0}, {dy, 1 - y0}} {
		toward := edge[0]
		room := edge[1] + 1e-9
		switch {
		case toward < 0:
			from = max(from, room/toward)
		case toward > 0:
			to = min(to, room/toward)
		case room < 0:
			return
		}
	}
	if !(from <= to) {
		return
	}
	across, down := d.W*dotsAcross, d.H*dotsDown
	left, top := cellAt(x0+from*dx, across), cellAt(y0+from*dy, down)
	width, height := cellAt(x0+to*dx, across)-left, cellAt(y0+to*dy, down)-top
	steps := max(width, -width, height, -height, 1)
	steep := math.Abs(dy)*float64(down) > math.Abs(dx)*float64(across)
	for i := range steps + 1 {
		t := float64(i) / float64(steps)
		x, y := left+int(math.Round(t*float64(width))), top+int(math.Round(t*float64(height)))
		if !d.dashed || steep && y%4 == 0 || !steep && x%2 == 0 {
			d.cells[y/dotsDown*d.W+x/dotsAcross] |= dotBits[x%dotsAcross][y%dotsDown]
		}
	}
}
