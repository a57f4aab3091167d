package plot

import (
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
	legend = f.label(shown.Series, keys)
	if keysAbove {
		above = append(above, legend...)
	}
	unshown := drawLegend(a, a.Width(y.Name)+3, above)
	fits = len(unshown) == 0
	if keysAbove && len(unshown) > len(legend) {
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
