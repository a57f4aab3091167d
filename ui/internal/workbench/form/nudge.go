package form

import (
	"cmp"
	"math"
	"slices"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

func canNudge(f model.Field) bool {
	return f.Numeric() || f.Kind == model.ChoiceField || f.Kind == model.FlagField
}

// nudge moves the field under the cursor one step: up for a direction of 1, and down for -1. An unknown
// cost has no value to move from, and a made-up one would give a confident answer, so it starts typing instead.
func (m *Model) nudge(direction int, fine bool) {
	f := m.Field()
	if isUnknownCost(f) {
		m.startTyping()
		return
	}
	switch f.Kind {
	case model.FlagField:
		m.host.Set(f.Key, model.Setting{Key: f.Key, Value: model.Flag(f.Value() != model.Flag(true))})
	case model.ChoiceField:
		chosen, _ := f.Value().(model.Text)
		present := slices.Index(f.Choices, cmp.Or(string(chosen), f.Blank))
		next := (present + direction + len(f.Choices)) % len(f.Choices)
		m.host.Set(f.Key, model.Setting{Key: f.Key, Value: model.Text(f.Choices[next])})
	default:
		x := m.number(f)
		next := nudged(f, x, direction, fine)
		if next != x || f.Value() == nil {
			m.host.Set(f.Key, withGuesses(f.Moved(next), m.guessed)...) // trying a guess out leaves it one
		}
	}
	m.nudgedTo = m.host.Scenario()
}

// number is where a numeric field stands. A blank stands at what the search chose, or else near 1.
func (m *Model) number(f model.Field) float64 {
	x, ok := f.Value().(model.Number)
	if ok {
		return float64(x)
	}
	found, ok := m.found(f)
	if ok && f.Range.Holds(found) {
		return found
	}
	nearOne := max(f.Range.Min, min(1, f.Range.Max))
	if f.Range.Holds(nearOne) {
		return nearOne
	}
	return (f.Range.Min + f.Range.Max) / 2
}

// nudged returns the next multiple of the field's step, or x if the range ends there. A field with no
// step of its own moves by a round number near 1.2% of its value.
func nudged(f model.Field, x float64, direction int, fine bool) float64 {
	const slack = 1e-6 // so that rounding never leaves x on the wrong side of a multiple
	step := f.Step
	if step == 0 {
		step = report.RoundStep(0.012 * math.Abs(x+float64(direction)*slack*math.Abs(x)))
	}
	if fine {
		step /= 10
	}
	if f.Kind == model.IntegerField {
		step = max(1, math.Round(step))
	}
	multiple := math.Floor(x/step+slack) + 1
	if direction < 0 {
		multiple = math.Ceil(x/step-slack) - 1
	}
	next := max(f.Range.Min, min(report.Tidy(multiple*step), f.Range.Max))
	// A step to 0, where 0 is not allowed, does not stop at a tiny minimum instead.
	stoppedShortOfZero := multiple == 0 && next != 0 && next <= f.Range.Min
	if !f.Range.Holds(next) || stoppedShortOfZero {
		return x
	}
	return next
}
