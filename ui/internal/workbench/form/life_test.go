package form_test

import (
	"testing"

	"overhaul/model"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestPartsOfALifeAreAddedEditedAndRemoved(t *testing.T) {
	for _, distribution := range []string{model.Competing, model.Mixture} {
		t.Run(distribution, func(t *testing.T) {
			d := workbenchtest.Open(t, "coupler").Enter("life.distribution", distribution).Misses("STALE")
			d.Enter("life.parts", "2").GoTo("life.parts.1.name").Keys("a").Holds("life.parts", model.Number(3))
			d.Enter("life.parts.2.name", "seal").Enter("life.parts.2.scale", "900").Sees("Life: seal").Misses("STALE")
			d.GoTo("life.parts.1.shape").Keys("d").Holds("life.parts", model.Number(2))
			d.Holds("life.parts.1.name", model.Text("seal")).Holds("life.parts.1.scale", model.Number(900))
			d.GoTo("life.parts").Keys("d d").Sees("the last part cannot be removed").Holds("life.parts", model.Number(1))
			d.Keys("X").Sees(workbenchtest.CouplerOptimum)
		})
	}
}

func TestNudgingAShareMovesTheOthers(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Enter("life.distribution", "mixture").Enter("life.parts", "1")
	d.Keys("a").GoTo("life.parts.1.share").Keys("right").Misses("STALE")
	d.Holds("life.parts.1.share", model.Number(0.51)).Holds("life.parts.2.share", model.Number(0.49))
}

func TestALocationIsTypedAndCleared(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Enter("life.location", "30").Holds("life.location", model.Number(30))
	d.Misses("STALE", workbenchtest.CouplerOptimum)
	d.Keys("backspace").Holds("life.location", nil).Sees(workbenchtest.CouplerOptimum)
}

func TestAComponentsPartsAreColumnsOfTheTable(t *testing.T) {
	d := workbenchtest.Open(t, "twin-pumps")
	d.Keys("home enter").Write("80%").Keys("enter") // a target that is still in reach with a second failure mode
	goToCell(d, 2, "life.distribution").Keys("enter").Write("competing").Keys("enter")
	goToCell(d, 2, "life.parts").Keys("enter 1 enter +").Holds("component.2.life.parts", model.Number(2))
	goToCell(d, 2, "life.parts.2.shape").Keys("enter 3 enter").Holds("component.2.life.parts.2.shape", model.Number(3))
	d.Misses("STALE").CheckFrame()
	goToCell(d, 2, "life.parts").Keys("-").Holds("component.2.life.parts", model.Number(1)).Misses("STALE")
}
