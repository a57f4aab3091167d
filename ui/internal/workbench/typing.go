package workbench

import (
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/study"
)

// typedText writes a field's value as the user would type it.
func typedText(f model.Field) string {
	switch v := f.Value().(type) {
	case nil:
		return ""
	case model.Text:
		return string(v)
	case model.Flag:
		return map[model.Flag]string{true: "yes", false: "no"}[v]
	case model.Names:
		if text := strings.Join(v, ", "); strings.Count(text, ",") == len(v)-1 {
			return text
		}
	}
	return f.Value().String()
}

func (d *desk) startTyping() { d.form.entry = newEntry(typedText(d.field())) }

func (d *desk) typingBindings() []binding {
	return []binding{
		{keys: "enter tab", verb: "set", do: plain(d.commit)},
		{keys: "esc", verb: "back", do: func(string) { d.form.entry = nil; d.solve(d.scenario) }},
	}
}

func (d *desk) typingHint() string {
	f := d.field()
	if f.Kind == model.NumberField && !f.Unit.IsShare() && d.number(f) != 0 {
		return "It takes " + f.Allowed() + ", or a change such as +30%."
	}
	return "It takes " + f.Allowed() + "."
}

// meant is one thing that typed text may mean.
type meant struct {
	words    string
	scenario *model.Scenario
}

// meanings returns the scenarios that the entry could stand for: one, or several if it is ambiguous.
func (d *desk) meanings() ([]meant, error) {
	f, text := d.field(), strings.TrimSpace(d.form.entry.text())
	if text == typedText(f) {
		return []meant{{scenario: d.scenario}}, nil
	}
	var all []meant
	var refusal error
	add := func(words string, settings ...model.Setting) {
		if s, err := study.Apply(d.scenario, settings...); err == nil {
			all = append(all, meant{words, s})
		} else if refusal == nil {
			refusal = err
		}
	}
	var numbers []candidate
	if f.Numeric() || f.Kind == model.FactorField {
		numbers = readNumber(text, f, d.number(f))
	}
	for _, n := range numbers {
		add(n.words, model.Setting{Key: f.Key, Value: model.Number(n.value)})
	}
	switch {
	case numbers != nil:
	case text == "" && f.Blank != "":
		add("", model.Setting{Key: f.Key})
	case f.Kind == model.TextField:
		add("", model.Setting{Key: f.Key, Value: model.Text(text)})
	default:
		add("", model.ParseSettings(f.Key, text)...)
	}
	if len(all) == 0 {
		return nil, refusal
	}
	return all, nil
}

// preview moves the curves while the value is still being typed.
func (d *desk) preview() {
	meanings, err := d.meanings()
	if len(meanings) == 1 {
		d.solve(meanings[0].scenario)
		return
	}
	d.solving.stop()
	if err == nil {
		err = model.Errorf(d.field().Key, "this can be read in more than one way; Enter asks which")
	}
	d.fault = err
}

func (d *desk) commit() {
	meanings, err := d.meanings()
	take := func(m meant) { d.form.entry = nil; d.change("", m.scenario) }
	switch len(meanings) {
	case 0:
		d.fault = err
	case 1:
		take(meanings[0])
	default:
		answers := make([]answer, len(meanings))
		for i, m := range meanings {
			answers[i] = answer{strconv.Itoa(i + 1), m.words, func() { take(m) }}
		}
		d.w.ask(d.field().Label, "What does "+d.form.entry.text()+" mean here?", answers...)
	}
}
