package plantview_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"overhaul/engine/plan"
	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/doctest"
	"overhaul/ui/internal/plant"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
	"overhaul/ui/internal/workbench/workbenchtest"
)

// inDemo opens the plant view on a fresh demo plant.
func inDemo(t *testing.T, readOnly bool) *workbenchtest.Driver {
	t.Chdir(t.TempDir())
	now := time.Date(2025, 6, 4, 10, 0, 0, 0, time.UTC)
	d := workbenchtest.Open(t, "coupler")
	d.Common.Database = records.File{Path: filepath.Join(t.TempDir(), "demo.db")}
	if err := plant.MakeDemo(t.Context(), d.Common.Database, now); err != nil {
		t.Fatal(err)
	}
	d.Common.Database.ReadOnly = readOnly
	d.OpenPlant(records.Selection{}, plan.Defaults(now.Add(time.Minute)), plant.Reading{})
	return d.Resize(80, 24).Sees("Simulated demo plant", "Assets by urgency")
}

func find(d *workbenchtest.Driver, asset string) *workbenchtest.Driver {
	return d.Keys("/").Write(asset).Keys("enter").Sees("1 shown")
}

func recorded(d *workbenchtest.Driver, name string) *records.Asset {
	assets, err := d.Common.Database.Assets(d.Context(), records.Selection{Assets: []string{name}})
	if err != nil {
		d.Fatal(err)
	}
	return assets[0]
}

func TestThePlantIsOfferedOnlyWithRecords(t *testing.T) {
	d := workbenchtest.Open(t, "coupler").Keys("P").Sees("Coupler test bench")
	d.Common.Database.Path = filepath.Join(t.TempDir(), "none.db")
	d.Keys("P").Sees("There are no records yet", "Press i", "Press F", "plant --demo").Keys("enter a A C / x enter esc esc").Sees("Coupler test bench")
	if err := os.WriteFile(d.Common.Database.Path, []byte(strings.Repeat("not a database", 20)), 0o666); err != nil {
		t.Fatal(err)
	}
	d.Keys("P").Sees("is not a file of records").Misses("none.db")
}

func TestFilterAndOpenAnAsset(t *testing.T) {
	d := inDemo(t, false).Sees("Replace P-103 first")
	d.Keys("/").Write("gearbox").Sees("3 shown").Misses("P-104").Keys("esc").Sees("P-104")
	find(d, "103").Keys("enter").Sees("vibration nears its alarm limit", "History, newest first")
	d.Keys("2").Sees("Alarm expected on").Keys("3").Sees("a forecast needs 3").Keys("4").Sees("Simulated pump")
	d.Keys("o").Holds("life.scale", model.Number(420)).Enter("life.scale", "100").Keys("P").Sees("1 shown").Keys("A m").Sees("Attached to P-103")
	if a := recorded(d, "P-103"); a.Inherited || !strings.Contains(a.Scenario, "scale = 100") {
		t.Errorf("got %+v", a)
	}
	for _, size := range [][2]int{{140, 40}, {20, 6}, {1, 1}} {
		d.Resize(size[0], size[1]).Keys("2 3 1 enter 2 v 3 4 ? esc esc / x esc")
	}
}

func TestLoggingMovesTheAssetDownTheList(t *testing.T) {
	d := inDemo(t, false).Keys("a n enter").Write("many").Keys("enter").Sees("it takes a number").Keys("backspace backspace backspace backspace")
	d.Write("3,5").Keys("enter").Write("950").Keys("enter").Sees("Logged a replacement of P-103", "Replace P-102 first")
	orders := recorded(d, "P-103").Orders
	if o := orders[len(orders)-1]; o.Type != records.Replacement || o.End.Sub(o.Start) != 210*time.Minute || o.Cost.Value != 950 {
		t.Errorf("got %+v", o)
	}
	d.Keys("enter d y").Sees("Removed the replacement").Keys("esc").Sees("Replace P-103 first")
	find(d, "101").Keys("a r enter").Write("9").Keys("enter enter").Sees("past its alarm limit", "Replace P-101 first")
	d.Keys("a f").Write("last week").Keys("enter").Sees("is not a time").Keys("esc a f enter enter enter").Sees("Logged a failure of P-101")
}

func TestThreeRisingReadingsAskForAnAlarmAndThenLeadThePlan(t *testing.T) {
	d := find(inDemo(t, false), "C-501")
	for i, reading := range [][2]string{{"2.1", "2025-05-21"}, {"3.4", "2025-05-28"}, {"5.2", "2025-06-04"}} {
		d.Keys("a r")
		if i == 0 {
			d.Sees("What was measured")
		}
		d.Keys("enter").Write(reading[0]).Keys("enter").Write(reading[1]).Keys("enter").Sees("It has no alarm")
	}
	d.Keys("enter").Sees("The vibration of C-501 is rising, and has no alarm")
	d.Keys("a l enter").Write("7.1").Keys("enter h").Sees("Set the alarm", "nears its alarm limit")
	if g := recorded(d, "C-501").Gauges[0]; g.Alarm.Value != 7.1 || g.Falling {
		t.Errorf("got %+v", g)
	}
}

func TestFittingAClassAndExportingTheCalendar(t *testing.T) {
	d := inDemo(t, false).Sees("C-501, C-502 have no scenario").Keys("end A F").Sees("Attached to conveyor").Misses("no scenario")
	d.Keys("C enter").Sees("Exported plan.ics")
	if data, _ := os.ReadFile("plan.ics"); !strings.Contains(string(data), "SUMMARY:Replace C-502") {
		t.Errorf("got %s", data)
	}
	d.Keys("enter F c").Sees("Simulated demo plant · Fit of conveyor")
}

func TestKeysChangeWhatTheSparesAreSizedFor(t *testing.T) {
	d := inDemo(t, true).Keys("S").Write("100").Keys("enter").Sees("service: found 1").Keys("esc S").Write("99,5%").Keys("enter")
	d.Sees("Spares to last 90 days with a chance of 99.5%").Keys("L").Write("365").Keys("enter").Sees("last 365 days")
}

func TestAReadOnlyPlantTakesNoChange(t *testing.T) {
	d := inDemo(t, true).Misses("a log").Misses("Press F")
	for _, keys := range []string{"a", "A", "enter a", "d"} {
		d.Keys(keys).Sees("read-only")
	}
}

func TestThePlantsKeysAreDocumented(t *testing.T) {
	folder, _ := os.Getwd()
	d, page := inDemo(t, false), "| Where | Key | Does |\n|---|---|---|\n"
	list := dialog.Documented(d.Common.Top())
	for _, b := range append(list, dialog.Documented(d.Keys("enter").Common.Top())...) {
		shared := slices.ContainsFunc(list, func(other screen.Binding) bool { return other.Help == b.Help })
		if b.Group == "Plant" || b.Group == "Asset" && !shared {
			page += fmt.Sprintf("| %s | `%s` | %s |\n", b.Group, b.Name(), b.Help)
		}
	}
	t.Chdir(folder)
	doctest.Section(t, "docs/plan.md", "keys", page)
}
