package model_test

import (
	"slices"
	"strings"
	"testing"

	"overhaul/model"
)

const (
	intervalHead = "format = 1\nstudy = \"interval\"\ncost = { preventive = 1, failure = 5 }\npolicy.rule = \"age\"\n"
	lineHead     = "format = 1\nstudy = \"shutdown\"\nprocess.downtime_cost = 9\n"
	component    = "\n[[component]]\nname = \"Belt\"\ncost = 1\npreventive_time = 1\nrepair_time = 2\n"
	earlyPart    = `{ name = "early", share = 0.25, distribution = "exponential", mean = 100 }`
	wearPart     = `{ name = "wear", share = 0.75, distribution = "weibull", shape = 4, scale = 1000 }`
	inlineLife   = `life = { distribution = "mixture", parts = [` + earlyPart + ", " + wearPart + "] } # kept\n"
	headedParts  = `distribution = "mixture"

[[life.parts]]
name = "early"
share = 0.25
distribution = "exponential"
mean = 100

[[life.parts]]
name = "wear"
share = 0.75
distribution = "weibull"
shape = 4
scale = 1000
`
)

// layouts holds one mixture in each way that TOML can write it, with the prefix of its keys.
var layouts = map[string][2]string{
	"inline":  {"life.", intervalHead + inlineLife},
	"array":   {"life.", intervalHead + "[life] # kept\ndistribution = \"mixture\"\nparts = [\n" + earlyPart + ",\n" + wearPart + "]\n"},
	"headers": {"life.", intervalHead + "[life] # kept\n" + headedParts},
	"row":     {"component.Belt.life.", lineHead + component + inlineLife},
	"headers in a row": {"component.2.life.", lineHead + strings.Replace(component, "Belt", "Fan", 1) + "life = 7\n" + component +
		"[component.life] # kept\n" + strings.ReplaceAll(headedParts, "[[life", "[[component.life")},
}

func TestPartsAreReadEditedAndWrittenInEveryLayout(t *testing.T) {
	for name, layout := range layouts {
		t.Run(name, func(t *testing.T) {
			prefix, text := layout[0], layout[1]
			s := decode(t, text)
			if got := string(s.Encode()); got != text || s.Validate() != nil {
				t.Fatalf("unedited, it is %v and is written as\n%s", s.Validate(), got)
			}
			got := string(set(t, s, prefix+"parts.wear.shape", "3.5").Encode())
			if got != strings.Replace(text, "shape = 4", "shape = 3.5", 1) {
				t.Errorf("a new shape is written as\n%s", got)
			}
			for _, edit := range [][]string{
				{"location", "20"}, {"parts.2.location", "20"}, {"parts", "3"}, {"parts", "1"}, {"parts.1.name", "none at all"},
				{"parts.1.distribution", "gamma"}, {"parts.wear.distribution", "competing"},
				{"distribution", "competing"}, {"distribution", "lognormal"}, {"parts", "[" + wearPart + "]"},
			} {
				changed := set(t, s, prefix+edit[0], edit[1])
				text := string(changed.Encode())
				if changed.Validate() != nil || changed.Equal(s) || !decode(t, text).Equal(changed) || !strings.HasPrefix(text, "format") {
					t.Errorf("after %v it is %v, and is written as\n%s", edit, changed.Validate(), text)
				}
				if !strings.Contains(text, " # kept") || !decode(t, string(changed.Annotated())).Equal(changed) {
					t.Errorf("after %v it loses its comment, or is annotated as\n%s", edit, changed.Annotated())
				}
			}
			if !s.Equal(decode(t, text)) {
				t.Error("an edit changed the original")
			}
		})
	}
}

func TestPartsAreAddedAndRemovedThroughTheirList(t *testing.T) {
	for name, layout := range layouts {
		s := decode(t, layout[1])
		lists := s.Lists()
		list := lists[len(lists)-1]
		if !slices.Equal(list.Names, []string{"early", "wear"}) {
			t.Fatalf("%s: the last list is %+v", name, list)
		}
		more, err := s.Insert(list.Key, 0)
		if err != nil {
			t.Fatal(err)
		}
		wantNumber(t, more, list.Key+".2.mean", 100)
		wantNumber(t, more, list.Key+".early.share", 0.125)
		fewer, err := more.Remove(list.Key, 2)
		if err != nil {
			t.Fatal(err)
		}
		wantNumber(t, fewer, list.Key+".early.share", 0.5)
		wantNumber(t, s, list.Key, 2)
	}
}

func TestMovingAShareMovesTheOthersUnlessSomeNeverFail(t *testing.T) {
	s := decode(t, layouts["row"][1])
	moved := func(s *model.Scenario, x float64) *model.Scenario {
		f, _ := s.Field("component.1.life.parts.early.share")
		s, err := s.With(f.Moved(x))
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	wantNumber(t, moved(s, 0.1), "component.1.life.parts.2.share", 0.9)
	s = set(t, s, "component.1.life.parts.2.share", "0.5")
	wantNumber(t, moved(s, 0.1), "component.1.life.parts.2.share", 0.5)
	wantNumber(t, moved(s, 0.6), "component.1.life.parts.2.share", 0.4)
}

func TestASwitchToPartsKeepsTheLifeAsTheFirst(t *testing.T) {
	s := edited(t, "coupler", "life.location", "30", "life.distribution", "mixture")
	wantNumber(t, s, "life.parts.main.shape", 5)
	wantNumber(t, s, "life.parts.main.share", 0.9)
	wantNumber(t, s, "life.location", 30)
	// The mean is 0.9·200·Γ(1.2) + 0.1·19 beyond the location.
	wantNumber(t, set(t, s, "life.distribution", "exponential"), "life.mean", 167.17)
	wantNote(t, edited(t, "coupler", "life", `{distribution = "mixture", parts = [`+wearPart+`]}`))
}

func TestABlankLocationIsNotWritten(t *testing.T) {
	s := edited(t, "coupler")
	if text := string(s.Annotated()) + string(s.Encode()); strings.Contains(text, "ocation") {
		t.Errorf("it is written as\n%s", text)
	}
}

func TestFaultsInPartsNameTheirKey(t *testing.T) {
	text := layouts["array"][1]
	for _, c := range [][3]string{
		{"share = 0.25", "share = 0.5", "life.parts: the shares sum to 1.25"},
		{"share = 0.25, ", "", "life.parts.1.share: this is missing"},
		{"shape = 4", "shape = -4", "life.parts.2.shape: found -4"},
		{"shape = 4", "shap = 4", "did you mean life.parts.2.shape?"},
		{`"wear"`, `"early"`, `"early" stands twice`},
		{`"mixture"`, `"competing"`, "life.parts.1.share: this interval scenario has no such key"},
		{text[strings.Index(text, "parts"):], "", "life.parts: this is missing"},
		{earlyPart, strings.Repeat(earlyPart+",", 300) + earlyPart, "found 302 parts"},
	} {
		s, err := model.Decode([]byte(strings.Replace(text, c[0], c[1], 1)))
		if err == nil {
			err = s.Validate()
		}
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v, want %s", err, c[2])
		}
	}
}

func TestALocationThatIsClearedLeavesItsFile(t *testing.T) {
	for name, layout := range layouts {
		for _, key := range []string{layout[0] + "location", layout[0] + "parts.1.location"} {
			located := decode(t, string(set(t, decode(t, layout[1]), key, "20").Encode()))
			text := string(set(t, located, key, "none").Encode())
			if strings.Contains(text, "ocation") || !strings.Contains(text, " # kept") {
				t.Errorf("%s: with no %s it is written as\n%s", name, key, text)
			}
		}
	}
}
