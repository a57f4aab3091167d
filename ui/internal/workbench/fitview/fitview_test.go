package fitview_test

import (
	"testing"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestOneKeyCarriesAFitToTheMainScreenWhereOnlyCostsAreLeft(t *testing.T) {
	data, _ := presets.Table("bearings")
	d := workbenchtest.OpenTable(t, data).Sees("These units wear out.", "Weibull paper").Keys("2").Sees("Kaplan-Meier").Keys("3").Sees("Hazard by age")
	d.Keys("n").Sees("type it", "give your").Misses("Replace at").Holds("life.distribution", model.Text("weibull")).Holds("units.time", model.Text("hour"))
	d.Keys("enter").Write("400").Keys("enter").Holds("cost.preventive", model.Number(400))
	d.Enter("cost.failure", "3000").Misses("type it").Keys("[").Sees("What the records allow", "19 times in 20")
	d.Enter("life.shape", "3").Misses("Doubt").Keys("u").Sees("Doubt")
	d.Keys("s").Sees("records.toml")
}

func TestAnotherModelCanBeTakenFromTheRanking(t *testing.T) {
	data, _ := presets.Table("bearings")
	workbenchtest.OpenTable(t, data).Keys("5 end enter").Sees("Exponential: mean", "Weibull").Keys("n").Holds("life.distribution", model.Text("exponential"))
}

func TestAnAmbiguousTableIsSettledOnTheImportScreen(t *testing.T) {
	d := workbenchtest.OpenTable(t, []byte("tempo;x\n1.234;a\n2.346;b\n")).Sees("may be 1.234 or 1234", "needs an answer")
	d.Keys("end up up up up left").Sees("‹ comma ›").Keys("enter R").Write("exponential").Keys("enter").Sees("mean 1,790")
	d.Keys("R enter home right").Sees("needs answers").Keys("esc").Sees("mean 1,790").Keys("esc").Sees(workbenchtest.CouplerOptimum)
}

func TestCarryingAFitAsksBeforeItDropsEdits(t *testing.T) {
	data, _ := presets.Table("pumps")
	d := workbenchtest.OpenTable(t, data).Keys("esc").Enter("cost.replacement", "7000").Keys("o").Write("records.csv").Keys("enter n").Sees("Unsaved edits")
	d.Keys("esc").Holds("cost.replacement", model.Number(7000)).Keys("n d").Holds("repair.memory", model.Text("kijima1")).Holds("title", model.Text("records"))
}

func TestAShapeCanBeFixedAndTheLifeGivenToAComponent(t *testing.T) {
	data, _ := presets.Table("bearings")
	d := workbenchtest.OpenTable(t, data).Keys("esc o").Write("three-in-series").Keys("enter o").Write("records.csv").Keys("enter")
	d.Keys("R").Write("--fix").Keys("enter").Write("4").Keys("enter").Sees("The shape is taken as 4.")
	d.Keys("I").Sees("Give the life to").Keys("enter").Holds("component.1.life.shape", model.Number(4))
}
