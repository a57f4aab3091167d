package screen

import (
	"slices"

	"overhaul/ui/internal/plot"
)

// drawFooter draws the notice or the hint, and the keys that apply. It returns the room above them.
func (c *Common) drawFooter(a plot.Area) plot.Area {
	if a.H < 6 {
		return a
	}
	hint := c.Notice
	if hint.Text == "" {
		hint = c.Top().Hint()
	}
	rows := max(1, min(len(a.Wrap(hint.Text, a.W-2)), a.H/8))
	a.Part(1, a.H-1-rows, a.W-2, rows).Paragraph(0, hint.Text, hint.Style)

	x := 1
	for _, b := range footerBindings(a, c.Top().Bindings()) {
		x = a.Write(x, a.H-1, b.Name(), plot.Heading) + 1
		x = a.Write(x, a.H-1, b.Verb, plot.Muted) + 2
	}
	return a.Part(0, 0, a.W, a.H-1-rows)
}

// footerBindings chooses the bindings that fit on a line. It drops them from the right, minor ones first.
// The last always stays: it is the way to help, or the way out.
func footerBindings(a plot.Area, all []Binding) []Binding {
	shown := slices.DeleteFunc(all, func(b Binding) bool { return b.Disabled || b.Verb == "" })
	width := func() (total int) {
		for _, b := range shown {
			total += a.Width(b.Name()) + a.Width(b.Verb) + 3
		}
		return total
	}
	for len(shown) > 1 && width() > a.W {
		drop := len(shown) - 2
		for i, b := range shown[:len(shown)-1] {
			if b.Minor {
				drop = i
			}
		}
		shown = slices.Delete(shown, drop, drop+1)
	}
	return shown
}
