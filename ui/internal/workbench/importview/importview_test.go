package importview_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"overhaul/ui/internal/answers"
	"overhaul/ui/internal/workbench"
	"overhaul/ui/internal/workbench/workbenchtest"
)

// export is made up, in the layout of SAP's list of orders.
const export = `Equipment,Order,Order Type,Basic start date,Total actual costs,System status
M1,1001,PM01,2024-01-10,500,TECO CNF
M1,1002,ZX7,2024-02-10,100,TECO CNF
M1,1003,PM01,2024-03-02,0,CLSD NCMP
,1004,PM01,2024-04-02,50,TECO
M1,1005,PM02,2024-05-02,70,TECO
`

// start opens a workbench with a plant and a place for answers, in a folder that holds some files.
func start(t *testing.T, files map[string]string) *workbenchtest.Driver {
	folder := t.TempDir()
	t.Chdir(folder)
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return workbenchtest.Open(t, "bearing", func(o *workbench.Options) {
		o.Database = filepath.Join(folder, "plant.db")
		o.Answers = answers.Local(func(name string) string { return map[string]string{"HOME": folder}[name] })
	})
}

func TestAnExportIsAnsweredOnceAndNextMonthsNeedsNothing(t *testing.T) {
	next := strings.SplitAfter(export, "\n")[0] + "M1,1006,ZX7,2024-06-10,100,TECO\nM1,1007,PM01,2024-06-12,0,NCMP\n"
	d := start(t, map[string]string{"may.csv": export, "june.csv": next})
	d.Keys("P").Sees("Press i to import").Keys("i").Write("may").Keys("enter").Sees("needs an answer", "a guess", "1 with an unknown code")
	d.Keys("enter").Sees("cannot be read yet").Keys("down right right right").Sees("‹ replacement ›", "5 rows: 3 taken · 1 left out · 1 refused")
	d.Keys("s enter").Sees("Saved may-rejects.csv")
	workbenchtest.FileHas(t, "may-rejects.csv", "1004,PM01,2024-04-02,50,TECO,line 5: the asset has no name")
	d.Keys("enter").Sees("Added 3 work orders", "Policies").Keys("m").Sees("Attached to M1")
	d.Keys("i").Write("june").Keys("enter").Sees("Enter takes 1 work order.", "remembered").Misses("a guess").Keys("enter").Sees("Added 1 work order.")
}

func TestTheArrowsGiveAColumnItsRole(t *testing.T) {
	d := start(t, map[string]string{"lives.csv": "Unit age,Survival\n3,100\n2,300\n"})
	d.Keys("o").Write("lives.csv").Keys("enter").Sees("Fit of lives.csv", "Which column is time").Keys("down right").Sees("‹ time ›", "Enter takes 2 failures")
	d.Keys("enter R").Write("exponential").Keys("enter").Sees("mean 200")
	d.Keys("esc o").Write("lives.csv").Keys("enter").Sees("Read with --column time=Survival").Misses("How to read it")
	d.Keys("R enter").Sees("How to read it").Keys("x").Sees("Which column is time")
}

func TestRowsAreChosenAndTheUseIsSwitched(t *testing.T) {
	d := start(t, map[string]string{"may.csv": export})
	d.Keys("o").Write("may.csv").Keys("enter").Sees("Import of may.csv")
	d.Keys("w").Write("Order Type=PM02").Keys("enter").Sees("take only", "Enter then takes 1 work order")
	d.Keys("tab").Sees("Fit of may.csv").Keys("esc").Misses("may.csv")
}

func TestAFleetsColumnsAreNamedOnTheSameScreen(t *testing.T) {
	d := start(t, map[string]string{"fleet.csv": "name,beta\na,2\nb,3\n"})
	d.Keys("b").Write("fleet.csv").Keys("enter").Sees("Fleet of fleet.csv", "No column is named").Keys("down right right")
	d.Sees("‹ life.shape ›", "Enter takes 2 rows").Keys("enter").Sees("Solved 2 rows")
}

func TestRandomKeysBreakNoImport(t *testing.T) {
	d := start(t, map[string]string{"may.csv": export})
	reopen := func() { d.Idle().Keys("esc o").Write("may.csv").Keys("enter") }
	reopen()
	d.Wander(12, func() string { return "left right down x w tab" }, reopen)
}

func TestOrdersThatWereNotCarriedOutCountAsLeftOut(t *testing.T) {
	const orders = `Order,Asset,Type,Date,Status
1,P-1,PM,2024-01-05,Completed
2,P-1,CM,2024-03-05,Completed
3,P-1,PM,2024-05-05,Cancelled
4,P-1,PM,2024-07-05,Skipped
5,P-1,PM,2024-09-05,Completed
`
	d := start(t, map[string]string{"orders.csv": orders})
	d.Keys("P i").Write("orders").Keys("enter")
	d.Sees("Enter takes 3 work orders", "it leaves out 1 open", "5 rows: 3 taken · 2 left out · 0 refused")
}
