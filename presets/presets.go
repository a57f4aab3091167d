// Package presets holds the scenarios that ship inside the program.
package presets

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"overhaul/model"
)

//go:embed scenarios/*.toml
var scenarios embed.FS

// Default is the preset that opens when none is named.
const Default = "coupler"

// Names returns the name of every preset, in alphabetical order.
func Names() []string {
	files, _ := scenarios.ReadDir("scenarios") // embedded, so it is there
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = strings.TrimSuffix(file.Name(), ".toml")
	}
	slices.Sort(names)
	return names
}

// Load returns a preset's scenario.
func Load(name string) (*model.Scenario, error) {
	text, err := scenarios.ReadFile("scenarios/" + name + ".toml")
	if err != nil {
		return nil, fmt.Errorf("there is no preset %q; did you mean %s?", name, model.Nearest(name, Names()))
	}
	return model.Decode(text)
}

// About returns the comment at the top of a preset, a line at a time: first what it shows, then where
// its figures come from.
func About(name string) []string {
	text, _ := scenarios.ReadFile("scenarios/" + name + ".toml") // an unknown name has no lines
	var about []string
	for line := range strings.Lines(string(text)) {
		comment, ok := strings.CutPrefix(line, "#")
		if !ok {
			break
		}
		about = append(about, strings.TrimSpace(comment))
	}
	return about
}
