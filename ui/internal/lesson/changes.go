package lesson

import (
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// changes says what a step sets. One that starts afresh names its scenario, and leaves out the old values.
func changes(start, s *model.Scenario, afresh bool) (parts []string) {
	if afresh {
		parts = append(parts, study.Title(s))
	}
	lists := s.Lists()
	for _, change := range study.Changes(start, s) {
		f := change.Now
		if f.Key == "title" || f.Hidden || afresh && f.Value() == nil && f.Blank == "none" {
			continue
		}
		words := []string{report.InputName(f) + ":"}
		if at := slices.IndexFunc(lists, func(l model.List) bool { return l.Key == f.List }); at >= 0 && f.Key != f.List {
			words = slices.Insert(words, 0, lists[at].Names[f.Item]+",")
		}
		if was := change.Was; f.Kind != model.MatrixField && was != nil && !was.Hidden && !afresh {
			words = append(words, spell(*was), "→")
		}
		if words = append(words, spell(f)); f.Value() != nil {
			words = append(words, report.Units{Units: s.Units}.Beside(f))
		}
		parts = append(parts, strings.Join(strings.Fields(strings.Join(words, " ")), " "))
	}
	return parts
}

func spell(f model.Field) string {
	if text := report.InputValue(f); len(text) <= 60 {
		return text
	}
	return "new values"
}
