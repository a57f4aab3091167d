package editor

import (
	"fmt"
	"path/filepath"
	"slices"

	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

// StartAutosave keeps later edits in drafts, which may be nil, and says if an earlier run left any. Edits
// from the command line are not kept until there are more.
func (m *Model) StartAutosave(drafts *library.Drafts) {
	m.autosaver = &autosaver{
		drafts:  drafts,
		library: m.common.Library,
		id:      library.NewDraftID(),
		latest:  edits{m.document, m.scenario, m.isNew},
	}
	m.recent = drafts.Recent()
	if m.document.IsFile {
		m.remember(m.document.Name)
	}
	left := m.otherDrafts()
	if len(left) > 0 {
		text := "Unsaved edits to " + filepath.Base(left[0].Name) + " were kept. Press o to have them back."
		m.common.Notice = screen.Notice{Text: text, Style: plot.Caution}
	}
}

// Autosave has the present edits written soon, if they are new. Call it after every event.
func (m *Model) Autosave() {
	if m.discarded {
		m.autosaver.update(edits{})
	} else {
		m.autosaver.update(edits{m.document, m.scenario, m.isNew})
	}
}

// SaveDraft writes the unsaved edits now, unless the user discarded them, and reports whether there were any.
func (m *Model) SaveDraft() (kept bool, err error) {
	m.Autosave()
	return m.autosaver.flush()
}

// otherDrafts returns the drafts that other runs left.
func (m *Model) otherDrafts() []library.Draft {
	a := m.autosaver
	if a.drafts == nil {
		return nil
	}
	return slices.DeleteFunc(a.drafts.List(), func(draft library.Draft) bool { return draft.ID == a.id })
}

// draftItems are the drafts of other runs, for the list of what can be opened.
func (m *Model) draftItems() (items []dialog.Item) {
	for _, draft := range m.otherDrafts() {
		when := draft.Time.Local().Format("Mon 2 Jan 15:04")
		items = append(items, dialog.Item{
			Name:   filepath.Base(draft.Name) + "*",
			Note:   "unsaved edits of " + when,
			Detail: "Enter restores these edits, or discards them.",
			Do:     func() { m.askAboutDraft(draft, when) },
		})
	}
	return items
}

func (m *Model) askAboutDraft(draft library.Draft, when string) {
	restore := func() { m.ConfirmDiscard("restore", func() { m.restore(draft) }) }
	discard := func() {
		m.autosaver.drafts.Drop(draft.ID)
		m.common.Notify("Discarded.")
	}
	dialog.Ask(m.common, "Kept edits", fmt.Sprintf("Edits to %s were not saved on %s.", draft.Name, when),
		dialog.Answer{Key: "r", Text: "restore them", Do: restore},
		dialog.Answer{Key: "d", Text: "discard them", Do: discard})
}

func (m *Model) restore(draft library.Draft) {
	document, edited, err := draft.Restore(m.common.Library)
	if err != nil {
		m.common.ShowError(err)
		return
	}
	m.Load(document)
	m.Change("", edited)
	_, err = m.SaveDraft()
	if err == nil { // they are safe under this run's name before the old copy goes
		m.autosaver.drafts.Drop(draft.ID)
	}
	m.common.Notify("Restored, and not saved yet.")
}
