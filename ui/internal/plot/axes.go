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

// place returns which of n cells a share of the way along falls in.
func place(share float64, n int) int { return within(int(math.Round(share*float64(n-1))), n) }

// The dots of a cell, in braille.
const dotsAcross, dotsDown = 2, 4

func (f frame) column(x float64) int { return place(f.x.At(x), f.W*dotsAcross) / dotsAcross }
func (f frame) row(y float64) int    { return place(1-f.y.At(y), f.H*dotsDown) / dotsDown }

func inside(share float64) bool { return share >= -1e-9 && share <= 1+1e-9 }

func (f frame) sees(x, y float64) bool { return inside(f.x.At(x)) && inside(f.y.At(y)) }

// ticksDown returns as many ticks as leave a row between them.
func ticksDown(y report.Scale, height int) []report.Tick {
	return y.Ticks(min(10, max(2, (height+1)/2)))
}

// onRows widens a scale, as little as it can, so that its ticks fall evenly in the middle of rows.
func onRows(y report.Scale, height int) (report.Scale, []report.Tick) {
	best, ticks, least := y, ticksDown(y, height), math.Inf(1)
	if lanes := len(y.Labels); lanes > 0 && lanes <= height {
		pitch := height / lanes
		under := (height - 1 - pitch*(lanes-1)) / 2 // the rows under the first lane
		best.Min = -(float64(under) + 0.5) / float64(pitch)
		best.Max = best.Min + float64(height)/float64(pitch)
	}
	for most := min(10, height/2); most >= 3 && !y.Log && y.Labels == nil && y.Fixed == nil; most-- {
		try := y.Ticks(most)
		if len(try) < 3 {
			break
		}
		for rows := height / (len(try) - 1); rows >= 2; rows-- {
			if rows > 6 && least < math.Inf(1) { // a closer fit is not worth so few ticks
				continue
			}
			row := (try[1].Value - try[0].Value) / float64(rows)
			foot := try[0].Value - row*(math.Ceil((try[0].Value-y.Min)/row-0.5)+0.5)
			if top := foot + row*float64(height); top >= y.Max && row < least*0.9 && top-foot < 1.5*(y.Max-y.Min) {
				best.Min, best.Max, ticks, least = foot, top, try, row
			}
		}
	}
	if least < math.Inf(1) {
		ticks = ticksUp(y, ticks, best.Max)
	}
	return best, ticks
}

// ticksUp carries even ticks on to a new top of their scale, though never from under 100% to over it.
func ticksUp(y report.Scale, ticks []report.Tick, top float64) []report.Tick {
	if y.Percent && ticks[len(ticks)-1].Value < 1+1e-9 {
		top = min(top, 1)
	}
	y.Max = top
	step := ticks[1].Value - ticks[0].Value
	if more := y.Ticks(int(math.Ceil((y.Max - y.Min) / step))); len(more) > len(ticks) && more[1].Value == ticks[1].Value {
		return more
	}
	return ticks
}

// drawAxes names and ticks both axes, and returns the room between them.
func drawAxes(a Area, x, y report.Scale, ticks []report.Tick) frame {
	height, gutter := a.H-axisRows, 0
	for _, tick := range ticks {
		gutter = max(gutter, min(a.W/3, a.Width(tick.Label)))
	}
	f := frame{a.Part(gutter+2, 1, a.W-gutter-3, height), x, y}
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
	free := 0
	for _, tick := range f.ticksAcross() {
		at, width := gutter+2+f.column(tick.Value), a.Width(tick.Label)
		if start := min(at-width/2, a.W-width); start >= free {
			a.Write(at, f.H+1, "┬", Muted)
			free = a.Write(start, f.H+2, tick.Label, Muted) + 1
		}
	}
	a.Fit(max(0, min(gutter+2+(f.W-a.Width(x.Name))/2, a.W-a.Width(x.Name))), f.H+3, x.Name, Muted)
	return f
}

// ticksAcross returns as many ticks as leave a gap between their labels.
func (f frame) ticksAcross() []report.Tick {
	for most := min(12, f.W/4); ; most-- {
		ticks, widest := f.x.Ticks(most), 0
		for _, tick := range ticks {
			widest = max(widest, f.Width(tick.Label))
		}
		if most <= 2 || (len(ticks)-1)*(widest+3) <= f.W {
			return ticks
		}
	}
}

// key is one entry of a legend.
type key struct {
	glyph, name string
	style       Style
}

func (k key) width(look Look) int { return look.Width(k.glyph) + look.Width(k.name) + 3 }

// drawLegend writes the keys that fit between a column and the right edge of the first row. It returns the rest.
func drawLegend(a Area, from int, keys []key) []key {
	total, n := 0, 0
	for ; n < len(keys) && from+total+keys[n].width(a.Look) <= a.W+1; n++ {
		total += keys[n].width(a.Look)
	}
	x := a.W + 1 - total
	for _, k := range keys[:n] {
		x = a.Write(a.Write(x, 0, k.glyph, k.style)+1, 0, k.name, Plain) + 2
	}
	return keys[n:]
}

// flowLegend writes keys from the left, on as many rows as they need, and returns that count.
func flowLegend(a Area, keys []key) int {
	x, y := 1, 0
	for _, k := range keys {
		if x > 1 && x+k.width(a.Look)-2 > a.W {
			x, y = 1, y+1
		}
		x = a.Fit(a.Write(x, y, k.glyph, k.style)+1, y, k.name, Plain) + 2
	}
	return y + 1
}

var markKeys = map[report.MarkKind]key{
	report.Best:   {glyph: "●", style: Strong},
	report.Chosen: {glyph: "◆", style: Caution},
	report.Event:  {glyph: "┊", style: Muted},
}

func markLegend(marks []report.Mark) (keys []key) {
	seen := map[string]bool{"": true}
	for _, m := range marks {
		if k := markKeys[m.Kind]; !seen[m.Name] {
			seen[m.Name], k.name = true, m.Name
			keys = append(keys, k)
		}
	}
	return keys
}
