package editor_test

import (
	"testing"

	"overhaul/model"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestSweepIsOneKeyAndKeepsTheFormLive(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Keys("2 w").Sees("Replacement Cr from 2,600 to 10,000", "next changes at 3,335 and at 7,40")
	d.Keys("down right").Misses("at 7,40").Keys("u tab right enter").Holds("cost.replacement", model.Number(5200))
	d.Keys("esc esc").Sees("Cost surface", "Service at")
	d.GoTo("repair.memory").Keys("w").Sees("only a number can be varied")
	d.GoTo("life.shape").Keys("W").Write("2:4:1").Keys("enter").Sees("Shape β from 2 to 4")
}

func TestUncertaintyAndSimulationNeedNoSetUp(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Keys("i").Sees("The formula gives 38.02", "seed 1").Keys("2 i").Sees("seed 2", "One life")
	if !testing.Short() {
		d.Keys("m").Sees("10,000 draws", "Scale θ matters most")
	}
}

func TestAViewMayBeChosenBeforeItsReportArrives(t *testing.T) {
	workbenchtest.Open(t, "coupler").Write("w3").Sees("Where the policy changes")
}
