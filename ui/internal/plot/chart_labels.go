package plot

import (
	"iter"
	"slices"

	"overhaul/ui/internal/report"
)

// label names each curve where it runs, so that colour is not needed to tell them apart: beside it, or
// else on it. It returns the keys of the series that are in sight and found no room. Such a curve
// gets a letter, as does its key.
func (f frame) label(series []report.Series, keys []key) (rest []key) {
	const longestOnCurve = 8 // more would hide too much of it
	named, letter := map[string]bool{"": true}, 'a'
	for i, s := range series {
		if named[s.Name] || slices.Contains(f.y.Labels, s.Name) {
			continue
		}
		named[s.Name] = true
		k, solid := keys[i], s.Shape == report.Line && s.Role != report.Guide
		try := func(write func(x, y int, k key) bool, k key) bool {
			for at := range searchOrder(s, i) {
				if f.sees(s.X[at], s.Y[at]) && write(f.column(s.X[at]), f.row(s.Y[at]), k) {
					return true
				}
			}
			return false
		}
		switch {
		case !try(func(int, int, key) bool { return true }, k): // it is out of sight
		case s.Shape == report.Line && try(f.tag, k):
		case solid && f.Width(k.name) <= longestOnCurve && try(f.inlay, k):
		case solid && letter <= 'z' && try(f.inlay, key{name: string(letter), style: k.style}):
			k.glyph, letter = "─"+string(letter), letter+1
			fallthrough
		default:
			rest = append(rest, k)
		}
	}
	return rest
}

// inlay writes a name in place of a stretch of its own curve that no other crosses.
func (f frame) inlay(x, y int, k key) bool {
	for at := x; at < x+f.Width(k.name); at++ {
		if !f.holds(at, y) || !f.owns(at, y, k.style) {
			return false
		}
	}
	f.Write(x, y, k.name, k.style)
	return true
}

// searchOrder goes round the points of the i-th series. Neighbours start far apart.
func searchOrder(s report.Series, i int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for n := 0; n < len(s.X) && yield((n+len(s.X)*(1+3*i%7)/9)%len(s.X)); n++ {
		}
	}
}

// owns reports whether a cell holds the curve of one style, and no other.
func (f frame) owns(x, y int, style Style) bool {
	return f.cell(x, y).style == style && !f.cell(x, y).shared
}

// tag writes a name against a cell of its own curve, if there is clear room with no other curve touching.
func (f frame) tag(x, y int, k key) bool {
	width := f.Width(k.name)
	if !f.owns(x, y, k.style) {
		return false
	}
	for _, spot := range [...][2]int{{x + 1, y}, {x - width, y}, {x - width/2, y - 1}, {x - width/2, y + 1}} {
		clear := true
		for at := spot[0] - 1; at <= spot[0]+width && clear; at++ {
			if at >= spot[0] && at < spot[0]+width {
				clear = f.blank(at, spot[1])
			} else {
				clear = !f.holds(at, spot[1]) || f.blank(at, spot[1]) || f.owns(at, spot[1], k.style)
			}
		}
		if clear {
			f.Write(spot[0], spot[1], k.name, k.style)
			return true
		}
	}
	return false
}
