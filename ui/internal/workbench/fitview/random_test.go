package fitview_test

import (
	"testing"

	"overhaul/presets"
	"overhaul/ui/internal/workbench/workbenchtest"
)

func TestRandomKeysBreakNoFit(t *testing.T) {
	tables := map[string][]byte{"thin": []byte("time\n5\n9\n"), "bad": []byte("tempo;x\n1.234;泵\n2.346;b\n")}
	for _, name := range []string{"bearings", "pumps", "seals", "welds"} {
		tables[name], _ = presets.Table(name)
	}
	for name, data := range tables {
		if testing.Short() && name != "bearings" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			d := workbenchtest.OpenTable(t, data)
			reopen := func() { d.Idle().Keys("esc o").Write("records.csv").Keys("enter") }
			d.Wander(uint64(len(data)), func() string { return "R n d" }, reopen)
		})
	}
}
