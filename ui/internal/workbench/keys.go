package workbench

import (
	"cmp"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/plot"
)

// binding holds a key, its action and its help. The footer, the help page and the docs all read it.
type binding struct {
	keys  string // as Bubble Tea names them, between spaces
	label string // the keys as the user sees them; the first of keys if empty
	verb  string // for the footer, which leaves it out if this is empty
	minor bool   // a short footer drops it before the others
	help  string // for the help page, likewise
	group string
	off   bool // it does not apply just now
	do    func(key string)
}

func (b binding) name() string { return cmp.Or(b.label, strings.Fields(b.keys)[0]) }

// plain adapts an action that has only one key.
func plain(do func()) func(string) { return func(string) { do() } }

// grouped puts bindings under a heading of the help page, and turns them all off if asked.
func grouped(group string, off bool, bindings ...binding) []binding {
	for i := range bindings {
		bindings[i].group, bindings[i].off = group, off || bindings[i].off
	}
	return bindings
}

// The keys that move, everywhere.
const (
	acrossKeys     = "left right h l"
	fineAcrossKeys = "shift+left shift+right H L"
	downKeys       = "up down k j"
	pageKeys       = "pgup pgdown home end"
	pageRows       = 10
)

// steps reads a moving key as a signed distance.
func steps(key string) int {
	switch key {
	case "left", "h", "shift+left", "H", "up", "k", "-", "_", "[", "<":
		return -1
	case "pgup":
		return -pageRows
	case "pgdown":
		return pageRows
	case "home":
		return -plot.Far
	case "end":
		return plot.Far
	}
	return 1
}

func (w *Workbench) press(msg tea.KeyPressMsg) {
	key := msg.String()
	switch key {
	case "ctrl+c":
		w.quit()
		return
	case "ctrl+l":
		w.later(tea.ClearScreen)
		return
	}
	for _, b := range w.top().bindings() {
		if !b.off && slices.Contains(strings.Fields(b.keys), key) {
			b.do(key)
			return
		}
	}
	if t, ok := w.top().(typist); ok {
		t.typed(msg)
	}
}

// common returns the keys of every screen that takes no text.
func (w *Workbench) common() []binding {
	return []binding{
		{keys: "q", verb: "quit", minor: true, help: "Quit, as ctrl+c does. It asks first about unsaved edits", do: plain(w.quit)},
		{keys: "?", verb: "help", help: "Show the keys", do: plain(w.help)},
	}
}

// drawFooter draws the hint and the keys that apply, and returns the room above them.
func (w *Workbench) drawFooter(a plot.Area) plot.Area {
	if a.H < 6 {
		return a
	}
	hint := w.notice
	if hint.text == "" {
		hint = w.top().hint()
	}
	rows := max(1, min(len(a.Wrap(hint.text, a.W-2)), a.H/8))
	a.Part(1, a.H-1-rows, a.W-2, rows).Paragraph(0, hint.text, hint.style)

	shown := slices.DeleteFunc(w.top().bindings(), func(b binding) bool { return b.off || b.verb == "" })
	width := func() (total int) {
		for _, b := range shown {
			total += a.Width(b.name()) + a.Width(b.verb) + 3
		}
		return total
	}
	for len(shown) > 1 && width() > a.W { // the last stays: it is the way to help, or the way out
		drop := len(shown) - 2
		for i, b := range shown[:len(shown)-1] {
			if b.minor {
				drop = i
			}
		}
		shown = slices.Delete(shown, drop, drop+1)
	}
	x := 1
	for _, b := range shown {
		x = a.Write(a.Write(x, a.H-1, b.name(), plot.Heading)+1, a.H-1, b.verb, plot.Muted) + 2
	}
	return a.Part(0, 0, a.W, a.H-1-rows)
}
