package workbench

import (
	"strings"

	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/plot"
)

const maxTyped = 200_000

// entry is one line of typing. Its first text stands selected, so that typing replaces it.
type entry struct {
	input    textinput.Model
	selected bool
}

func newEntry(text string) *entry {
	e := &entry{input: textinput.New(), selected: text != ""}
	e.input.KeyMap.Paste.SetEnabled(false) // over SSH that would read the host's clipboard
	e.input.CharLimit = maxTyped
	e.input.SetVirtualCursor(false)
	e.input.Focus()
	e.input.SetValue(text)
	return e
}

func (e *entry) text() string { return e.input.Value() }

// typed takes a key or a paste, and reports whether the text changed.
func (e *entry) typed(msg tea.Msg) bool {
	before, replaces := e.text(), true
	switch m := msg.(type) {
	case tea.KeyPressMsg:
		replaces = m.Text != "" || m.Code == tea.KeyBackspace || m.Code == tea.KeyDelete
	case tea.PasteMsg:
		msg = tea.PasteMsg{Content: strings.TrimSpace(m.Content)}
	}
	if e.selected && replaces {
		e.input.Reset()
	}
	e.selected = false
	e.input, _ = e.input.Update(msg) // its commands only blink the cursor
	return e.text() != before
}

// draw fills one row, scrolled so that the caret is in sight.
func (e *entry) draw(a plot.Area) {
	style := plot.Style{Underline: true}
	a.Fill(" ", style)
	if e.selected {
		style = plot.Picked
	}
	runes, at := []rune(e.text()+" "), e.input.Position()
	x := a.Write(0, 0, a.CutFront(string(runes[max(0, at-a.W):at]), a.W-1), style)
	x = a.Write(x, 0, string(runes[at]), plot.Style{Reverse: true})
	a.Write(x, 0, string(runes[at+1:min(len(runes), at+1+a.W)]), style)
}
