package editor

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/presets"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
	"overhaul/ui/internal/workbench/wizard"
)

// Opener opens a kind of file that is not a scenario.
type Opener struct {
	Kind       string // what the list of files calls it
	Matches    func(name string) bool
	Open       func(name string)
	TextTables bool // it also opens a .txt file that is no scenario
}

func (m *Model) openerFor(name string) (Opener, bool) {
	for _, opener := range m.Openers {
		if opener.Matches(name) {
			return opener, true
		}
	}
	return Opener{}, false
}

// Browse lists what is in a folder of the library. The top folder, "", starts with the drafts, the recent
// files and the presets.
func (m *Model) Browse(folder string) {
	var items []dialog.Item
	if folder == "" || folder == "." {
		folder = ""
		items = slices.Concat(
			dialog.Grouped("Edits that were not saved", m.draftItems()),
			dialog.Grouped("Recent files", m.recentItems()),
			m.presetItems())
	}
	items = append(items, dialog.Grouped("Files", m.fileItems(folder))...)
	dialog.Pick(m.common, strings.TrimSpace("Open "+folder), items, m.Open)
}

func (m *Model) recentItems() (items []dialog.Item) {
	for _, path := range m.recent.List() {
		open := func() { m.Open(path) }
		items = append(items, dialog.Item{Name: filepath.Base(path), Note: filepath.Dir(path), Detail: path, Do: open})
	}
	return items
}

// remember puts a file among the recent ones, away from the event loop.
func (m *Model) remember(name string) {
	recent := m.recent
	if recent == nil {
		return
	}
	m.common.Queue(func() tea.Msg {
		recent.Add(name)
		return nil
	})
}

// presetItems lists the presets under the decisions that they are examples of.
func (m *Model) presetItems() (items []dialog.Item) {
	byStudy := map[string][]dialog.Item{}
	for _, name := range presets.Names() {
		document, err := library.Preset(name)
		if err != nil {
			m.common.ShowError(err)
			continue
		}
		about := append(presets.About(name), "")
		open := func() { m.confirmLoad(document) }
		item := dialog.Item{Name: name, Note: about[0], Detail: strings.Join(about[1:], " "), Do: open}
		study := document.Scenario.Study.Name()
		byStudy[study] = append(byStudy[study], item)
	}
	for _, topic := range wizard.Topics() {
		items = append(items, dialog.Grouped(topic.Question, byStudy[topic.Study])...)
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
		case hasOpener || library.IsScenario(entry.Name) || library.IsText(entry.Name):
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
	openWith := func(opener Opener) {
		m.remember(name)
		opener.Open(name)
	}
	opener, ok := m.openerFor(name)
	if ok {
		openWith(opener)
		return
	}
	from := m.common.Library
	forText := slices.IndexFunc(m.Openers, func(opener Opener) bool { return opener.TextTables })
	m.StartOpening(func(context.Context, *screen.Tracker) (func(), error) {
		if forText >= 0 && library.IsTextTable(from, name) {
			return func() { openWith(m.Openers[forText]) }, nil
		}
		document, err := library.Open(from, name)
		return func() { m.confirmLoad(document) }, err
	})
}

// StartOpening runs work that reads a file, in place of any other such work. The screen shows its progress.
func (m *Model) StartOpening(work screen.Work) { m.common.Start(&m.opening, work, m.common.ShowError) }

func (m *Model) confirmLoad(document library.Document) {
	m.opening.Stop()
	m.ConfirmDiscard("open "+document.Name, func() { m.Load(document) })
}

// AskForNew asks about the user's own equipment, and opens the study that the answers make.
func (m *Model) AskForNew() {
	wizard.Open(m.common, func(document library.Document) {
		m.ConfirmDiscard("start the new study", func() {
			m.common.DismissAll()
			m.Results.View = ""
			m.Load(document)
			m.isNew = true
			if len(document.Scenario.Guessed()) > 0 {
				m.common.Notify("? marks a guess. Type your own figure, or press m to see what guessing risks.")
			}
		})
	})
}
