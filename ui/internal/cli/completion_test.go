package cli

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestCompletion(t *testing.T) {
	t.Chdir(t.TempDir())
	err := os.WriteFile("mine.toml", []byte(succeed(t, "presets", "three-state")), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ line, offers, omits string }{
		{"", "solve serve coupler mine.toml", ""},
		{"solve three", "three-state three-state-slow", "coupler"},
		{"presets ", "coupler", "mine.toml"},
		{"solve coupler --format ", "text json csv", ""},
		{"--set cost.", "cost.replacement=", "life.shape="},
		{"solve coupler --set ", "cost.replacement= life.shape=", "condition.horizon="},
		{"solve mine.toml --set ", "condition.horizon= action.1.cost=", "life.shape= action.1.cost.2="},
		{"solve mine.toml --set action.1.cost.", "action.1.cost.2=", ""},
		{"solve coupler --set life.distribution=w", "life.distribution=weibull", ""},
		{"sweep coupler --vary ", "life.shape=", "life.distribution= title="},
		{"uncertainty mine.toml --vary ", "action.1.cost.2=", "action.1.cost="},
		{"solve absent.toml --set ", "", "life.shape="},
	} {
		var words []string
		for line := range strings.Lines(succeed(t, append([]string{"__complete"}, strings.Split(c.line, " ")...)...)) {
			words = append(words, strings.Fields(line)[0])
		}
		for _, word := range strings.Fields(c.offers + " " + c.omits) {
			if slices.Contains(words, word) != slices.Contains(strings.Fields(c.offers), word) {
				t.Errorf("%q: %s in %v", c.line, word, words)
			}
		}
	}
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		if !strings.Contains(succeed(t, "completion", shell), "__complete") {
			t.Errorf("no script for %s", shell)
		}
	}
}
