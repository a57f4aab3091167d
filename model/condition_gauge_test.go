package model_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"overhaul/model"
)

func TestANumberFallsInItsClass(t *testing.T) {
	_, rising := conditionPreset(t, "three-state", "condition.limits", "[2.8, 4.5]")
	_, falling := conditionPreset(t, "three-state", "condition.limits", "[4.5, 2.8]", "condition.gauge", "falling")
	for value, want := range map[float64][2]int{-1: {0, 2}, 2.8: {0, 1}, 3: {1, 1}, 4.5: {1, 0}, 4.6: {2, 0}} {
		up, _ := rising.ReadingOf(value)
		down, _ := falling.ReadingOf(value)
		if [2]int{up, down} != want {
			t.Errorf("%v is in %d and %d, want %v", value, up, down, want)
		}
	}
	_, plain := conditionPreset(t, "three-state")
	_, withoutLimits := plain.ReadingOf(1)
	_, notANumber := rising.ReadingOf(math.NaN())
	if withoutLimits || notANumber {
		t.Errorf("classed without limits: %v; NaN: %v", withoutLimits, notANumber)
	}
}

func TestAHistoryTakesNumbers(t *testing.T) {
	_, c := conditionPreset(t, "three-state", "condition.limits", "[2.8, 4.5]",
		"condition.history", "1.9 continue M continue 7")
	steps, err := c.Steps()
	if err != nil || !slices.Equal(steps, []int{0, 0, 1, 0, 2}) {
		t.Errorf("%v, %v", steps, err)
	}
}

func TestLimitsFollowTheReadingsAndSurviveSaving(t *testing.T) {
	for gauge, limits := range map[string]string{"rising": "[2.8, 4.5]", "falling": "[4.5, 2.8]"} {
		s, _ := conditionPreset(t, "three-state", "condition.limits", limits, "condition.gauge", gauge,
			"condition.unit", "mm/s")
		for at := range 3 {
			for _, change := range []func(string, int) (*model.Scenario, error){s.Insert, s.Remove} {
				changed, err := change("condition.readings", at)
				if err != nil || changed.Validate() != nil {
					t.Fatalf("%s at %d: %v, %v", gauge, at, err, changed.Validate())
				}
				again, err := model.Decode(changed.Encode())
				if err != nil || !again.Equal(changed) {
					t.Errorf("%s at %d: it reads back otherwise (%v)", gauge, at, err)
				}
			}
		}
	}
}

func TestBadLimitsAreRefused(t *testing.T) {
	for limits, want := range map[string]string{"[4.5, 2.8]": "they must rise", "[1, 1]": "they must rise", "[1]": "it needs 2"} {
		s, _ := conditionPreset(t, "three-state", "condition.limits", limits)
		err := s.Validate()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", limits, err)
		}
	}
}
