package editor_test

import (
	"testing"

	"overhaul/model"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestTheAdviserAsksForNoReadingWhereNoneIsTaken(t *testing.T) {
	d := workbenchtest.Open(t, "gearbox").Keys("3 tab").Write("CCI").Holds("condition.history", model.Text("continue continue inspect")).Sees("What does the sensor show?")
	d.Keys("backspace backspace").Holds("condition.history", model.Text("continue")).Sees("What was done?")
}

func TestTheAdviserTakesANumber(t *testing.T) {
	d := workbenchtest.Open(t, "three-state")
	d.Editor().Set("", model.ParseSettings("condition.limits", "[2.8, 4.5]")...)
	d.Keys("3 tab =").Write("4,7").Keys("enter").Sees("give a number")
	d.Keys("esc =").Write("4.7").Keys("enter").Holds("condition.history", model.Text("4.7")).Sees("4.7: stop")
}
