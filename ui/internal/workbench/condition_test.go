package workbench

import (
	"testing"

	"overhaul/model"
)

func TestAnActionsOwnSensorIsSwitchedOnAndOff(t *testing.T) {
	d := drive(t, "three-state").goTo("action.2.reading").keys("right").holds("action.2.sensor.1.1", model.Number(0.9))
	d.keys("down +").holds("action.2.sensor.1.1", model.Number(0.91)).holds("condition.sensor.1.1", model.Number(0.9))
	d.goTo("condition.readings").keys("a").misses("STALE").holds("action.2.sensor.1.4", model.Number(0))
	d.goTo("action.2.reading").keys("right").holds("action.2.reading", model.Text("none")).holds("action.2.sensor", nil).misses("STALE")
}

func TestTheAdviserAsksForNoReadingWhereNoneIsTaken(t *testing.T) {
	d := drive(t, "gearbox").keys("3 tab").write("CCI").holds("condition.history", model.Text("continue continue inspect")).sees("What does the sensor show?")
	d.keys("backspace backspace").holds("condition.history", model.Text("continue")).sees("What was done?")
}
