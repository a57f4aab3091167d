package workbench

import (
	"fmt"
	"os"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"overhaul/ui/internal/library"
)

func exported(t *testing.T, name, want string) {
	t.Helper()
	if data, err := os.ReadFile(name); err != nil || !strings.Contains(string(data), want) {
		t.Errorf("%s lacks %q (%v):\n%.300s", name, want, err, data)
	}
}

func TestExportWritesEachFormatAndAsksBeforeItOverwrites(t *testing.T) {
	t.Chdir(t.TempDir())
	d := drive(t, "coupler")
	for key, file := range map[string][2]string{"h": {"html", "<svg"}, "m": {"md", "# Coupler"}, "t": {"txt", "3rd stop"}, "c": {"csv", "cycle,"}, "j": {"json", `"cycles": 3`}} {
		d.keys("e " + key + " enter").sees("Exported coupler-test-bench." + file[0])
		exported(t, "coupler-test-bench."+file[0], file[1])
	}
	d.enter("policy.cycles", "5").keys("e h enter").sees("exists already").keys("esc")
	exported(t, "coupler-test-bench.html", "3rd stop")
	d.keys("e h enter o")
	exported(t, "coupler-test-bench.html", "5th stop")
	d.keys("e h enter n").write("notes.MD").keys("enter")
	exported(t, "notes.MD", "# Coupler")
	d.keys("e h").write("mine.toml").keys("enter")
	exported(t, "mine.toml.html", "<svg")
	d.keys("e h").write("absent/x").keys("enter").sees("Not exported", "cannot write absent/x.html", "clipboard")
}

func TestOnlyACurrentResultIsExported(t *testing.T) {
	t.Chdir(t.TempDir())
	d := drive(t, "coupler")
	d.send(keyPress("right"))
	d.send(keyPress("e"))
	d.sees("still being worked out").idle()

	d = drive(t, "three-state").enter("condition.history", "Z").sees("STALE")
	d.keys("e").sees("not exported, because it is stale").misses("web page")
}

func TestAnExportHoldsTheResultThatWasAskedFor(t *testing.T) {
	t.Chdir(t.TempDir())
	d := drive(t, "coupler").keys("e m")
	d.send(keyPress("enter"))
	d.keys("right")
	exported(t, "coupler-test-bench.md", "38.02 per day")
}

func TestAnExportSaysWhatDiffersFromThePinnedResult(t *testing.T) {
	t.Chdir(t.TempDir())
	drive(t, "coupler").keys("p").enter("cost.operating", "+250%").keys("e m enter") // 10 more a day
	exported(t, "coupler-test-bench.md", "48.02 per day · ▲ 26.3% against pinned (38.02 per day) · Operating coo: 4 → 14 /day")
}

// walled is a library that is not the user's own disk.
type walled struct{ library.Local }

func TestAVisitorCopiesTheReportOrIsToldHowToFetchIt(t *testing.T) {
	t.Chdir(t.TempDir())
	d := drive(t, "coupler")
	d.Library = walled{}
	d.enter("cost.replacement", "6500").keys("e l").sees("ssh HOST solve coupler --set cost.replacement=6500 --format html")
	d.keys("esc").enter("repair.age_factor", "i/(i+1)").keys("e l").sees("ssh HOST solve - < mine.toml").keys("esc")
	d.take("repair")
	d.keys("tab e l").sees("ssh HOST solve - < mine.toml").keys("esc t esc e")

	d.send(keyPress("m"))
	var copied string
	for ; d.pending > 0; d.pending-- {
		msg := <-d.events
		if _, batch := msg.(tea.BatchMsg); !batch && strings.Contains(fmt.Sprintf("%T", msg), "Clipboard") {
			copied = fmt.Sprint(msg)
		}
		d.send(msg)
	}
	if files, _ := os.ReadDir("."); !strings.Contains(copied, "6,500") || len(files) > 0 {
		t.Errorf("copied %.100q, and wrote %v", copied, files)
	}
}
