package workbench

import (
	"strings"
	"testing"
)

func TestThePlotStaysBesideAWideGridUntilItIsWidened(t *testing.T) {
	d := drive(t, "pump").goTo("action.1.transition").sees("Decision table", "f widen").misses("0.003")
	d.keys("right right right right").sees("0.003", "Decision table")
	d.keys("f").sees("0.88", "0.003").misses("Decision table").keys("esc").sees("Inputs", "Decision table")
	d.keys("f 2").sees("Best action").keys("esc home").sees("Inputs", "Best action")

	d = drive(t, "hydraulic-press").goTo("component").sees("Cost by interval", "f widen")
	d.resize(140, 40).sees("Used", "Cost by interval").misses("f widen").keys("f").misses("Inputs")
}

func TestAShortFooterLeadsToWhatComesNext(t *testing.T) {
	d := drive(t, "coupler")
	has := func(keys ...string) {
		t.Helper()
		lines := strings.Split(strings.TrimSpace(d.screen()), "\n")
		for _, key := range keys {
			if footer := lines[len(lines)-1]; !strings.Contains(footer, key) {
				t.Errorf("%q is not in %q", key, footer)
			}
		}
	}
	has("enter type", "p pin", "o open", "t lessons", "e export", "? help")
	d.keys("p right")
	has("p unpin", "u undo", "s save", "e export", "? help")
	d.keys("e")
	has("h m t c j choose", "esc back")
}
