package form_test

import (
	"fmt"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/ui/internal/workbench/workbenchtest"
)

// goToCell moves the cursor to a cell of the table, by keys alone.
func goToCell(d *workbenchtest.Driver, item int, column string) *workbenchtest.Driver {
	d.Helper()
	d.GoTo("component").Keys(strings.Repeat("down ", item-1) + strings.Repeat("left ", 16))
	for range 16 {
		if d.Editor().Form.Field().Key == fmt.Sprint("component.", item, ".", column) {
			return d
		}
		d.Keys("right")
	}
	d.Fatalf("row %d has no cell %s", item, column)
	return d
}

func TestTheFormReachesEveryCell(t *testing.T) {
	for _, name := range []string{"ceramic-line", "twin-pumps"} {
		d, reached := workbenchtest.Open(t, name).Resize(60, 16), map[string]bool{}
		goToCell(d, 2, "life.distribution").Keys("+ home")
		for range d.Editor().Form.Rows() {
			for i := 0; i < 28 && d.Editor().Form.Row().InTable(); i++ {
				reached[d.Keys([...]string{"left", "right"}[i/14]).Editor().Form.Field().Key] = true
				d.Sees(d.Editor().Form.CellText(d.Editor().Form.Field()), "Name")
			}
			d.Keys("down")
		}
		for _, f := range d.Editor().Scenario().Fields() {
			if f.List != "" && !f.Hidden && !reached[f.Key] {
				t.Errorf("%s: the cursor never came to %s", name, f.Key)
			}
		}
	}
}

func TestRowsAreEditedAddedAndRemoved(t *testing.T) {
	d := workbenchtest.Open(t, "ceramic-line")
	goToCell(d, 2, "cost").Keys("enter").Write("7,500").Keys("enter").Holds("component.2.cost", model.Number(7500))
	d.Keys("a enter").Write("Kiln").Keys("enter").Holds("component.3.name", model.Text("Kiln")).Holds("component.Kiln.cost", model.Number(7500)).Sees("all 5 components")
	d.Keys("up up d")
	goToCell(d, 1, "cost").Keys("x").Holds("component.1.cost", model.Number(7000)) // System 2's own, though it is first now
	d.Keys("d d d d").Sees("the last component cannot be removed").Keys("X").Sees("all 4 components")
	goToCell(d, 3, "used").Keys("enter").Write("13000").Keys("enter").Sees("only 12000", "STALE")
}

func TestSwitchingTheDistributionKeepsTheMeanLife(t *testing.T) {
	d := workbenchtest.Open(t, "ceramic-line")
	goToCell(d, 1, "life.distribution").Keys("+").Misses("STALE").Holds("component.1.life.shape", model.Number(4))
	d.Holds("component.1.life.scale", model.Number(5516.31)).Sees("Weibull") // 5,000/Γ(1.25)
	d.Keys("-").Holds("component.1.life", model.Number(5000)).Misses("STALE", "tile line*")
}

func TestPastedRows(t *testing.T) {
	for name, text := range map[string]string{
		"headings in any order": "Cost\tComponent\tMTTRp\tRepair time (h)\tLife\tOwner\r900.5\tKiln\t2\t3\t12000\tAna\r1,200\tDryer\t4\t5\t6000\tRui\r",
		"no headings":           "Kiln\t12000\t900.5\t2\t3\r\nDryer\t6000\t1200\t4\t5\r\n",
		"with the law":          "Kiln\tfixed\t12000\t900.5\t2\t3\t0\nDryer\tfixed\t6000\t1200\t4\t5\t0",
		"decimal commas":        "name;life;cost;preventive_time;repair_time\nKiln;12.000;900,5;2;3\nDryer;6.000;1.200;4;5\n",
	} {
		t.Run(name, func(t *testing.T) {
			d := workbenchtest.Open(t, "ceramic-line").Paste(text).Sees("2 rows").Keys("1").Sees("all 6 components")
			d.Holds("component.5.cost", model.Number(900.5)).Holds("component.Dryer.cost", model.Number(1200)).Holds("component.Dryer.life", model.Number(6000))
			d.Keys("u").Sees("all 4 components")
			goToCell(d, 2, "cost").Paste(text).Keys("2").Sees("all 2 components").Holds("component.1.repair_time", model.Number(3))
		})
	}
}

func TestPastedCellsFillFromTheCursorOrByName(t *testing.T) {
	d := workbenchtest.Open(t, "ceramic-line")
	goToCell(d, 2, "cost").Paste("1,200\n1,300\n").Sees("decimal").Keys("1").Holds("component.3.cost", model.Number(1300))
	d.Paste("50\t1\n60\t2").Holds("component.2.cost", model.Number(50)).Holds("component.3.preventive_time", model.Number(2))
	goToCell(d, 1, "name").Paste("Mill, wet\nPress").Holds("component.1.name", model.Text("Mill, wet")).Holds("component.2.name", model.Text("Press"))
	d.Paste("Name\tDistribution\tLife\tShape\tScale\npress\tweibull\t\t3\t9000\nSystem 4\t\t21000\t\t").Sees("update them by name").Keys("1")
	d.Holds("component.2.life.shape", model.Number(3)).Holds("component.4.life", model.Number(21000)).Misses("STALE")
	d = workbenchtest.Open(t, "twin-pumps").Paste("Name\tShape\tScale\tPM cost\tRepair cost\tMTTR\tStage\nPump C\t2\t500\t1000\t2000\t80\tPumps").Keys("1")
	d.Holds("component.5.failure_cost", model.Number(2000)).Sees("5 components")
}

func TestABadPasteChangesNothingAndSaysWhere(t *testing.T) {
	for text, want := range map[string]string{
		"Name\tLife\nKiln\t5\nDryer\tlong":                   `line 3: "long" is not a number`,
		"Name\tLife\nSystem 1\t5\nSystem 2\t-5":              "line 3, life: found -5",
		"Name\tLife\nKiln\t5":                                "line 2, cost: this row needs a value",
		"Name\tLife (days)\nSystem 1\t5":                     "is not in hours",
		"Name\tShape\nSystem 1\t5":                           "line 2: its distribution has no life.shape",
		"Name\tDistribution\nSystem 1\tgamma":                "line 2, life.shape: this row needs",
		"Nome\tVida\nKiln\t5":                                "no heading is known",
		"Kiln\t1\t2\t3\t4\nKiln\t1\t2\t3\t4":                 "stands twice",
		"Kiln\t1\t2\t3\t4\t0\t6\t7":                          "only 6 fit",
		"5\n\n6":                                             "a blank line",
		strings.Repeat("Kiln\t1\t2\t3\t4\n", 10_000) + "x\t": "the limit is 10000",
	} {
		d := workbenchtest.Open(t, "ceramic-line").Resize(160, 24)
		goToCell(d, 1, "life").Paste(text)
		if len(d.Common.Screens()) > 1 {
			d.Keys("1")
		}
		d.Sees("nothing was pasted", want)
		if d.Editor().Unsaved() {
			t.Errorf("%q changed the scenario", text)
		}
	}
}

func longLine(t testing.TB, n int) *workbenchtest.Driver {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "Part %d\t%d\t%d\t%d\t%d\n", i+1, 4000+17*i, 100+i, 1+i%9, 2+i%13)
	}
	return workbenchtest.Open(t, "ceramic-line").Paste(text.String()).Keys("2")
}

func TestALongTableKeepsItsHeadingsAndItsCursorInSight(t *testing.T) {
	d := longLine(t, 300)
	for _, key := range strings.Fields(strings.Repeat("pgdown ", 5) + strings.Repeat("up ", 25) + strings.Repeat("pgdown ", 27) + "down down down down up") {
		item := d.Keys(key).Editor().Form.Row().Line() + 1
		d.Sees(fmt.Sprintf("› Part %d ", item), fmt.Sprint(item, " of 300"), "Life")
	}
	d.Keys("end").Sees("Currency").Keys("home").Sees("Downtime")
}

func BenchmarkTableOf1000(b *testing.B) {
	for name, keys := range map[string][2]string{"move": {"down", "up"}, "edit": {"+", "-"}} {
		b.Run(name, func(b *testing.B) {
			d := longLine(b, 1000).Keys("pgdown pgdown pgdown right right right")
			for i := 0; b.Loop(); i++ {
				d.Keys(keys[i%2])
			}
		})
	}
}
