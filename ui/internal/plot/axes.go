package plot

import (
	"math"

	"overhaul/ui/internal/report"
)

// frame is the inside of a pair of axes.
type frame struct {
	Area
	x, y report.Scale
}

// axisRows are the rows that axes take: the y name above, and the line, ticks and x name below.
const axisRows = 4

// cellAt returns which of n cells a share of the way along falls in.
func cellAt(share float64, n int) int { return clampIndex(int(math.Round(share*float64(n-1))), n) }

// The dots of a cell, in braille.
const dotsAcross, dotsDown = 2, 4

func (f frame) column(x float64) int { return cellAt(f.x.At(x), f.W*dotsAcross) / dotsAcross }
func (f frame) row(y float64) int    { return cellAt(1-f.y.At(y), f.H*dotsDown) / dotsDown }

// onScale reports whether a share of the way along a scale is from 0 to 1, give or take rounding.
func onScale(share float64) bool { return share >= -1e-9 && share <= 1+1e-9 }

func (f frame) contains(x, y float64) bool { return onScale(f.x.At(x)) && onScale(f.y.At(y)) }

// yTicks returns as many ticks as leave a row between them.
func yTicks(y report.Scale, height int) []report.Tick {
	return y.Ticks(min(10, max(2, (height+1)/2)))
}

// alignToRows widens a scale, as little as it can, so that its ticks fall evenly in the middle of rows.
func alignToRows(y report.Scale, height int) (report.Scale, []report.Tick) {
	best := y
	ticks := yTicks(y, height)
	lanes := len(y.Labels)
	if lanes > 0 && lanes <= height {
		pitch := height / lanes
		under := (height - 1 - pitch*(lanes-1)) / 2 // the rows under the first lane
		best.Min = -(float64(under) + 0.5) / float64(pitch)
		best.Max = best.Min + float64(height)/float64(pitch)
	}
	if y.Log || y.Labels != nil || y.Fixed != nil {
		return best, ticks
	}
	// Try each number of ticks, and each number of rows between them, for the least value a row.
	bestPerRow := math.Inf(1)
	found := false
	for most := min(10, height/2); most >= 3; most-- {
		try := y.Ticks(most)
		if len(try) < 3 {
			break
		}
		for rows := height / (len(try) - 1); rows >= 2; rows-- {
			if rows > 6 && found { // a closer fit is not worth so few ticks
				continue
			}
			perRow := (try[1].Value - try[0].Value) / float64(rows)
			bottom := try[0].Value - perRow*(math.Ceil((try[0].Value-y.Min)/perRow-0.5)+0.5)
			top := bottom + perRow*float64(height)
			if top >= y.Max && perRow < bestPerRow*0.9 && top-bottom < 1.5*(y.Max-y.Min) {
				best.Min, best.Max = bottom, top
				ticks = try
				bestPerRow = perRow
				found = true
			}
		}
	}
	if found {
		ticks = extendTicks(y, ticks, best.Max)
	}
	return best, ticks
}

// extendTicks carries even ticks on to a new top of their scale, though never from under 100% to over it.
func extendTicks(y report.Scale, ticks []report.Tick, top float64) []report.Tick {
	if y.Percent && ticks[len(ticks)-1].Value < 1+1e-9 {
		top = min(top, 1)
	}
	y.Max = top
	step := ticks[1].Value - ticks[0].Value
	more := y.Ticks(int(math.Ceil((y.Max - y.Min) / step)))
	if len(more) > len(ticks) && more[1].Value == ticks[1].Value {
		return more
	}
	return ticks
}

// drawAxes names and ticks both axes, and returns the room between them.
func drawAxes(a Area, x, y report.Scale, ticks []report.Tick) frame {
	gutter := 0 // for the labels of the y axis
	for _, tick := range ticks {
		gutter = max(gutter, min(a.W/3, a.Width(tick.Label)))
	}
	f := frame{a.Part(gutter+2, 1, a.W-gutter-3, a.H-axisRows), x, y}
	if f.W < 1 || f.H < 1 {
		return f
	}
	a.Fit(1, 0, y.Name, Muted)
	a.Part(gutter+1, 1, 1, f.H).Fill("│", Muted)
	for i, tick := range ticks {
		if i > 0 && f.row(tick.Value) == f.row(ticks[i-1].Value) {
			continue
		}
		a.Right(gutter+1, 1+f.row(tick.Value), a.Cut(tick.Label, gutter), Muted)
		a.Write(gutter+1, 1+f.row(tick.Value), "┤", Muted)
	}
	a.Part(gutter+2, f.H+1, f.W, 1).Fill("─", Muted)
	a.Write(gutter+1, f.H+1, "└", Muted)
	free := 0 // the first column that no label has taken
	for _, tick := range f.xTicks() {
		at := gutter + 2 + f.column(tick.Value)
		width := a.Width(tick.Label)
		start := min(at-width/2, a.W-width)
		if start >= free {
			a.Write(at, f.H+1, "┬", Muted)
			free = a.Write(start, f.H+2, tick.Label, Muted) + 1
		}
	}
	a.Fit(max(0, min(gutter+2+(f.W-a.Width(x.Name))/2, a.W-a.Width(x.Name))), f.H+3, x.Name, Muted)
	return f
}

// xTicks returns as many ticks as leave a gap between their labels.
func (f frame) xTicks() []report.Tick {
	for most := min(12, f.W/4); ; most-- {
		ticks := f.x.Ticks(most)
		widest := 0
		for _, tick := range ticks {
			widest = max(widest, f.Width(tick.Label))
		}
		if most <= 2 || (len(ticks)-1)*(widest+3) <= f.W {
			return ticks
		}
	}
}
