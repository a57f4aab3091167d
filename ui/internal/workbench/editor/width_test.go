package editor_test

import (
	"strings"
	"testing"

	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestThePlotStaysBesideAWideGridUntilItIsWidened(t *testing.T) {
	d := workbenchtest.Open(t, "pump").GoTo("action.1.transition").Sees("Decision table", "f widen").Misses("0.003")
	d.Keys("right right right right").Sees("0.003", "Decision table")
	d.Keys("f").Sees("0.88", "0.003").Misses("Decision table").Keys("esc").Sees("Inputs", "Decision table")
	d.Keys("f 2").Sees("Best action").Keys("esc home").Sees("Inputs", "Best action")

	d = workbenchtest.Open(t, "hydraulic-press").GoTo("component").Sees("Cost by interval", "f widen")
	d.Resize(140, 40).Sees("Used", "Cost by interval").Misses("f widen").Keys("f").Misses("Inputs")
}

func TestAShortFooterLeadsToWhatComesNext(t *testing.T) {
	d := workbenchtest.Open(t, "coupler")
	has := func(keys ...string) {
		t.Helper()
		lines := strings.Split(strings.TrimSpace(d.Screen()), "\n")
		for _, key := range keys {
			if footer := lines[len(lines)-1]; !strings.Contains(footer, key) {
				t.Errorf("%q is not in %q", key, footer)
			}
		}
	}
	has("enter type", "p pin", "n new", "o open", "? help")
	d.Keys("p right")
	has("p unpin", "u undo", "s save", "? help")
	d.Resize(100, 24)
	has("e export")
	d.Keys("e")
	has("h m t c", "choose", "esc back")
}
