package form

import (
	"slices"
	"strings"

	"overhaul/model"
)

// guessMark stands before a value that is only a guess.
const guessMark = "?"

const guessHint = "A guess. "

// isGuess reports whether a field, or a cell in it, is only a guess.
func (m *Model) isGuess(key string) bool {
	return slices.ContainsFunc(m.guessed, func(guess string) bool {
		rest, found := strings.CutPrefix(guess, key)
		return found && (rest == "" || rest[0] == '.')
	})
}

// withGuesses adds to a setting the list of guesses that is to hold after it. A scenario otherwise takes any
// value that is set for the user's own.
func withGuesses(setting model.Setting, guessed []string) []model.Setting {
	if len(guessed) == 0 {
		return []model.Setting{setting}
	}
	return []model.Setting{setting, {Key: "guessed", Value: model.Names(guessed)}}
}
