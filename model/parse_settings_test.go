package model_test

import (
	"testing"

	"overhaul/model"
)

func TestASettingIsANumberOnlyWhereTOMLSaysSo(t *testing.T) {
	for text, want := range map[string]model.Value{
		"5":     model.Number(5),
		" 0.25": model.Number(0.25),
		"-3":    model.Number(-3),
		"1_000": model.Number(1000),
		"2e3":   model.Number(2000),
		"007":   model.Text("007"),
		"5.":    model.Text("5."),
		"+Inf":  model.Text("+Inf"),
		"NaN":   model.Text("NaN"),
	} {
		got := model.ParseSettings("key", text)
		if len(got) != 1 || got[0].Key != "key" || got[0].Value != want {
			t.Errorf("%q gives %#v, want %#v", text, got, want)
		}
	}
}
