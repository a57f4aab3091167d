package editor_test

import (
	"os"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestTheOpenListHasRecentFilesAndThenPresetsByQuestion(t *testing.T) {
	home := t.TempDir()
	t.Chdir(home)
	withState := func(o *workbench.Options) { o.Drafts = library.LocalDrafts(func(string) string { return home }) }
	d := workbenchtest.Open(t, "bearing", withState).Keys("o").Misses("Recent files").Keys("esc s enter")
	_, _ = d.KeepEdits() // so that no write is left for later

	t.Chdir(t.TempDir())
	d = workbenchtest.Open(t, "coupler", withState).Keys("o")
	rest := d.Screen()
	inOrder := []string{"Recent files", "my-bearing.toml", "When should I replace", "breaker", "service a machine"}
	for _, text := range inOrder {
		var found bool
		_, rest, found = strings.Cut(rest, text)
		if !found {
			t.Fatalf("%q is not in its place:\n%s", text, d.Screen())
		}
	}
	d.Keys("enter").Sees("Fan bearing")
	_, _ = d.KeepEdits()
}

func TestATextFileOpensAsWhatItHolds(t *testing.T) {
	d := workbenchtest.Open(t, "bearing")
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"study.txt":  strings.Replace(string(d.Editor().Scenario().Encode()), "Fan bearing", "From text", 1),
		"broken.txt": "format = 1\nstudy = \"intervall\"\n",
		"lives.txt":  "hours\n310\n420\n455\n530\n580\n610\n",
	} {
		err := os.WriteFile(name, []byte(text), 0o666)
		if err != nil {
			t.Fatal(err)
		}
	}
	d.Keys("o").Write("study.txt").Keys("enter").Sees("From text")
	d.Keys("o").Write("broken.txt").Keys("enter").Sees("intervall")
	d.Keys("o").Write("lives.txt").Keys("enter").Sees("Fit of lives.txt")
}

func TestARoundPlanIsAdoptedInOneStep(t *testing.T) {
	d := workbenchtest.Open(t, "coupler")
	d.Editor().Results.Report.Offer = report.Offer{}
	d.Keys("R").Misses("R round").Holds("policy.cycles", nil)
	d.Editor().Results.Report.Offer = report.Offer{Text: "every 20 weeks", Set: []model.Setting{
		{Key: "policy.interval", Value: model.Number(140)},
		{Key: "policy.cycles", Value: model.Number(3)},
	}}
	d.Resize(80, 24).Sees("R round").Keys("R").Holds("policy.interval", model.Number(140))
	d.Keys("u").Holds("policy.interval", nil).Holds("policy.cycles", nil)
}
