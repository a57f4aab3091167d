package model

import (
	"slices"
	"strings"
)

// Setting gives a value to a key. A nil Value leaves the field blank, or makes a required cost unknown.
type Setting struct {
	Key   string
	Value Value
}

// With returns a copy of s with the settings made. It refuses an unknown key and a value outside its
// field's range; Validate checks how the fields go together.
//
// A time may be Text with a unit, such as "3 years": see Units.ParseTime. Setting units.time converts nothing:
// see ConvertTime.
//
// A switch of distribution keeps the life's mean and spread, but for the parameters that the settings
// give themselves. Notes then says what the others have become.
func (s *Scenario) With(settings ...Setting) (*Scenario, error) {
	edited := s.clone()
	set, err := edited.apply(settings)
	if err != nil {
		return nil, err
	}
	if len(s.guessed) > 0 && !slices.Contains(set, guessedKey) {
		edited.reviseGuesses(s, set)
	}
	return edited, nil
}

// apply sets whole fields in the order of the form, and then single cells. Of two settings for one
// key, the later stands. If the scenario has guesses, it returns the keys that were set, by position.
func (s *Scenario) apply(settings []Setting) (set []string, err error) {
	e := &edit{settings: settings, waiting: make([]string, len(settings)), listsKeys: len(s.guessed) > 0}
	setsUnits, setsGuesses := false, false
	for i, setting := range settings {
		e.waiting[i] = setting.Key
		setsUnits = setsUnits || strings.HasPrefix(setting.Key, "units.")
		setsGuesses = setsGuesses || setting.Key == guessedKey
	}
	e.reindex()
	if setsUnits { // first, since a time may be given in another unit
		s.Units.describe(&form{onField: e.visit})
	}
	touched := func(_ string, item int) bool { return e.touched[item] }
	walk := &form{onList: e.enter, onField: e.visit, wants: touched, editing: true, alternatives: true}
	if e.index == nil {
		walk.keys = e.waiting
	}
	s.describe(walk)
	for i, key := range e.waiting {
		if (key != "" || settings[i].Key == "") && e.err == nil {
			var cell Field
			cell, e.err = s.Field(key)
			if e.err == nil {
				e.err = cell.set(settings[i].Value)
				e.record(&cell)
			}
		}
	}
	if e.err == nil && e.restates && len(e.ofWays) > 1 {
		e.err = s.checkOneWay(e.ofWays)
	}
	if e.err == nil && setsGuesses {
		e.err = s.checkGuesses()
	}
	s.note = strings.Join(e.notes, " ")
	return e.set, e.err
}

// edit is one walk that makes settings.
type edit struct {
	settings []Setting
	waiting  []string         // each setting's key, by position; "" once it is made
	index    map[string][]int // of waiting, if that is too long to search
	touched  []bool           // the items of the present list that a setting names
	notes    []string
	err      error

	listsKeys bool
	set       []string // the keys of the fields that were set, if listsKeys
	ofWays    []string // the keys of those that belong to one of several ways to state an input
	restates  bool     // one of those was an alternative
}

// record notes that a field was set.
func (e *edit) record(f *Field) {
	if e.listsKeys {
		e.set = append(e.set, f.Key)
	}
	if f.ofWay {
		e.ofWays = append(e.ofWays, f.Key)
		e.restates = e.restates || f.alternative
	}
}

func (e *edit) reindex() {
	if len(e.waiting) > 16 {
		e.index = make(map[string][]int, len(e.waiting))
		for i, key := range e.waiting {
			e.index[key] = append(e.index[key], i)
		}
	}
}

func (e *edit) enter(list List) {
	if list.resize == nil {
		return
	}
	touched := make([]bool, len(list.Names))
	if !list.ofParts { // all of a life's parts are walked
		e.touched = touched
	}
	renamed := false
	for i, key := range e.waiting {
		plain, item, err := list.byPosition(key)
		if item >= 0 {
			e.waiting[i], touched[item] = plain, true
			renamed = renamed || plain != key
		} else if e.err == nil {
			e.err = err
		}
	}
	if renamed {
		e.reindex()
	}
}

// isWaiting reports whether a setting that is not yet made has this key.
func (e *edit) isWaiting(key string) bool {
	if e.index != nil {
		return len(e.index[key]) > 0
	}
	return slices.Contains(e.waiting, key)
}

func (e *edit) visit(f Field) {
	last := -1
	if e.index != nil {
		for _, i := range e.index[f.Key] {
			e.waiting[i], last = "", i
		}
	} else {
		for i, key := range e.waiting {
			if key == f.Key {
				e.waiting[i], last = "", i
			}
		}
	}
	if last < 0 || e.err != nil {
		return
	}
	e.record(&f)
	choice, switches := f.slot.(switcher)
	if switches && f.Kind == ChoiceField {
		e.err = e.choose(&f, choice, e.settings[last].Value)
	} else {
		e.err = f.set(e.settings[last].Value)
	}
}

// choose sets a life's distribution, which takes its parameters along.
func (e *edit) choose(f *Field, choice switcher, v Value) error {
	v, err := f.accept(v)
	if err != nil {
		return err
	}
	prefix := strings.TrimSuffix(f.Key, "distribution")
	given := func(key string) bool { return e.isWaiting(strings.TrimSuffix(prefix+key, ".")) }
	note := choice.switchTo(string(orZero[Text](v)), given)
	if note != "" {
		e.notes = append(e.notes, note)
	}
	return nil
}

func (f *Field) set(v Value) error {
	x, ok := v.(Number)
	if ok && f.Kind == NumberField && f.Range.Holds(float64(x)) {
		f.slot.put(v)
		return nil
	}
	names, isList := v.(Names)
	if isList && f.countsParts {
		if !f.Range.Holds(float64(len(names))) {
			return Errorf(f.Key, "found %d parts; it takes %s", len(names), f.Range)
		}
		f.slot.put(v)
		return nil
	}
	v, err := f.accept(v)
	if err == nil {
		f.slot.put(cloneValue(v))
	}
	return err
}
