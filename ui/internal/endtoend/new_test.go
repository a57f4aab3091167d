//go:build unix

package endtoend

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const (
	leftKey     = "\x1b[D"
	rightKey    = "\x1b[C"
	pageDownKey = "\x1b[6~"

	// firstTab is on the screen once a study is solved, and a new one has a star after its title.
	firstTab = " 1 "
)

// expectNewStudy sends keys, and waits until a new study with some text in its form is solved.
func (t *terminal) expectNewStudy(keys, title, text string) {
	t.Helper()
	t.expect(keys, title+"*")
	t.expect("", text)
	t.until("an answer", func() bool {
		head, _, _ := strings.Cut(t.screen.String(), "Inputs")
		return strings.Contains(head, firstTab) && strings.Contains(head, "$")
	})
}

func TestANewUserHasAnAnswerForTheirBearingInUnder40Keys(t *testing.T) {
	// Every answer is the user's own, but for the currency. Each byte is one key.
	const keys = "n1Bearing\r\r\r3y\r1y\r\r400\r2600\r\r"
	if len(keys) >= 40 {
		t.Errorf("it takes %d keys", len(keys))
	}
	term := startTerminal(t, build(t), 80, 24)
	term.expect("", "n new")
	term.expectNewStudy(keys, "Bearing", "26,298")
	// β = 1.715 and θ = 32,565 hours. Minimising (400·R(T) + 2600·F(T)) / ∫R by quadrature gives T = 15,070.
	term.expect("", "15,070")
}

func TestEachDecisionOfNewEndsInAnAnswer(t *testing.T) {
	for _, c := range []struct{ name, decision, keys, title, text string }{
		{"a pattern", "replace a part", "\r" + rightKey + "\r\r9000\r2" + rightKey, "My part", "clear wear"},
		{"services", "service a machine", "", "My machine", "Threshold Rs"},
		{"readings", "On which reading", "", "My machine", "Horizon"},
		{"stops", "stop a line", "", "My line", "Interval W"},
		{"availability", "available enough", "", "My line", "98%"},
	} {
		t.Run(c.name, func(t *testing.T) {
			term := startTerminal(t, build(t), 80, 24, "new")
			term.expect("", c.decision)
			term.expect(term.numberOf(c.decision), "What is it called?")
			term.expectNewStudy(c.keys+pageDownKey, c.title, c.text)
		})
	}
}

// numberOf returns the key that chooses the decision whose question holds some text.
func (t *terminal) numberOf(text string) string {
	for line := range strings.Lines(t.screen.String()) {
		if strings.Contains(line, text) {
			at := strings.IndexAny(line, "123456789")
			return line[at : at+1]
		}
	}
	return ""
}

func TestNewTakesALifeFromAFile(t *testing.T) {
	home := t.TempDir()
	const madeUp = "days\n310\n420\n455\n530\n580\n610\n690\n720\n800\n850\n930\n1100\n"
	err := os.WriteFile(filepath.Join(home, "belts.csv"), []byte(madeUp), 0o666)
	if err != nil {
		t.Fatal(err)
	}
	term := startIn(t, home, exec.Command(build(t), "new"), 80, 24)
	term.expect("", "Which decision")
	term.expect("1Belt\r"+leftKey+"\r\r", "belts.csv")
	term.expect("\r", "Fitted: ")
	term.expectNewStudy(pageDownKey, "Belt", "days")
}

func TestNewNeedsATerminal(t *testing.T) {
	out, err := exec.Command(build(t), "new").CombinedOutput()
	if err == nil || !strings.Contains(string(out), "needs a terminal") {
		t.Errorf("it ended with %v:\n%s", err, out)
	}
}
