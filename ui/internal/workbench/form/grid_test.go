package form_test

import (
	"testing"

	"overhaul/model"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestGridsShowSumsAndRescale(t *testing.T) {
	d := workbenchtest.Open(t, "three-state").Enter("condition.sensor", "0.3").Sees("0.4!", "STALE")
	d.Keys("=").Misses("STALE").Holds("condition.sensor.1.1", model.Number(0.75))
	d.Keys("right +").Holds("condition.sensor.1.1", model.Number(0.74)).Holds("condition.sensor.1.2", model.Number(0.26))
	d.GoTo("condition.states").Keys("a").Misses("STALE").Keys("d").Holds("condition.states", model.Names{"A", "B", "C"})
}

func TestAnActionsOwnSensorIsSwitchedOnAndOff(t *testing.T) {
	d := workbenchtest.Open(t, "three-state").GoTo("action.2.reading").Keys("right").Holds("action.2.sensor.1.1", model.Number(0.9))
	d.Keys("down +").Holds("action.2.sensor.1.1", model.Number(0.91)).Holds("condition.sensor.1.1", model.Number(0.9))
	d.GoTo("condition.readings").Keys("a").Misses("STALE").Holds("action.2.sensor.1.4", model.Number(0))
	d.GoTo("action.2.reading").Keys("right").Holds("action.2.reading", model.Text("none")).Holds("action.2.sensor", nil).Misses("STALE")
}
