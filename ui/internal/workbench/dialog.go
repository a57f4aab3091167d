package workbench

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/plot"
)

const dialogWidth = 64

func centred(a plot.Area, width, height int) plot.Area {
	return a.Part((a.W-width)/2, (a.H-height)/2, width, height)
}

// dialog draws a box with a paragraph in it, and returns the rows that were kept under that.
func dialog(a plot.Area, title, text string, rows int) plot.Area {
	width := min(a.W, dialogWidth)
	lines := max(0, min(len(a.Wrap(text, width-4)), a.H-rows-3))
	box := centred(a, width, lines+rows+3).Box(title, true)
	box = box.Part(1, 0, box.W-2, box.H)
	box.Part(0, 0, box.W, lines).Paragraph(0, text, plot.Plain)
	return box.Below(box.H - rows)
}

// question asks for one of a few answers, each with its own key. Esc gives none.
type question struct {
	w           *Workbench
	title, text string
	answers     []answer
}

type answer struct {
	key, text string
	do        func()
}

func (w *Workbench) ask(title, text string, answers ...answer) {
	w.push(&question{w, title, text, answers})
}

func (*question) floats()    {}
func (*question) hint() note { return note{} }

func (q *question) draw(a plot.Area) {
	rows := dialog(a, q.title, q.text, len(q.answers))
	for y, answer := range q.answers {
		rows.Fit(rows.Write(0, y, answer.key, plot.Heading)+2, y, answer.text, plot.Plain)
		q.w.onClick(rows.Part(0, y, rows.W, 1), func() { q.give(answer) })
	}
}

func (q *question) give(a answer) {
	q.w.dismiss(q)
	a.do()
}

func (q *question) bindings() []binding {
	keys := make([]string, len(q.answers))
	for i, answer := range q.answers {
		keys[i] = answer.key
	}
	all := strings.Join(keys, " ")
	return []binding{
		{keys: all, label: all, verb: "choose", off: all == "", do: func(key string) { q.give(q.answers[slices.Index(keys, key)]) }},
		{keys: "esc", verb: "back", do: func(string) { q.w.dismiss(q) }},
	}
}

// request asks for a line of text. It stays open, with the text, if submit refuses it.
type request struct {
	w           *Workbench
	title, text string
	entry       *entry
	submit      func(string) error
}

func (w *Workbench) request(title, text, initial string, submit func(string) error) {
	w.push(&request{w, title, text, newEntry(initial), submit})
}

func (*request) floats()             {}
func (*request) hint() note          { return note{} }
func (r *request) typed(msg tea.Msg) { r.entry.typed(msg) }
func (r *request) draw(a plot.Area)  { r.entry.draw(dialog(a, r.title, r.text, 1)) }

func (r *request) bindings() []binding {
	return []binding{
		{keys: "enter", verb: "done", do: func(string) {
			if err := r.submit(r.entry.text()); err != nil {
				r.w.complain(err)
			} else {
				r.w.dismiss(r)
			}
		}},
		{keys: "esc", verb: "back", do: func(string) { r.w.dismiss(r) }},
	}
}
