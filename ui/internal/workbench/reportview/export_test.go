package reportview_test

import (
	"os"
	"strings"
	"testing"

	"overhaul/ui/internal/library"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestExportWritesEachFormatAndAsksBeforeItOverwrites(t *testing.T) {
	t.Chdir(t.TempDir())
	d := workbenchtest.Open(t, "coupler")
	for key, file := range map[string][2]string{"h": {"html", "<svg"}, "m": {"md", "# Coupler"}, "t": {"txt", "Replace at 379"}, "c": {"csv", "cycle,"}, "j": {"json", `"cycles": 3`}} {
		d.Keys("e " + key + " enter").Sees("Exported coupler-test-bench." + file[0])
		workbenchtest.FileHas(t, "coupler-test-bench."+file[0], file[1])
	}
	d.Enter("policy.cycles", "5").Keys("e h enter").Sees("exists already").Keys("esc")
	workbenchtest.FileHas(t, "coupler-test-bench.html", "Replace at 379")
	d.Keys("e h enter o")
	workbenchtest.FileHas(t, "coupler-test-bench.html", "N 5")
	d.Keys("e h enter n").Write("notes.MD").Keys("enter")
	workbenchtest.FileHas(t, "notes.MD", "# Coupler")
	d.Keys("e h").Write("mine.toml").Keys("enter")
	workbenchtest.FileHas(t, "mine.toml.html", "<svg")
	d.Keys("e h").Write("absent/x").Keys("enter").Sees("Not exported", "cannot write absent/x.html", "clipboard")
}

func TestOnlyACurrentResultIsExported(t *testing.T) {
	t.Chdir(t.TempDir())
	d := workbenchtest.Open(t, "coupler")
	d.Send(workbenchtest.KeyPress("right"))
	d.Send(workbenchtest.KeyPress("e"))
	d.Sees("still being worked out").Idle()

	d = workbenchtest.Open(t, "three-state").Enter("condition.history", "Z").Sees("STALE")
	d.Keys("e").Sees("not exported, because it is stale").Misses("web page")
}

func TestAnExportHoldsTheResultThatWasAskedFor(t *testing.T) {
	t.Chdir(t.TempDir())
	d := workbenchtest.Open(t, "coupler").Keys("e m")
	d.Send(workbenchtest.KeyPress("enter"))
	d.Keys("right")
	workbenchtest.FileHas(t, "coupler-test-bench.md", "38.02 per day")
}

func TestAnExportSaysWhatDiffersFromThePinnedResult(t *testing.T) {
	t.Chdir(t.TempDir())
	workbenchtest.Open(t, "coupler").Keys("p").Enter("cost.operating", "+250%").Keys("e m enter") // 10 more a day
	workbenchtest.FileHas(t, "coupler-test-bench.md", "48.02 per day · ▲ 26.3% against pinned (38.02 per day) · Operating coo: 4 → 14 /day")
}

// remote is a library that is not the user's own disk.
type remote struct{ library.Local }

func TestAVisitorCopiesTheReportOrIsToldHowToFetchIt(t *testing.T) {
	t.Chdir(t.TempDir())
	d := workbenchtest.Open(t, "coupler")
	d.Common.Library = remote{}
	d.Enter("cost.replacement", "6500").Keys("e l").Sees("ssh HOST solve coupler --set cost.replacement=6500 --format html")
	d.Keys("esc").Enter("repair.age_factor", "i/(i+1)").Keys("e l").Sees("press esc, and then s").Keys("esc")
	d.TakeLesson("repair")
	d.Keys("tab e l").Sees("press esc, and then s").Keys("esc t esc e")

	copied := d.Keys("m").Clipboard
	if files, _ := os.ReadDir("."); !strings.Contains(copied, "6,500") || len(files) > 0 {
		t.Errorf("copied %.100q, and wrote %v", copied, files)
	}
}

func TestTheDialogOffersCSVForExcel(t *testing.T) {
	t.Chdir(t.TempDir())
	d := workbenchtest.Open(t, "coupler").Keys("e s enter")
	workbenchtest.FileHas(t, "coupler-test-bench.csv", "\ufeffcycle;")
	workbenchtest.FileHas(t, "coupler-test-bench.csv", ";38,0")
	d.Common.Library = remote{}
	if !strings.HasPrefix(d.Keys("e x").Clipboard, "\ufeffcycle,") {
		t.Errorf("copied %.50q", d.Clipboard)
	}
}

func TestAVisitorWhoSavesIsShownTheCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	d := workbenchtest.Open(t, "coupler")
	d.Common.Library = remote{}
	d.Keys("n 6 pgdown e l").Sees("press esc, and then s").Misses("with c")
	d.Keys("esc s enter e l").Sees("ssh HOST solve my-device.toml --format html")
}

func TestEveryExportSaysWhatWasGuessed(t *testing.T) {
	t.Chdir(t.TempDir())
	d := workbenchtest.Open(t, "coupler").Keys("n 6 pgdown")
	const sentence = "This rests on guesses"
	for _, file := range [][3]string{
		{"h", ".html", sentence}, {"m", ".md", sentence}, {"t", ".txt", "10 years between failures"},
		{"c", ".csv", "life.mean cost.inspection cost.repair"}, {"j", ".json", `"guessed": [`},
	} {
		d.Keys("e " + file[0] + " enter")
		workbenchtest.FileHas(t, "my-device"+file[1], file[2])
	}
}
