// Package model holds what the user says: scenarios, the descriptions of their fields, their
// validation and their TOML form.
package model

import (
	"errors"
	"slices"
	"strings"
)

// Scenario is one question about one piece of equipment or one line.
//
// Its methods never change it: they return copies, so a scenario can be shared between goroutines. A
// copy shares no slice with its original.
type Scenario struct {
	Title string
	Units Units
	Study Study
	Fit   Fit // where the life came from, if it was fitted

	guessed []string // see Guessed

	source *document // the file that it was read from, for line numbers and comments
	note   string    // about the edit that made it
}

// Study is the part of a scenario that one engine solves, such as *Sequential or *Condition.
type Study interface {
	// Name is the value of the key study.
	Name() string

	describe(*form)
	// clone returns a copy that shares no slice with the study.
	clone() Study
	// check finds the faults that involve several fields, each of which is sound by itself.
	check(Units) error
}

// studies lists every study, as the function that makes it with its defaults.
var studies = []func() Study{
	newAvailability,
	newCondition,
	newInspection,
	newInterval,
	newSequential,
	newShutdown,
}

// Studies returns the names that the key study takes.
func Studies() []string {
	names := make([]string, len(studies))
	for i, newStudy := range studies {
		names[i] = newStudy().Name()
	}
	slices.Sort(names)
	return names
}

// New returns a scenario with a study's defaults. It is not valid until its required fields are set.
func New(study string) (*Scenario, error) {
	defaults := defaultStudy(strings.ToLower(strings.TrimSpace(study)))
	if defaults == nil {
		return nil, Errorf("study", "found %s; it takes %s", quoted(Text(study)), either(Studies()))
	}
	return &Scenario{Study: defaults}, nil
}

// defaultStudy returns the named study with its defaults, or nil if there is none.
func defaultStudy(name string) Study {
	for _, newStudy := range studies {
		study := newStudy()
		if study.Name() == name {
			return study
		}
	}
	return nil
}

func (s *Scenario) describe(f *form) {
	f.units = &s.Units
	s.Study.describe(f)
	f.section = "Scenario"
	f.text(&s.Title, Field{Key: "title", Label: "Title", Blank: "none", Optional: true,
		Help: "The name at the top of the screen and of reports."})
	s.Units.describe(f)
	s.Fit.describe(f)
	s.describeGuesses(f)
}

// clone returns a deep copy, without the note about the last edit.
func (s *Scenario) clone() *Scenario {
	copied := *s
	if s.Study != nil {
		copied.Study = s.Study.clone()
	}
	copied.Fit = s.Fit.clone()
	copied.guessed = slices.Clone(s.guessed)
	copied.note = ""
	return &copied
}

// Fields returns the scenario's fields in the order of the form.
func (s *Scenario) Fields() []Field { return s.fields(form{}) }

// givenFields is Fields without blank locations, which files do not mention.
func (s *Scenario) givenFields() []Field { return s.fields(form{givenOnly: true}) }

func (s *Scenario) fields(walk form) (fields []Field) {
	// A Field is large, so the slice is slow to regrow.
	const usualFields, usualFieldsOfItem = 48, 10
	fields = make([]Field, 0, usualFields)
	walk.onField = func(f Field) { fields = append(fields, f) }
	walk.onList = func(list List) { fields = slices.Grow(fields, usualFieldsOfItem*len(list.Names)) }
	s.describe(&walk)
	return fields
}

// Field finds a field or a cell by its key. Tables and cells may be named by position or by name. It also
// finds, as Hidden, the fields of the other ways to state an input, such as life.typical for a Weibull life.
func (s *Scenario) Field(key string) (Field, error) {
	var search struct {
		plain [1]string // the key, with positions for names
		item  int
		found Field
		err   error
	}
	search.plain[0] = key
	s.describe(&form{
		alternatives: true,
		onList: func(list List) {
			plain, item, err := list.byPosition(search.plain[0])
			if item >= 0 || err != nil {
				search.plain[0], search.err = plain, err
			}
			if item >= 0 && !list.ofParts {
				search.item = item
			}
		},
		wants: func(_ string, item int) bool { return item == search.item },
		keys:  search.plain[:],
		onField: func(f Field) {
			if f.Key == search.plain[0] {
				search.found = f
			} else if f.Columns != nil {
				search.found, _ = f.cellAt(search.plain[0][len(f.Key)+1:])
			}
		},
	})
	if search.err == nil && search.found.slot == nil {
		search.err = s.unknown(key, search.plain[0])
	}
	return search.found, search.err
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

// Validate returns the first fault in the scenario, as an *Error. Unknown costs are reported last, and
// all in one error, whose Key is the first of them.
func (s *Scenario) Validate() error {
	if s.Study == nil {
		return Errorf("study", "this is missing; it takes %s", either(Studies()))
	}
	var err error
	var unknown []string
	s.describe(&form{
		givenOnly: true,
		skipSound: true,
		onField: func(f Field) {
			switch {
			case err != nil:
			case f.isUnknownCost():
				unknown = append(unknown, f.Key)
			default:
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
	if err == nil && len(unknown) > 0 {
		err = unknownCostsError(unknown)
	}
	return s.locate(err)
}

// locate adds the line of the key at fault, if the key still has the value that its file gave it.
func (s *Scenario) locate(err error) error {
	fault, ok := errors.AsType[*Error](err)
	if !ok || s.source == nil {
		return err
	}
	given, ok := s.source.entry(fault.Key)
	if ok {
		f, unknown := s.Field(fault.Key)
		if unknown == nil && f.holds(given.Value) {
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
	if s == other || s.Study.Name() != other.Study.Name() {
		return s == other
	}
	same := func(wants func(list string, item int) bool) bool {
		values := func(s *Scenario) (all []Setting) {
			collect := func(f Field) { all = append(all, Setting{f.Key, f.Value()}) }
			s.describe(&form{wants: wants, givenOnly: true, onField: collect})
			return all
		}
		return slices.EqualFunc(values(s), values(other),
			func(a, b Setting) bool { return a.Key == b.Key && sameValue(a.Value, b.Value) })
	}
	table, ok := s.Study.(tabular)
	if !ok {
		return same(nil)
	}
	// The first row that is stored differently nearly always settles it.
	first := 0
	for table.sameRow(other.Study, first) {
		first++
	}
	return same(func(_ string, item int) bool { return item == first }) &&
		same(func(_ string, item int) bool { return item > first && !table.sameRow(other.Study, item) })
}

// tabular is a Study with one long list of tables, most of which an edit leaves alone.
type tabular interface {
	// sameRow reports whether both studies have this item, and have it alike.
	sameRow(other Study, item int) bool
}
