package workbench

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/plot"
)

const lopesOptimum = "Cost 38.02 per day" // her Model A

func TestNudgeUndoRedoAndReset(t *testing.T) {
	d := drive(t, "coupler").sees(lopesOptimum, "77.5%", "3rd stop")
	d.keys("right right L").holds("cost.replacement", model.Number(5210)).misses(lopesOptimum).sees("bench*")
	d.keys("u").sees(lopesOptimum).misses("bench*")
	d.keys("r").holds("cost.replacement", model.Number(5210))
	d.keys("down left x").holds("cost.preventive", model.Number(1200)).holds("cost.replacement", model.Number(5210))
	d.keys("X").sees(lopesOptimum).keys("u").holds("cost.replacement", model.Number(5210))
}

func TestTypedNumbers(t *testing.T) {
	for _, c := range []struct {
		key, text string
		want      float64
	}{
		{"cost.replacement", "1,200", 1200}, {"cost.replacement", "1200,5", 1200.5}, {"cost.replacement", "5e3", 5000},
		{"cost.replacement", "1.200,50", 1200.5}, {"cost.replacement", "1 200 000", 1.2e6}, {"cost.replacement", "+30%", 6500},
		{"policy.reliability", "12%", 0.12}, {"policy.reliability", "0,775", 0.775}, {"life.shape", "2.500", 2.5}, {"repair.age_factor", "0,3", 0.3},
	} {
		drive(t, "coupler").enter(c.key, c.text).holds(c.key, model.Number(c.want))
	}
}

func TestAnAmbiguousNumberIsAskedAbout(t *testing.T) {
	d := drive(t, "coupler").enter("cost.replacement", "1.200").sees("What does 1.200 mean", "1.2", "1,200")
	d.keys("2").holds("cost.replacement", model.Number(1200))
	d.enter("cost.replacement", "10%").sees("10% more", "10% less").keys("2").holds("cost.replacement", model.Number(1080))
}

func TestABadValueIsExplainedAndTheResultStays(t *testing.T) {
	d := drive(t, "coupler").enter("cost.replacement", "-5").sees("found -5", "from 0 to 1e15", "STALE", lopesOptimum)
	d.keys("esc").misses("STALE").holds("cost.replacement", model.Number(5000))
}

func TestTheCurvesMoveWhileTyping(t *testing.T) {
	d := drive(t, "coupler").keys("enter").write("9000").misses(lopesOptimum)
	d.keys("esc").sees(lopesOptimum)
}

func TestEnterFixesThePointUnderTheCursor(t *testing.T) {
	d := drive(t, "coupler").keys("2 tab up right right").sees("Rs=80.0% N=4", "over the optimum")
	d.keys("enter").holds("policy.reliability", model.Number(0.8)).holds("policy.cycles", model.Number(4)).sees("4th stop", "yours")
	d.keys("esc").goTo("policy.cycles").keys("backspace").holds("policy.cycles", nil)
}

func TestPinShowsAGhostAndTheDifference(t *testing.T) {
	d := drive(t, "coupler").resize(120, 40).keys("p").enter("cost.operating", "7.802") // 3.802 more is a tenth of 38.02
	d.sees("▲ 10.0% against pinned")
	if strings.Count(d.screen(), "pinned") < 2 {
		t.Errorf("no ghost curve:\n%s", d.screen())
	}
	d.keys("p").misses("pinned")
}

func TestALateResultNeverReplacesANewerOne(t *testing.T) {
	d := drive(t, "coupler")
	var j job
	release, got := make(chan bool), ""
	slow := func(context.Context, *tracker) (func(), error) { <-release; return func() { got = "old" }, nil }
	d.start(&j, slow, d.complain)
	d.start(&j, func(context.Context, *tracker) (func(), error) { return func() { got = "new"; close(release) }, nil }, d.complain)
	d.run(d.flush())
	d.idle()
	if got != "new" {
		t.Errorf("the result is the %s one", got)
	}
}

func TestSlowWorkShowsProgressAndAPanicIsAMessage(t *testing.T) {
	d, release := drive(t, "coupler"), make(chan bool)
	d.start(&d.desk.solving, func(_ context.Context, t *tracker) (func(), error) {
		t.progress(0.4)
		<-release
		panic(errors.New("broken"))
	}, d.complain)
	for d.run(d.flush()); !strings.Contains(d.screen(), "40%"); d.pending-- {
		d.send(<-d.events)
	}
	close(release)
	d.idle().sees("broken", lopesOptimum)
}

func TestPastedTextNeverRunsAsKeys(t *testing.T) {
	d := drive(t, "coupler")
	d.send(tea.PasteMsg{Content: "q\nd\x1b[2J"})
	d.idle().keys("esc tab")
	if d.quitted || d.desk.unsaved() {
		t.Error("the paste acted")
	}
	d.send(tea.PasteMsg{Content: "q"})
	d.keys("esc")
	d.send(tea.PasteMsg{Content: "6,500\r\n"})
	d.keys("enter").holds("cost.replacement", model.Number(6500))
}

func TestQuitAsksAboutUnsavedEditsAndEscNeverQuits(t *testing.T) {
	d := drive(t, "coupler").keys("esc esc right q").sees("not saved").keys("esc esc")
	if d.quitted {
		t.Fatal("it quit")
	}
	if !d.keys("q d").quitted || !drive(t, "coupler").keys("q").quitted {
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
	d := drive(t, "three-state").keys("o").write("mine").keys("enter right s").sees("Saved mine.toml").misses("bench*")
	if saved, _ := os.ReadFile("mine.toml"); string(saved) != strings.Replace(text, "5000 #", "5100 #", 1) {
		t.Errorf("saved:\n%s", saved)
	}
	if err := os.WriteFile("mine.toml", []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	d.keys("right s").sees("changed by someone else").keys("n").write("nowhere/x").keys("enter").sees("cannot write nowhere/x.toml", "bench*")
}

func TestGridsShowSumsAndRescale(t *testing.T) {
	d := drive(t, "three-state").enter("condition.sensor", "0.3").sees("0.4!", "STALE")
	d.keys("=").misses("STALE").holds("condition.sensor.1.1", model.Number(0.75))
	d.keys("right +").holds("condition.sensor.1.1", model.Number(0.74)).holds("condition.sensor.1.2", model.Number(0.26))
	d.goTo("condition.states").keys("a").misses("STALE").keys("d").holds("condition.states", model.Names{"A", "B", "C"})
}

func TestTheAdviserKeepsUpWithFastKeysAndRefusesTheImpossible(t *testing.T) {
	d := drive(t, "three-state").keys("3 tab").write("NCLC").holds("condition.history", model.Text("N continue L continue"))
	d.keys("backspace").sees("In period 2, after reading L: stop")
	d = drive(t, "three-state").enter("condition.start", "1").keys("right enter 0 enter right enter 0 enter 3 tab N")
	d.sees("cannot happen in period 1").holds("condition.history", nil).misses("STALE")
}

func TestTheDecisionTableOfAYearIsBrowsed(t *testing.T) {
	d := drive(t, "three-state").enter("condition.horizon", "52").keys("tab")
	for range 60 {
		d.keys("right")
	}
	d.keys("end").sees("period 52 of 52", "stop N stop N")
}

func TestEveryViewOfEveryPresetFitsEveryScreen(t *testing.T) {
	for _, name := range presets.Names() {
		d := drive(t, name)
		for view := range d.desk.board.report.Views {
			for i, size := range [][2]int{{80, 24}, {200, 60}, {50, 14}, {7, 3}, {1, 1}} {
				d.Look = plot.Look{ASCII: (view+i)%2 == 1, Mono: i == 2}
				d.desk.board.choose(view)
				d.resize(size[0], size[1]).keys("tab").checkFrame().keys("tab").checkFrame()
			}
		}
	}
}

func (d *driver) checkFrame() *driver {
	d.Helper()
	lines := strings.Split(d.screen(), "\n")
	for _, line := range lines {
		if (plot.Look{}).Width(line) > d.width || d.Look.ASCII && strings.ContainsFunc(line, func(r rune) bool { return r > '~' }) || len(lines) != d.height {
			d.Fatalf("a broken frame at %d×%d:\n%s", d.width, d.height, d.screen())
		}
	}
	if d.Look.Mono && strings.Contains(d.frame, "38;5") {
		d.Fatal("colour without colour")
	}
	return d.misses("NaN").misses("+Inf").misses("-Inf").misses("has a fault")
}

func BenchmarkKeyToFrame(b *testing.B) {
	d := drive(b, "coupler").resize(120, 40)
	for i := 0; b.Loop(); i++ {
		d.keys([...]string{"right", "left"}[i/20%2])
	}
}

func TestALargeScreenShowsTheWholeTableAndGivesChartsTheRoom(t *testing.T) {
	d := drive(t, "ceramic-line").resize(200, 60).resize(200, 60).sees("Distribution")
	lines := strings.Split(d.keys("2").screen(), "\n")
	if at := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "Stops and breakdowns") }); at < 0 || at > 25 {
		t.Errorf("the chart starts on line %d:\n%s", at, d.screen())
	}
}
