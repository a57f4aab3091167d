package plot

import (
	"slices"

	"overhaul/ui/internal/report"
)

// chart is the widget of curves, points and columns on a pair of axes.
type chart struct {
	*report.Chart
	fillsArea
	pinned *report.Chart // may be nil
}

var pointGlyphs = [...]string{"×", "○", "▲", "□", "+", "▼"}

// shown returns the chart with the pinned one's main curves added, if that has the same axes.
func (c chart) shown() *report.Chart {
	if c.pinned == nil || !SameAxes(c.Chart, c.pinned) {
		return c.Chart
	}
	return WithGuides(c.Chart, c.pinned, "pinned")
}

// SameAxes reports whether the curves of one chart can be drawn in another. An axis is identified by its name, which
// holds its quantity and its unit.
func SameAxes(a, b *report.Chart) bool { return a.X.Name == b.X.Name && a.Y.Name == b.Y.Name }

// WithGuides returns a chart with the main curves of another added as guides, under one name, and its
// ranges widened to hold the other's.
func WithGuides(c, other *report.Chart, name string) *report.Chart {
	both := *c
	both.Series = slices.Clone(c.Series)
	for _, s := range other.Series {
		if s.Role == report.Main && s.Shape == report.Line {
			s.Name = name
			s.Role = report.Guide
			both.Series = append(both.Series, s)
		}
	}
	widen := func(a *report.Axis, other report.Axis) {
		if a.Min < a.Max && other.Min < other.Max {
			a.Min, a.Max = min(a.Min, other.Min), max(a.Max, other.Max)
		}
	}
	widen(&both.X, other.X)
	widen(&both.Y, other.Y)
	return &both
}

// Draw puts the legend beside the name of the y axis, or else gives it rows of its own underneath.
func (c chart) Draw(a Area, cursor *Cursor) {
	legend, fits := c.draw(a, cursor, true)
	rows := min(2, legendHeight(a, legend))
	if fits || a.H-rows < axisRows+6 {
		return
	}
	a.Fill("", Plain)
	legend, _ = c.draw(a.Part(0, 0, a.W, a.H-rows), cursor, false)
	flowLegend(a.Below(a.H-rows), legend)
}

// draw returns the keys that belong underneath, and whether they found room above instead.
func (c chart) draw(a Area, cursor *Cursor, keysAbove bool) (legend []legendEntry, fits bool) {
	shown := c.shown()
	x, y := shown.Scales()
	ticks := yTicks(y, a.H-axisRows)
	hasColumns := slices.ContainsFunc(c.Series, func(s report.Series) bool { return s.Shape == report.Columns })
	if !hasColumns { // columns stand on the axis, so the scale must start there
		y, ticks = alignToRows(y, a.H-axisRows)
	}
	f := drawAxes(a, x, y, ticks)
	if f.W < 1 || f.H < 1 {
		return nil, true
	}
	for lane := range y.Labels {
		f.Part(0, f.row(float64(lane)), f.W, 1).Fill("┄", Muted)
	}
	for _, m := range c.Marks {
		if m.Kind == report.Event && onScale(x.At(m.X)) {
			f.Part(f.column(m.X), 0, 1, f.H).Fill("┊", Muted)
		}
	}
	strokes := strokesOf(shown.Series, a.Kind())
	keys := seriesKeys(shown.Series, strokes)
	for _, role := range [...]report.Role{report.Guide, report.Plain, report.Main} {
		for i, s := range shown.Series {
			if s.Role == role {
				f.drawSeries(s, keys[i], strokes[i])
			}
		}
	}
	for _, m := range slices.Backward(c.Marks) {
		k := markKeys[m.Kind]
		if m.Kind != report.Event && f.contains(m.X, m.Y) {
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
	s, ok := c.placeCursor(cursor)
	if ok && cursor.Shown && onScale(x.At(s.X[cursor.X])) {
		f.drawCursor(s.X[cursor.X], s.Y[cursor.X])
	}
	return legend, fits
}

// strokesOf dashes the guides. Lines cannot cross as finely as dots, so there a main curve that has
// others beside it is drawn heavy.
func strokesOf(series []report.Series, kind Kind) []stroke {
	hasOthers := slices.ContainsFunc(series, func(s report.Series) bool {
		return s.Shape == report.Line && s.Role == report.Plain
	})
	strokes := make([]stroke, len(series))
	for i, s := range series {
		switch {
		case s.Role == report.Guide:
			strokes[i] = dashed
		case s.Role == report.Main && hasOthers && kind != Braille:
			strokes[i] = heavy
		}
	}
	return strokes
}

var strokeGlyphs = [...]string{thin: "─", heavy: "━", dashed: "┄"}

func seriesKeys(series []report.Series, strokes []stroke) []legendEntry {
	keys := make([]legendEntry, len(series))
	var inks, symbols int // how many are taken
	for i, s := range series {
		k := legendEntry{glyph: strokeGlyphs[strokes[i]], name: s.Name, style: Heading}
		switch s.Role {
		case report.Guide:
			k.style = Muted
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

func (f frame) drawSeries(s report.Series, k legendEntry, weight stroke) {
	switch s.Shape {
	case report.Line:
		if f.Kind() == Braille {
			f.drawDots(s, k.style, weight == dashed)
		} else {
			f.drawLines(s, k.style, weight)
		}
	case report.Columns:
		f.drawColumns(s, k.style)
	case report.Points:
		glyph := f.Spell(k.glyph)
		for i, x := range s.X {
			if f.contains(x, s.Y[i]) {
				f.set(f.column(x), f.row(s.Y[i]), glyph, k.style)
			}
		}
	}
}
