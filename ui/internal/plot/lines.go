package plot

import (
	"math"
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"

	"overhaul/ui/internal/report"
)

// stroke is the weight of a curve, which tells curves apart where there is no colour.
type stroke int

const (
	thin stroke = iota
	heavy
	dashed
)

// charSet returns the characters of a stroke: across, down, and the corners ╭ ╮ ╰ ╯.
func (l Look) charSet(s stroke) asciigraph.CharSet {
	sets := [...]string{thin: "─│╭╮╰╯", heavy: "━┃┏┓┗┛", dashed: "┄┊╭╮╰╯"}
	switch {
	case l.ASCII:
		sets = [...]string{thin: "-|++++", heavy: "******", dashed: ".:...."}
	case l.Console:
		sets = [...]string{thin: "─│┌┐└┘", heavy: "═║╔╗╚╝", dashed: "·:····"}
	}
	c := strings.Split(sets[s], "")
	return asciigraph.CharSet{
		Horizontal: c[0], VerticalLine: c[1], ArcDownRight: c[2], ArcDownLeft: c[3], ArcUpRight: c[4], ArcUpLeft: c[5],
	}
}

// point is a place in a frame, in cells from its top left corner.
type point struct{ x, y float64 }

// drawLines draws a curve in box-drawing characters or in ASCII, over whatever is there.
func (f frame) drawLines(s report.Series, style Style, weight stroke) {
	chars := f.charSet(weight)
	for _, run := range f.runs(s) {
		first, rows := f.sampleColumns(run)
		if rows != nil {
			f.drawSamples(first, rows, chars, style)
		}
	}
}

// runs cuts a curve at its gaps and where it turns back, into pieces that each go from left to right.
func (f frame) runs(s report.Series) (runs [][]point) {
	var run []point
	end := func() {
		if len(run) == 0 {
			return
		}
		if run[0].x > run[len(run)-1].x {
			slices.Reverse(run)
		}
		runs = append(runs, run)
		run = nil
	}
	for i := range s.X {
		across, down := f.x.At(s.X[i]), 1-f.y.At(s.Y[i])
		if !report.Finite(across + down) {
			end()
			continue
		}
		p := point{inCells(across, f.W, dotsAcross), inCells(down, f.H, dotsDown)}
		if len(run) > 0 {
			last := run[len(run)-1]
			turnsBack := (p.x-last.x)*(last.x-run[0].x) < 0
			if turnsBack {
				end()
				run = []point{last}
			}
		}
		run = append(run, p)
	}
	end()
	return runs
}

// inCells turns a share of the way along n cells into a distance whose whole part is the cell that
// frame.column or frame.row gives, so that marks lie on their curves.
func inCells(share float64, n, dots int) float64 {
	const far = 1e9 // keeps the arithmetic finite
	return (max(-far, min(far, share))*float64(n*dots-1) + 0.5) / float64(dots)
}

// sampleColumns returns the row at which a run crosses each edge of a column, from the left edge of the
// first column that it is in. A peak or a trough inside a column moves to an edge, so none is lost. What is
// above or below the frame goes to the row just outside it.
func (f frame) sampleColumns(run []point) (first int, rows []int) {
	left, right := run[0].x, run[len(run)-1].x
	if right < 0 || left >= float64(f.W) {
		return 0, nil
	}
	first = int(max(0, left))
	last := int(min(float64(f.W-1), right))
	row := func(y float64) int { return int(math.Floor(max(-1, min(float64(f.H), y)))) }

	tops := slices.Repeat([]int{f.H}, last-first+1)
	bottoms := slices.Repeat([]int{-1}, last-first+1)
	next := 0 // the first point that is not left of the edge
	for edge := first; edge <= last+1; edge++ {
		for ; next < len(run) && run[next].x < float64(edge); next++ {
			if edge > first {
				column := edge - 1 - first
				tops[column] = min(tops[column], row(run[next].y))
				bottoms[column] = max(bottoms[column], row(run[next].y))
			}
		}
		a, b := run[max(0, next-1)], run[min(next, len(run)-1)]
		y := a.y
		if b.x > a.x {
			y += (b.y - a.y) * (float64(edge) - a.x) / (b.x - a.x)
		}
		rows = append(rows, row(y))
	}
	return first, withExtremes(rows, tops, bottoms)
}

// withExtremes moves the edges of each column out to the top and bottom rows that the curve reaches in it.
func withExtremes(edges, tops, bottoms []int) []int {
	rows := slices.Clone(edges)
	for column := range tops {
		upper, lower := column, column+1
		if rows[lower] < rows[upper] {
			upper, lower = lower, upper
		}
		// An edge that holds the last column's trough cannot take this one's peak, nor the reverse.
		if upper == column && rows[column] > edges[column] || lower == column && rows[column] < edges[column] {
			upper, lower = lower, upper
		}
		if tops[column] < min(edges[column], edges[column+1]) {
			rows[upper] = min(rows[upper], tops[column])
		}
		if bottoms[column] > max(edges[column], edges[column+1]) {
			rows[lower] = max(rows[lower], bottoms[column])
		}
	}
	return rows
}

// drawSamples is the one call of asciigraph, which joins each sample to the next in one column. Given whole
// rows and no width, it neither scales nor resamples. Its axis is dropped, and its cells are copied to the frame.
func (f frame) drawSamples(first int, rows []int, chars asciigraph.CharSet, style Style) {
	top := slices.Min(rows)
	height := max(1, slices.Max(rows)-top)
	values := make([]float64, len(rows))
	for i, row := range rows {
		values[i] = float64(top + height - row)
	}
	drawn := asciigraph.Plot(values,
		asciigraph.LowerBound(0), asciigraph.UpperBound(float64(height)), asciigraph.Height(height),
		asciigraph.Offset(1), asciigraph.YAxisValueFormatter(func(float64) string { return "" }),
		asciigraph.SeriesChars(chars))
	y := top
	for line := range strings.SplitSeq(drawn, "\n") {
		x := first - 1 // the axis
		for glyph := range strings.SplitSeq(line, "") {
			if x >= first && glyph != " " && f.has(x, y) {
				f.setCurve(x, y, glyph, style)
			}
			x++
		}
		y++
	}
}

// setCurve writes a cell of a curve, and notes whether it hides anything.
func (f frame) setCurve(x, y int, glyph string, style Style) {
	shared := !f.blank(x, y)
	f.set(x, y, glyph, style)
	f.rows[f.Area.y+y][f.Area.x+x].shared = shared
}
