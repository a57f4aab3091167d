// Package library is where scenarios are opened from and saved to. The workbench reaches a user's files
// only through a Library: Local for the user's own computer, and Visitor for a user of the SSH server, who
// is thereby kept to their own folder and the shared one. Drafts holds edits that were not saved.
package library

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/model/cassandra"
	"overhaul/presets"
)

// Library holds files by name. A name that it does not hold gives fs.ErrNotExist.
type Library interface {
	// List returns what is in a folder; "" is the library's own.
	List(folder string) ([]Entry, error)
	Read(name string) ([]byte, error)
	// Write replaces a file whole, or leaves it as it was.
	Write(name string, data []byte) error
}

// Entry is a file or a folder.
type Entry struct {
	Name   string // as Read and List take it
	Folder bool
	Shared bool // with other users, and read-only
}

// codec is one notation for scenarios.
type codec struct {
	decode      func([]byte) (*model.Scenario, error)
	encode      func(*model.Scenario) ([]byte, error)
	dropsLayout bool // encode keeps nothing of how the file was written
}

var toml = codec{decode: model.Decode, encode: func(s *model.Scenario) ([]byte, error) { return s.Encode(), nil }}

// codecs are by file extension, in lower case. Any other file is taken as TOML.
var codecs = map[string]codec{
	".toml":  toml,
	".pomdp": {decode: cassandra.Decode, encode: cassandra.Encode, dropsLayout: true},
}

// Extension returns the end of a file's name, from its last dot, in lower case.
func Extension(name string) string { return strings.ToLower(filepath.Ext(name)) }

// IsScenario reports whether a file's name marks it as a scenario.
func IsScenario(name string) bool {
	_, ok := codecs[Extension(name)]
	return ok
}

func codecFor(name string) codec {
	c, ok := codecs[Extension(name)]
	if ok {
		return c
	}
	return toml
}

// Document is a scenario as it was last opened or saved.
type Document struct {
	Scenario *model.Scenario
	Name     string // of its file or its preset
	IsFile   bool

	stored []byte // the file's contents then, to notice another writer
}

// Open reads a file, or else the preset of that name. The scenario may still fail Validate.
func Open(from Library, source string) (Document, error) {
	data, err := from.Read(source)
	switch {
	case err == nil:
		d, err := Decode(source, data)
		d.IsFile = true
		return d, err
	case slices.Contains(presets.Names(), source):
		return Preset(source)
	case !errors.Is(err, fs.ErrNotExist):
		return Document{}, err
	case strings.ContainsAny(source, `./\`):
		return Document{}, fmt.Errorf("%s: there is no such file", source)
	}
	nearest := model.Nearest(source, presets.Names())
	return Document{}, fmt.Errorf("%s: there is no such file or preset; did you mean %s?", source, nearest)
}

// Preset opens a preset.
func Preset(name string) (Document, error) {
	s, err := presets.Load(name)
	return Document{Scenario: s, Name: name}, err
}

// Decode reads a scenario in the notation that its name implies.
func Decode(name string, data []byte) (Document, error) {
	s, err := codecFor(name).decode(data)
	if err == nil && s.Title == "" && codecFor(name).dropsLayout { // that notation has no title of its own
		s, err = s.With(model.Setting{Key: "title", Value: model.Text(filepath.Base(name))})
	}
	if err != nil {
		return Document{}, fmt.Errorf("%s: %w", name, err)
	}
	return Document{Scenario: s, Name: name, stored: data}, nil
}

// Encode writes a scenario in the notation that a file's name implies.
func Encode(name string, s *model.Scenario) ([]byte, error) { return codecFor(name).encode(s) }

// What Clash finds.
var (
	ErrExists  = errors.New("exists already")
	ErrChanged = errors.New("was changed by someone else since it was opened")
	ErrRewrite = errors.New("would be written afresh, without your own comments and wildcards")
)

// Clash reports whether saving under a name would lose what the user has not agreed to.
func (d Document) Clash(in Library, name string) error {
	data, err := in.Read(name)
	switch {
	case err != nil || IsShared(in, name):
		return nil // if it matters, Save says so
	case !d.IsFile || filepath.Clean(name) != filepath.Clean(d.Name):
		return ErrExists
	case !bytes.Equal(data, d.stored):
		return ErrChanged
	case codecFor(name).dropsLayout:
		own, err := Encode(name, d.Scenario)
		if err != nil || !bytes.Equal(own, data) {
			return ErrRewrite
		}
	}
	return nil
}

// Save writes a scenario under a name, provided that it can be opened again.
func Save(to Library, name string, s *model.Scenario) (Document, error) {
	data, err := Encode(name, s)
	if err == nil {
		_, err = Decode(name, data)
	}
	if err == nil {
		err = to.Write(name, data)
	}
	return Document{Scenario: s, Name: name, IsFile: true, stored: data}, err
}
