package screen

import (
	"cmp"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/plot"
)

// Binding holds a key, its action and its help. The footer, the help page and the docs all read it.
type Binding struct {
	Keys     string // as Bubble Tea names them, between spaces
	Label    string // the keys as the user sees them; the first of Keys if empty
	Verb     string // for the footer, which leaves the binding out if this is empty
	Minor    bool   // a short footer drops it before the others
	Help     string // for the help page, which leaves the binding out if this is empty
	Group    string // its heading on the help page
	Disabled bool   // it does not apply just now
	Do       func(key string)
}

// Name returns the keys as the user sees them.
func (b Binding) Name() string { return cmp.Or(b.Label, strings.Fields(b.Keys)[0]) }

// AnyKey adapts an action that is the same for each of a binding's keys.
func AnyKey(do func()) func(string) { return func(string) { do() } }

// VerbIf returns a verb if the footer is to show it, and otherwise nothing. The key works either way.
func VerbIf(shown bool, verb string) string {
	if shown {
		return verb
	}
	return ""
}

// Group puts bindings under a heading of the help page.
func Group(heading string, bindings ...Binding) []Binding {
	for i := range bindings {
		bindings[i].Group = heading
	}
	return bindings
}

// EnabledIf disables all the bindings, unless they apply.
func EnabledIf(apply bool, bindings []Binding) []Binding {
	for i := range bindings {
		bindings[i].Disabled = bindings[i].Disabled || !apply
	}
	return bindings
}

// Back returns the binding that dismisses a screen.
func (c *Common) Back(keys string, s Screen) Binding {
	return Binding{Keys: keys, Verb: "back", Do: func(string) { c.Dismiss(s) }}
}

// The keys that move, everywhere.
const (
	AcrossKeys     = "left right h l"
	FineAcrossKeys = "shift+left shift+right H L"
	DownKeys       = "up down k j"
	PageKeys       = "pgup pgdown home end"
)

const nudgeKeys = AcrossKeys + " " + FineAcrossKeys + " + -"

const pageRows = 10

// Steps reads a moving key as a signed distance.
func Steps(key string) int {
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

// Press gives a key to the first of the top screen's bindings that takes it, or else to the screen as input.
func (c *Common) Press(msg tea.KeyPressMsg) {
	key := msg.String()
	c.keyHeld = isOneOf(key, nudgeKeys) || key == c.lastKey && isOneOf(key, DownKeys)
	c.lastKey = key
	for _, b := range c.Top().Bindings() {
		if !b.Disabled && isOneOf(key, b.Keys) {
			b.Do(key)
			return
		}
	}
	c.Input(msg)
}

func isOneOf(key, keys string) bool { return slices.Contains(strings.Fields(keys), key) }

// KeyHeld reports whether the last key may be held down: it nudges, or it repeats a move up or down. A
// terminal does not say when a key is let go, so this lasts until another key. Meanwhile no frame may move.
func (c *Common) KeyHeld() bool { return c.keyHeld }

// Input gives a key or a paste to the top screen, if that takes text.
func (c *Common) Input(msg tea.Msg) {
	handler, ok := c.Top().(InputHandler)
	if ok {
		handler.HandleInput(msg)
	}
}
