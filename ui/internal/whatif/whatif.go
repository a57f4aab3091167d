// Package whatif answers the questions that follow any optimum: what moves it, how sure it is, and how
// it plays out. It works on field descriptions and summaries, so it serves every study.
package whatif

import (
	"bytes"
	"context"
	"encoding/json"
	"math"
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// solveWith solves a scenario after some settings, and returns the changed scenario too.
func solveWith(ctx context.Context, s *model.Scenario, settings ...model.Setting) (*model.Scenario, study.Solution, error) {
	s, err := study.Apply(s, settings...)
	if err != nil {
		return nil, nil, err
	}
	solution, err := study.Solve(ctx, s, study.Watch{})
	return s, solution, err
}

// undercuts reports whether a kept policy beats the optimum by more than that can be out. It then does so
// by missing a target or a limit, and is no fair comparison.
func undercuts(kept float64, optimum study.Summary) bool {
	saving := optimum.Cost.Value - kept
	if optimum.Cost.Kind == study.Gain {
		saving = -saving
	}
	return saving > 1e-6*math.Abs(optimum.Cost.Value) && saving > 2*optimum.Bound
}

// numericField finds a field that can be varied.
func numericField(s *model.Scenario, key string) (model.Field, error) {
	f, err := s.Field(key)
	switch {
	case err != nil || f.Numeric() || f.Kind == model.FactorField:
		return f, err
	case f.Columns != nil:
		return f, model.Errorf(key, "this holds several numbers; name one, such as %s", f.Cell(0, 0).Key)
	}
	return f, model.Errorf(key, "only a number can be varied, and this takes %s", f.Allowed())
}

// present returns the number in a field, and false for a blank or a formula.
func present(f model.Field) (float64, bool) {
	x, ok := f.Value().(model.Number)
	return float64(x), ok
}

// numbers reads values between colons, each as the field would take it.
func numbers(f model.Field, text string) (values []float64, ok bool) {
	for part := range strings.SplitSeq(text, ":") {
		part = strings.TrimSpace(part)
		if digits, percent := strings.CutSuffix(part, "%"); percent && f.Unit.IsShare() {
			part = digits + "e-2"
		}
		x, err := strconv.ParseFloat(part, 64)
		if err != nil || !finite(x) {
			return nil, false
		}
		values = append(values, x)
	}
	return values, true
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// fieldName says which field it is, among all of a scenario's.
func fieldName(s *model.Scenario, f model.Field) string {
	name := strings.TrimSpace(f.Label + " " + f.Symbol)
	for _, list := range s.Lists() {
		if list.Key == f.List && f.Item < len(list.Names) {
			return list.Names[f.Item] + ": " + name
		}
	}
	return name
}

// between writes two costs with their unit once, and a currency's sign on both: $1.000 to $2.000 per day.
func between(q study.Quantity, from, to float64) string {
	first, digits := q.Format(from), report.Number(math.Abs(from))
	if at := strings.Index(first, digits); at >= 0 {
		first = first[:at+len(digits)]
	}
	return first + " to " + q.Format(to)
}

// withUnit names an axis.
func withUnit(name, unit string) string {
	switch {
	case unit == "":
		return name
	case strings.HasPrefix(unit, "per "):
		return name + " " + unit
	}
	return name + ", " + unit
}

// newReport starts the report of a tool.
func newReport(s *model.Scenario, nominal study.Solution) *report.Report {
	plain := study.Report(s, nominal)
	return &report.Report{Title: plain.Title, Inputs: s, Notes: plain.Notes, Found: plain.Found, Warnings: plain.Warnings}
}

// object builds a JSON object whose members are not known until the run.
type object struct{ bytes.Buffer }

func (o *object) next() {
	if o.Len() == 0 {
		o.WriteByte('{')
	} else {
		o.WriteByte(',')
	}
}

func (o *object) raw(name string, value []byte) {
	o.next()
	o.Write(quoted(name))
	o.WriteByte(':')
	o.Write(value)
}

func (o *object) text(name, text string)        { o.raw(name, quoted(text)) }
func (o *object) number(name string, x float64) { o.raw(name, []byte(model.Number(x).String())) }

// solution adds all the members of a result, and its warnings.
func (o *object) solution(s study.Solution) error {
	result, err := s.Result()()
	if len(result) > 2 {
		o.next()
		o.Write(result[1 : len(result)-1])
	}
	if warnings := s.Warnings(); len(warnings) > 0 {
		o.text("warning", strings.Join(warnings, " "))
	}
	return err
}

func (o *object) close() json.RawMessage { return append(bytes.Clone(o.Bytes()), '}') }

func quoted(text string) []byte {
	encoded, _ := json.Marshal(text) // any string can be
	return encoded
}
