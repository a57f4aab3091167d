package wizard

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"overhaul/engine/format"
	"overhaul/model"
)

// interview is one pass through a decision's questions, with the answers so far.
type interview struct {
	study   string
	answers map[string]answer // by the questions' keys

	questions []question
	group     string // the heading of the next question

	units    model.Units
	start    *model.Scenario // what the settings change; nil for the study's defaults
	fit      model.Fit       // of a life that was carried over from another study
	rows     int             // of the study's table, if it has one
	settings []model.Setting
	guessed  model.Names
}

func runInterview(d decision, answers map[string]answer) *interview {
	v := &interview{study: d.study, answers: answers}
	d.ask(v)
	return v
}

// add lists a question, and returns the answer that stands.
func (v *interview) add(q *question, kind kind) answer {
	given, isGiven := v.answers[q.key]
	if !isGiven {
		given.text = q.usual
	}
	q.kind = kind
	q.group = v.group
	q.shown = given.text
	q.isGuess = !isGiven && !q.isKnown && q.usual != ""
	return given
}

// number asks for a number. It is 0 if the question is optional and has no answer. An answer that cannot be used
// gives the question a fault, and a number that lets the other questions be asked.
func (v *interview) number(q question) (x float64, isGuess bool) {
	given := v.add(&q, numberKind)
	if given.text != "" || q.usual != "" {
		readings, err := q.read(given.text, v.units)
		q.fault = err
		x = max(1, q.limits.Min)
		if err == nil {
			x = readings[min(given.reading, len(readings)-1)].Value
			q.meaning = q.meaningOf(x, v.units)
		}
	}
	v.questions = append(v.questions, q)
	return x, q.isGuess
}

// numberField asks for the number in the field that has the question's key.
func (v *interview) numberField(q question) float64 {
	x, isGuess := v.number(q)
	if x != 0 || q.usual != "" {
		v.set(q.key, model.Number(x))
	}
	v.markIf(isGuess, q.key)
	return x
}

// textField asks for the text in the field that has the question's key.
func (v *interview) textField(q question) string {
	q.isKnown = true
	given := v.add(&q, textKind)
	v.questions = append(v.questions, q)
	v.set(q.key, model.Text(given.text))
	return given.text
}

// choose asks for one of the question's choices, and returns its key.
func (v *interview) choose(q question) (key string, isGuess bool) {
	given := v.add(&q, choiceKind)
	chosen := q.choices[q.chosen(given.text)]
	q.shown = chosen.label
	v.questions = append(v.questions, q)
	return chosen.key, q.isGuess
}

func (v *interview) set(key string, value model.Value) {
	v.settings = append(v.settings, model.Setting{Key: key, Value: value})
}

// markIf marks fields as guesses, if the answer that they come from is one.
func (v *interview) markIf(isGuess bool, keys ...string) {
	if isGuess {
		v.guessed = append(v.guessed, keys...)
	}
}

// refuse gives the last question a fault, unless it has one.
func (v *interview) refuse(cause string, args ...any) {
	q := &v.questions[len(v.questions)-1]
	q.fault = cmp.Or(q.fault, error(model.Errorf(q.key, cause, args...)))
}

// scenario returns the study that the answers make. If they make none, it also returns the place of the
// question to blame, or -1.
func (v *interview) scenario() (s *model.Scenario, blamed int, err error) {
	for i, q := range v.questions {
		if q.fault != nil {
			return nil, i, q.fault
		}
	}
	s, err = v.build()
	if err == nil {
		err = s.Validate()
	}
	fault, ok := errors.AsType[*model.Error](err)
	if !ok {
		return s, -1, err
	}
	return nil, slices.IndexFunc(v.questions, func(q question) bool { return q.key == fault.Key }), err
}

func (v *interview) build() (s *model.Scenario, err error) {
	s = v.start
	if s == nil {
		s, err = model.New(v.study)
		if err != nil {
			return nil, err
		}
		s.Fit = v.fit
	}
	if v.rows > 0 {
		s, err = s.Resized(v.rows)
		if err != nil {
			return nil, err
		}
	}
	s, err = s.With(append(slices.Clip(v.settings),
		model.Setting{Key: "units.time", Value: model.Text(v.units.Time)},
		model.Setting{Key: "guessed", Value: v.guessed})...)
	if err != nil {
		return nil, err
	}
	return s.Noting(""), nil // what the model said while it was filled in is no news to the user
}

// about writes a rough figure, for a usual answer that follows from an earlier one.
func about(x float64) string { return model.Number(format.Significant(x, 2)).String() }

// fileName suggests where to save a study with a title.
func fileName(title string) string {
	isSeparator := func(r rune) bool { return strings.ContainsRune(` /\:*?"<>|.`, r) }
	words := strings.FieldsFunc(strings.ToLower(title), isSeparator)
	return cmp.Or(strings.Join(words, "-"), "study") + ".toml"
}
