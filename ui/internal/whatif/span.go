package whatif

import (
	"math"

	"overhaul/engine/whatif"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// Span is the values that a sweep gives to a key.
type Span struct {
	Key            string
	From, To, Step float64
}

// Range writes the span as ParseSpan reads it.
func (s Span) Range() string {
	return model.Number(s.From).String() + ":" + model.Number(s.To).String() + ":" + model.Number(s.Step).String()
}

// ParseSpan reads FROM:TO:STEP for a key. Without STEP there are about 30; with no text at all, the
// span lies round the present value.
func ParseSpan(s *model.Scenario, key, text string) (Span, error) {
	f, err := whatif.NumericField(s, key)
	if err != nil {
		return Span{}, err
	}
	if text == "" {
		return spanAround(s, f), nil
	}
	values, ok := parseNumbers(s.Units, f, text)
	if !ok || len(values) < 2 || len(values) > 3 {
		example := spanAround(s, f).Range()
		return Span{}, model.Errorf(key, "found %q; a sweep takes FROM:TO:STEP, such as %s", text, example)
	}
	span := Span{f.Key, values[0], values[1], stepFor(f, values[1]-values[0])}
	if len(values) == 3 {
		span.Step = math.Abs(values[2])
	}
	steps := math.Abs(span.To-span.From) / span.Step
	if !(steps < whatif.MaxSteps) {
		const cause = "a step of %s gives too many values; the limit is %d"
		return Span{}, model.Errorf(key, cause, model.Number(span.Step), whatif.MaxSteps)
	}
	all := span.values()
	for _, x := range [...]float64{all[0], all[min(1, len(all)-1)], all[len(all)-1]} {
		_, err = s.With(f.Moved(x))
		if err != nil {
			return Span{}, err
		}
	}
	return span, nil
}

// stepFor returns a round step that cuts a width into 40 parts or fewer.
func stepFor(f model.Field, width float64) float64 {
	step := report.RoundStep(math.Abs(width) / 40)
	if f.Kind == model.IntegerField {
		return max(1, step)
	}
	return step
}

// spanAround runs from half the present value to double, or over all that a chance can be. A cost of 0
// runs up to the largest like it.
func spanAround(s *model.Scenario, f model.Field) Span {
	x, _ := numberIn(f)
	from, to := min(x/2, 2*x), max(x/2, 2*x)
	switch {
	case f.Unit == model.SharePerYear:
		from, to = 0, max(0.2, to)
	case f.Unit.IsShare() && x >= 0.85 && x < 1 && !f.Stochastic:
		from, to = 1-2*(1-x), 1
	case f.Unit.IsShare():
		from, to = 0, 1
	case f.Kind == model.IntegerField && x <= 20:
		from, to = 1, max(12, to)
	case x == 0:
		for _, other := range s.Fields() {
			value, ok := numberIn(other)
			if ok && other.Unit == f.Unit {
				to = max(to, value)
			}
		}
		if to == 0 {
			to = 1
		}
	}
	from, to = max(from, f.Range.Min), min(to, f.Range.Max)
	step := stepFor(f, to-from)
	span := Span{
		Key:  f.Key,
		From: report.Tidy(step * math.Ceil(from/step-1e-9)),
		To:   report.Tidy(step * math.Floor(to/step+1e-9)),
		Step: step,
	}
	if !f.Range.Holds(span.From) {
		span.From = report.Tidy(span.From + step)
	}
	if !f.Range.Holds(span.To) {
		span.To = report.Tidy(span.To - step)
	}
	return span
}

// values lists the span, free of the rounding errors of adding steps.
func (s Span) values() []float64 {
	values := make([]float64, int(math.Abs(s.To-s.From)/s.Step+1e-9)+1)
	for i := range values {
		values[i] = report.Tidy(s.From + float64(i)*math.Copysign(s.Step, s.To-s.From))
		if math.Abs(values[i]) < 1e-9*s.Step && i > 0 {
			values[i] = 0
		}
	}
	return values
}
