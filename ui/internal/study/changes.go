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

// Changes returns the fields of a scenario that an earlier one lacks or gives another value, in the form's order.
func Changes(earlier, s *model.Scenario) (changes []Change) {
	if earlier == s {
		return nil
	}
	before := earlier.Fields()
	places := make(map[string]int, len(before))
	for i := range before {
		places[before[i].Key] = i
	}
	for _, f := range s.Fields() {
		place, existed := places[f.Key]
		switch {
		case !existed:
			changes = append(changes, Change{Now: f})
		case !sameValue(before[place].Value(), f.Value()):
			changes = append(changes, Change{Now: f, Was: &before[place]})
		}
	}
	return changes
}

func sameValue(a, b model.Value) bool {
	switch a.(type) {
	case nil, model.Number:
		return a == b
	}
	return b != nil && a.String() == b.String()
}

// ChangesInWords says what differs from a start. Afresh, it names the scenario, and leaves out the old values
// and the inputs that were only cleared.
func ChangesInWords(start, s *model.Scenario, afresh bool) (parts []string) {
	if afresh {
		parts = append(parts, Title(s))
	}
	lists := s.Lists()
	for _, change := range Changes(start, s) {
		f := change.Now
		cleared := f.Value() == nil && !f.Searched
		if f.Key == "title" || f.Hidden || afresh && cleared {
			continue
		}
		var words []string
		list := slices.IndexFunc(lists, func(l model.List) bool { return l.Key == f.List })
		if list >= 0 && f.Key != f.List {
			words = append(words, lists[list].Names[f.Item]+",")
		}
		words = append(words, report.InputName(f)+":")
		if !afresh && f.Kind != model.MatrixField && change.Was != nil && !change.Was.Hidden {
			words = append(words, briefValue(*change.Was), "→")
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
	text := report.InputValue(f)
	if len(text) > 60 {
		return "new values"
	}
	return text
}
