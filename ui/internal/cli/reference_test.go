package cli

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/doctest"
)

var position = regexp.MustCompile(`\.\d+\.`)

func TestTheScenarioReferenceIsCurrent(t *testing.T) {
	var page strings.Builder
	units := model.Units{Time: "time", Currency: "money"}
	for _, study := range model.Studies() {
		fmt.Fprintf(&page, "\n### `%s`\n\n", study)
		page.WriteString("| Key | Name | Unit | Takes | Default | Meaning |\n|---|---|---|---|---|---|\n")
		blank, _ := model.New(study)
		var seen []string
		for _, f := range fieldsOf(t, study) {
			key := position.ReplaceAllString(f.Key, ".*.")
			fallback := cmp.Or(f.Blank, "required")
			if slices.Contains(seen, key) {
				continue
			}
			unset, err := blank.Field(f.Key)
			if !f.Required && err == nil && unset.Value() != nil {
				fallback = "`" + unset.Value().String() + "`"
			} else if !f.Required && f.Blank == "" {
				fallback = "optional"
			}
			seen = append(seen, key)
			fmt.Fprintf(&page, "| `%s` | %s | %s | %s | %s | %s |\n",
				key, strings.TrimSpace(f.Label+" "+f.Symbol), units.Name(f.Unit), f.Allowed(), fallback, f.Help)
		}
	}
	doctest.Section(t, "docs/scenarios.md", "fields", page.String()+"\n")
}

// fieldsOf returns the fields of a study's presets, and those that each of their choices brings.
func fieldsOf(t *testing.T, study string) (fields []model.Field) {
	for _, name := range presets.Names() {
		s, err := presets.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		if s.Study.Name() != study {
			continue
		}
		for _, f := range s.Fields() {
			fields = append(fields, f)
			for _, choice := range f.Choices {
				chosen, err := s.With(model.Setting{Key: f.Key, Value: model.Text(choice)})
				if err == nil {
					fields = append(fields, slices.DeleteFunc(chosen.Fields(), func(other model.Field) bool {
						_, err := s.Field(other.Key)
						return err == nil
					})...)
				}
			}
		}
	}
	return fields
}
