package model

// slot ties a field to the struct member that stores it. Put takes a value that the field has
// accepted, or nil for the zero value.
type slot interface {
	get() Value
	put(Value)
}

// checker is a slot whose value may be at odds with another field's.
type checker interface{ check(key string) error }

type (
	numberSlot  float64
	integerSlot int
	textSlot    string
	flagSlot    bool
	namesSlot   []string
	vectorSlot  []float64
	matrixSlot  [][]float64
)

func (s *numberSlot) get() Value  { return Number(*s) }
func (s *integerSlot) get() Value { return Number(*s) }
func (s *textSlot) get() Value    { return Text(*s) }
func (s *flagSlot) get() Value    { return Flag(*s) }
func (s *namesSlot) get() Value   { return Names(*s) }
func (s *vectorSlot) get() Value  { return Numbers(*s) }
func (s *matrixSlot) get() Value  { return Matrix(*s) }

func (s *numberSlot) put(v Value)  { *s = numberSlot(orZero[Number](v)) }
func (s *integerSlot) put(v Value) { *s = integerSlot(orZero[Number](v)) }
func (s *textSlot) put(v Value)    { *s = textSlot(orZero[Text](v)) }
func (s *flagSlot) put(v Value)    { *s = flagSlot(orZero[Flag](v)) }
func (s *namesSlot) put(v Value)   { *s = namesSlot(orZero[Names](v)) }
func (s *vectorSlot) put(v Value)  { *s = vectorSlot(orZero[Numbers](v)) }
func (s *matrixSlot) put(v Value)  { *s = matrixSlot(orZero[Matrix](v)) }

func orZero[T Value](v Value) T {
	t, _ := v.(T)
	return t
}

func isZero(v Value) bool {
	switch v := v.(type) {
	case Numbers:
		return len(v) == 0
	case Names:
		return len(v) == 0
	case Matrix:
		return len(v) == 0
	}
	return v == nil || v == Number(0) || v == Text("")
}

// form walks a scenario's fields in order. A visitor may set a field, and the fields after it are
// then described from the new value: that is how a distribution decides its own parameters.
type form struct {
	section string
	list    string
	item    int

	partDepth int  // how many lists of a life's parts the walk is inside
	editing   bool // the walk makes settings
	givenOnly bool // the walk leaves out a blank location

	alternatives bool   // the walk takes in the ways to state an input that are not in use
	units        *Units // the scenario's

	onField func(Field)
	onList  func(List)
	onTable func(Table)                      // takes a Table whole, in place of its fields
	wants   func(list string, item int) bool // which tables to walk; nil for all

	// A Field is large, so a walk that needs few of them spares onField the copies of the others.
	keys      []string // those that the walk is after, which may be of cells; nil for all
	skipSound bool     // leave out the fields that are plainlySound
}

// reaches reports whether the walk is after a field, or anything in a table such as "fit".
func (f *form) reaches(key string) bool {
	for _, sought := range f.keys {
		if isWithin(sought, key) {
			return true
		}
	}
	return f.keys == nil
}

func (f *form) add(field *Field, kind Kind, s slot) {
	if f.onField == nil || !f.reaches(field.Key) {
		return
	}
	field.Kind = kind
	field.slot = s
	if f.skipSound && field.plainlySound() {
		return
	}
	field.Section = f.section
	field.units = f.units
	if f.list != "" {
		field.List, field.Item = f.list, f.item
	}
	f.onField(*field)
}

func (f *form) number(x *float64, field Field)     { f.add(&field, NumberField, (*numberSlot)(x)) }
func (f *form) integer(n *int, field Field)        { f.add(&field, IntegerField, (*integerSlot)(n)) }
func (f *form) choice(c *string, field Field)      { f.add(&field, ChoiceField, (*textSlot)(c)) }
func (f *form) flag(b *bool, field Field)          { f.add(&field, FlagField, (*flagSlot)(b)) }
func (f *form) text(t *string, field Field)        { f.add(&field, TextField, (*textSlot)(t)) }
func (f *form) factor(x *Factor, field Field)      { f.add(&field, FactorField, x) }
func (f *form) names(n *[]string, field Field)     { f.add(&field, NamesField, (*namesSlot)(n)) }
func (f *form) vector(v *[]float64, field Field)   { f.add(&field, VectorField, (*vectorSlot)(v)) }
func (f *form) matrix(m *[][]float64, field Field) { f.add(&field, MatrixField, (*matrixSlot)(m)) }
