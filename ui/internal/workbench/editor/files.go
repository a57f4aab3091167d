package editor

import (
	"fmt"
	"path/filepath"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/library"
	"overhaul/ui/internal/workbench/dialog"
)

// ConfirmDiscard does something that drops the scenario, after asking if that would lose edits. The verb
// names it in the answers: "save, then VERB".
func (m *Model) ConfirmDiscard(verb string, do func()) {
	if !m.Unsaved() {
		do()
		return
	}
	keep := dialog.Answer{Key: "s", Text: "save, then " + verb, Do: func() { m.save(do) }}
	if library.IsGuest(m.common.Library) {
		keep = dialog.Answer{Key: "c", Text: "copy the scenario out", Do: m.copyOut}
	}
	discard := dialog.Answer{Key: "d", Text: "discard them and " + verb, Do: do}
	dialog.Ask(m.common, "Unsaved edits", "This scenario has edits that are not saved.", keep, discard)
	m.unsavedQuestion = m.common.Top()
}

// Quit ends the program, after asking about unsaved edits. While that question is open it ends the
// program at once, as a second ctrl+c should, and the edits are kept as a draft.
func (m *Model) Quit() {
	if m.common.Top() == m.unsavedQuestion {
		m.common.Queue(tea.Quit)
		return
	}
	m.ConfirmDiscard("quit", func() {
		m.discarded = true
		m.common.Queue(tea.Quit)
	})
}

// saveWith saves the scenario by save or saveAs. A lesson's copy first moves to the user's own screen.
func (m *Model) saveWith(save func(then func())) {
	if !m.IsCopy() || library.IsGuest(m.common.Library) {
		save(func() {})
		return
	}
	m.main.ConfirmDiscard("keep this copy", func() {
		m.main.Load(m.document)
		m.main.Change("", m.scenario)
		save(func() {})
	})
}

// save writes the scenario to its own file, or asks for one, and then goes on.
func (m *Model) save(then func()) {
	if !m.document.IsFile || library.IsGuest(m.common.Library) {
		m.saveAs(then)
		return
	}
	err := m.saveDialog(then).WriteAs(m.common, m.document.Name)
	if err != nil {
		m.common.ShowError(err)
		m.saveAs(then)
	}
}

func (m *Model) saveAs(then func()) {
	if library.IsGuest(m.common.Library) {
		m.common.ShowError(fmt.Errorf("%w; press c to copy the scenario out", library.ErrGuest))
		return
	}
	name := m.document.Name
	if !library.IsScenario(name) || library.IsShared(m.common.Library, name) {
		name = "my-" + strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)) + ".toml"
	}
	m.saveDialog(then).Ask(m.common, name)
}

func (m *Model) saveDialog(then func()) dialog.SaveFile {
	complete := func(name string) string {
		if library.IsScenario(name) {
			return name
		}
		return name + ".toml"
	}
	write := func(name string) error {
		document, err := library.Save(m.common.Library, name, m.scenario)
		if err != nil {
			return err
		}
		m.document = document
		m.isNew = false
		m.remember(name)
		m.common.Notify("Saved " + name + ".")
		then()
		return nil
	}
	return dialog.SaveFile{Title: "Save", Verb: "save", Replaces: m.document, Complete: complete, Write: write}
}
