package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

// GuessSentence says that a scenario's answer rests on guesses, and names the first to check. It is empty if no
// input in use is marked as a guess.
func GuessSentence(s *model.Scenario) string {
	var guesses []model.Field
	for _, key := range s.Guessed() {
		f, err := s.Field(key)
		if err == nil && !f.Hidden && f.Value() != nil {
			guesses = append(guesses, f)
		}
	}
	if guesses == nil {
		return ""
	}
	first := slices.MinFunc(guesses, func(a, b model.Field) int {
		byKind := cmp.Compare(guessRank(a), guessRank(b))
		if byKind == 0 && a.Unit.IsMoney() {
			return cmp.Compare(numberIn(b), numberIn(a))
		}
		return byKind
	})
	if len(guesses) == 1 {
		return "This rests on a guess: " + guessInWords(s, first) + "."
	}
	return fmt.Sprintf("This rests on guesses: %s, and %d more.", guessInWords(s, first), len(guesses)-1)
}

// guessRank orders guesses without solving again. An interval moves in proportion to the length of a life, or of a
// warning, but only with a root of the ratio of the costs. What is done today does not move it at all.
func guessRank(f model.Field) int {
	isLife := slices.Contains(strings.Split(f.Key, "."), "life")
	switch {
	case strings.HasPrefix(f.Key, "present."):
		return 5
	case strings.HasPrefix(f.Key, "delay"):
		return 0
	case isLife && f.Unit == model.Time:
		return 1
	case isLife || strings.Contains(f.Key, ".transition"):
		return 2
	case !f.Unit.IsMoney():
		return 3
	}
	return 4
}

func numberIn(f model.Field) float64 {
	x, _ := f.Value().(model.Number)
	return float64(x)
}

// plainGuesses words the inputs whose labels say little outside the form, by their keys within a component.
var plainGuesses = map[string]string{
	"life.mean":      "a mean life of %s",
	"life.typical":   "a typical life of %s",
	"life.earliest":  "early failures at %s",
	"life.scale":     "a life scale of %s",
	"life.shape":     "a life shape of %s",
	"life.pattern":   "the failure pattern %q",
	"delay":          "%s of warning",
	"delay.typical":  "%s of warning",
	"delay.earliest": "%s of warning in the quickest cases",

	"system.demand_interval": "%s between demands",
}

// guessInWords names a field and its value: "10 years between failures".
func guessInWords(s *model.Scenario, f model.Field) string {
	key, owner := f.Key, ""
	for _, list := range s.Lists() {
		if list.Key == f.List && f.Item < len(list.Names) {
			key = strings.TrimPrefix(key, fmt.Sprintf("%s.%d.", list.Key, f.Item+1))
			owner = " for " + list.Names[f.Item]
		}
	}
	if f.Columns != nil {
		return f.Label + owner
	}
	value := guessedValue(report.Units{Units: s.Units}, f)
	inspection, isInspection := s.Study.(*model.Inspection)
	switch {
	case isInspection && key == "life.mean" && inspection.Policy.Rule == model.HiddenRule:
		return value + " between failures"
	case strings.HasPrefix(key, "transition."):
		return "a " + value + " chance of " + f.Place
	case plainGuesses[key] != "":
		return fmt.Sprintf(plainGuesses[key], value) + owner
	}
	return f.Label + " at " + value + owner
}

// guessedValue writes a value as a person would say it, with a long time in years.
func guessedValue(units report.Units, f model.Field) string {
	x, isNumber := f.Value().(model.Number)
	value := float64(x)
	switch {
	case !isNumber:
		return briefValue(f)
	case f.Unit == model.Time && units.Calendar() != "" && value >= 2*units.Year():
		return report.Short(report.Significant(value/units.Year(), 3)) + " years"
	case f.Unit == model.Time:
		return units.Span(value)
	case f.Unit == model.Money:
		return strings.Replace(units.Amount(value), report.Number(value), report.Exact(value), 1)
	case f.Unit.IsShare():
		return report.Short(100*value) + "%"
	}
	return strings.TrimSpace(report.Exact(value) + " " + units.Beside(f))
}
