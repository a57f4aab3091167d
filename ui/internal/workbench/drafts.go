package workbench

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"overhaul/model"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
)

// keepAfter is the most work that a kill or a power cut can lose.
const keepAfter = 2 * time.Second

// edits is a document and what the user has made of it.
type edits struct {
	document library.Document
	scenario *model.Scenario
}

func (e edits) is(other edits) bool {
	return e.scenario == other.scenario && e.document.Scenario == other.document.Scenario
}

// keeper copies unsaved edits to a draft, away from the event loop.
type keeper struct {
	drafts *library.Drafts
	from   library.Library
	id     string

	lock   sync.Mutex
	latest edits
	timer  *time.Timer // nil unless latest is still to be written

	writing sync.Mutex
	kept    bool
	fault   error
}

// note takes the present edits, and sees that they are written soon if they are new.
func (k *keeper) note(e edits) {
	k.lock.Lock()
	defer k.lock.Unlock()
	if k.drafts != nil && !e.is(k.latest) {
		k.latest = e
		if k.timer == nil {
			k.timer = time.AfterFunc(keepAfter, k.write)
		}
	}
}

func (k *keeper) write() {
	k.writing.Lock()
	defer k.writing.Unlock()
	k.lock.Lock()
	e, timer := k.latest, k.timer
	k.timer = nil
	k.lock.Unlock()
	if timer != nil {
		timer.Stop()
	} else if k.fault == nil {
		return
	}
	_, k.fault = guarded(context.Background(), func(context.Context, *tracker) (func(), error) {
		k.kept = e.scenario != nil && !e.scenario.Equal(e.document.Scenario)
		if k.kept {
			return nil, k.drafts.Keep(k.id, k.from, e.document, e.scenario)
		}
		k.drafts.Drop(k.id)
		return nil, nil
	}, nil)
}

// KeepEdits writes the unsaved edits for next time, unless the user discarded them, and reports whether
// there were any. Call it when the program has ended, however it did.
func (w *Workbench) KeepEdits() (kept bool, err error) {
	w.keep()
	w.keeper.write()
	w.keeper.writing.Lock()
	defer w.keeper.writing.Unlock()
	return w.keeper.kept && w.keeper.fault == nil, w.keeper.fault
}

func (w *Workbench) keep() {
	if w.discarded {
		w.keeper.note(edits{})
	} else {
		w.keeper.note(edits{w.desk.document, w.desk.scenario})
	}
}

// startKeeping offers what earlier runs left. Edits from the command line are not kept until there are more.
func (w *Workbench) startKeeping() {
	w.keeper = &keeper{drafts: w.Drafts, from: w.Library, id: library.NewDraftID(), latest: edits{w.desk.document, w.desk.scenario}}
	if drafts := w.draftItems(); len(drafts) > 0 {
		w.notice = note{"Unsaved edits to " + strings.TrimSuffix(drafts[0].name, "*") + " were kept. Press o to have them back.", plot.Caution}
	}
}

// draftItems are the drafts of other runs, for the list of what can be opened.
func (w *Workbench) draftItems() (items []item) {
	if w.Drafts == nil {
		return nil
	}
	for _, draft := range w.Drafts.List() {
		if draft.ID == w.keeper.id {
			continue
		}
		when := draft.Time.Local().Format("Mon 2 Jan 15:04")
		items = append(items, item{filepath.Base(draft.Name) + "*", "unsaved edits of " + when, "Enter restores these edits, or discards them.", func() {
			w.ask("Kept edits", fmt.Sprintf("Edits to %s were not saved on %s.", draft.Name, when),
				answer{"r", "restore them", func() { w.unlessUnsaved("restore", func() { w.restore(draft) }) }},
				answer{"d", "discard them", func() { w.Drafts.Drop(draft.ID); w.say("Discarded.") }})
		}})
	}
	return items
}

func (w *Workbench) restore(draft library.Draft) {
	document, edited, err := draft.Restore(w.Library)
	if err != nil {
		w.complain(err)
		return
	}
	w.desk.load(document)
	w.desk.change("", edited)
	if _, err := w.KeepEdits(); err == nil { // they are safe under this run's name before the old copy goes
		w.Drafts.Drop(draft.ID)
	}
	w.say("Restored, and not saved yet.")
}
