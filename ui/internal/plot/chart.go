package plot

import (
	"math"
	"slices"

	"overhaul/ui/internal/report"
)

type chart struct {
	*report.Chart
	stretchy
	ghost *report.Chart
}

var pointGlyphs = [...]string{"×", "○", "▲", "□", "+", "■"}

// shown returns the chart with the ghost's main curves added, and its range widened to hold their marks.
func (c chart) shown() *report.Chart {
	if c.ghost == nil || c.ghost.X.Name != c.X.Name || c.ghost.Y.Name != c.Y.Name {
		return c.Chart
	}
	both := *c.Chart
	both.Series = slices.Clone(c.Series)
	for _, s := range c.ghost.Series {
		if s.Role == report.Main && s.Shape == report.Line {
			s.Name, s.Role = "pinned", report.Guide
			both.Series = append(both.Series, s)
		}
	}
	widen := func(a *report.Axis, other report.Axis) {
		if a.Min < a.Max && other.Min < other.Max {
			a.Min, a.Max = min(a.Min, other.Min), max(a.Max, other.Max)
		}
	}
	widen(&both.X, c.ghost.X)
	widen(&both.Y, c.ghost.Y)
	return &both
}

// Draw puts the legend beside the name of the y axis, or else gives it rows of its own underneath.
func (c chart) Draw(a Area, cursor *Cursor) {
	legend, fits := c.draw(a, cursor, true)
	rows := min(2, flowLegend(NewCanvas(a.Look, a.W, 0), legend))
	if fits || a.H-rows < axisRows+6 {
		return
	}
	a.Fill("", Plain)
	legend, _ = c.draw(a.Part(0, 0, a.W, a.H-rows), cursor, false)
	flowLegend(a.Below(a.H-rows), legend)
}

// draw returns the keys that belong underneath, and whether they found room above instead.
func (c chart) draw(a Area, cursor *Cursor, keysAbove bool) (legend []key, fits bool) {
	shown := c.shown()
	x, y := shown.Scales()
	ticks := ticksDown(y, a.H-axisRows)
	if !slices.ContainsFunc(c.Series, func(s report.Series) bool { return s.Shape == report.Columns }) { // they stand on the axis
		y, ticks = onRows(y, a.H-axisRows)
	}
	f := drawAxes(a, x, y, ticks)
	if f.W < 1 || f.H < 1 {
		return nil, true
	}
	for lane := range y.Labels {
		f.Part(0, f.row(float64(lane)), f.W, 1).Fill("┄", Muted)
	}
	for _, m := range c.Marks {
		if m.Kind == report.Event && inside(x.At(m.X)) {
			f.Part(f.column(m.X), 0, 1, f.H).Fill("┊", Muted)
		}
	}
	keys := seriesKeys(shown.Series)
	for _, role := range [...]report.Role{report.Guide, report.Plain, report.Main} {
		for i, s := range shown.Series {
			if s.Role == role {
				f.drawSeries(s, keys[i])
			}
		}
	}
	for _, m := range slices.Backward(c.Marks) {
		if k := markKeys[m.Kind]; m.Kind != report.Event && f.sees(m.X, m.Y) {
			f.Write(f.column(m.X), f.row(m.Y), k.glyph, k.style)
		}
	}
	above := markLegend(c.Marks)
	if legend = f.label(shown.Series, keys); keysAbove {
		above = append(above, legend...)
	}
	unshown := drawLegend(a, a.Width(y.Name)+3, above)
	if fits = len(unshown) == 0; keysAbove && len(unshown) > len(legend) {
		legend = unshown
	} else if !keysAbove {
		legend = append(unshown, legend...)
	}
	if s, ok := c.settle(cursor); ok && cursor.Shown && inside(x.At(s.X[cursor.X])) {
		f.drawCursor(s.X[cursor.X], s.Y[cursor.X])
	}
	return legend, fits
}

func seriesKeys(series []report.Series) []key {
	keys, inks, symbols := make([]key, len(series)), 0, 0
	for i, s := range series {
		k := key{glyph: "─", name: s.Name, style: Heading}
		switch s.Role {
		case report.Guide:
			k.glyph, k.style = "┄", Muted
		case report.Plain:
			k.style = Style{Ink: seriesInks[inks%len(seriesInks)]}
			inks++
		}
		switch s.Shape {
		case report.Points:
			k.glyph = pointGlyphs[symbols%len(pointGlyphs)]
			symbols++
		case report.Columns:
			k.glyph = "█"
		}
		keys[i] = k
	}
	return keys
}

func (f frame) drawSeries(s report.Series, k key) {
	switch s.Shape {
	case report.Line:
		f.drawCurve(s, k.style, s.Role == report.Guide)
	case report.Columns:
		f.drawColumns(s, k.style)
	case report.Points:
		glyph := f.Spell(k.glyph)
		for i, x := range s.X {
			if f.sees(x, s.Y[i]) {
				f.set(f.column(x), f.row(s.Y[i]), glyph, k.style)
			}
		}
	}
}

// label names each curve where it runs, so that colour is not needed to tell them apart. It returns the
// keys of the series that are in sight and found no room.
func (f frame) label(series []report.Series, keys []key) (rest []key) {
	named := map[string]bool{"": true}
	for i, s := range series {
		if named[s.Name] || f.y.Labels != nil && slices.Contains(f.y.Labels, s.Name) {
			continue
		}
		named[s.Name] = true
		seen, placed := false, false
		for n := 0; n < len(s.X) && !placed; n++ {
			at := (n + len(s.X)*(1+3*i%7)/9) % len(s.X) // neighbours start their search far apart
			if f.sees(s.X[at], s.Y[at]) {
				seen = true
				placed = s.Shape == report.Line && f.tag(f.column(s.X[at]), f.row(s.Y[at]), keys[i])
			}
		}
		if seen && !placed {
			rest = append(rest, keys[i])
		}
	}
	return rest
}

// tag writes a name against a cell of its own curve, if there is clear room with no other curve touching.
func (f frame) tag(x, y int, k key) bool {
	width := f.Width(k.name)
	own := func(x, y int) bool { return f.cell(x, y).style == k.style && !f.cell(x, y).shared }
	if !own(x, y) {
		return false
	}
	for _, spot := range [...][2]int{{x + 1, y}, {x - width, y}, {x - width/2, y - 1}, {x - width/2, y + 1}} {
		clear := true
		for at := spot[0] - 1; at <= spot[0]+width && clear; at++ {
			if at >= spot[0] && at < spot[0]+width {
				clear = f.blank(at, spot[1])
			} else {
				clear = !f.holds(at, spot[1]) || f.blank(at, spot[1]) || own(at, spot[1])
			}
		}
		if clear {
			f.Write(spot[0], spot[1], k.name, k.style)
			return true
		}
	}
	return false
}

func (f frame) drawCursor(x, y float64) {
	column, guide := f.column(x), f.Spell("┊")
	for row := range f.H {
		if f.blank(column, row) {
			f.set(column, row, guide, Muted)
		}
	}
	switch at := f.y.At(y); {
	case inside(at):
		f.Write(column, f.row(y), "+", Picked)
	case at < 0:
		f.Write(column, f.H-1, "↓", Picked)
	default:
		f.Write(column, 0, "↑", Picked)
	}
}

// readable lists the series that the cursor can stand on.
func (c chart) readable() (series []int) {
	for i, s := range c.Series {
		if s.Role != report.Guide && len(s.X) > 0 {
			series = append(series, i)
		}
	}
	return series
}

// settle puts the cursor on a point: at first the main series's, nearest to the last mark.
func (c chart) settle(cursor *Cursor) (report.Series, bool) {
	readable := c.readable()
	if len(readable) == 0 {
		return report.Series{}, false
	}
	if !cursor.placed || !slices.Contains(readable, cursor.Y) {
		main := slices.IndexFunc(readable, func(i int) bool { return c.Series[i].Role == report.Main })
		cursor.Y = readable[max(0, main)]
		cursor.X = len(c.Series[cursor.Y].X) / 2
		for _, m := range c.Marks {
			if m.Kind != report.Event {
				cursor.X = nearest(c.Series[cursor.Y].X, m.X)
			}
		}
	}
	s := c.Series[cursor.Y]
	cursor.X = within(cursor.X, len(s.X))
	return s, true
}

func nearest(values []float64, v float64) int {
	best := 0
	for i, value := range values {
		if math.Abs(value-v) < math.Abs(values[best]-v) {
			best = i
		}
	}
	return best
}

// stride is the samples in a step: a coarse one crosses any chart in about 40.
func stride(samples int, fine bool) int {
	if fine {
		return 1
	}
	return max(1, samples/40)
}

func (c chart) Move(cursor *Cursor, right, down int, fine bool) {
	s, ok := c.settle(cursor)
	if !ok {
		return
	}
	cursor.placed = true
	cursor.X = within(cursor.X+max(-len(s.X), min(len(s.X), right))*stride(len(s.X), fine), len(s.X))
	if readable := c.readable(); down != 0 {
		cursor.Y = readable[within(slices.Index(readable, cursor.Y)+down, len(readable))]
		cursor.X = nearest(c.Series[cursor.Y].X, s.X[cursor.X])
	}
}

func (c chart) Read(cursor *Cursor) report.Reading {
	s, ok := c.settle(cursor)
	if !ok {
		return report.Reading{}
	}
	if c.Chart.Read != nil {
		return c.Chart.Read(cursor.Y, cursor.X)
	}
	text := c.X.Name + ": " + c.X.Text(s.X[cursor.X]) + " · " + c.Y.Name + ": " + c.Y.Text(s.Y[cursor.X])
	if s.Name != "" {
		text = s.Name + " · " + text
	}
	return report.Reading{Text: text}
}

func (c chart) Moves() (string, string) {
	if len(c.readable()) > 1 {
		return "move", "curve"
	}
	return "move", ""
}
