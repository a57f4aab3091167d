package form

import (
	"math"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/model"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

// TypedText writes a field's value as the user would type it.
func TypedText(f model.Field) string {
	switch v := f.Value().(type) {
	case nil:
		return ""
	case model.Number:
		if readsAsPercentage(f) {
			return model.Number(percentage(float64(v))).String() + "%"
		}
	case model.Text:
		return f.LabelOf(string(v))
	case model.Flag:
		if v {
			return "yes"
		}
		return "no"
	case model.Names:
		text := strings.Join(v, ", ")
		if strings.Count(text, ",") == len(v)-1 { // no name has a comma of its own
			return text
		}
	}
	return f.Value().String()
}

// Typing reports whether a value is being typed. TypingBindings are then the only keys.
func (m *Model) Typing() bool { return m.input != nil }

// TypingBindings returns the keys that end the typing of a value.
func (m *Model) TypingBindings() []screen.Binding {
	return []screen.Binding{
		{Keys: "enter tab", Verb: "set", Do: screen.AnyKey(m.commit)},
		{Keys: "esc", Verb: "back", Do: screen.AnyKey(m.cancelTyping)},
	}
}

func (m *Model) startTyping() { m.input = dialog.NewInput(TypedText(m.Field())) }

func (m *Model) cancelTyping() {
	m.input = nil
	m.host.Preview(m.host.Scenario())
}

// HandleInput takes a paste, or a key while a value is being typed. It reports whether it did.
func (m *Model) HandleInput(msg tea.Msg) bool {
	paste, isPaste := msg.(tea.PasteMsg)
	if isPaste && m.isForTable(paste.Content) {
		m.pasteRows(paste.Content)
		return true
	}
	if isPaste && !m.Typing() && m.host.FormFocused() {
		m.startTyping()
	}
	if !m.Typing() {
		return false
	}
	if m.input.HandleInput(msg) {
		m.preview()
	}
	return true
}

// Hint explains the field under the cursor or, during typing, says what it takes.
func (m *Model) Hint() string {
	f := m.Field()
	switch {
	case !m.Typing() && m.isGuess(f.Key) && m.common.Look.Width(guessHint+f.Help) <= m.common.Width-2:
		return guessHint + f.Help // unless that takes a second line, which would move the frame
	case !m.Typing():
		return f.Help
	case f.Kind == model.NumberField && !f.Unit.IsShare() && !isUnknownCost(f) && m.number(f) != 0:
		return "It takes " + Allowed(f) + ", or a change such as +30%."
	}
	return "It takes " + Allowed(f) + "."
}

// meaning is one thing that typed text may mean.
type meaning struct {
	words    string // for the question that asks which was meant
	scenario *model.Scenario
}

// meanings returns the scenarios that the typed text could stand for: one, or several if it is ambiguous.
func (m *Model) meanings() ([]meaning, error) {
	f := m.Field()
	text := strings.TrimSpace(m.input.Text())
	if text == TypedText(f) && m.isGuess(f.Key) { // the value is now the user's own
		s, err := m.host.Scenario().With(model.Setting{Key: f.Key, Value: f.Value()})
		if err != nil {
			return nil, err
		}
		return []meaning{{scenario: s}}, nil
	}
	if text == TypedText(f) {
		return []meaning{{scenario: m.host.Scenario()}}, nil
	}
	if isUnknownCost(f) && strings.HasSuffix(text, "%") {
		return nil, model.Errorf(f.Key, "this cost has no value yet to take a percentage of; type an amount")
	}
	var all []meaning
	var firstError error
	add := func(words string, settings ...model.Setting) {
		s, err := m.host.Scenario().With(settings...)
		if err == nil {
			all = append(all, meaning{words, s})
		} else if firstError == nil {
			firstError = err
		}
	}
	var numbers []Reading
	if f.Numeric() || f.Kind == model.FactorField {
		present := m.number(f)
		if isUnknownCost(f) {
			present = math.NaN() // so that neither reading of 1.200 is the nearer, and the user is asked
		}
		var err error
		numbers, err = ReadNumber(text, f, m.host.Scenario().Units, present)
		if err != nil {
			return nil, err
		}
	}
	switch {
	case numbers != nil:
		for _, n := range numbers {
			add(n.Words, model.Setting{Key: f.Key, Value: model.Number(n.Value)})
		}
	case text == "" && f.Blank != "":
		add("", model.Setting{Key: f.Key})
	case f.Kind == model.TextField:
		add("", model.Setting{Key: f.Key, Value: model.Text(text)})
	default:
		add("", model.ParseSettings(f.Key, text)...)
	}
	if len(all) == 0 {
		return nil, firstError
	}
	return all, nil
}

// preview moves the curves while the value is still being typed.
func (m *Model) preview() {
	meanings, err := m.meanings()
	switch len(meanings) {
	case 0:
		m.host.Reject(err)
	case 1:
		m.host.Preview(meanings[0].scenario)
	default:
		m.host.Reject(model.Errorf(m.Field().Key, "this can be read in more than one way; Enter asks which"))
	}
}

// commit sets the typed value, after asking what it means if that is not clear.
func (m *Model) commit() {
	wasUnknown := isUnknownCost(m.Field())
	take := func(s *model.Scenario) {
		m.input = nil
		m.host.Change("", s)
		if wasUnknown {
			m.moveToUnknownCost()
		}
	}
	meanings, err := m.meanings()
	switch len(meanings) {
	case 0:
		m.host.Reject(err)
	case 1:
		if m.Field().Key == timeUnitKey {
			m.changeTimeUnit(meanings[0].scenario, take)
		} else {
			take(meanings[0].scenario)
		}
	default:
		answers := make([]dialog.Answer, len(meanings))
		for i, one := range meanings {
			answers[i] = dialog.Answer{Key: strconv.Itoa(i + 1), Text: one.words, Do: func() { take(one.scenario) }}
		}
		dialog.Ask(m.common, m.Field().Label, "What does "+m.input.Text()+" mean here?", answers...)
	}
}
