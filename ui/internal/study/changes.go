package study

import "overhaul/model"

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
