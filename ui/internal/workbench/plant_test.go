package workbench

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/doctest"
	"overhaul/ui/internal/plant"
)

// inDemo opens the plant view on a fresh demo plant.
func inDemo(t *testing.T, readOnly bool) *driver {
	t.Chdir(t.TempDir())
	d := drive(t, "coupler")
	d.Database, d.ReadOnly = filepath.Join(t.TempDir(), "demo.db"), readOnly
	if err := plant.MakeDemo(t.Context(), records.File{Path: d.Database}, time.Now().UTC()); err != nil {
		t.Fatal(err)
	}
	return d.keys("P").sees("Simulated demo plant", "Assets by urgency")
}

func (d *driver) find(asset string) *driver {
	return d.keys("/").write(asset).keys("enter").sees("1 shown")
}

func (d *driver) recorded(name string) *records.Asset {
	assets, err := records.File{Path: d.Database}.Assets(d.Context(), records.Selection{Assets: []string{name}})
	if err != nil {
		d.Fatal(err)
	}
	return assets[0]
}

func TestThePlantIsOfferedOnlyWithRecords(t *testing.T) {
	d := drive(t, "coupler").keys("P").sees("Coupler test bench")
	d.Database = filepath.Join(t.TempDir(), "none.db")
	d.keys("P").sees("There are no records yet", "plant --demo").keys("enter a A C / x enter esc esc").sees("Coupler test bench")
	if err := os.WriteFile(d.Database, []byte(strings.Repeat("not a database", 20)), 0o666); err != nil {
		t.Fatal(err)
	}
	d.keys("P").sees("is not a file of records").misses("none.db")
}

func TestFilterAndOpenAnAsset(t *testing.T) {
	d := inDemo(t, false).sees("Replace P-102 first")
	d.keys("/").write("gearbox").sees("3 shown").misses("P-101").keys("esc").sees("P-101")
	d.find("103").keys("enter").sees("vibration nears its alarm limit", "History, newest first")
	d.keys("2").sees("Alarm expected on").keys("3").sees("a forecast needs 3").keys("4").sees("Simulated pump")
	d.keys("o").holds("life.scale", model.Number(420)).enter("life.scale", "100").keys("P").sees("1 shown").keys("A m").sees("Attached to P-103")
	if a := d.recorded("P-103"); a.Inherited || !strings.Contains(a.Scenario, "scale = 100") {
		t.Errorf("got %+v", a)
	}
	for _, size := range [][2]int{{140, 40}, {20, 6}, {1, 1}} {
		d.resize(size[0], size[1]).keys("2 3 1 enter 2 v 3 4 ? esc esc / x esc")
	}
}

func TestLoggingMovesTheAssetDownTheList(t *testing.T) {
	d := inDemo(t, false).keys("a n enter").write("many").keys("enter").sees("it takes a number").keys("backspace backspace backspace backspace")
	d.write("3,5").keys("enter").write("950").keys("enter").sees("Logged a replacement of P-102", "Replace F-201 first")
	orders := d.recorded("P-102").Orders
	if o := orders[len(orders)-1]; o.Type != records.Replacement || o.End.Sub(o.Start) != 210*time.Minute || o.Cost.Value != 950 {
		t.Errorf("got %+v", o)
	}
	d.keys("enter d y").sees("Removed the replacement").keys("esc").sees("Replace P-102 first")
	d.find("101").keys("a r enter").write("9").keys("enter enter").sees("past its alarm limit", "Replace P-101 first")
	d.keys("a f").write("last week").keys("enter").sees("is not a time").keys("esc a f enter enter enter").sees("Logged a failure of P-101")
}

func TestFittingAClassAndExportingTheCalendar(t *testing.T) {
	d := inDemo(t, false).sees("C-501, C-502 have no scenario").keys("end A F").sees("Attached to conveyor").misses("no scenario")
	d.keys("C enter").sees("Exported plan.ics")
	if data, _ := os.ReadFile("plan.ics"); !strings.Contains(string(data), "SUMMARY:Replace C-502") {
		t.Errorf("got %s", data)
	}
	d.keys("enter F c").sees("Simulated demo plant · Fit of conveyor")
}

func TestAReadOnlyPlantTakesNoChange(t *testing.T) {
	d := inDemo(t, true).misses("a log").misses("A fits")
	for _, keys := range []string{"a", "A", "enter a", "d"} {
		d.keys(keys).sees("read-only")
	}
}

func TestThePlantsKeysAreDocumented(t *testing.T) {
	folder, _ := os.Getwd()
	d, page := inDemo(t, false), "| Where | Key | Does |\n|---|---|---|\n"
	list := explained(d.top())
	for _, b := range append(list, explained(d.keys("enter").top())...) {
		shared := slices.ContainsFunc(list, func(other binding) bool { return other.help == b.help })
		if b.group == "Plant" || b.group == "Asset" && !shared {
			page += fmt.Sprintf("| %s | `%s` | %s |\n", b.group, b.name(), b.help)
		}
	}
	t.Chdir(folder)
	doctest.Section(t, "docs/plan.md", "keys", page)
}
