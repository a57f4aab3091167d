package editor_test

import (
	"os"
	"testing"

	"overhaul/ui/internal/workbench/workbenchtest"
)

// Lopes's costs are 38.02 and 59.81 a day; running 10 a day dearer adds 10 to each.
func TestAFleetFollowsTheForm(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("fleet.csv", []byte("asset,cost.replacement\nA,5000\nB,-1\nC,15000\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := workbenchtest.Open(t, "coupler").Resize(140, 40).Keys("b").Write("fleet.csv").Keys("enter").Sees("line 3", "found -1")
	d.Keys("enter").Sees("Solved 2 rows", "38.02", "59.81", "line 3")
	d.Keys("tab").Enter("cost.operating", "14").Sees("48.02", "69.81").Keys("tab")
	d.Keys("esc esc").Sees("Service at").Keys("b").Write("absent.csv").Keys("enter").Sees("cannot read absent.csv")
}
