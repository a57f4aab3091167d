package model_test

import (
	"slices"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/presets"
)

func conditionPreset(t *testing.T, name string, pairs ...string) (*model.Scenario, *model.Condition) {
	t.Helper()
	s, err := presets.Load(name)
	for i := 0; i < len(pairs) && err == nil; i += 2 {
		s, err = s.With(model.ParseSettings(pairs[i], pairs[i+1])...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s, s.Study.(*model.Condition)
}

func TestAnOwnSensorFollowsTheListsAndSurvivesSaving(t *testing.T) {
	s, c := conditionPreset(t, "three-state", "action.stop.reading", "own", "action.stop.sensor.A.L", "0.5", "action.stop.sensor.A.M", "0.5")
	if c.Sensor[0][0] != 0.9 || c.Actions[1].Sensor[0][0] != 0.5 || c.Actions[0].Sensor != nil {
		t.Fatalf("%+v", c)
	}
	for _, list := range []string{"condition.states", "condition.readings", "action"} {
		for _, change := range []func(string, int) (*model.Scenario, error){s.Insert, s.Remove} {
			for at := range 2 {
				changed, err := change(list, at)
				if err == nil {
					err = changed.Validate()
				}
				if err != nil {
					t.Fatalf("%s at %d: %v", list, at, err)
				}
				if again, err := model.Decode(changed.Encode()); err != nil || !again.Equal(changed) {
					t.Errorf("%s at %d: it reads back otherwise (%v)", list, at, err)
				}
			}
		}
	}
	_, c = conditionPreset(t, "three-state", "action.2.reading", "own", "action.2.reading", "none")
	if !c.Actions[1].Blind || c.Actions[1].Sensor != nil {
		t.Errorf("%+v", c.Actions[1])
	}
}

func TestAHistoryHasNoWordWhereNoReadingIsTaken(t *testing.T) {
	for history, want := range map[string][]int{"": {0}, "continue": {0, 0, 0}, "repair inspect": {0, 2, 0, 1}, "inspect g3 replace": {0, 1, 2, 3, 0}} {
		_, c := conditionPreset(t, "gearbox")
		c.History = history
		if steps, err := c.Steps(); err != nil || !slices.Equal(steps, want) || c.Spell(steps) != history {
			t.Errorf("%q gives %v, %v", history, steps, err)
		}
	}
	_, c := conditionPreset(t, "gearbox", "condition.horizon", "2", "condition.history", "continue continue")
	if steps, err := c.Steps(); err != nil || len(steps) != 4 {
		t.Errorf("at the horizon: %v, %v", steps, err)
	}
}

func TestConditionFaultsNameTheirKey(t *testing.T) {
	for want, pairs := range map[string][]string{
		"or 1 for the long-run average":                    {"condition.discount_factor", "0.9999999"},
		`step 2 is "g1", where an action should stand`:     {"condition.history", "continue g1"},
		"it goes on past period 1":                         {"condition.horizon", "1", "condition.history", "continue continue"},
		`action.1.reading: found "none", but the action h`: {"action.1.sensor", "[" + strings.Repeat("[1,0,0,0,0],", 8) + "]"},
	} {
		if s, _ := conditionPreset(t, "gearbox", pairs...); s.Validate() == nil || !strings.Contains(s.Validate().Error(), want) {
			t.Errorf("got %v, want %s", s.Validate(), want)
		}
	}
}
