package presets

import (
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"overhaul/model"
)

// A lesson's file is named for its place in the course and its name: 1-repair.toml.
//
//go:embed lessons/*.toml
var lessons embed.FS

func lessonFiles() []string {
	files, _ := fs.Glob(lessons, "lessons/*") // the pattern is sound
	return files
}

// Lessons returns the name of every lesson, in the order that they are best taken.
func Lessons() []string {
	names := lessonFiles()
	for i, file := range names {
		_, names[i], _ = strings.Cut(strings.TrimSuffix(file, ".toml"), "-")
	}
	return names
}

// Lesson returns the text of a lesson, for model.DecodeLesson.
func Lesson(name string) ([]byte, error) {
	at := slices.Index(Lessons(), name)
	if at < 0 {
		return nil, fmt.Errorf("there is no lesson %q; did you mean %s?", name, model.Nearest(name, Lessons()))
	}
	return lessons.ReadFile(lessonFiles()[at])
}
