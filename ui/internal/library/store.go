package library

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// The limits on what visitors keep.
const (
	MaxVisitors         = 1000 // with a folder
	MaxVisitorFiles     = 100
	MaxVisitorBytes     = 20 << 20
	MaxVisitorFileBytes = 4 << 20
)

// Store is all that a server's visitors can reach: a folder that they share and cannot change, and a
// folder each.
type Store struct {
	shared, visitors string
	writing          sync.Mutex // so that two writers cannot both take the last of a quota
}

// NewStore keeps visitors' files under data, and makes that folder. Shared may be "".
func NewStore(shared, data string) (*Store, error) {
	s := &Store{shared: shared, visitors: filepath.Join(data, "visitors")}
	if shared != "" {
		_, err := os.ReadDir(shared)
		if err != nil {
			return nil, Explain("list", shared, err)
		}
	}
	err := os.MkdirAll(s.visitors, 0o700)
	if err == nil { // find a read-only folder now, and not when a class comes to save
		var trial string
		trial, err = os.MkdirTemp(s.visitors, ".trial")
		if err == nil {
			err = os.Remove(trial)
		}
	}
	return s, Explain("write in", data, err)
}

// Visitor returns the library of the visitor whose folder has this name. With "", it is a guest's.
func (s *Store) Visitor(name string) *Visitor {
	if name == "" {
		return &Visitor{store: s}
	}
	return &Visitor{store: s, own: filepath.Join(s.visitors, name)}
}

// Drafts returns where the visitor's unsaved edits are kept, or nil for a guest.
func (v *Visitor) Drafts() *Drafts {
	if v.own == "" {
		return nil
	}
	folder := filepath.Join(v.own, ".unsaved")
	return &Drafts{folder: folder, maxBytes: MaxVisitorFileBytes, prepare: func() error {
		_, err := os.Stat(folder)
		if err == nil {
			return nil
		}
		v.store.writing.Lock()
		defer v.store.writing.Unlock()
		err = v.makeFolder()
		if err != nil {
			return err
		}
		return os.MkdirAll(folder, 0o700)
	}}
}

// makeFolder makes the visitor's folder, if it is not there yet.
func (v *Visitor) makeFolder() error {
	_, err := os.Stat(v.own)
	if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	others, _ := os.ReadDir(v.store.visitors)
	if len(others) >= MaxVisitors {
		return fmt.Errorf("this server keeps files for %d visitors, which is its limit", MaxVisitors)
	}
	return os.MkdirAll(v.own, 0o700)
}

// checkQuota checks the visitor's quota for a file that may replace another.
func (v *Visitor) checkQuota(name string, size int) error {
	files, err := os.ReadDir(v.own)
	count := 1
	total := int64(size)
	for _, file := range files {
		info, err := file.Info()
		if err == nil && !file.IsDir() && file.Name() != name {
			count++
			total += info.Size()
		}
	}
	if count > MaxVisitorFiles || total > MaxVisitorBytes {
		return fmt.Errorf("the limit is %d files and %d MB; remove one with the command files --remove NAME",
			MaxVisitorFiles, MaxVisitorBytes>>20)
	}
	return err
}
