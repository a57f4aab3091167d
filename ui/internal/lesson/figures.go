package lesson

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

// value is what a figure stands for: a float64, string, bool, []value or members, or nil, as JSON decodes them.
type value = any

type members = map[string]value

// figures are the results so far, the last being that of the step in hand.
type figures struct {
	results []members
	inputs  []*model.Scenario
	hidden  bool // the last result may not be named
}

func (f *figures) add(r *report.Report) error {
	var result members
	data, err := r.Result()
	if err == nil {
		err = json.Unmarshal(data, &result)
	}
	f.results = append(f.results, result)
	f.inputs = append(f.inputs, r.Inputs)
	return err
}

func (f figures) beforeReveal() figures {
	f.hidden = true
	return f
}

// styles write a number, by the word after the colon in {cost_rate:rate}.
var styles = map[string]func(report.Units, float64) string{
	"":        func(_ report.Units, x float64) string { return report.Short(x) },
	"money":   money,
	"rate":    func(u report.Units, x float64) string { return money(u, x) + " per " + u.Name(model.Time) },
	"time":    report.Units.Span,
	"percent": func(_ report.Units, x float64) string { return strings.Replace(report.Percent(x), ".0%", "%", 1) },
	"whole":   func(_ report.Units, x float64) string { return report.Fixed(x, 0) },
	"tenths":  func(_ report.Units, x float64) string { return report.Fixed(x, 1) },
	"ordinal": func(_ report.Units, x float64) string { return report.Ordinal(int(max(0, min(math.Round(x), 1e9)))) },
}

// money drops the zeros from the end of an amount, since a sentence says 500 and not 500.0.
func money(u report.Units, x float64) string { return u.AmountWith(x, report.Short) }

// fill replaces each {figure} in a text. Doubled braces stand for themselves.
func (f figures) fill(text string) (string, error) {
	var out strings.Builder
	for {
		before, rest, found := strings.Cut(text, "{")
		out.WriteString(strings.ReplaceAll(before, "}}", "}"))
		if !found {
			return out.String(), nil
		}
		if strings.HasPrefix(rest, "{") {
			out.WriteByte('{')
			text = rest[1:]
			continue
		}
		figure, after, closed := strings.Cut(rest, "}")
		if !closed {
			return "", errors.New("a { has no }; write {{ for the brace itself")
		}
		written, err := f.write(figure)
		if err != nil {
			return "", fmt.Errorf("{%s}: %w", figure, err)
		}
		out.WriteString(written)
		text = after
	}
}

func (f figures) write(figure string) (string, error) {
	source, name, _ := strings.Cut(figure, ":")
	style, ok := styles[strings.TrimSpace(name)]
	if !ok {
		names := slices.Sorted(maps.Keys(styles))[1:] // the first is the empty name
		return "", fmt.Errorf("there is no style %q; it takes %s", name, strings.Join(names, ", "))
	}
	v, err := f.evaluate(source)
	text, isText := v.(string)
	if isText && err == nil && name == "" {
		return text, nil
	}
	x, err := number(v, err)
	return style(report.Units{Units: f.inputs[len(f.inputs)-1].Units}, x), err
}

// check refuses a claim that the figures do not bear out.
func (f figures) check(claim string) error {
	tree, err := parse(claim)
	if err != nil {
		return fmt.Errorf("%q: %w", claim, err)
	}
	holds, found, err := f.compare(tree)
	if err != nil {
		return fmt.Errorf("%q: %w", claim, err)
	}
	if !holds {
		return fmt.Errorf("%q is not true of the results: they give %s", claim, found)
	}
	return nil
}

// describe names a value in a message.
func describe(v value) string {
	switch v := v.(type) {
	case float64:
		return strconv.FormatFloat(v, 'g', 7, 64)
	case []value:
		return fmt.Sprintf("a list of %d", len(v))
	case members:
		return "a group with " + strings.Join(slices.Sorted(maps.Keys(v)), ", ")
	case nil:
		return "null"
	case string:
		return fmt.Sprintf("%q", v)
	}
	return fmt.Sprint(v)
}

// number takes the outcome of an evaluation, and refuses all but a finite number.
func number(v value, err error) (float64, error) {
	x, ok := v.(float64)
	switch {
	case err != nil:
		return 0, err
	case !ok:
		return 0, fmt.Errorf("found %s, where a number is needed", describe(v))
	case math.IsNaN(x) || math.IsInf(x, 0):
		return 0, errors.New("this has no finite value")
	}
	return x, nil
}
