package workbench

import (
	"fmt"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"overhaul/model"
)

// cell moves the cursor to a cell of the table, by keys alone.
func (d *driver) cell(item int, column string) *driver {
	d.Helper()
	d.goTo("component").keys(strings.Repeat("down ", item-1) + strings.Repeat("left ", 16))
	for range 16 {
		if d.desk.field().Key == fmt.Sprint("component.", item, ".", column) {
			return d
		}
		d.keys("right")
	}
	d.Fatalf("row %d has no cell %s", item, column)
	return d
}

func (d *driver) pastes(text string) *driver {
	d.send(tea.PasteMsg{Content: text})
	return d.idle()
}

func TestTheFormReachesEveryCell(t *testing.T) {
	for _, name := range []string{"ceramic-line", "twin-pumps"} {
		d, reached := drive(t, name).resize(60, 16), map[string]bool{}
		d.cell(2, "life.distribution").keys("+ home")
		for range d.desk.rows() {
			for i := 0; i < 28 && d.desk.row().table != nil; i++ {
				reached[d.keys([...]string{"left", "right"}[i/14]).desk.field().Key] = true
				d.sees(d.desk.cellText(d.desk.field()), "Name")
			}
			d.keys("down")
		}
		for _, f := range d.desk.scenario.Fields() {
			if f.List != "" && !f.Hidden && !reached[f.Key] {
				t.Errorf("%s: the cursor never came to %s", name, f.Key)
			}
		}
	}
}

func TestRowsAreEditedAddedAndRemoved(t *testing.T) {
	d := drive(t, "ceramic-line").cell(2, "cost").keys("enter").write("7,500").keys("enter").holds("component.2.cost", model.Number(7500))
	d.keys("a enter").write("Kiln").keys("enter").holds("component.3.name", model.Text("Kiln")).holds("component.Kiln.cost", model.Number(7500)).sees("all 5 components")
	d.keys("up up d").cell(1, "cost").keys("x").holds("component.1.cost", model.Number(7000)) // System 2's own, though it is first now
	d.keys("d d d d").sees("the last component cannot be removed").keys("X").sees("all 4 components")
	d.cell(3, "used").keys("enter").write("13000").keys("enter").sees("only 12000", "STALE")
}

func TestSwitchingTheDistributionKeepsTheMeanLife(t *testing.T) {
	d := drive(t, "ceramic-line").cell(1, "life.distribution").keys("+").misses("STALE").holds("component.1.life.shape", model.Number(4))
	d.holds("component.1.life.scale", model.Number(5516.31)).sees("weibull") // 5,000/Γ(1.25)
	d.keys("-").holds("component.1.life", model.Number(5000)).sees("33.44")
}

func TestPastedRows(t *testing.T) {
	for name, text := range map[string]string{
		"headings in any order": "Cost\tComponent\tMTTRp\tRepair time (h)\tLife\tOwner\r900.5\tKiln\t2\t3\t12000\tAna\r1,200\tDryer\t4\t5\t6000\tRui\r",
		"no headings":           "Kiln\t12000\t900.5\t2\t3\r\nDryer\t6000\t1200\t4\t5\r\n",
		"with the law":          "Kiln\tfixed\t12000\t900.5\t2\t3\t0\nDryer\tfixed\t6000\t1200\t4\t5\t0",
		"decimal commas":        "name;life;cost;preventive_time;repair_time\nKiln;12.000;900,5;2;3\nDryer;6.000;1.200;4;5\n",
	} {
		t.Run(name, func(t *testing.T) {
			d := drive(t, "ceramic-line").pastes(text).sees("2 rows").keys("1").sees("all 6 components")
			d.holds("component.5.cost", model.Number(900.5)).holds("component.Dryer.cost", model.Number(1200)).holds("component.Dryer.life", model.Number(6000))
			d.keys("u").sees("all 4 components").cell(2, "cost").pastes(text).keys("2").sees("all 2 components").holds("component.1.repair_time", model.Number(3))
		})
	}
}

func TestPastedCellsFillFromTheCursorOrByName(t *testing.T) {
	d := drive(t, "ceramic-line").cell(2, "cost").pastes("1,200\n1,300\n").sees("decimal").keys("1").holds("component.3.cost", model.Number(1300))
	d.pastes("50\t1\n60\t2").holds("component.2.cost", model.Number(50)).holds("component.3.preventive_time", model.Number(2))
	d.cell(1, "name").pastes("Mill, wet\nPress").holds("component.1.name", model.Text("Mill, wet")).holds("component.2.name", model.Text("Press"))
	d.pastes("Name\tDistribution\tLife\tShape\tScale\npress\tweibull\t\t3\t9000\nSystem 4\t\t21000\t\t").sees("update them by name").keys("1")
	d.holds("component.2.life.shape", model.Number(3)).holds("component.4.life", model.Number(21000)).misses("STALE")
	d = drive(t, "twin-pumps").pastes("Name\tShape\tScale\tPM cost\tRepair cost\tMTTR\tStage\nPump C\t2\t500\t1000\t2000\t80\tPumps").keys("1")
	d.holds("component.5.failure_cost", model.Number(2000)).sees("5 components")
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
		d := drive(t, "ceramic-line").resize(160, 24).cell(1, "life").pastes(text)
		if len(d.screens) > 1 {
			d.keys("1")
		}
		d.sees("nothing was pasted", want)
		if d.desk.unsaved() {
			t.Errorf("%q changed the scenario", text)
		}
	}
}

func longLine(t testing.TB, n int) *driver {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "Part %d\t%d\t%d\t%d\t%d\n", i+1, 4000+17*i, 100+i, 1+i%9, 2+i%13)
	}
	return drive(t, "ceramic-line").pastes(text.String()).keys("2")
}

func TestALongTableKeepsItsHeadingsAndItsCursorInSight(t *testing.T) {
	d := longLine(t, 300)
	for _, key := range strings.Fields(strings.Repeat("pgdown ", 5) + strings.Repeat("up ", 25) + strings.Repeat("pgdown ", 27) + "down down down down up") {
		item := d.keys(key).desk.row().line + 1
		d.sees(fmt.Sprintf("› Part %d ", item), fmt.Sprint(item, " of 300"), "Life")
	}
	d.keys("end").sees("Currency").keys("home").sees("Downtime")
}

func BenchmarkTableOf1000(b *testing.B) {
	for name, keys := range map[string][2]string{"move": {"down", "up"}, "edit": {"+", "-"}} {
		b.Run(name, func(b *testing.B) {
			d := longLine(b, 1000).keys("pgdown pgdown pgdown right right right")
			for i := 0; b.Loop(); i++ {
				d.keys(keys[i%2])
			}
		})
	}
}
