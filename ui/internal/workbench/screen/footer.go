package screen

import (
	"slices"

	"charm.land/bubbles/v2/key"
	"github.com/charmbracelet/x/ansi"

	"overhaul/ui/internal/plot"
)

// minFooterHeight is the height of the least terminal that has a footer.
const minFooterHeight = 6

// footer is what the last frame showed at its foot.
type footer struct {
	hintRows int
	keys     []key.Binding
	line     string // the keys, as they were rendered
}

// drawHint draws the notice or the hint at the foot of an area, and returns the room above it.
func (c *Common) drawHint(a plot.Area) plot.Area {
	hint := c.Notice
	if hint.Text == "" {
		hint = c.Top().Hint()
	}
	rows := len(a.Wrap(hint.Text, a.W-2))
	if c.keyHeld {
		rows = max(rows, c.footer.hintRows)
	}
	rows = max(1, min(rows, (a.H+1)/8))
	c.footer.hintRows = rows
	a.Part(1, a.H-rows, a.W-2, rows).Paragraph(0, hint.Text, hint.Style)
	return a.Part(0, 0, a.W, a.H-rows)
}

// keyLine renders the keys that apply and fit, unless they are those of the last frame.
func (f *footer) keyLine(a plot.Area, all []Binding) string {
	var keys []key.Binding
	for _, b := range footerBindings(a, all) {
		keys = append(keys, key.NewBinding(key.WithKeys(b.Keys), key.WithHelp(a.Spell(b.Name()), a.Spell(b.Verb))))
	}
	if !slices.EqualFunc(keys, f.keys, func(a, b key.Binding) bool { return a.Help() == b.Help() }) {
		f.keys = keys
		f.line = " " + a.Theme.Footer.ShortHelpView(keys)
	}
	return ansi.TruncateWc(f.line, a.W, "")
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
