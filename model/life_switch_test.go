package model_test

import (
	"slices"
	"testing"

	"overhaul/model"
	"overhaul/presets"
)

// edited loads a preset, and makes one edit of pairs of a key and its TOML text.
func edited(t *testing.T, preset string, pairs ...string) *model.Scenario {
	t.Helper()
	s, err := presets.Load(preset)
	if err != nil {
		t.Fatal(err)
	}
	return editAgain(t, s, pairs...)
}

func editAgain(t *testing.T, s *model.Scenario, pairs ...string) *model.Scenario {
	t.Helper()
	var settings []model.Setting
	for pair := range slices.Chunk(pairs, 2) {
		settings = append(settings, model.ParseSettings(pair[0], pair[1])...)
	}
	s, err := s.With(settings...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func wantNumber(t *testing.T, s *model.Scenario, key string, want float64) {
	t.Helper()
	f, err := s.Field(key)
	if err != nil {
		t.Fatal(err)
	}
	if f.Value() != model.Number(want) {
		t.Errorf("%s is %v, want %v", key, f.Value(), want)
	}
}

func wantNote(t *testing.T, s *model.Scenario, want ...string) {
	t.Helper()
	if !slices.Equal(s.Notes(), want) {
		t.Errorf("the notes are %q, want %q", s.Notes(), want)
	}
}

// The coupler's life is Weibull(5, 200): its mean is 200·Γ(1.2) = 183.634 and its variance 1,769.20, so a
// gamma life has the shape mean²/variance and the scale variance/mean.
func TestASwitchOfDistributionKeepsTheMeanAndSpread(t *testing.T) {
	s := edited(t, "coupler", "life.distribution", "Gamma")
	wantNumber(t, s, "life.shape", 19.0602)
	wantNumber(t, s, "life.scale", 9.63439)
	wantNote(t, s, "The gamma life has shape 19.06 and scale 9.634, to keep the mean and spread.")

	s = edited(t, "coupler", "life.distribution", "exponential")
	wantNote(t, s, "The exponential life has mean 183.6, to keep the mean; the spread differs.")

	s = edited(t, "coupler", "life.shape", "3", "life.distribution", "gamma")
	wantNumber(t, s, "life.shape", 3)
	wantNote(t, s, "The gamma life has scale 9.634, as it was not given; check it.")

	wantNote(t, edited(t, "coupler", "life", `{distribution = "gamma", shape = 3, scale = 4}`))
	wantNote(t, edited(t, "coupler", "life.distribution", "weibull"))
}

func TestASwitchBetweenFixedAndRandomKeepsTheMean(t *testing.T) {
	s := edited(t, "ceramic-line", "component.1.name", "Belt", "component.1.life", "12345")
	s = editAgain(t, s, "component.Belt.life.distribution", "exponential")
	wantNumber(t, s, "component.1.life.mean", 12345)
	wantNote(t, s, "Belt now has mean 12,345, from its former mean life; check it.")
	s = editAgain(t, editAgain(t, s, "component.1.life.mean", "20000"), "component.1.life.distribution", "fixed")
	wantNumber(t, s, "component.1.life", 20000)
	wantNote(t, s, "Belt now has life 20,000, from its former mean life; check it.")
}
