package library

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"

	"overhaul/model"
)

// MaxDrafts is how many sets of unsaved edits one user keeps. One more pushes out the oldest.
const MaxDrafts = 10

// Drafts is a folder of one user's unsaved edits, a file for each workbench.
type Drafts struct {
	folder   string
	maxBytes int
	prepare  func() error // makes the folder
	recent   *Recent      // nil for a visitor
}

// Draft is a scenario that was edited and not saved.
type Draft struct {
	ID string `json:"-"`

	Name    string // of the document
	IsFile  bool
	Opened  []byte // the SHA-256 of its file, as it was opened
	Edited  string // as TOML
	Time    time.Time
	Process int
}

// StateFolder is where overhaul keeps what it must remember between runs, or "" if there is no home.
func StateFolder(getenv func(string) string) string {
	return UserFolder(getenv, "XDG_STATE_HOME", ".local/state")
}

// UserFolder is overhaul's own folder under an XDG variable, or on Windows, or else under a folder of the
// home. It is "" if there is none of them.
func UserFolder(getenv func(string) string, xdg, underHome string) string {
	bases := []struct{ variable, under string }{{xdg, ""}, {"LOCALAPPDATA", ""}, {"HOME", underHome}}
	for _, base := range bases {
		folder := getenv(base.variable)
		if filepath.IsAbs(folder) {
			return filepath.Join(folder, base.under, "overhaul")
		}
	}
	return ""
}

// LocalDrafts returns the drafts of this computer's user, or nil if there is no place for them.
func LocalDrafts(getenv func(string) string) *Drafts {
	state := StateFolder(getenv)
	if state == "" {
		return nil
	}
	folder := filepath.Join(state, "unsaved")
	return &Drafts{
		folder:   folder,
		maxBytes: MaxFileBytes,
		prepare:  func() error { return os.MkdirAll(folder, 0o700) },
		recent:   &Recent{path: filepath.Join(state, "recent.json")},
	}
}

// Recent returns the same user's recent files. It is nil for a visitor, and if d is nil.
func (d *Drafts) Recent() *Recent {
	if d == nil {
		return nil
	}
	return d.recent
}

// NewDraftID returns a name for one workbench's draft. Later ones sort later.
func NewDraftID() string {
	return time.Now().UTC().Format("20060102-150405.000000-") + rand.Text()[:6] + ".json"
}

// Keep writes the edits to a document of a library, in place of any with the same id.
func (d *Drafts) Keep(id string, from Library, document Document, edited *model.Scenario) error {
	opened := sha256.Sum256(document.stored)
	draft := Draft{id, document.Name, document.IsFile, opened[:], string(edited.Encode()), time.Now(), os.Getpid()}
	_, local := from.(Local)
	if local && draft.IsFile { // the next run may start in another folder
		path, err := filepath.Abs(expandHome(draft.Name))
		if err == nil {
			draft.Name = path
		}
	}
	err := d.write(draft)
	if err != nil {
		return Explain("keep", "the unsaved edits", err)
	}
	others := slices.DeleteFunc(d.ids(), func(other string) bool { return other == id })
	if len(others) >= MaxDrafts {
		d.Drop(others[0])
	}
	return nil
}

func (d *Drafts) write(draft Draft) error {
	data, err := json.Marshal(draft)
	if err != nil {
		return err
	}
	if len(data) > d.maxBytes {
		return fmt.Errorf("they are too large; the limit is %d MB", d.maxBytes>>20)
	}
	err = d.prepare()
	if err != nil {
		return err
	}
	return writeAtomically(filepath.Join(d.folder, draft.ID), data)
}

// Drop forgets a draft, if there is one.
func (d *Drafts) Drop(id string) { _ = os.Remove(filepath.Join(d.folder, id)) }

func (d *Drafts) ids() (ids []string) {
	files, _ := os.ReadDir(d.folder) // it is made by the first draft
	for _, file := range files {
		if Extension(file.Name()) == ".json" {
			ids = append(ids, file.Name())
		}
	}
	return ids
}

// List returns the drafts, newest first, without those that another process is still working on.
func (d *Drafts) List() (drafts []Draft) {
	for _, id := range d.ids() {
		draft := Draft{ID: id}
		data, err := os.ReadFile(filepath.Join(d.folder, id))
		if err == nil && json.Unmarshal(data, &draft) == nil && !draft.inUse() {
			drafts = append(drafts, draft)
		}
	}
	slices.SortFunc(drafts, func(a, b Draft) int { return b.Time.Compare(a.Time) })
	return drafts
}

// inUse trusts a process's number for a day, since the system gives numbers out again.
func (d Draft) inUse() bool {
	if d.Process <= 0 || d.Process == os.Getpid() || time.Since(d.Time) > 24*time.Hour {
		return false
	}
	process, err := os.FindProcess(d.Process)
	if err != nil {
		return false
	}
	defer process.Release()
	return runtime.GOOS == "windows" || process.Signal(syscall.Signal(0)) == nil
}

// Restore opens the draft's document as it is now, and returns the edited scenario. If the file has
// changed since, Clash says so; if it is gone, the document is a blank one.
func (d Draft) Restore(from Library) (Document, *model.Scenario, error) {
	edited, err := model.Decode([]byte(d.Edited))
	if err != nil {
		return Document{}, nil, fmt.Errorf("the unsaved edits to %s: %w", d.Name, err)
	}
	document, err := Preset(d.Name)
	if d.IsFile {
		document, err = Open(from, d.Name)
	}
	if err != nil {
		document = Document{Name: d.Name}
		document.Scenario, err = model.New(edited.Study.Name())
	}
	now := sha256.Sum256(document.stored)
	if !slices.Equal(now[:], d.Opened) {
		document.stored = nil
	}
	return document, edited, err
}
