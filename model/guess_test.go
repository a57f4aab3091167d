package model_test

import (
	"strings"
	"testing"

	"overhaul/model"
)

func expectGuesses(t *testing.T, s *model.Scenario, err error, want string) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(s.Guessed(), " "); got != want {
		t.Errorf("the guesses are %q, want %q", got, want)
	}
}

func TestAGuessLastsUntilItsFieldIsSet(t *testing.T) {
	s := mustEdit(t, "bearing", "guessed=life.shape, cost.failure")
	saved, err := model.Decode(s.Encode())
	expectGuesses(t, saved, err, "life.shape cost.failure")
	typed, err := s.With(parseAll([]string{"cost.failure=2600"})...)
	expectGuesses(t, typed, err, "life.shape")
	switched, err := s.With(parseAll([]string{"life.distribution=lognormal"})...)
	expectGuesses(t, switched, err, "cost.failure life.mu life.sigma")
	cleared, err := s.With(parseAll([]string{"guessed=[]"})...)
	expectGuesses(t, cleared, err, "")
}

func TestGuessesFollowTheirComponents(t *testing.T) {
	s := mustEdit(t, "ceramic-line", "guessed=component.1.cost, component.2.cost, component.3.cost")
	longer, err := s.Insert("component", 0)
	expectGuesses(t, longer, err, "component.1.cost component.3.cost component.4.cost")
	shorter, err := longer.Remove("component", 2)
	expectGuesses(t, shorter, err, "component.1.cost component.3.cost")
}

func TestAGuessMustNameAField(t *testing.T) {
	_, err := tryEdit("bearing", "guessed=cost.failur")
	if err == nil || !strings.Contains(err.Error(), "did you mean cost.failure") {
		t.Errorf("it gave %v", err)
	}
}
