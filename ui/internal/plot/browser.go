package plot

import (
	"fmt"
	"slices"

	"overhaul/ui/internal/report"
)

// browser is the widget of a table too long to count, whose rows are reached one from another.
type browser struct{ *report.Browser }

// turnPage keeps the cursor on a page that exists, after moving it by some.
func (c *Cursor) turnPage(pages report.Pages, by int) {
	if !c.placed {
		c.page = pages.First
	}
	c.page = clampIndex(c.page+by, pages.Count)
	c.placed = c.placed || by != 0
}

func pageName(pages report.Pages, page int) string {
	return fmt.Sprintf("‹ %s %d of %d ›", pages.Noun, page+1, pages.Count)
}

// placeCursor starts a new table from the top of the page, since the old places may not exist in it.
func (b browser) placeCursor(c *Cursor) {
	page := c.page
	c.turnPage(b.Pages, 0)
	if c.block != report.Block(b.Browser) || page != c.page {
		c.block = b.Browser
		c.row = b.End(c.page, 1)
		c.Y = 0
	}
}

// walk takes up to n steps, and says how many there were.
func (b browser) walk(at report.Place, n, direction int) (report.Place, int) {
	for i := range n {
		next := b.Next(at, direction)
		if next == nil {
			return at, i
		}
		at = next
	}
	return at, max(0, n)
}

func (b browser) visibleRows(at report.Place, count int) (s visibleRows, more bool) {
	s.columns = b.Columns
	for ; at != nil && len(s.rows) < count; at = b.Next(at, 1) {
		s.rows = append(s.rows, b.Row(at))
	}
	return s, at != nil
}

func (b browser) Draw(a Area, c *Cursor) {
	b.placeCursor(c)
	if b.Count > 1 {
		a.Fit(1, 0, pageName(b.Pages, c.page), Strong)
		a = a.Below(1)
	}
	if c.row == nil {
		return
	}
	body := a.Below(headRows(b.Columns))
	var top report.Place
	top, c.Y = b.walk(c.row, clampIndex(c.Y, body.H), -1) // c.Y is the cursor's line on the screen
	s, more := b.visibleRows(top, body.H)
	c.X = s.draw(a, c.picked(c.Y), c.X)
	body.More(!slices.Equal(top, b.End(c.page, 1)), more)
}

// Move turns the page, or with a fine step scrolls the columns.
func (b browser) Move(c *Cursor, right, down int, fine bool) {
	b.placeCursor(c)
	direction, steps := 1, down
	if down < 0 {
		direction, steps = -1, -down
	}
	switch {
	case right != 0 && (fine || b.Count < 2):
		c.X = clampIndex(c.X+right, len(b.Columns))
	case right != 0:
		c.turnPage(b.Pages, right)
		c.block = nil
	case steps == Far:
		c.row = b.End(c.page, -direction)
		c.Y = down
	case c.row != nil:
		c.row, steps = b.walk(c.row, steps, direction)
		c.Y += direction * steps
	}
}

func (b browser) Read(c *Cursor) report.Reading {
	b.placeCursor(c)
	if c.row == nil {
		return report.Reading{}
	}
	return b.Row(c.row).Reading
}

func (b browser) Needs(look Look, _ int) (int, int) {
	s, _ := b.visibleRows(b.End(clampIndex(2, b.Count), 1), 3)
	_, total := s.widths(look, widestColumn)
	return total, 0
}

func (b browser) Moves() (string, string) {
	if b.Count < 2 {
		return "columns", "rows"
	}
	return b.Noun, "rows"
}
