package lessonview_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/lesson"
	"overhaul/ui/internal/workbench/lessonview"
	"overhaul/ui/internal/workbench/workbenchtest"
)

// take starts a lesson, and returns its scenes.
func take(d *workbenchtest.Driver, name string) []lesson.Scene {
	d.Helper()
	return lessonview.ScenesOf(d.TakeLesson(name).Common.Top())
}

// reads is sees for words that run over several lines.
func reads(d *workbenchtest.Driver, words string) {
	d.Helper()
	squeeze := strings.NewReplacer("│", "", "·", "", " ", "", "\n", "")
	if !strings.Contains(squeeze.Replace(d.Screen()), squeeze.Replace(words)) {
		d.Fatalf("%q is not on the screen:\n%s", words, d.Screen())
	}
}

// plotted returns the inside of the box under a lesson's words.
func plotted(d *workbenchtest.Driver) string {
	_, rest, _ := strings.Cut(d.Screen(), "╮\n")
	inside, _, _ := strings.Cut(rest, "╰")
	return inside
}

func TestEveryLessonIsPlayedToItsEndOnASmallScreen(t *testing.T) {
	for _, name := range presets.Lessons() {
		d := workbenchtest.Open(t, "coupler")
		scenes := take(d, name)
		last := ""
		for i, scene := range scenes {
			d.Sees(fmt.Sprintf("step %d of %d", i+1, len(scenes)))
			reads(d, "Predict. "+scene.Ask+strings.Join(scene.Changes, ""))
			if i == 0 {
				d.Sees("Make your prediction").Misses(scene.Report.Headline.Text)
			} else if plotted(d) != last {
				t.Errorf("%s, step %d, shows something new before it is revealed:\n%s", name, i+1, d.Screen())
			}
			d.Keys("enter")
			reads(d, "Result. "+scene.Reveal)
			last = plotted(d)
			if strings.Count(last, "\n") < 14 {
				t.Errorf("%s, step %d, leaves its plot too little room:\n%s", name, i+1, d.Screen())
			}
			d.Keys("enter")
		}
		d.Sees("the end of the lesson").Keys("esc").Sees(workbenchtest.CouplerOptimum)
	}
}

func TestALessonFitsAnyScreen(t *testing.T) {
	d := workbenchtest.Open(t, "coupler")
	d.TakeLesson("repair")
	for _, size := range [][2]int{{0, 0}, {3, 3}, {20, 8}, {40, 12}, {140, 40}} {
		d.Resize(size[0], size[1]).Keys("home down enter down up enter")
		if lines := strings.Count(d.Screen(), "\n") + 1; size[1] > 0 && lines != size[1] {
			t.Errorf("%v has %d lines", size, lines)
		}
	}
	d.Resize(40, 12).Keys("home").Misses("Cycles N: 4").Keys(strings.Repeat("down ", 12)).Sees("Cycles N: 4")
	d.Resize(80, 24).Keys("esc").TakeLesson("calendar")
	d.Keys("enter enter enter").Misses("│ Life").Keys(strings.Repeat("down ", 12)).Sees("│ Life")
}

func TestExploringComesBackAndLeavesTheUsersEditsAlone(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Enter("cost.replacement", "6500")
	scenes := take(d, "repair")
	d.Keys("enter enter").Sees("step 2 of").Keys("tab").Sees("Lesson copy", scenes[0].Report.Headline.Text)
	d.Keys("right").Misses(scenes[0].Report.Headline.Text).Keys("t").Sees("step 2 of", "Predict.")
	d.Keys("tab").Sees("5,100").Keys("q").Sees("Unsaved edits").Keys("esc esc").Sees("step 2 of")
	d.Keys("enter")
	reads(d, scenes[1].Reveal)
	d.Keys("esc").Sees("Coupler test bench*").Holds("cost.replacement", model.Number(6500))
	d.Keys("t enter").Sees("step 2 of", "Result.").Keys("t u").Sees(workbenchtest.CouplerOptimum)
}

func TestSavingALessonsCopyAsksBeforeItReplacesEdits(t *testing.T) {
	t.Chdir(t.TempDir())
	d := workbenchtest.Open(t, "coupler").Enter("cost.replacement", "6500")
	d.TakeLesson("repair")
	d.Keys("enter tab right s").Sees("Unsaved edits").Keys("esc").Holds("cost.replacement", model.Number(6500))
	d.Keys("s d").Write("kept").Keys("enter").Misses("Lesson copy").Holds("cost.replacement", model.Number(5100))
	workbenchtest.FileHas(t, "kept.toml", "replacement = 5100")
	d.Keys("t enter tab o").Write("three-state").Keys("enter").Sees("Three-state").Misses("Lesson copy")
}

func TestATeachersFileIsOfferedAndItsFaultsAreShown(t *testing.T) {
	t.Chdir(t.TempDir())
	const text = "format = 1\n[[step]]\nscenario = 'coupler'\nask = \"How \\u001b[2Jmany?\"\nreveal = 'It is {cycles}.'\n"
	for name, text := range map[string]string{"good-lesson.toml": text, "bad-lesson.toml": strings.Replace(text, "cycles", "cycle", 1)} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	d := workbenchtest.Open(t, "coupler")
	d.Keys("t").Sees("good-lesson.toml").Write("bad-").Keys("enter").Sees("line 5: step.1.reveal")
	d.TakeLesson("good-")
	d.Sees("How  [2Jmany?").Keys("e").Misses("web page")
	if strings.Contains(d.View().Content, "\x1b[2J") {
		t.Error("a control reached the terminal")
	}
	d.Keys("enter").Sees("It is 3.")
	d.Keys("esc o").Write("good-").Keys("enter").Sees("step 1 of 1", "Predict.")
}

func TestCopyingOutTakesTheLessonsCopy(t *testing.T) {
	d := workbenchtest.Open(t, "three-state").TakeLesson("repair").Keys("tab c")
	if !strings.Contains(d.Clipboard, "Coupler") || d.Editor().IsCopy() {
		t.Errorf("it copied %s", d.Clipboard)
	}
}
