package editor

import (
	"sync"
	"time"

	"overhaul/model"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/workbench/screen"
)

// autosaveDelay is the most work that a kill or a power cut can lose.
const autosaveDelay = 2 * time.Second

// edits is a document and what the user has made of it.
type edits struct {
	document library.Document
	scenario *model.Scenario
	isNew    bool // the document itself is in no file
}

// same compares pointers, which is enough because every edit makes a new scenario.
func (e edits) same(other edits) bool {
	return e.scenario == other.scenario && e.document.Scenario == other.document.Scenario && e.isNew == other.isNew
}

// autosaver copies unsaved edits to a draft, away from the event loop.
type autosaver struct {
	drafts  *library.Drafts // nil if nothing is kept
	library library.Library
	id      string // of this run's draft

	latestLock sync.Mutex
	latest     edits
	timer      *time.Timer // nil unless latest is still to be written

	writeLock sync.Mutex
	hasEdits  bool  // at the last write
	err       error // of the last write
}

// update takes the present edits, and sees that they are written soon if they are new.
func (a *autosaver) update(e edits) {
	a.latestLock.Lock()
	defer a.latestLock.Unlock()
	if a.drafts == nil || e.same(a.latest) {
		return
	}
	a.latest = e
	if a.timer == nil {
		a.timer = time.AfterFunc(autosaveDelay, func() {
			_, _ = a.flush() // the next flush tries again, and reports the error
		})
	}
}

// takeLatest returns the latest edits, and whether they were still to be written.
func (a *autosaver) takeLatest() (e edits, pending bool) {
	a.latestLock.Lock()
	defer a.latestLock.Unlock()
	if a.timer == nil {
		return a.latest, false
	}
	a.timer.Stop()
	a.timer = nil
	return a.latest, true
}

// flush brings the draft up to date, and reports whether it holds edits.
func (a *autosaver) flush() (kept bool, err error) {
	a.writeLock.Lock()
	defer a.writeLock.Unlock()
	e, pending := a.takeLatest()
	if pending || a.err != nil {
		a.err = screen.Recover(func() error { return a.write(e) })
	}
	return a.hasEdits && a.err == nil, a.err
}

func (a *autosaver) write(e edits) error {
	a.hasEdits = e.isNew || e.scenario != nil && !e.scenario.Equal(e.document.Scenario)
	if !a.hasEdits {
		a.drafts.Drop(a.id)
		return nil
	}
	return a.drafts.Keep(a.id, a.library, e.document, e.scenario)
}
