package editor

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/presets"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

// Opener opens a kind of file that is not a scenario.
type Opener struct {
	Kind    string // what the list of files calls it
	Matches func(name string) bool
	Open    func(name string)
}

func (m *Model) openerFor(name string) (Opener, bool) {
	for _, opener := range m.Openers {
		if opener.Matches(name) {
			return opener, true
		}
	}
	return Opener{}, false
}

// Browse lists what is in a folder of the library. The top folder, "", also has the drafts and the presets.
func (m *Model) Browse(folder string) {
	var items []dialog.Item
	if folder == "" || folder == "." {
		folder = ""
		items = append(m.draftItems(), m.presetItems()...)
	}
	items = append(items, m.fileItems(folder)...)
	dialog.Pick(m.common, strings.TrimSpace("Open "+folder), items, m.Open)
}

func (m *Model) presetItems() (items []dialog.Item) {
	for _, name := range presets.Names() {
		about := append(presets.About(name), "")
		open := func() { m.openDocument(func() (library.Document, error) { return library.Preset(name) }) }
		items = append(items, dialog.Item{Name: name, Note: about[0], Detail: strings.Join(about[1:], " "), Do: open})
	}
	return items
}

func (m *Model) fileItems(folder string) (items []dialog.Item) {
	entries, err := m.common.Library.List(folder)
	if err != nil {
		m.common.ShowError(err)
	}
	for _, entry := range entries {
		item := dialog.Item{Name: filepath.Base(entry.Name), Detail: entry.Name}
		opener, hasOpener := m.openerFor(entry.Name)
		switch {
		case entry.Folder:
			if entry.Name == filepath.Join(folder, "..") {
				item.Name = ".."
			}
			item.Name += "/"
			item.Note = "folder"
			item.Do = func() { m.Browse(entry.Name) }
		case hasOpener || library.IsScenario(entry.Name):
			item.Note = cmp.Or(opener.Kind, "file")
			if entry.Shared {
				item.Note = "shared " + item.Note
			}
			item.Do = func() { m.Open(entry.Name) }
		default:
			continue
		}
		items = append(items, item)
	}
	return items
}

// Open shows a preset, or a file of the library: a scenario, or whatever one of the Openers takes.
func (m *Model) Open(name string) {
	if opener, ok := m.openerFor(name); ok {
		opener.Open(name)
		return
	}
	from := m.common.Library
	m.openDocument(func() (library.Document, error) { return library.Open(from, name) })
}

// StartOpening runs work that reads a file, in place of any other such work. The screen shows its progress.
func (m *Model) StartOpening(work screen.Work) { m.common.Start(&m.opening, work, m.common.ShowError) }

func (m *Model) openDocument(read func() (library.Document, error)) {
	m.StartOpening(func(context.Context, *screen.Tracker) (func(), error) {
		document, err := read()
		load := func() { m.Load(document) }
		return func() { m.ConfirmDiscard("open "+document.Name, load) }, err
	})
}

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
		m.common.Notify("Saved " + name + ".")
		then()
		return nil
	}
	return dialog.SaveFile{Title: "Save", Verb: "save", Replaces: m.document, Complete: complete, Write: write}
}
