package wizard

import (
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/form"
)

// question is one thing that the user is asked.
type question struct {
	key   string // names the answer. If a field takes the answer as it is, this is that field's key.
	text  string
	help  string
	usual string // the answer until the user gives another; for a choice, its key. A number without one is optional.

	unit    model.Unit  // of a number
	limits  model.Range // of a number; the zero Range takes what its unit allows
	isWhole bool
	choices []choice
	isKnown bool // the usual answer is no guess at the equipment, and is not marked as one

	// The interview fills these in.
	kind    kind
	group   string // its heading
	shown   string // the answer, as the user gave it
	meaning string // what that was taken to mean, where that is not plain
	isGuess bool
	fault   error
}

type kind int

const (
	numberKind kind = iota
	textKind
	choiceKind
	fileKind
)

// choice is one of the answers to a question that takes no typing.
type choice struct{ key, label string }

// answer is what the user has said to a question.
type answer struct {
	text    string          // as typed, or the key of a choice, or the name of a file
	reading int             // which of the text's readings was meant, if it has several
	fitted  *model.Scenario // of a file
}

// largest bounds a time or an amount of money, so that what is derived from it stays within a scenario's limits.
const largest = 1e12

// field describes the question as a field, so that its answer is read as the form would read it.
func (q question) field() model.Field {
	f := model.Field{Key: q.key, Kind: model.NumberField, Unit: q.unit, Range: q.limits}
	if q.isWhole {
		f.Kind = model.IntegerField
	}
	switch {
	case f.Range != model.Range{}:
	case q.unit.IsShare():
		f.Range = model.Range{Max: 1}
	case q.unit.IsMoney():
		f.Range = model.Range{Max: largest}
	default:
		f.Range = model.Range{Max: largest, OpenMin: true}
	}
	return f
}

// read returns what typed text may mean: at least one number that the question takes, or else why not.
func (q question) read(text string, units model.Units) ([]form.Reading, error) {
	f := q.field()
	usual := 1.0
	near, _ := form.ReadNumber(q.usual, f, units, usual)
	if len(near) > 0 {
		usual = near[0].Value
	}
	readings, err := form.ReadNumber(text, f, units, usual)
	if err != nil {
		return nil, err
	}
	readings = slices.DeleteFunc(readings, func(r form.Reading) bool {
		isChange := strings.HasSuffix(text, "%") && !q.unit.IsShare()
		return isChange || !f.Range.Holds(r.Value) || q.isWhole && r.Value != float64(int(r.Value))
	})
	if len(readings) == 0 {
		return nil, model.Errorf(q.key, "found %s; it takes %s", model.Text(text), form.Allowed(f))
	}
	return readings, nil
}

// meaningOf writes a number with its unit.
func (q question) meaningOf(x float64, units model.Units) string {
	words := report.Units{Units: units}
	switch {
	case q.unit == model.Time:
		return words.Span(x)
	case q.unit.IsMoney():
		return strings.TrimSpace(report.Exact(x) + " " + units.Currency)
	case q.unit.IsShare():
		return report.Short(100*x) + "%"
	}
	return report.Exact(x)
}

// chosen returns the place of a key among the choices, or the first place.
func (q question) chosen(key string) int {
	return max(0, slices.IndexFunc(q.choices, func(c choice) bool { return c.key == key }))
}
