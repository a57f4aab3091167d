package plot

import (
	"math"
	"slices"

	"overhaul/ui/internal/report"
)

func (f frame) drawCursor(x, y float64) {
	column := f.column(x)
	guide := f.Spell("┊")
	for row := range f.H {
		if f.blank(column, row) {
			f.set(column, row, guide, Muted)
		}
	}
	at := f.y.At(y)
	switch {
	case onScale(at):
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

// placeCursor puts the cursor on a point: at first the main series's, nearest to the last mark.
func (c chart) placeCursor(cursor *Cursor) (report.Series, bool) {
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
	cursor.X = clampIndex(cursor.X, len(s.X))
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
	s, ok := c.placeCursor(cursor)
	if !ok {
		return
	}
	cursor.placed = true
	cursor.X = clampIndex(cursor.X+max(-len(s.X), min(len(s.X), right))*stride(len(s.X), fine), len(s.X))
	if down != 0 {
		readable := c.readable()
		cursor.Y = readable[clampIndex(slices.Index(readable, cursor.Y)+down, len(readable))]
		cursor.X = nearest(c.Series[cursor.Y].X, s.X[cursor.X])
	}
}

func (c chart) Read(cursor *Cursor) report.Reading {
	s, ok := c.placeCursor(cursor)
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
