package plot

import (
	"iter"
	"slices"

	"overhaul/ui/internal/report"
)

// label names each curve where it runs, so that colour is not needed to tell them apart: beside it, or
// else on it. It returns the keys of the series that are in sight and found no room. Such a curve
// gets a letter, as does its key.
func (f frame) label(series []report.Series, keys []legendEntry) (rest []legendEntry) {
	const longestOnCurve = 8 // more would hide too much of it
	named := map[string]bool{"": true}
	letter := 'a'
	for i, s := range series {
		if named[s.Name] || slices.Contains(f.y.Labels, s.Name) {
			continue
		}
		named[s.Name] = true
		k := keys[i]
		solid := s.Shape == report.Line && s.Role != report.Guide
		try := func(write func(x, y int, k legendEntry) bool, k legendEntry) bool {
			for at := range searchOrder(s, i) {
				if f.contains(s.X[at], s.Y[at]) && write(f.column(s.X[at]), f.row(s.Y[at]), k) {
					return true
				}
			}
			return false
		}
		switch {
		case !try(func(int, int, legendEntry) bool { return true }, k): // it is out of sight
		case s.Shape == report.Line && try(f.labelBeside, k):
		case solid && f.Width(k.name) <= longestOnCurve && try(f.labelOnCurve, k):
		case solid && letter <= 'z' && try(f.labelOnCurve, legendEntry{name: string(letter), style: k.style}):
			k.glyph += string(letter)
			letter++
			rest = append(rest, k)
		default:
			rest = append(rest, k)
		}
	}
	return rest
}

// labelOnCurve writes a name in place of a stretch of its own curve that no other crosses.
func (f frame) labelOnCurve(x, y int, k legendEntry) bool {
	for at := x; at < x+f.Width(k.name); at++ {
		if !f.has(at, y) || !f.owns(at, y, k.style) {
			return false
		}
	}
	f.Write(x, y, k.name, k.style)
	return true
}

// searchOrder goes round the points of the i-th series. Neighbours start far apart.
func searchOrder(s report.Series, i int) iter.Seq[int] {
	count := len(s.X)
	start := count * (1 + 3*i%7) / 9
	return func(yield func(int) bool) {
		for n := range count {
			if !yield((start + n) % count) {
				return
			}
		}
	}
}

// owns reports whether a cell holds the curve of one style, and no other.
func (f frame) owns(x, y int, style Style) bool {
	return f.cell(x, y).style == style && !f.cell(x, y).shared
}

// labelBeside writes a name against a cell of its own curve, if there is clear room with no other curve touching.
func (f frame) labelBeside(x, y int, k legendEntry) bool {
	width := f.Width(k.name)
	if !f.owns(x, y, k.style) {
		return false
	}
	for _, spot := range [...][2]int{{x + 1, y}, {x - width, y}, {x - width/2, y - 1}, {x - width/2, y + 1}} {
		free := true
		for at := spot[0] - 1; at <= spot[0]+width && free; at++ {
			if at >= spot[0] && at < spot[0]+width {
				free = f.blank(at, spot[1])
			} else {
				free = !f.has(at, spot[1]) || f.blank(at, spot[1]) || f.owns(at, spot[1], k.style)
			}
		}
		if free {
			f.Write(spot[0], spot[1], k.name, k.style)
			return true
		}
	}
	return false
}
