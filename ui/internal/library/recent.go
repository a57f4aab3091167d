package library

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// maxRecent is how many files Recent remembers.
const maxRecent = 5

// Recent is the list of the files that a user of this computer last opened or saved. A nil list remembers nothing.
type Recent struct {
	path    string
	writing sync.Mutex
}

// List returns the full paths of the files that still exist, the latest first.
func (r *Recent) List() (paths []string) {
	if r == nil {
		return nil
	}
	data, err := os.ReadFile(r.path)
	if err != nil || json.Unmarshal(data, &paths) != nil {
		return nil // a list that is missing or damaged starts again
	}
	return slices.DeleteFunc(paths[:min(len(paths), maxRecent)], func(path string) bool { return !isPlainFile(path) })
}

// Add puts a file at the top of the list. The list is a convenience, so a failure to write it is not reported.
func (r *Recent) Add(name string) {
	path, err := filepath.Abs(expandHome(name))
	if r == nil || err != nil || !isPlainFile(path) {
		return
	}
	r.writing.Lock()
	defer r.writing.Unlock()
	others := slices.DeleteFunc(r.List(), func(other string) bool { return other == path })
	paths := append([]string{path}, others[:min(len(others), maxRecent-1)]...)
	data, err := json.Marshal(paths)
	if err == nil && os.MkdirAll(filepath.Dir(r.path), 0o700) == nil {
		_ = writeAtomically(r.path, data)
	}
}

func isPlainFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
