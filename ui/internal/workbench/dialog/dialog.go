// Package dialog holds the boxes that open over a screen: a question (Ask), a line of text (Prompt), a
// filtered list (Pick), the help page (Help), and the name of a file to write (SaveFile). It also has
// the line of typing that they and the form share (Input).
package dialog

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/screen"
)

const boxWidth = 64

// overlay gives a dialog the methods that all of them have alike.
type overlay struct{ common *screen.Common }

func (overlay) Overlay()            {}
func (overlay) Hint() screen.Notice { return screen.Notice{} }

func centred(a plot.Area, width, height int) plot.Area {
	return a.Part((a.W-width)/2, (a.H-height)/2, width, height)
}

// drawBox draws a box with a paragraph in it, and returns the rows that were kept under that.
func drawBox(a plot.Area, title, text string, rows int) plot.Area {
	width := min(a.W, boxWidth)
	lines := max(0, min(len(a.Wrap(text, width-4)), a.H-rows-3))
	box := centred(a, width, lines+rows+3).Box(title, true)
	box = box.Part(1, 0, box.W-2, box.H)
	box.Part(0, 0, box.W, lines).Paragraph(0, text, plot.Plain)
	return box.Below(box.H - rows)
}

// Answer is one of the answers to a question.
type Answer struct {
	Key  string
	Text string
	Do   func() // runs after the question has closed
}

type question struct {
	overlay
	title, text string
	answers     []Answer
}

// Ask opens a question with a few answers, each with its own key. Esc gives none.
func Ask(common *screen.Common, title, text string, answers ...Answer) {
	common.Push(&question{overlay{common}, title, text, answers})
}

func (q *question) Draw(a plot.Area) {
	rows := drawBox(a, q.title, q.text, len(q.answers))
	for y, answer := range q.answers {
		x := rows.Write(0, y, answer.Key, plot.Heading)
		rows.Fit(x+2, y, answer.Text, plot.Plain)
		q.common.OnClick(rows.Part(0, y, rows.W, 1), func() { q.choose(answer) })
	}
}

func (q *question) choose(answer Answer) {
	q.common.Dismiss(q)
	answer.Do()
}

func (q *question) Bindings() []screen.Binding {
	keys := make([]string, len(q.answers))
	for i, answer := range q.answers {
		keys[i] = answer.Key
	}
	all := strings.Join(keys, " ")
	choose := func(key string) { q.choose(q.answers[slices.Index(keys, key)]) }
	return []screen.Binding{
		{Keys: all, Label: all, Verb: "choose", Disabled: all == "", Do: choose},
		q.common.Back("esc", q),
	}
}

type prompt struct {
	overlay
	title, text string
	input       *Input
	submit      func(string) error
}

// Prompt asks for a line of text. If submit refuses it, the dialog shows why and stays open with the text.
func Prompt(common *screen.Common, title, text, initial string, submit func(string) error) {
	common.Push(&prompt{overlay{common}, title, text, NewInput(initial), submit})
}

func (p *prompt) HandleInput(msg tea.Msg) { p.input.HandleInput(msg) }
func (p *prompt) Draw(a plot.Area)        { p.input.Draw(drawBox(a, p.title, p.text, 1)) }

func (p *prompt) Bindings() []screen.Binding {
	return []screen.Binding{
		{Keys: "enter", Verb: "done", Do: screen.AnyKey(p.done)},
		p.common.Back("esc", p),
	}
}

func (p *prompt) done() {
	err := p.submit(p.input.Text())
	if err != nil {
		p.common.ShowError(err)
		return
	}
	p.common.Dismiss(p)
}
