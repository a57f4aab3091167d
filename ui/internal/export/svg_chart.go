package export

import (
	"fmt"
	"math"
	"slices"

	"overhaul/ui/internal/report"
)

// The style sheet has this many inks, each with its own dashes so that a grey print tells them apart.
const inks = 6

// The symbols of points, in the order of the screen's: a cross, a ring, a triangle, a square, a plus, a diamond.
var symbols = [...]string{
	"m-3-3l6 6m0-6l-6 6", "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0", "m0-4l4 7h-8z",
	"m-3-3h6v6h-6z", "m-4 0h8m-4-4v8", "m0-4l4 4l-4 4l-4-4z",
}

func (m markup) chart(title string, c *report.Chart) {
	x, y := c.Scales()
	keys := seriesKeys(c.Series)
	var legend []legendEntry
	height := float64(frameHeight)
	if y.Labels != nil {
		height = laneHeight * float64(max(4, min(maxLanes, len(y.Labels))))
	}
	draw := func(f frame, points bool) {
		for _, role := range [...]report.Role{report.Guide, report.Plain, report.Main} {
			for i, s := range c.Series {
				if s.Role != role || points != (s.Shape == report.Points) {
					continue
				}
				inSight := f.series(s, keys[i])
				if !inSight || slices.Contains(y.Labels, s.Name) {
					keys[i].name = "" // so that the legend leaves it out
				}
			}
		}
	}
	m.axes(title, x, y, height, func(f frame) { draw(f, false) }, func(f frame) {
		events := pathBuilder{frame: f}
		for _, mark := range c.Marks {
			if mark.Kind == report.Event && onScale(x.At(mark.X)) && events.claim(f.pixelX(mark.X), 0) {
				events.add("M%.1f 0V%.0f", f.pixelX(mark.X), f.h)
			}
		}
		events.draw("event")
		draw(f, true)
		for _, s := range c.Series { // guides all look alike, so a level is named where it lies
			isLevel := s.Role == report.Guide && len(s.Y) > 1 && slices.Min(s.Y) == slices.Max(s.Y)
			if isLevel && s.Name != "" && onScale(y.At(s.Y[0])) {
				f.printf("<text class=\"level\" x=\"4\" y=\"%.1f\">%s</text>\n", f.pixelY(s.Y[0])-5, s.Name)
			}
		}
		legend = append(keys, f.marks(c.Marks)...)
	})
	m.legend("", legend)
}

// seriesKeys gives series that share a name and a shape the same look, since they share an entry in the legend.
func seriesKeys(series []report.Series) []legendEntry {
	type kind struct {
		name  string
		shape report.Shape
		role  report.Role
	}
	keys := make([]legendEntry, len(series))
	known := map[kind]legendEntry{}
	var inksTaken, symbolsTaken int
	for i, s := range series {
		k, ok := known[kind{s.Name, s.Shape, s.Role}]
		if !ok || s.Name == "" {
			ink := map[report.Role]string{report.Main: "lead", report.Guide: "guide"}[s.Role]
			if ink == "" {
				ink = fmt.Sprint("ink", inksTaken%inks)
				inksTaken++
			}
			switch s.Shape {
			case report.Line:
				k = legendEntry{s.Name, "line " + ink, strokePath}
			case report.Columns:
				k = legendEntry{s.Name, "columns " + ink, swatchPath}
			case report.Points:
				k = legendEntry{s.Name, "points " + ink, symbols[symbolsTaken%len(symbols)]}
				symbolsTaken++
			}
		}
		keys[i] = k
		known[kind{s.Name, s.Shape, s.Role}] = k
	}
	return keys
}

// pathBuilder gathers one path.
type pathBuilder struct {
	frame
	path  []byte
	taken map[[2]int]bool
}

func (p *pathBuilder) add(format string, args ...any) { p.path = fmt.Appendf(p.path, format, args...) }

// claim takes a spot, and reports whether it was free. One mark a spot bounds the size of any page.
func (p *pathBuilder) claim(x, y float64) bool {
	spot := [2]int{int(x / 1.5), int(y / 1.5)}
	if p.taken == nil {
		p.taken = map[[2]int]bool{}
	}
	was := p.taken[spot]
	p.taken[spot] = true
	return !was
}

func (p *pathBuilder) draw(class string) {
	if p.path != nil {
		p.printf("<path class=\"%s\" d=\"%s\"/>\n", class, string(p.path))
	}
}

// series draws one, and reports whether any of it is in sight.
func (f frame) series(s report.Series, k legendEntry) (seen bool) {
	p := pathBuilder{frame: f}
	half := f.w / 20 // of the width of a column
	var run [][2]float64
	for i := 1; i < len(s.X) && s.Shape == report.Columns; i++ {
		gap := math.Abs(f.pixelX(s.X[i]) - f.pixelX(s.X[i-1]))
		if gap > 0 {
			half = min(half, gap/2)
		}
	}
	half = max(0.5, half-min(1, half/5))
	for i := range s.X {
		if math.IsNaN(f.x.At(s.X[i])+f.y.At(s.Y[i])) || !finite(s.X[i]) || !finite(s.Y[i]) {
			p.line(run)
			run = run[:0]
			continue
		}
		x, y := f.pixelX(s.X[i]), f.pixelY(s.Y[i])
		inSight := f.contains(s.X[i], s.Y[i])
		switch {
		case s.Shape == report.Line:
			run = append(run, [2]float64{x, y})
			seen = seen || i > 0 && s.Role == report.Guide && onScale(y/f.h) // a level may run in from outside
		case s.Shape == report.Points && inSight && p.claim(x, y):
			p.add("M%.1f %.1f%s", x, y, k.path)
		case s.Shape == report.Columns && y < f.h && p.claim(x, y):
			p.add("M%.1f %.0fV%.1fh%.1fV%.0[2]fz", x-half, f.h, y, 2*half)
		}
		seen = seen || inSight
	}
	p.line(run)
	p.draw(k.class)
	return seen
}

// line joins points after M4 aggregation: of those in one column of pixels it keeps the first, the extremes
// and the last, so a spike or an upright drop is never lost. A lone point is a dot.
func (p *pathBuilder) line(points [][2]float64) {
	verb := "M"
	for from := 0; from < len(points); {
		low, high, to := from, from, from
		for ; to < len(points) && math.Floor(points[to][0]) == math.Floor(points[from][0]); to++ {
			if points[to][1] < points[low][1] {
				low = to
			} else if points[to][1] > points[high][1] {
				high = to
			}
		}
		for _, i := range slices.Compact([]int{from, min(low, high), max(low, high), to - 1}) {
			p.add("%s%.1f %.1f", verb, points[i][0], points[i][1])
			verb = "L"
		}
		from = to
	}
	if len(points) == 1 {
		p.add("h0")
	}
}
