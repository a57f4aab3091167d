package plot

import (
	"fmt"
	"slices"

	"overhaul/ui/internal/report"
)

type browser struct{ *report.Browser }

// turn keeps the cursor on a page that exists, after moving it by some.
func (c *Cursor) turn(pages report.Pages, by int) {
	if !c.placed {
		c.page = pages.First
	}
	c.page, c.placed = within(c.page+by, pages.Count), c.placed || by != 0
}

func pageName(pages report.Pages, page int) string {
	return fmt.Sprintf("‹ %s %d of %d ›", pages.Noun, page+1, pages.Count)
}

// settle starts a new table from the top of the page, since the old places may not exist in it.
func (b browser) settle(c *Cursor) {
	page := c.page
	c.turn(b.Pages, 0)
	if c.of != report.Block(b.Browser) || page != c.page {
		c.of, c.at, c.Y = b.Browser, b.End(c.page, 1), 0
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

func (b browser) sheet(at report.Place, count int) (s sheet, more bool) {
	for s.columns = b.Columns; at != nil && len(s.rows) < count; at = b.Next(at, 1) {
		s.rows = append(s.rows, b.Row(at))
	}
	return s, at != nil
}

func (b browser) Draw(a Area, c *Cursor) {
	b.settle(c)
	if b.Count > 1 {
		a.Fit(1, 0, pageName(b.Pages, c.page), Strong)
		a = a.Below(1)
	}
	if c.at == nil {
		return
	}
	body := a.Below(headRows(b.Columns))
	var top report.Place
	top, c.Y = b.walk(c.at, within(c.Y, body.H), -1) // c.Y is the cursor's line on the screen
	s, more := b.sheet(top, body.H)
	c.X = s.draw(a, c.picked(c.Y), c.X)
	body.More(!slices.Equal(top, b.End(c.page, 1)), more)
}

// Move turns the page, or with a fine step scrolls the columns.
func (b browser) Move(c *Cursor, right, down int, fine bool) {
	b.settle(c)
	direction, steps := 1, down
	if down < 0 {
		direction, steps = -1, -down
	}
	switch {
	case right != 0 && (fine || b.Count < 2):
		c.X = within(c.X+right, len(b.Columns))
	case right != 0:
		c.turn(b.Pages, right)
		c.of = nil
	case steps == Far:
		c.at, c.Y = b.End(c.page, -direction), down
	case c.at != nil:
		c.at, steps = b.walk(c.at, steps, direction)
		c.Y += direction * steps
	}
}

func (b browser) Read(c *Cursor) report.Reading {
	b.settle(c)
	if c.at == nil {
		return report.Reading{}
	}
	return b.Row(c.at).Reading
}

func (b browser) Needs(look Look, _ int) (int, int) {
	s, _ := b.sheet(b.End(within(2, b.Count), 1), 3)
	_, total := s.widths(look, widestColumn)
	return total, 0
}

func (b browser) Moves() (string, string) {
	if b.Count < 2 {
		return "columns", "rows"
	}
	return b.Noun, "rows"
}
