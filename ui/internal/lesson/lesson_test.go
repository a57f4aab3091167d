package lesson

import (
	"context"
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"overhaul/presets"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/report"
)

func play(t testing.TB, text string) ([]Scene, error) {
	l, err := decode("mine.toml", []byte(text), library.Preset)
	if err != nil {
		return nil, err
	}
	return l.Play(t.Context(), nil)
}

// Play refuses a lesson with a false claim, so this holds the words of each to its figures.
func TestEveryLessonPlaysToItsEndAndBacksEachAnswerWithClaims(t *testing.T) {
	for _, name := range presets.Lessons() {
		l, err := Shipped(name)
		if err != nil {
			t.Fatal(err)
		}
		scenes, err := l.Play(t.Context(), nil)
		if err != nil || len(scenes) != len(l.Steps) {
			t.Errorf("%d scenes: %v", len(scenes), err)
		}
		for i, step := range l.Steps {
			if len(step.Claims) == 0 || !strings.Contains(step.Reveal, "{") {
				t.Errorf("%s, step %d, has no claim or no live figure", name, i+1)
			}
		}
	}
}

// With one cycle and no other cost, this is replacement with minimal repair: T = θ·(Cr/((β-1)·Cmr))^(1/β).
const twoSteps = `format = 1
title = "Mine"

[[step]]
scenario = "coupler"
set = { life.shape = 2, policy.cycles = 1, units.currency = "$" }
set2 = 0
ask = "Q1"
reveal = "R1"

[[step]]
view = "hazard"
ask = "Q2"
reveal = "R2"
[step.set]
cost.replacement = 2000
`

func mine(changes ...string) string {
	plain := `units.currency = "$", cost = { replacement = 8000, stoppage = 0, operating = 0, operating_per_cycle = 0, operating_per_time = 0 } }`
	return strings.NewReplacer(append(changes, `units.currency = "$" }`, plain, "set2 = 0", "")...).Replace(twoSteps)
}

func TestFiguresAreComputedFromTheResults(t *testing.T) {
	for figure, want := range map[string]string{
		"{intervals[1]:time} and {before.intervals[-1]}":      "200 days and 400",
		"{cost_rate:rate}, {-step[1].cost_rate:money}":        "$20 per day, -$40",
		"{1 - cost_rate / before.cost_rate:percent}":          "50%",
		"{(cycles + 2) * len(intervals):ordinal} {{x}} }":     "3rd {x} }",
		"{abs(-reliabilities[1]) / exp(-1):tenths}":           "1.0",
		"{input(`cost.replacement`):whole} {input(`title`)}.": "2,000 Coupler test bench.",
	} {
		if scenes, err := play(t, mine("R2", figure)); err != nil || scenes[1].Reveal != want {
			t.Errorf("%s: %v, want %q in %+v", figure, err, want, scenes)
		}
	}
}

func TestAStepSaysWhatItSetsAndComparesWithTheLast(t *testing.T) {
	scenes, err := play(t, mine(`view = "hazard"`, "view = \"hazard\"\ncompare = true"))
	if err != nil {
		t.Fatal(err)
	}
	chart := scenes[1].Panel.Block.(*report.Chart)
	ghost := chart.Series[len(chart.Series)-1]
	if got := strings.Join(scenes[1].Changes, "|"); got != "Replacement Cr: 8,000 → 2,000 $" || ghost.Name != "before" || math.Abs(ghost.X[len(ghost.X)-1]-400) > 0.01 {
		t.Errorf("it sets %q, and the ghost is %q", got, ghost.Name)
	}
	view, _ := viewOf(scenes[1].Report, "Hazard")
	if panels, _ := view.Built(); len(panels[0].Block.(*report.Chart).Series) != 1 {
		t.Error("the ghost got into the report itself")
	}
}

func TestFaultsNameTheLineTheKeyAndTheCause(t *testing.T) {
	view, claims := `view = "hazard"`, func(claim string) string { return "claims = ['" + claim + "']" }
	for _, c := range [][3]string{
		{"format = 1", "format = 2", "line 1: format: this is a format 2 file"},
		{"format = 1", "", "format: found nothing"},
		{"title", "tilte", "line 2: tilte: a lesson has no such key"},
		{`"Q2"`, `"Q2`, "line 13: this is not valid TOML"},
		{`"Q2"`, "7", "line 13: step.2.ask: found 7; it takes text"},
		{`ask = "Q2"`, "", "line 12: step.2.ask: this is missing"},
		{`ask = "Q2"`, `aks = "Q2"`, "line 13: step.2.aks: a step has no such key; did you mean ask?"},
		{`scenario = "coupler"`, "", "step.1.scenario: this is missing"},
		{`"coupler"`, `"cuopler"`, "line 5: step.1.scenario: there is no preset \"cuopler\"; did you mean coupler?"},
		{"cost.replacement", "cost.replacment", "line 16: step.2.set.cost.replacment: this sequential scenario has no such key; did you mean cost.replacement?"},
		{"= 2000", "= -1", "line 16: step.2.set.cost.replacement: found -1"},
		{"cost.replacement = 2000", `repair.age_factor = "i"`, "repair.age_factor"},
		{"hazard", "Hazzard", "line 12: step.2.view: found \"Hazzard\"; this step's views are Cost"},
		{view, "panel = 9", "line 12: step.2.panel: found 9"},
		{view, "panel = 1e300", "line 12: step.2.panel: found 1e+300"},
		{view, "view = 'Split'\ncompare = true", "line 13: step.2.compare: only curves"},
		{"set2 = 0", "compare = true", "line 7: step.1.compare: the first step has nothing"},
		{"Q2", "{cost_rate}", "line 13: step.2.ask: {cost_rate}: a question may not give its answer away"},
		{"Q2", "{step[2].cost_rate}", "there is no item 2"},
		{"R1", "{before.cycles}", "line 9: step.1.reveal: {before.cycles}: the first step has none before it"},
		{"R2", "{cost_rat}", "line 14: step.2.reveal: {cost_rat}: the result has no member cost_rat; did you mean cost_rate?"},
		{"R2", "{intervals}", "found a list of 1, where a number is needed"},
		{"R2", "{intervals[0]}", "there is no item 0"},
		{"R2", "{cycles.x}", "has no member x"},
		{"R2", "{1/0}", "no finite value"},
		{"R2", "{cycles:bold}", "there is no style \"bold\""},
		{"R2", "{cycles", "a { has no }"},
		{"R2", "{os.Exit(1)}", "this cannot be read"},
		{"R2", "{}", "this cannot be read"},
		{"R2", strings.Repeat("x", 2001), "up to 2000 characters"},
		{view, claims("cost_rate > before.cost_rate"), `line 12: step.2.claims: "cost_rate > before.cost_rate" is not true of the results: they give 20 and 40`},
		{view, claims("cycles < 1"), "is not true"},
		{view, claims("cycles == null"), "is not true"},
		{view, claims("cycles"), "a claim is one comparison"},
		{view, claims("intervals == intervals"), "where a number is needed"},
		{"[step.set]", strings.Repeat("[[step]]\n", 49), "the limit is 50 steps"},
	} {
		if _, err := play(t, mine(c[0], c[1])); err == nil || !strings.Contains(err.Error(), c[2]) || !strings.HasPrefix(err.Error(), "mine.toml: ") {
			t.Errorf("%.40s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func TestAFileFindsItsScenarioBesideItHoweverItWasSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	s, _ := presets.Load("coupler")
	text := "\ufeff" + strings.ReplaceAll(mine(`"coupler"`, `"bench.toml"`, "R2", "{intervals[1]}"), "\n", "\r\n")
	if err := errors.Join(os.Mkdir("class", 0o777), os.WriteFile("class/bench.toml", s.Encode(), 0o666), os.WriteFile("class/one.toml", []byte(text), 0o666)); err != nil {
		t.Fatal(err)
	}
	l, err := Open(library.Local{}, "class/one.toml")
	if err != nil {
		t.Fatal(err)
	}
	if scenes, err := l.Play(t.Context(), nil); err != nil || scenes[1].Reveal != "200" {
		t.Errorf("%v: %+v", err, scenes)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := l.Play(ctx, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("a stopped lesson gave %v", err)
	}
	for name, want := range map[string]string{"repiar": "did you mean repair", "absent.toml": "no such file", "class/bench.toml": "[[step]]"} {
		if _, err := Open(library.Local{}, name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAGuessedEncodingIsOwnedUpTo(t *testing.T) {
	scenes, err := play(t, mine("Q1", "Manuten\xe7\xe3o"))
	if err != nil || scenes[0].Ask != "Manutenção" || !strings.Contains(strings.Join(scenes[0].Report.Warnings, ""), "Windows-1252") {
		t.Errorf("%v: %+v", err, scenes)
	}
}

func FuzzFigures(f *testing.F) {
	for _, seed := range []string{"{a[1].b:time}", "{-a[-1].b/len(a)}", "before.c == step[1].c", "{input(`title`)}"} {
		f.Add(seed)
	}
	s, _ := presets.Load("coupler")
	result := members{"a": []value{members{"b": 1.0}}, "c": nil}
	f.Fuzz(func(t *testing.T, text string) {
		known := figures{results: []members{result, result}}
		known.inputs = append(known.inputs, s, s)
		_ = known.check(text)
		if out, err := known.fill("{" + text + "}"); err == nil && out == "n/a" && !strings.Contains(text, "n/a") {
			t.Errorf("%q is not finite", text)
		}
	})
}

func BenchmarkOpeningEveryLesson(b *testing.B) {
	for _, name := range presets.Lessons() {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				l, err := Shipped(name)
				if err == nil {
					_, err = l.Play(b.Context(), nil)
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
