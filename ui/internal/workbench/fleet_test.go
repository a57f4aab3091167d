package workbench

import (
	"os"
	"testing"
)

// Lopes's costs are 38.02 and 59.81 a day; running 10 a day dearer adds 10 to each.
func TestAFleetFollowsTheForm(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("fleet.csv", []byte("asset,cost.replacement\nA,5000\nB,-1\nC,15000\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := drive(t, "coupler").resize(140, 40).keys("b").write("fleet.csv").keys("enter").sees("Solved 2 rows", "38.02", "59.81", "line 3")
	d.keys("tab").enter("cost.operating", "14").sees("48.02", "69.81").keys("tab down").sees("found -1")
	d.keys("esc esc").sees("Service when").keys("b").write("absent.csv").keys("enter").sees("cannot read absent.csv")
}
