package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// guess is a guessed input, with its words and its rank.
type guess struct {
	phrase.Guess
	field model.Field
}

// GuessSentence says that a scenario's answer rests on guesses, and names the first to check. It is empty if no
// input in use is marked as a guess.
func GuessSentence(s *model.Scenario) string {
	var guesses []guess
	for _, key := range s.Guessed() {
		f, err := s.Field(key)
		if err == nil && !f.Hidden && f.Value() != nil {
			guesses = append(guesses, newGuess(s, f))
		}
	}
	if guesses == nil {
		return ""
	}
	first := slices.MinFunc(guesses, func(a, b guess) int {
		if a.Rank == b.Rank && a.field.Unit.IsMoney() { // the larger cost comes first
			return cmp.Compare(numberIn(b.field), numberIn(a.field))
		}
		return cmp.Compare(a.Rank, b.Rank)
	})
	words := cmp.Or(first.Words, sharedWords(s, first.field))
	if len(guesses) == 1 {
		return "This rests on a guess: " + words + "."
	}
	return fmt.Sprintf("This rests on guesses: %s, and %d more.", words, len(guesses)-1)
}

// newGuess asks the study about a guessed field. The words stay "" if the study has none of its own.
func newGuess(s *model.Scenario, f model.Field) guess {
	g := guess{field: f}
	describe := descriptions[s.Study.Name()].guess
	if describe != nil {
		g.Guess = describe(s, f, guessedValue(report.Units{Units: s.Units}, f))
	}
	g.Rank = cmp.Or(g.Rank, sharedRank(f))
	return g
}

// sharedRank ranks a guess by the keys and the units that all studies share.
func sharedRank(f model.Field) phrase.GuessRank {
	isLife := slices.Contains(strings.Split(f.Key, "."), "life")
	switch {
	case strings.HasPrefix(f.Key, "present."):
		return phrase.PresentPlan
	case isLife && f.Unit == model.Time:
		return phrase.LifeLength
	case isLife:
		return phrase.WearPattern
	case !f.Unit.IsMoney():
		return phrase.OtherInput
	}
	return phrase.CostInput
}

func numberIn(f model.Field) float64 {
	x, _ := f.Value().(model.Number)
	return float64(x)
}

// lifeGuesses words the fields of a life, whose labels say little outside the form, by their keys within a component.
var lifeGuesses = map[string]string{
	"life.mean":     "a mean life of %s",
	"life.typical":  "a typical life of %s",
	"life.earliest": "early failures at %s",
	"life.scale":    "a life scale of %s",
	"life.shape":    "a life shape of %s",
	"life.pattern":  "the failure pattern %q",
}

// sharedWords names a field of any study with its value: "a mean life of 10 years".
func sharedWords(s *model.Scenario, f model.Field) string {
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
	if lifeGuesses[key] != "" {
		return fmt.Sprintf(lifeGuesses[key], value) + owner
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
		return units.AmountWith(value, report.Exact)
	case f.Unit.IsShare():
		return report.Short(100*value) + "%"
	}
	return strings.TrimSpace(report.Exact(value) + " " + units.Beside(f))
}
