package wizard_test

import (
	"testing"

	"overhaul/model"
)

// A mean life of 10 years at 99% gives 73.5 days, and so do demands every 5 years with an accident once in 500.
func TestAReliefValveGetsItsTestIntervalWithNoData(t *testing.T) {
	d := say(start(t, "inspection"), "PSV-101", "", "10 years").Keys("pgdown")
	d.Sees("Test every 73 days.")

	d = say(start(t, "inspection"), "", "", "", "").Keys("right enter")
	say(d, "5 years", "500 years").Keys("pgdown").Sees("Test every 73 days.")
}

func TestTheLossOfOneDemandBecomesARate(t *testing.T) {
	d := say(start(t, "inspection"), "", "", "", "2", "").Keys("left enter")
	say(d, "200 days", "", "", "", "30000")
	expectSolved(d, "inspection")
	d.Holds("cost.unprotected", model.Number(150)).Holds("system.devices", model.Number(2))
}

func TestADefectIsDescribedByItsWarning(t *testing.T) {
	d := say(start(t, "inspection"), "").Keys("right enter")
	say(d, "", "", "", "", "6 wk", "7 wk").Sees("must be less than")
	say(d, "2 wk").Keys("pgdown")
	expectSolved(d, "inspection")
	d.Holds("delay.typical", model.Number(42)).Sees("Inspect every")
}
