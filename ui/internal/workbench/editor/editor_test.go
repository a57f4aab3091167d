package editor_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestNudgeUndoRedoAndReset(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Sees(workbenchtest.CouplerOptimum, "77.5%", "N 3")
	d.Keys("right right L").Holds("cost.replacement", model.Number(5210)).Misses(workbenchtest.CouplerOptimum).Sees("bench*")
	d.Keys("u").Sees(workbenchtest.CouplerOptimum).Misses("bench*")
	d.Keys("r").Holds("cost.replacement", model.Number(5210))
	d.Keys("down left x").Holds("cost.preventive", model.Number(1200)).Holds("cost.replacement", model.Number(5210))
	d.Keys("X").Sees(workbenchtest.CouplerOptimum).Keys("u").Holds("cost.replacement", model.Number(5210))
}

func TestEnterFixesThePointUnderTheCursor(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Keys("2 tab up right right").Sees("Rs=80.0% N=4", "over the optimum")
	d.Keys("enter").Holds("policy.reliability", model.Number(0.8)).Holds("policy.cycles", model.Number(4)).Sees("your policy", "yours")
	d.Keys("esc").GoTo("policy.cycles").Keys("backspace").Holds("policy.cycles", nil)
}

func TestPinShowsAGhostAndTheDifference(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Resize(120, 40).Keys("p").Enter("cost.operating", "7.802") // 3.802 more is a tenth of 38.02
	d.Sees("▲ 10.0% against pinned")
	if strings.Count(d.Screen(), "pinned") < 2 {
		t.Errorf("no ghost curve:\n%s", d.Screen())
	}
	d.Keys("p").Misses("pinned")
}

func TestQuitAsksAboutUnsavedEditsAndEscNeverQuits(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Keys("esc esc right q").Sees("not saved").Keys("esc esc")
	if d.Quit {
		t.Fatal("it quit")
	}
	if !d.Keys("q d").Quit || !workbenchtest.Open(t, "coupler").Keys("q").Quit {
		t.Error("it did not quit")
	}
}

func TestSaveKeepsCommentsAndNoticesAnotherWriter(t *testing.T) {
	t.Chdir(t.TempDir())
	s, _ := presets.Load("coupler")
	text := strings.Replace(string(s.Encode()), "replacement = 5000", "replacement = 5000 # quoted in May", 1)
	if err := os.WriteFile("mine.toml", []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	d := workbenchtest.Open(t, "three-state").Keys("o").Write("mine").Keys("enter right s").Sees("Saved mine.toml").Misses("bench*")
	if saved, _ := os.ReadFile("mine.toml"); string(saved) != strings.Replace(text, "5000 #", "5100 #", 1) {
		t.Errorf("saved:\n%s", saved)
	}
	if err := os.WriteFile("mine.toml", []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	d.Keys("right s").Sees("changed by someone else").Keys("n").Write("nowhere/x").Keys("enter").Sees("cannot write nowhere/x.toml", "bench*")
}

func TestTheAdviserKeepsUpWithFastKeysAndRefusesTheImpossible(t *testing.T) {
	d := workbenchtest.Open(t, "three-state").Keys("3 tab").Write("NCLC").Holds("condition.history", model.Text("N continue L continue"))
	d.Keys("backspace").Sees("In period 2, after reading L: stop")
	d = workbenchtest.Open(t, "three-state").Enter("condition.start", "1").Keys("right enter 0 enter right enter 0 enter 3 tab N")
	d.Sees("cannot happen in period 1").Holds("condition.history", nil).Misses("STALE")
}

func TestTheDecisionTableOfAYearIsBrowsed(t *testing.T) {
	d := workbenchtest.Open(t, "three-state").Enter("condition.horizon", "52").Keys("tab")
	for range 60 {
		d.Keys("right")
	}
	d.Keys("end").Sees("over 52 periods", "Stop. Comes up").CheckFrame()
}

func TestEveryViewOfEveryPresetFitsEveryScreen(t *testing.T) {
	for _, name := range presets.Names() {
		d := workbenchtest.Open(t, name)
		for view := range d.Editor().Results.Report.Views {
			for i, size := range [][2]int{{80, 24}, {200, 60}, {50, 14}, {7, 3}, {1, 1}} {
				d.Common.Look = plot.Look{ASCII: (view+i)%2 == 1, Mono: i == 2}
				d.Editor().Results.Choose(view)
				d.Resize(size[0], size[1]).Keys("tab").CheckFrame().Keys("tab").CheckFrame()
			}
		}
	}
}

func BenchmarkKeyToFrame(b *testing.B) {
	d := workbenchtest.Open(b, "coupler").Resize(120, 40)
	for i := 0; b.Loop(); i++ {
		d.Keys([...]string{"right", "left"}[i/20%2])
	}
}

func TestALargeScreenShowsTheWholeTableAndGivesChartsTheRoom(t *testing.T) {
	d := workbenchtest.Open(t, "ceramic-line").Resize(200, 60).Resize(200, 60).Sees("Distribution")
	lines := strings.Split(d.Keys("2").Screen(), "\n")
	if at := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "Stops and breakdowns") }); at < 0 || at > 25 {
		t.Errorf("the chart starts on line %d:\n%s", at, d.Screen())
	}
}

func TestACostInOtherUnitsIsNotComparedWithThePinnedOne(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Resize(120, 40).Keys("p")
	d.Enter("units.currency", "$").Sees("the same as pinned").Keys("p p")
	d.Enter("units.currency", "€").Sees("pinned is in other units")
}
