package study

import (
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

// Change is a field that differs between two scenarios.
type Change struct {
	Now model.Field
	Was *model.Field // nil if the field is new
}

// Changes returns the fields of a scenario that an earlier one lacks or gives another value, in the order of the form.
func Changes(earlier, s *model.Scenario) (changes []Change) {
	before := map[string]*model.Field{}
	for _, f := range earlier.Fields() {
		before[f.Key] = &f
	}
	text := func(f model.Field) string {
		if f.Value() == nil {
			return ""
		}
		return f.Value().String()
	}
	for _, f := range s.Fields() {
		if was := before[f.Key]; was == nil || text(*was) != text(f) {
			changes = append(changes, Change{f, was})
		}
	}
	return changes
}

// ChangesInWords says what differs from a start. Afresh, it names the scenario and leaves out the old values.
func ChangesInWords(start, s *model.Scenario, afresh bool) (parts []string) {
	if afresh {
		parts = append(parts, Title(s))
	}
	lists := s.Lists()
	for _, change := range Changes(start, s) {
		f := change.Now
		if f.Key == "title" || f.Hidden || afresh && f.Value() == nil && f.Blank == "none" {
			continue
		}
		words := []string{report.InputName(f) + ":"}
		if at := slices.IndexFunc(lists, func(l model.List) bool { return l.Key == f.List }); at >= 0 && f.Key != f.List {
			words = slices.Insert(words, 0, lists[at].Names[f.Item]+",")
		}
		if was := change.Was; f.Kind != model.MatrixField && was != nil && !was.Hidden && !afresh {
			words = append(words, briefValue(*was), "→")
		}
		words = append(words, briefValue(f))
		if f.Value() != nil {
			words = append(words, report.Units{Units: s.Units}.Beside(f))
		}
		parts = append(parts, strings.Join(strings.Fields(strings.Join(words, " ")), " "))
	}
	return parts
}

func briefValue(f model.Field) string {
	if text := report.InputValue(f); len(text) <= 60 {
		return text
	}
	return "new values"
}
