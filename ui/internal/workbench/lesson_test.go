package workbench

import (
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"overhaul/model"
	"overhaul/presets"
)

// take starts a lesson, and returns its screen.
func (d *driver) take(name string) *classroom {
	d.Helper()
	c, ok := d.keys("t").write(name).keys("enter").top().(*classroom)
	if !ok {
		d.Fatalf("%s did not start:\n%s", name, d.screen())
	}
	return c
}

// reads is sees for words that run over several lines.
func (d *driver) reads(words string) {
	d.Helper()
	squeeze := strings.NewReplacer("│", "", "·", "", " ", "", "\n", "")
	if !strings.Contains(squeeze.Replace(d.screen()), squeeze.Replace(words)) {
		d.Fatalf("%q is not on the screen:\n%s", words, d.screen())
	}
}

// plotted returns the inside of the box under a lesson's words.
func (d *driver) plotted() string {
	_, rest, _ := strings.Cut(d.screen(), "╮\n")
	inside, _, _ := strings.Cut(rest, "╰")
	return inside
}

func TestEveryLessonIsPlayedToItsEndOnASmallScreen(t *testing.T) {
	for _, name := range presets.Lessons() {
		d := drive(t, "coupler")
		c, last := d.take(name), ""
		for i, scene := range c.scenes {
			d.sees(fmt.Sprintf("step %d of %d", i+1, len(c.scenes))).reads("Predict. " + scene.Ask + strings.Join(scene.Changes, ""))
			if i == 0 {
				d.sees("Make your prediction").misses(scene.Report.Headline.Text)
			} else if d.plotted() != last {
				t.Errorf("%s, step %d, shows something new before it is revealed:\n%s", name, i+1, d.screen())
			}
			d.keys("enter").reads("Result. " + scene.Reveal)
			last = d.plotted()
			if strings.Count(last, "\n") < 14 {
				t.Errorf("%s, step %d, leaves its plot too little room:\n%s", name, i+1, d.screen())
			}
			d.keys("enter")
		}
		d.sees("the end of the lesson").keys("esc").sees(lopesOptimum)
	}
}

func TestALessonFitsAnyScreen(t *testing.T) {
	d := drive(t, "coupler")
	d.take("repair")
	for _, size := range [][2]int{{0, 0}, {3, 3}, {20, 8}, {40, 12}, {140, 40}} {
		d.resize(size[0], size[1]).keys("home down enter down up enter")
		if lines := strings.Count(d.screen(), "\n") + 1; size[1] > 0 && lines != size[1] {
			t.Errorf("%v has %d lines", size, lines)
		}
	}
	d.resize(40, 12).keys("home").misses("Cycles N: 4").keys(strings.Repeat("down ", 12)).sees("Cycles N: 4")
	d.resize(80, 24).keys("esc").take("calendar")
	d.keys("enter enter enter").misses("│ Life").keys(strings.Repeat("down ", 12)).sees("│ Life")
}

func TestExploringComesBackAndLeavesTheUsersEditsAlone(t *testing.T) {
	d := drive(t, "coupler").enter("cost.replacement", "6500")
	c := d.take("repair")
	d.keys("enter enter").sees("step 2 of").keys("tab").sees("Lesson copy", c.scenes[0].Report.Headline.Text)
	d.keys("right").misses(c.scenes[0].Report.Headline.Text).keys("t").sees("step 2 of", "Predict.")
	d.keys("tab").sees("5,100").keys("q").sees(unsavedTitle).keys("esc esc").sees("step 2 of")
	d.keys("enter").reads(c.scenes[1].Reveal)
	d.keys("esc").sees("Coupler test bench*").holds("cost.replacement", model.Number(6500))
	d.keys("t enter").sees("step 2 of", "Result.").keys("t u").sees(lopesOptimum)
}

func TestSavingALessonsCopyAsksBeforeItReplacesEdits(t *testing.T) {
	t.Chdir(t.TempDir())
	d := drive(t, "coupler").enter("cost.replacement", "6500")
	d.take("repair")
	d.keys("enter tab right s").sees(unsavedTitle).keys("esc").holds("cost.replacement", model.Number(6500))
	d.keys("s d").write("kept").keys("enter").misses("Lesson copy").holds("cost.replacement", model.Number(5100))
	exported(t, "kept.toml", "replacement = 5100")
	d.keys("t enter tab o").write("three-state").keys("enter").sees("Three-state").misses("Lesson copy")
}

func TestATeachersFileIsOfferedAndItsFaultsAreShown(t *testing.T) {
	t.Chdir(t.TempDir())
	const text = "format = 1\n[[step]]\nscenario = 'coupler'\nask = \"How \\u001b[2Jmany?\"\nreveal = 'It is {cycles}.'\n"
	for name, text := range map[string]string{"good-lesson.toml": text, "bad-lesson.toml": strings.Replace(text, "cycles", "cycle", 1)} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	d := drive(t, "coupler")
	d.keys("t").sees("good-lesson.toml").write("bad-").keys("enter").sees("line 5: step.1.reveal")
	d.take("good-")
	d.sees("How  [2Jmany?").keys("e").misses("web page")
	if strings.Contains(d.frame, "\x1b[2J") {
		t.Error("a control reached the terminal")
	}
	d.keys("enter").sees("It is 3.")
	d.keys("esc o").write("good-").keys("enter").sees("step 1 of 1", "Predict.")
}

func TestCopyingOutTakesTheLessonsCopy(t *testing.T) {
	d := drive(t, "three-state")
	d.take("repair")
	d.keys("tab").press(keyPress("c"))
	sequence := reflect.ValueOf(d.commands[len(d.commands)-1]()) // of commands, in a type that Bubble Tea keeps to itself
	if copied := fmt.Sprint(sequence.Index(0).Interface().(tea.Cmd)()); !strings.Contains(copied, "Coupler") || d.desk.borrowedBy != nil {
		t.Errorf("it copied %s", copied)
	}
}
