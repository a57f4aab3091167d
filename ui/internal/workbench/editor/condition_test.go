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
