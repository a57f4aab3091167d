package model

import "slices"

// Some inputs can be stated in more than one way: a Weibull life by its parameters or in plain terms, and what a PM
// does by the age kept or the wear removed. A scenario has the fields of one way. Scenario.Field and With also
// take the keys of the others, which are its alternatives.

// addWay adds a field of one of the ways to state an input. It is an alternative unless that way is in use.
func (f *form) addWay(field *Field, kind Kind, s slot, inUse bool) {
	field.ofWay = true
	field.alternative = !inUse
	field.Hidden = field.Hidden || !inUse
	if inUse || f.alternatives {
		f.add(field, kind, s)
	}
}

// checkOneWay refuses an edit that stated one input in two ways, since the later would undo the earlier unseen.
// The keys are those that it set, of fields that belong to a way.
func (s *Scenario) checkOneWay(keys []string) error {
	inUse := make(map[string]bool, len(keys))
	s.describe(&form{onField: func(f Field) {
		if f.ofWay {
			inUse[f.Key] = true
		}
	}})
	undone := slices.IndexFunc(keys, func(key string) bool { return !inUse[key] })
	if undone < 0 {
		return nil
	}
	return Errorf(keys[undone], "another key states the same thing in another way; give shape and scale, typical and "+
		"earliest, or mean and pattern for a life, and age_factor or wear_removed for a PM")
}
