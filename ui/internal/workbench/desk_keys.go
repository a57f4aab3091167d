package workbench

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/library"
	"overhaul/ui/internal/report"
)

// tools are the keys that other files add to the desk.
var tools []func(*desk) []binding

func (d *desk) bindings() []binding {
	if d.form.entry != nil {
		return d.typingBindings()
	}
	b, reading, other := d.board, report.Reading{}, "plot"
	if b.focused {
		reading, other = b.reading(), "form"
	}
	prompt, edited := d.prompt(), d.edited()
	onPlot := append(b.cursorBindings(),
		binding{keys: "enter", verb: cmp.Or(reading.Verb, "fix policy"), help: "Fix this point as the policy, or key in an answer",
			off: reading.Set == nil, do: func(key string) {
				if prompt != nil {
					d.answer(key)
				} else {
					d.set("", reading.Set...)
				}
			}},
		binding{keys: "backspace", verb: "take back", help: "Take back the last answer to the adviser", off: prompt == nil, do: d.answer})
	if prompt != nil { // capitals answer the prompt
		onPlot = slices.DeleteFunc(onPlot, func(b binding) bool { return b.keys == fineAcrossKeys })
	}
	views := append([]binding{
		{keys: "esc", verb: "back", help: "Go back: to the form, or out of a tool or a dialog", off: !b.focused && !d.alone && d.lens == nil && d.borrowedBy == nil, do: plain(d.back)},
		{keys: "tab shift+tab", verb: other, help: "Switch between the form and the plot", do: func(string) { b.focus(!b.focused); d.alone = false }},
	}, b.viewBindings(func() { b.focus(b.focused || d.covered) })...)
	views = append(views,
		binding{keys: "f", verb: map[bool]string{true: "widen"}[d.cramped()], help: "Give the whole screen to the plot or a cut grid, and back", do: plain(d.widen)},
		binding{keys: "p", verb: map[bool]string{false: "pin", true: "unpin"}[b.pinned != nil], off: b.report == nil && b.pinned == nil,
			help: "Pin this result as a ghost to compare with, or unpin it", do: plain(d.pin)})
	var extra []binding
	for _, tool := range tools {
		extra = append(extra, tool(d)...)
	}
	return slices.Concat(
		d.lessonBindings(),
		grouped("In the form", b.focused, d.formBindings()...),
		grouped("In a plot or a table", !b.focused, onPlot...),
		grouped("Views", false, views...),
		grouped("Scenario", false,
			binding{keys: "u ctrl+z", verb: "undo", help: "Undo; a run of nudges is one step", off: len(d.history.past) == 0, do: plain(d.undo)},
			binding{keys: "r ctrl+r ctrl+y", verb: "redo", minor: true, help: "Redo", off: len(d.history.future) == 0, do: plain(d.redo)},
			binding{keys: "X", help: "Reset every field to what was opened or last saved", off: prompt != nil, do: func(string) { d.change("", d.document.Scenario) }},
			binding{keys: "o ctrl+o", verb: "open", minor: edited, help: "Open a preset or a file", do: func(string) { d.w.browse("") }},
			binding{keys: "s ctrl+s", verb: "save", minor: !edited, help: "Save, keeping the file's comments", do: func(string) { d.own(d.w.save) }},
			binding{keys: "S", help: "Save under another name", off: prompt != nil, do: func(string) { d.own(d.w.saveAs) }}),
		grouped("Tools", false, append(extra, b.toolBindings()...)...),
		grouped("Anywhere", false, d.w.common()...))
}

// edited reports whether the user has begun to change the scenario, which decides the keys that the footer puts first.
func (d *desk) edited() bool { return len(d.history.past) > 0 }

func (d *desk) widen() {
	grid := d.cramped()
	d.alone = !d.alone
	d.board.focus(d.alone && !grid)
}

func (d *desk) back() {
	if d.board.focused || d.alone {
		d.board.focused, d.alone = false, false
	} else if d.lens != nil {
		d.look(nil)
	} else {
		d.w.dismiss(d)
	}
}

// own saves the scenario. A lesson's copy first moves to the user's own desk.
func (d *desk) own(save func(then func())) {
	if d.borrowedBy == nil || library.IsGuest(d.w.Library) {
		save(func() {})
		return
	}
	d.w.unlessUnsaved("keep this copy", func() {
		d.w.desk.load(d.document)
		d.w.desk.change("", d.scenario)
		save(func() {})
	})
}

func (d *desk) pin() {
	if d.board.pinned != nil {
		d.board.pinned = nil
		return
	}
	d.board.pinned = d.board.report
	d.w.say("Pinned. Change a field to compare: ←→, or enter and then a value or +30%.")
}

// typed takes what no binding did. Pasted text only ever fills a field.
func (d *desk) typed(msg tea.Msg) {
	key, isKey := msg.(tea.KeyPressMsg)
	switch {
	case d.pasteRows(msg):
	case d.form.entry == nil && !isKey && !d.board.focused:
		d.startTyping()
		fallthrough
	case d.form.entry != nil:
		if d.form.entry.typed(msg) {
			d.preview()
		}
	case isKey && d.prompt() != nil && strings.ContainsFunc(key.Text, unicode.IsUpper):
		d.answer(key.Text)
	}
}

// prompt returns the question that has the keys, if one does.
func (d *desk) prompt() *report.Prompt {
	if front, ok := d.board.front(); ok && d.board.focused {
		prompt, _ := front.Block.(*report.Prompt)
		return prompt
	}
	return nil
}

func (d *desk) answer(key string) {
	d.queued = append(d.queued, key)
	d.answerQueued()
}

// answerQueued gives each key to the question that it was meant for, however fast they come.
func (d *desk) answerQueued() {
	for len(d.queued) > 0 && d.settled == nil {
		key, prompt := d.queued[0], d.prompt()
		d.queued = d.queued[1:]
		if prompt == nil {
			continue
		}
		if key == "backspace" {
			d.try(prompt.Back)
		} else if key == "enter" {
			d.try(d.board.reading().Set)
		} else if choice, ok := byInitial(prompt.Choices, key); ok {
			d.try(choice.Set)
		} else {
			d.w.notice.text = "No single answer starts with " + key + ". Use the arrows and Enter."
		}
	}
}

func byInitial(choices []report.Choice, initial string) (report.Choice, bool) {
	choices = slices.DeleteFunc(slices.Clone(choices), func(c report.Choice) bool { return !strings.HasPrefix(strings.ToUpper(c.Name), initial) })
	if len(choices) != 1 {
		return report.Choice{}, false
	}
	return choices[0], true
}
