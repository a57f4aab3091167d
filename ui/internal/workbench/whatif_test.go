package workbench

import (
	"testing"

	"overhaul/model"
)

func TestSweepIsOneKeyAndKeepsTheFormLive(t *testing.T) {
	d := drive(t, "coupler").keys("2 w").sees("Replacement Cr from 2,600 to 10,000", "next changes at 3,335 and at 7,40")
	d.keys("down right").misses("at 7,40").keys("u tab right enter").holds("cost.replacement", model.Number(5200))
	d.keys("esc esc").sees("Cost surface", "Service when")
	d.goTo("repair.memory").keys("w").sees("only a number can be varied")
	d.goTo("life.shape").keys("W").write("2:4:1").keys("enter").sees("Shape β from 2 to 4")
}

func TestUncertaintyAndSimulationNeedNoSetUp(t *testing.T) {
	d := drive(t, "coupler").keys("i").sees("The formula gives 38.02", "seed 1").keys("2 i").sees("seed 2", "One life")
	if !testing.Short() {
		d.keys("m").sees("10,000 draws", "Replacement Cr matters most")
	}
}

func TestAViewMayBeChosenBeforeItsReportArrives(t *testing.T) {
	drive(t, "coupler").write("w3").sees("Where the policy changes")
}
