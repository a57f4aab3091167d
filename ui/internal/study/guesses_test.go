package study

import (
	"strings"
	"testing"
)

func TestTheAnswerNamesAGuess(t *testing.T) {
	for _, c := range []struct{ preset, edits, want string }{
		{"relief-valve", "life.mean=3652.5 guessed=life.mean", "This rests on a guess: 10 years between failures."},
		{"relief-valve", "guessed=cost.repair,life.mean", "This rests on guesses: 9.99 years between failures, and 1 more."},
		{"relief-valve", "guessed=cost.inspection,cost.repair", "This rests on guesses: Repair at $800, and 1 more."},
		{"three-state", "guessed=action.1.transition.1.2", "This rests on a guess: a 15% chance of A → B."},
		{"relief-valve", "cost.repair=1234.56 guessed=cost.repair", "This rests on a guess: Repair at $1,234.56."},
		{"coupler", "life.shape=4 guessed=life.shape", "This rests on a guess: a life shape of 4."},
	} {
		answer := reportOn(t, c.preset, c.edits).Answer
		if !strings.HasSuffix(answer, c.want) {
			t.Errorf("%s with %s: %s", c.preset, c.edits, answer)
		}
	}
	for _, edits := range []string{"", "guessed=policy.detection"} { // a test for a hidden failure has no use for it
		answer := reportOn(t, "relief-valve", edits).Answer
		if strings.Contains(answer, "guess") {
			t.Errorf("with %q: %s", edits, answer)
		}
	}
}
