package dialog

import (
	"strings"

	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/plot"
)

const maxInputLength = 200_000

// Input is one line of typing. Its first text stands selected, so that typing replaces it.
type Input struct {
	line     textinput.Model
	selected bool
}

// NewInput returns a line that holds text.
func NewInput(text string) *Input {
	in := &Input{line: textinput.New(), selected: text != ""}
	in.line.KeyMap.Paste.SetEnabled(false) // over SSH that would read the host's clipboard
	in.line.CharLimit = maxInputLength
	in.line.SetVirtualCursor(false)
	in.line.Focus()
	in.line.SetValue(text)
	return in
}

// Text returns what the line holds.
func (in *Input) Text() string { return in.line.Value() }

// HandleInput takes a key or a paste, and reports whether the text changed.
func (in *Input) HandleInput(msg tea.Msg) bool {
	before := in.Text()
	replaces := true
	switch m := msg.(type) {
	case tea.KeyPressMsg:
		replaces = m.Text != "" || m.Code == tea.KeyBackspace || m.Code == tea.KeyDelete
	case tea.PasteMsg:
		msg = tea.PasteMsg{Content: strings.TrimSpace(m.Content)}
	}
	if in.selected && replaces {
		in.line.Reset()
	}
	in.selected = false
	in.line, _ = in.line.Update(msg) // its commands only blink the cursor
	return in.Text() != before
}

// Draw fills one row, scrolled so that the caret is in sight.
func (in *Input) Draw(a plot.Area) {
	style := plot.Style{Underline: true}
	a.Fill(" ", style)
	if in.selected {
		style = plot.Picked
	}
	runes := []rune(in.Text() + " ")
	caret := in.line.Position()
	before := string(runes[max(0, caret-a.W):caret])
	after := string(runes[caret+1 : min(len(runes), caret+1+a.W)])
	x := a.Write(0, 0, a.CutFront(before, a.W-1), style)
	x = a.Write(x, 0, string(runes[caret]), plot.Style{Reverse: true})
	a.Write(x, 0, after, style)
}
