// Package model holds what the user says: scenarios, the descriptions of their fields, their
// validation and their TOML form.
package model

import (
	"errors"
	"maps"
	"slices"
	"strings"
)

// Scenario is one question about one piece of equipment or one line.
//
// Its methods never change it: they return copies, so a scenario can be shared between goroutines.
type Scenario struct {
	Title string
	Units Units
	Study Study

	source *document // the file that it was read from, for line numbers and comments
}

// Study is the part of a scenario that one engine solves, such as *Sequential or *Condition.
type Study interface {
	// Name is the value of the key study.
	Name() string

	describe(*form)
	clone() Study
	// check finds the faults that involve several fields, each of which is sound by itself.
	check(Units) error
}

// studies makes each study with its defaults. A study's own file adds it.
var studies = map[string]func() Study{}

func register(blank func() Study) { studies[blank().Name()] = blank }

// Studies returns the names that the key study takes.
func Studies() []string { return slices.Sorted(maps.Keys(studies)) }

// New returns a scenario with a study's defaults. It is not valid until its required fields are set.
func New(study string) (*Scenario, error) {
	blank, ok := studies[strings.ToLower(strings.TrimSpace(study))]
	if !ok {
		return nil, Errorf("study", "found %s; it takes %s", quoted(Text(study)), either(Studies()))
	}
	return &Scenario{Study: blank()}, nil
}

func (s *Scenario) describe(f *form) {
	s.Study.describe(f)
	f.section = "Scenario"
	f.text(&s.Title, Field{Key: "title", Label: "Title", Blank: "none", Help: "The name at the top of the screen and of reports."})
	s.Units.describe(f)
}

func (s *Scenario) clone() *Scenario {
	c := *s
	c.Study = s.Study.clone()
	return &c
}

// Fields returns the scenario's fields in the order of the form.
func (s *Scenario) Fields() []Field {
	var fields []Field
	s.describe(&form{onField: func(f Field) { fields = append(fields, f) }})
	return fields
}

// Field finds a field or a cell by its key. Tables and cells may be named by position or by name.
func (s *Scenario) Field(key string) (Field, error) {
	plain, err := byPosition(key, s.Lists())
	if err != nil {
		return Field{}, err
	}
	var found Field
	s.describe(&form{onField: func(f Field) {
		if f.Key == plain {
			found = f
		} else if path, ok := strings.CutPrefix(plain, f.Key); ok && path[0] == '.' && f.Columns != nil {
			found, _ = f.cellAt(path[1:])
		}
	}})
	if found.slot == nil {
		return Field{}, s.unknown(key, plain)
	}
	return found, nil
}

func (s *Scenario) unknown(key, plain string) error {
	if key == "study" || key == "format" {
		return Errorf(key, "this cannot be changed; start from a scenario of the other kind")
	}
	var keys []string
	for _, f := range s.Fields() {
		keys = append(keys, f.Key)
	}
	return Errorf(key, "this %s scenario has no such key; did you mean %s?", s.Study.Name(), Nearest(plain, keys))
}

// Setting gives a value to a key. A nil Value leaves the field blank.
type Setting struct {
	Key   string
	Value Value
}

// With returns a copy of s with the settings made. It refuses an unknown key and a value outside its
// field's range; Validate checks how the fields go together.
func (s *Scenario) With(settings ...Setting) (*Scenario, error) {
	s = s.clone()
	if err := s.apply(settings); err != nil {
		return nil, err
	}
	return s, nil
}

// apply sets whole fields in the order of the form, and then single cells.
func (s *Scenario) apply(settings []Setting) error {
	lists := s.Lists()
	keys := make([]string, len(settings))
	waiting := make(map[string]Value, len(settings))
	var err error
	for i, setting := range settings {
		if keys[i], err = byPosition(setting.Key, lists); err != nil {
			return err
		}
		waiting[keys[i]] = setting.Value
	}
	s.describe(&form{onField: func(f Field) {
		if v, ok := waiting[f.Key]; ok && err == nil {
			delete(waiting, f.Key)
			err = f.set(v)
		}
	}})
	for i, key := range keys {
		if _, ok := waiting[key]; ok && err == nil {
			var cell Field
			if cell, err = s.Field(key); err == nil {
				err = cell.set(settings[i].Value)
			}
		}
	}
	return err
}

func (f Field) set(v Value) error {
	v, err := f.accept(v)
	if err == nil {
		f.slot.put(v)
	}
	return err
}

// Validate returns the first fault in the scenario, as an *Error.
func (s *Scenario) Validate() error {
	if s.Study == nil {
		return Errorf("study", "this is missing; it takes %s", either(Studies()))
	}
	var err error
	s.describe(&form{
		onField: func(f Field) {
			if err == nil {
				err = f.validate()
			}
		},
		onList: func(list List) {
			if err == nil {
				err = list.validate()
			}
		},
	})
	if err == nil {
		err = s.Units.check()
	}
	if err == nil {
		err = s.Study.check(s.Units)
	}
	return s.locate(err)
}

// locate adds the line of the key at fault, if the key still has the value that its file gave it.
func (s *Scenario) locate(err error) error {
	fault, ok := errors.AsType[*Error](err)
	if !ok || s.source == nil {
		return err
	}
	if given, ok := s.source.entry(fault.Key); ok {
		if f, unknown := s.Field(fault.Key); unknown == nil && f.holds(given.Value) {
			fault.Line = given.line
		}
	}
	return err
}

// holds reports whether v is the field's present value, however it is spelt.
func (f Field) holds(v Value) bool {
	v, err := f.accept(v)
	return err == nil && (sameValue(v, f.Value()) || v != nil && sameValue(v, f.slot.get()))
}

// Equal reports whether two scenarios ask the same question under the same names.
func (s *Scenario) Equal(other *Scenario) bool {
	return s == other || s.Study.Name() == other.Study.Name() &&
		slices.EqualFunc(s.Fields(), other.Fields(), func(a, b Field) bool {
			return a.Key == b.Key && sameValue(a.Value(), b.Value())
		})
}
