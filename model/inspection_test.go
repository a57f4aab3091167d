package model

import (
	"slices"
	"testing"
)

const fixedDelayFile = `format = 1
study = "inspection"
delay = 45 # from the maker

[life]
distribution = "exponential"
mean = 900

[cost]
inspection = 40
preventive = 900
failure = 9000

[policy]
rule = "defect"
`

func TestADelayIsSavedAsANumberOrAsALife(t *testing.T) {
	s, err := Decode([]byte(fixedDelayFile))
	if err != nil || string(s.Encode()) != fixedDelayFile {
		t.Fatalf("got %v", err)
	}
	for _, step := range []struct {
		key, text string
		want      func(*Inspection) bool
	}{
		{"delay", "50", func(s *Inspection) bool { return s.FixedDelay == 50 }},
		{"delay.distribution", "exponential", func(s *Inspection) bool { return s.Delay.Mean == 50 }},
		{"policy.rule", "hidden", func(s *Inspection) bool { return s.Delay.Mean == 50 && s.Cost.Failure == 9000 }},
		{"policy.rule", "defect", func(s *Inspection) bool { return s.Cost.Failure == 9000 }},
		{"delay.distribution", "fixed", func(s *Inspection) bool { return s.FixedDelay == 50 && s.Delay == Life{} }},
		{"delay", `{distribution = "exponential", mean = 9}`, func(s *Inspection) bool { return s.Delay.Mean == 9 }},
		{"delay", "7", func(s *Inspection) bool { return s.FixedDelay == 7 && s.Delay == Life{} }},
	} {
		edited, err := s.With(ParseSettings(step.key, step.text)...)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range [][]byte{edited.Annotated(), edited.Encode()} {
			s, err = Decode(text)
			if err != nil || !s.Equal(edited) || !step.want(s.Study.(*Inspection)) {
				t.Fatalf("after %s = %s, got %v from\n%s", step.key, step.text, err, text)
			}
		}
	}
}

func TestTheCostsOfDefectsAreUnknownUntilGiven(t *testing.T) {
	s, _ := New("inspection")
	if s.UnknownCosts() != nil {
		t.Errorf("a hidden failure lacks %q", s.UnknownCosts())
	}
	s, err := s.With(Setting{"policy.rule", Text(DefectRule)})
	if err != nil || !slices.Equal(s.UnknownCosts(), []string{"cost.preventive", "cost.failure"}) {
		t.Errorf("got %v, and a defect lacks %q", err, s.UnknownCosts())
	}
}
