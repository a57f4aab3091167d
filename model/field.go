package model

import (
	"fmt"
	"math"
	"slices"
)

// Field describes one input, once. The form, --set, validation, sweeps, batch columns and the
// reference page all read this description.
type Field struct {
	Key     string // the TOML path, with positions from 1 in lists of tables: action.2.cost
	Section string // the heading that it stands under in the form
	Label   string
	Symbol  string // as in the papers
	Help    string // one line
	Kind    Kind
	Unit    Unit
	Range   Range    // of each number in it
	Step    float64  // of a nudge; 0 takes a round step near 2% of the value
	Choices []string // of a ChoiceField
	Labels  []string // the words for each of Choices, which the field takes too; nil if Choices are words already
	Blank   string   // the word for "not given", where that is allowed; only a cost tells that apart from zero

	Required bool // there is no answer without it
	Searched bool // a blank leaves this choice to the search
	Optional bool // a blank means that the scenario has no such thing, so a report leaves the field out
	Rare     bool // few users need it, so the form folds it away
	Hidden   bool // the present choices do not use it, so the form leaves it out

	countsParts bool // it holds the number of a life's parts, and a file has their list in its place
	logTime     bool // it holds the natural logarithm of a time
	ofWay       bool // it belongs to one of several ways to state an input
	alternative bool // that way is not the one in use

	Rows, Columns []string // the names along a MatrixField; a VectorField has only Columns
	Place         string   // of a Cell: the names of its row and column, as "good → worn"
	Stochastic    bool     // each row sums to 1

	List string // the Key of the List that it belongs to or names, if any
	Item int    // its table's place in that list, from 0

	part  *partPlace // the innermost part of a life that it belongs to, if any
	slot  slot
	units *Units // the scenario's, for a time that is given with a unit; may be nil
}

// Kind is the sort of value that a field takes.
type Kind int

// The kinds of field.
const (
	NumberField  Kind = iota // Number
	IntegerField             // a whole Number
	ChoiceField              // Text, one of Choices
	FlagField                // Flag
	TextField                // Text
	FactorField              // Number, Numbers whose last repeats, or Text with a formula in i
	NamesField               // Names
	VectorField              // Numbers, one for each of Columns
	MatrixField              // Matrix, Rows by Columns
)

// Value returns what the field holds, or nil when it is blank.
func (f Field) Value() Value {
	v := f.slot.get()
	if f.Blank != "" && isZero(v) && !f.isCost() {
		return nil
	}
	return v
}

// LabelOf returns the words for one of the field's Choices. Any other text comes back as it is.
func (f Field) LabelOf(choice string) string {
	i := slices.Index(f.Choices, choice)
	if i < 0 || i >= len(f.Labels) {
		return choice
	}
	return f.Labels[i]
}

// Numeric reports whether the field holds one number, or could if it were not blank.
func (f Field) Numeric() bool {
	_, number := f.Value().(Number)
	return number || f.Kind == NumberField || f.Kind == IntegerField
}

// Allowed says in words what the field takes.
func (f Field) Allowed() string {
	var text string
	switch f.Kind {
	case NumberField:
		text = "a number " + f.Range.String()
	case IntegerField:
		text = "a whole number " + f.Range.String()
	case ChoiceField:
		text = either(f.Choices)
		if slices.Contains(f.Choices, f.Blank) {
			return text
		}
	case FlagField:
		text = "true or false"
	case TextField:
		return "text"
	case FactorField:
		text = "a number, a list or a formula in i, with values " + f.Range.String()
	case NamesField:
		text = "a list of different names"
	case VectorField:
		text = "a list of numbers " + f.Range.String()
	case MatrixField:
		text = "a list of rows of numbers " + f.Range.String()
	}
	if f.Blank != "" && !f.isCost() {
		text += fmt.Sprintf(", or %q", f.Blank)
	}
	return text
}

// Range is an interval of numbers. An open end is left out of it.
type Range struct {
	Min, Max         float64
	OpenMin, OpenMax bool
}

// The limits are far beyond real use, and keep products of inputs inside floating point.
const (
	huge = 1e15
	tiny = 1e-12
)

var (
	anyAmount   = Range{Min: -huge, Max: huge}
	nonNegative = Range{Max: huge}
	positive    = Range{Min: tiny, Max: huge}
	probability = Range{Max: 1}
)

// Holds reports whether x is in the range. NaN never is.
func (r Range) Holds(x float64) bool {
	return (x > r.Min || x == r.Min && !r.OpenMin) && (x < r.Max || x == r.Max && !r.OpenMax)
}

func (r Range) String() string {
	low, high := limit(r.Min), limit(r.Max)
	switch {
	case r.OpenMin && r.OpenMax:
		return "above " + low + " and below " + high
	case r.OpenMin:
		return "above " + low + " and up to " + high
	case r.OpenMax:
		return "from " + low + " to below " + high
	}
	return "from " + low + " to " + high
}

func limit(x float64) string {
	power := math.Round(math.Log10(math.Abs(x)))
	if x != 0 && math.Abs(power) >= 6 && math.Abs(x) == math.Pow10(int(power)) {
		return fmt.Sprintf("%.0fe%.0f", math.Copysign(1, x), power)
	}
	return Number(x).String()
}
