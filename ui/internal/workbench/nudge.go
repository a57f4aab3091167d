package workbench

import (
	"cmp"
	"math"
	"slices"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

func nudgeable(f model.Field) bool {
	return f.Numeric() || f.Kind == model.ChoiceField || f.Kind == model.FlagField
}

func (d *desk) nudge(direction int, fine bool) {
	f := d.field()
	switch v := f.Value(); f.Kind {
	case model.FlagField:
		d.set(f.Key, model.Setting{Key: f.Key, Value: model.Flag(v != model.Flag(true))})
	case model.ChoiceField:
		next := (slices.Index(f.Choices, cmp.Or(typedText(f), f.Blank)) + direction + len(f.Choices)) % len(f.Choices)
		d.set(f.Key, model.Setting{Key: f.Key, Value: model.Text(f.Choices[next])})
	default:
		x := d.number(f)
		if next := nudged(f, x, direction, fine); next != x || v == nil {
			d.set(f.Key, f.Moved(next))
		}
	}
}

// number is where a numeric field stands. A blank stands at what the search chose, or else near 1.
func (d *desk) number(f model.Field) float64 {
	if x, ok := f.Value().(model.Number); ok {
		return float64(x)
	}
	if x, ok := d.found(f); ok && f.Range.Holds(x) {
		return x
	}
	if x := max(f.Range.Min, min(1, f.Range.Max)); f.Range.Holds(x) {
		return x
	}
	return (f.Range.Min + f.Range.Max) / 2
}

// nudged returns the next multiple of the field's step, or x if the range ends there.
func nudged(f model.Field, x float64, direction int, fine bool) float64 {
	step := f.Step
	if step == 0 {
		step = report.RoundStep(0.012 * math.Abs(x+float64(direction)*1e-6*math.Abs(x)))
	}
	if fine {
		step /= 10
	}
	if f.Kind == model.IntegerField {
		step = max(1, math.Round(step))
	}
	multiple := math.Floor(x/step+1e-6) + 1
	if direction < 0 {
		multiple = math.Ceil(x/step-1e-6) - 1
	}
	if next := max(f.Range.Min, min(report.Tidy(multiple*step), f.Range.Max)); f.Range.Holds(next) && (next > f.Range.Min || multiple != 0 || next == 0) {
		return next
	}
	return x
}
