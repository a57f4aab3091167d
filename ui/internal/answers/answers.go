// Package answers remembers how a user's tables were read, by their headings. The answers for imports are kept in the
// plant's own file instead, so that everyone who imports into it shares them.
package answers

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"overhaul/model/sheet"
	"overhaul/ui/internal/library"
)

// Purpose is what a table is read for. One table may be read differently for each.
type Purpose string

// The purposes.
const (
	Fit      Purpose = "fit"
	Fleet    Purpose = "fleet"
	Forecast Purpose = "forecast"
	Windows  Purpose = "windows"
)

// Entry is the answers for one set of headings.
type Entry struct {
	Purpose Purpose `json:"purpose"`
	sheet.Answers
}

// Store is a file of entries. The zero Store has none, and keeps none.
type Store struct{ path string }

// maxEntries bounds the file. The oldest entry makes room for a new one.
const maxEntries = 200

// Local returns the store of this computer's user.
func Local(getenv func(string) string) Store {
	folder := library.StateFolder(getenv)
	if folder == "" {
		return Store{}
	}
	return Store{filepath.Join(folder, "answers.json")}
}

// Keeps reports whether the store has a place for entries.
func (s Store) Keeps() bool { return s.path != "" }

// Entries returns all that is remembered, oldest first.
func (s Store) Entries() (entries []Entry, err error) {
	if !s.Keeps() {
		return nil, nil
	}
	data, err := library.Local{}.Read(s.path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err == nil && json.Unmarshal(data, &entries) != nil {
		err = fmt.Errorf("the remembered answers in %s are damaged; delete that file", s.path)
	}
	return entries, err
}

// For returns the answers for one purpose, as sheet.Options.Remembered takes them.
func (s Store) For(purpose Purpose) (answers []sheet.Answers, err error) {
	entries, err := s.Entries()
	for _, e := range entries {
		if e.Purpose == purpose {
			answers = append(answers, e.Answers)
		}
	}
	return answers, err
}

// Remember keeps an entry in place of any for the same purpose and headings. One that settles nothing only removes
// that.
func (s Store) Remember(e Entry) error {
	entries, err := s.Entries()
	if err != nil || !s.Keeps() {
		return err
	}
	kept := slices.DeleteFunc(slices.Clone(entries), func(other Entry) bool {
		return other.Purpose == e.Purpose &&
			other.Key() == e.Key()
	})
	if !e.IsEmpty() {
		kept = append(kept, e)
	} else if len(kept) == len(entries) {
		return nil
	}
	data, err := json.MarshalIndent(kept[max(0, len(kept)-maxEntries):], "", "  ")
	if err == nil {
		err = library.Explain("make", "a folder for the answers", os.MkdirAll(filepath.Dir(s.path), 0o700))
	}
	if err != nil {
		return err
	}
	return library.Local{}.Write(s.path, data)
}

// Forget removes an entry.
func (s Store) Forget(e Entry) error {
	return s.Remember(Entry{e.Purpose, sheet.Answers{Headings: e.Headings}})
}
