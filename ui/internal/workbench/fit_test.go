package workbench

import (
	"os"
	"testing"

	"overhaul/model"
	"overhaul/presets"
)

func openFit(t *testing.T, data []byte) *driver {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("records.csv", data, 0o666); err != nil {
		t.Fatal(err)
	}
	return drive(t, "coupler").keys("o").write("records.csv").keys("enter")
}

func TestOneKeyCarriesAFitToTheDeskWhereOnlyCostsAreLeft(t *testing.T) {
	data, _ := presets.Table("bearings")
	d := openFit(t, data).sees("These units wear out.", "Weibull paper").keys("2").sees("Kaplan-Meier").keys("3").sees("Hazard by age")
	d.keys("n").sees("is a stand-in").misses("Replace at").holds("life.distribution", model.Text("weibull")).holds("units.time", model.Text("hour"))
	d.keys("enter").write("400").keys("enter").holds("cost.preventive", model.Number(400))
	d.enter("cost.failure", "3000").misses("stand-in").keys("[").sees("What the records allow", "At worst")
	d.enter("life.shape", "3").misses("Doubt").keys("u").sees("Doubt")
	d.keys("s").sees("records.toml")
}

func TestAnotherModelCanBeTakenFromTheRanking(t *testing.T) {
	data, _ := presets.Table("bearings")
	openFit(t, data).keys("5 end enter").sees("Exponential: mean", "Weibull").keys("n").holds("life.distribution", model.Text("exponential"))
}

func TestADoubtInTheTableIsSettledOnTheScreen(t *testing.T) {
	d := openFit(t, []byte("tempo;x\n1.234;a\n2.346;b\n")).sees("may be 1.234 or 1234").keys("n").sees("No result")
	d.keys("R").write("decimal comma").keys("enter R").write("exponential").keys("enter").sees("mean 1,790")
	d.keys("R enter").write("time=x").keys("enter").sees("is not a number").keys("n").sees("Fit of").keys("esc").sees(lopesOptimum)
}

func TestCarryingAFitAsksBeforeItDropsEdits(t *testing.T) {
	data, _ := presets.Table("pumps")
	d := openFit(t, data).keys("esc").enter("cost.replacement", "7000").keys("o").write("records.csv").keys("enter n").sees(unsavedTitle)
	d.keys("esc").holds("cost.replacement", model.Number(7000)).keys("n d").holds("repair.memory", model.Text("kijima1")).holds("title", model.Text("records"))
}
