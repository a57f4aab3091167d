package form_test

import (
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestCostsLifeAndPolicyAreInSightOnASmallScreen(t *testing.T) {
	workbenchtest.Open(t, "coupler").Sees("Replacement Cr", "Shape β", "Threshold Rs", "Cycles N").Misses("Accounting")
	workbenchtest.Open(t, "bearing").Sees("Failure cf", "Scale θ", "renew at an age", "Interval T")
	workbenchtest.Open(t, "ceramic-line").Sees("Downtime", "Interval W", "Components")
}

func TestRareFieldsAreFolded(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Keys("end").Sees("more (z)").Misses("Rise by cycle cvi")
	d.Keys("z down").Sees("Rise by cycle cvi").Misses("more (z)")
	d.Keys("z end").Sees("more (z)").Keys("down").Sees("More · ")
}

func TestSharesAndChoicesReadAsWords(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Enter("policy.reliability", "0.8").Sees("80%")
	d.Enter("policy.reliability", "7%").Holds("policy.reliability", model.Number(0.07))
	d.Keys("enter enter").Holds("policy.reliability", model.Number(0.07))
	d.Enter("repair.memory", "cuts all the wear").Holds("repair.memory", model.Text("kijima2"))
	d.Enter("repair.memory", "kijima1").Sees("cuts the latest wear")
}

func TestATimeTakesAUnit(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Enter("life.scale", "1,5 years").Holds("life.scale", model.Number(547.875))
	d.Enter("life.scale", "3 km").Sees("is no unit of time")
}

func TestChangingTheTimeUnitOffersToConvert(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Enter("units.time", "hour").Sees("Convert them").Keys("c")
	d.Holds("life.scale", model.Number(4800)).Keys("u").Holds("units.time", model.Text("day"))
	d.Enter("units.time", "week").Keys("r").Holds("life.scale", model.Number(200)).Keys("u")
	d.Enter("units.time", "km").Keys("c").Write("36525").Keys("enter").Holds("life.scale", model.Number(20_000))
	workbenchtest.Open(t, "three-state").Enter("units.time", "shift").Holds("units.time", model.Text("shift"))
}

func TestNothingMovesWhileAKeyIsHeld(t *testing.T) {
	d := workbenchtest.Open(t, "bearing").Resize(100, 40)
	d.Enter("life.stated", "typical")
	d.Enter("life.earliest", "950").Enter("life.typical", "1000")
	linesToPolicy := func() int {
		_, below, _ := strings.Cut(d.Screen(), "Inputs")
		above, _, _ := strings.Cut(below, "│ Policy")
		return strings.Count(above, "\n")
	}
	before := linesToPolicy()
	for range 8 { // into the fault of a typical life below the earliest
		if now := linesToPolicy(); now != before {
			t.Fatalf("Policy moved from line %d to %d:\n%s", before, now, d.Screen())
		}
		d.Keys("left")
	}
	d.Sees("must start before")
}
