package condition

import (
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/study/phrase"
)

// DescribeGuess words a guess at the chance of moving between two states, given its value in words.
func DescribeGuess(_ *model.Scenario, f model.Field, value string) (guess phrase.Guess) {
	if !strings.Contains(f.Key, ".transition") {
		return guess
	}
	guess.Rank = phrase.WearPattern
	if f.Kind != model.MatrixField {
		guess.Words = "a " + value + " chance of " + f.Place
	}
	return guess
}
