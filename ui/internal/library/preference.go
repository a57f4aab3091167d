package library

import (
	"os"
	"path/filepath"
	"strings"
)

// Preference is one choice of a user's, kept from run to run in a file of its own. The zero value keeps nothing.
type Preference struct {
	path    string
	prepare func() error // makes the folder
}

// LocalPreference returns a preference of this computer's user, in the state folder.
func LocalPreference(getenv func(string) string, name string) Preference {
	folder := StateFolder(getenv)
	if folder == "" {
		return Preference{}
	}
	return Preference{filepath.Join(folder, name), func() error { return os.MkdirAll(folder, 0o700) }}
}

// Preference returns a preference of the visitor's, hidden in their folder. A guest's keeps nothing.
func (v *Visitor) Preference(name string) Preference {
	if v.own == "" {
		return Preference{}
	}
	folder := filepath.Join(v.own, ".preferences")
	return Preference{filepath.Join(folder, name), func() error {
		v.store.writing.Lock()
		defer v.store.writing.Unlock()
		err := v.makeFolder()
		if err != nil {
			return err
		}
		return os.MkdirAll(folder, 0o700)
	}}
}

// Get returns the choice, or "" if none can be read.
func (p Preference) Get() string {
	data, _ := os.ReadFile(p.path)
	return strings.TrimSpace(string(data))
}

// Set keeps a choice.
func (p Preference) Set(choice string) error {
	if p.path == "" {
		return nil
	}
	err := p.prepare()
	if err == nil {
		err = writeAtomically(p.path, []byte(choice+"\n"))
	}
	return Explain("keep", "this choice for next time", err)
}
