// Package lesson works a lesson out: it solves each step, and fills the figures into its words.
package lesson

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/library"
)

// Lesson is a lesson as it was read.
type Lesson struct {
	*model.Lesson
	Name string // of its file, or of the lesson that ships

	open func(scenario string) (library.Document, error)
}

// IsFile reports whether a file's name marks it as a lesson.
func IsFile(name string) bool { return strings.HasSuffix(strings.ToLower(name), "lesson.toml") }

// Open reads a file, or else the lesson that ships under that name. A file's scenarios are looked for
// beside it, and then among the presets.
func Open(from library.Library, name string) (*Lesson, error) {
	text, err := from.Read(name)
	switch {
	case err == nil:
		return decode(name, text, func(scenario string) (library.Document, error) {
			beside := scenario
			if !filepath.IsAbs(scenario) {
				beside = filepath.Join(filepath.Dir(name), scenario)
			}
			_, err := from.Read(beside)
			if err != nil && !isPath(scenario) {
				return library.Preset(scenario)
			}
			return library.Open(from, beside)
		})
	case slices.Contains(presets.Lessons(), name) || errors.Is(err, fs.ErrNotExist) && !isPath(name):
		return Shipped(name)
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s: there is no such file", name)
	}
	return nil, err
}

// isPath reports whether a name can only be that of a file.
func isPath(name string) bool { return strings.ContainsAny(name, `./\`) }

// Shipped reads a lesson that is inside the program.
func Shipped(name string) (*Lesson, error) {
	text, err := presets.Lesson(name)
	if err != nil {
		return nil, err
	}
	return decode(name, text, library.Preset)
}

func decode(name string, text []byte, open func(string) (library.Document, error)) (*Lesson, error) {
	l, err := model.DecodeLesson(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return &Lesson{l, name, open}, nil
}
