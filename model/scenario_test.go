package model_test

import (
	"strings"
	"testing"
	"unicode/utf16"

	"overhaul/model"
	"overhaul/presets"
)

const bench = `# From the May survey
format = 1
study = "sequential"
title = "Máquina"

[life]
distribution = "weibull"
shape = 5   # fitted
scale = 200

[cost]
# quoted
replacement = 5_000
preventive = 1200
minimal_repair = 2000
`

func decode(t testing.TB, text string) *model.Scenario {
	t.Helper()
	s, err := model.Decode([]byte(text))
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return s
}

func TestAFileReadsTheSameHoweverItWasSaved(t *testing.T) {
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(bench)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, text := range map[string]string{
		"BOM": "\ufeff" + bench, "CRLF": strings.ReplaceAll(bench, "\n", "\r\n"), "UTF-16": string(wide),
		"Windows-1252": strings.ReplaceAll(bench, "á", "\xe1"), "no last newline": strings.TrimSpace(bench),
	} {
		if !decode(t, text).Equal(decode(t, bench)) {
			t.Errorf("%s reads differently", name)
		}
	}
}

func TestFaultsNameTheLineTheKeyAndTheCause(t *testing.T) {
	for _, c := range [][3]string{
		{"scale = 200", "scale = -1", "line 9: life.scale: found -1; it takes a number from 1e-12 to 1e15"},
		{"preventive = 1200", "preventive = -1", "from 0 to 1e15"},
		{"scale = 200", "scale = nan", "life.scale: found no finite number"},
		{"scale = 200", "scale = 200\nscael = 2", "did you mean life.scale"},
		{"scale = 200", "", "life.scale"},
		{"scale = 200", "scale = = 200", "line 9"},
		{"format = 1", "format = 2\nnovelty = true", "format"},
	} {
		if _, err := model.Decode([]byte(strings.Replace(bench, c[0], c[1], 1))); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q gave %v", c[1], err)
		}
	}
}

func TestEncodeChangesOnlyWhatWasEdited(t *testing.T) {
	s, err := decode(t, bench).With(model.Setting{Key: "life.shape", Value: model.Number(2.5)}, model.Setting{Key: "cost.stoppage", Value: model.Number(7)})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := string(s.Encode()), strings.Replace(bench, "shape = 5", "shape = 2.5", 1)+"stoppage = 7\n"; got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestEveryEditOfEveryPresetSurvivesSaving(t *testing.T) {
	for _, name := range presets.Names() {
		s, err := presets.Load(name)
		if err != nil || s.Validate() != nil {
			t.Fatalf("%s: %v, %v", name, err, s.Validate())
		}
		edits := []*model.Scenario{s}
		keep := func(edited *model.Scenario, err error) {
			if err == nil && edited.Validate() == nil {
				edits = append(edits, edited)
			}
		}
		for _, f := range s.Fields() {
			for _, v := range []model.Value{nil, model.Number(0.5), model.Number(7), model.Text("a \"b\" # c"), model.Flag(true)} {
				keep(s.With(model.Setting{Key: f.Key, Value: v}))
			}
			for _, choice := range f.Choices {
				keep(s.With(model.Setting{Key: f.Key, Value: model.Text(choice)}))
			}
		}
		for _, list := range s.Lists() {
			keep(s.Insert(list.Key, 0))
			keep(s.Remove(list.Key, 0))
		}
		for _, edited := range edits {
			for _, text := range [][]byte{edited.Encode(), edited.Annotated()} {
				if !decode(t, string(text)).Equal(edited) {
					t.Fatalf("%s reads back differently from:\n%s", name, text)
				}
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(bench))
	for _, name := range presets.Names() {
		s, _ := presets.Load(name)
		f.Add(s.Encode())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if s, err := model.Decode(data); err == nil && s.Validate() == nil && !decode(t, string(s.Encode())).Equal(s) {
			t.Errorf("it reads back differently from:\n%s", s.Encode())
		}
	})
}
