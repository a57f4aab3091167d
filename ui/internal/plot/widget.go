package plot

import "overhaul/ui/internal/report"

// Cursor is the reader's place in a block. It outlives the block, so that it stays put while the
// numbers move. The zero value starts at the block's most telling place.
type Cursor struct {
	Shown bool
	X, Y  int // the point and series, the sample and row, or the first column and the row

	placed bool // by the user
	top    int  // the first row in sight
	page   int
	block  report.Block // the block that the place belongs to
	grid   policyGridCursor
}

// Far is a move that reaches the end of anything.
const Far = 1 << 30

// Widget shows one block.
type Widget interface {
	Draw(Area, *Cursor)
	// Move takes the cursor right and down by steps; a fine step is one sample.
	Move(c *Cursor, right, down int, fine bool)
	Read(*Cursor) report.Reading
	// Needs returns the width that shows everything, and the height at a given width. Either is 0 for a
	// block that stretches.
	Needs(look Look, width int) (int, int)
	// Moves names what the arrows do across and down; "" if nothing.
	Moves() (across, down string)
}

// Key is a key that one widget adds to those that move its cursor.
type Key struct {
	Keys     string // as Bubble Tea names them, between spaces
	Verb     string // for the footer
	Help     string // for the help page
	Disabled bool
	Do       func()
}

// KeyHandler is a widget with keys of its own.
type KeyHandler interface{ Keys(*Cursor) []Key }

// For returns the widget of a block. The pinned block, if any, is the same one from a result to compare with.
func For(block, pinned report.Block) Widget {
	switch b := block.(type) {
	case *report.Chart:
		pinnedChart, _ := pinned.(*report.Chart)
		return chart{Chart: b, pinned: pinnedChart}
	case *report.Heat:
		return heat{Heat: b}
	case *report.Bars:
		return bars{b}
	case *report.Table:
		return table{b}
	case *report.Regions:
		return regions{Regions: b}
	case *report.PolicyGrid:
		pinnedGrid, _ := pinned.(*report.PolicyGrid)
		return newPolicyGrid(b, pinnedGrid)
	case *report.Prompt:
		return prompt{b}
	}
	paragraphs, _ := block.(report.Text)
	return text(paragraphs)
}

// fillsArea is a widget that takes whatever room it is given.
type fillsArea struct{}

func (fillsArea) Needs(Look, int) (int, int) { return 0, 0 }

// clampIndex clamps i to the indices of n things.
func clampIndex(i, n int) int { return max(0, min(i, n-1)) }

// Follow returns the first of count rows to show in a window, moved as little as keeps one in sight.
func Follow(top, row, window, count int) int {
	window = max(1, window)
	return max(0, min(max(min(top, row), row-window+1), count-window))
}

// More shows at the right edge that there are rows above or below.
func (a Area) More(above, below bool) {
	if above {
		a.Write(a.W-1, 0, "↑", Accent)
	}
	if below {
		a.Write(a.W-1, a.H-1, "↓", Accent)
	}
}

// text is the widget of paragraphs.
type text report.Text

func (t text) lines(look Look, width int) (lines []string) {
	for i, paragraph := range t {
		if i > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, look.Wrap(paragraph, min(width-2, 100))...)
	}
	return lines
}

func (t text) Draw(a Area, c *Cursor) {
	lines := t.lines(a.Look, a.W)
	c.Y = clampIndex(c.Y, len(lines)-a.H+1)
	for y, line := range lines[c.Y:] {
		a.Write(1, y, line, Plain)
	}
	a.More(c.Y > 0, c.Y+a.H < len(lines))
}

func (text) Move(c *Cursor, _, down int, _ bool)     { c.Y = clampIndex(c.Y+down, Far) }
func (text) Read(*Cursor) report.Reading             { return report.Reading{} }
func (t text) Needs(look Look, width int) (int, int) { return 0, len(t.lines(look, width)) }
func (text) Moves() (string, string)                 { return "", "scroll" }
