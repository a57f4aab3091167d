package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"overhaul/model"
	"overhaul/ui/internal/library"
)

const aSource = "one SOURCE: a scenario file, a preset's name, or - for standard input"

// source holds the flags that change a scenario.
type source struct{ sets []string }

func (s *source) flags(c *cobra.Command) {
	c.Flags().Var((*repeated)(&s.sets), "set",
		"change a field, as `KEY=VALUE`: cost.replacement=6500; may be repeated")
}

func (s source) settings() (settings []model.Setting, err error) {
	for _, set := range s.sets {
		key, value, ok := strings.Cut(set, "=")
		if !ok {
			return nil, usagef("--set takes KEY=VALUE; found %q", set)
		}
		settings = append(settings, model.ParseSettings(strings.TrimSpace(key), value)...)
	}
	return settings, nil
}

// load opens a SOURCE. It returns the document as stored, and its scenario with the --set flags applied.
func (s source) load(a *app, name string) (library.Document, *model.Scenario, error) {
	settings, err := s.settings()
	if err != nil {
		return library.Document{}, nil, err
	}
	document, err := a.document(name)
	if err != nil {
		return document, nil, err
	}
	scenario, err := document.Scenario.With(settings...)
	if err != nil {
		err = fmt.Errorf("--set %w", err)
	}
	return document, scenario, err
}

func (a *app) document(name string) (library.Document, error) {
	if name != "-" {
		a.inputs = append(a.inputs, name)
		return library.Open(a.Library, name)
	}
	name, data, err := a.input(name)
	if err != nil {
		return library.Document{}, err
	}
	return library.Decode(name, data)
}

// placed names the document in an error about one of its keys.
func placed(document library.Document, err error) error {
	_, ok := errors.AsType[*model.Error](err)
	if ok {
		return fmt.Errorf("%s: %w", document.Name, err)
	}
	return err
}
