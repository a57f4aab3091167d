package model

import (
	"strings"
	"testing"
)

const plainSequential = `format = 1
study = "sequential"
life = { distribution = "weibull", shape = 5, scale = 200 }
cost = { replacement = 5000, preventive = 1200, minimal_repair = 2000 }
`

// sequentialWith makes edits such as "policy.window=5", one after another.
func sequentialWith(edits string) (*Scenario, error) {
	s, err := Decode([]byte(plainSequential))
	for _, edit := range strings.Fields(edits) {
		key, value, _ := strings.Cut(edit, "=")
		if err == nil {
			s, err = s.With(ParseSettings(key, value)...)
		}
	}
	if err != nil {
		return nil, err
	}
	return s, s.Validate()
}

func TestTheWindowIsOffSearchedOrFixedAndSurvivesSaving(t *testing.T) {
	for edits, want := range map[string]SequentialPolicy{
		"":                                    {},
		"policy.window=best":                  {BringForward: true},
		"policy.bring_forward=true":           {BringForward: true},
		"policy.window=30":                    {BringForward: true, Window: 30},
		"policy.window=30 policy.window=best": {BringForward: true},
		"policy.window=best policy.window=0":  {},
		"policy.window=30 policy.bring_forward=false": {},
	} {
		s, err := sequentialWith(edits)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range [][]byte{s.Encode(), s.Annotated()} {
			saved, err := Decode(text)
			if err != nil {
				t.Fatal(err)
			}
			got := saved.Study.(*Sequential).Policy
			if got.BringForward != want.BringForward || got.Window != want.Window {
				t.Errorf("%s gives %+v from:\n%s", edits, got, text)
			}
		}
	}
}

func TestBadTimesAndWindowsAreRefusedByKey(t *testing.T) {
	for edits, want := range map[string]string{
		"policy.times=[150,120]":                            "policy.times: found 120 after 150",
		"policy.times=[0,120]":                              "policy.times: found 0",
		"policy.times=100i":                                 "needs policy.cycles",
		"policy.times=[" + strings.Repeat("1,", 500) + "1]": "found 501 times",
		"policy.window=-1":                                  "policy.window: found -1",
		"policy.window=5 cost.accounting=liao":              "policy.window: cost.accounting",
	} {
		_, err := sequentialWith(edits)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %s", edits, err, want)
		}
	}
}
