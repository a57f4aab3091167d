package failurelog

import (
	"strings"
	"testing"

	"overhaul/model/sheet"
)

func TestWorkThatWasNotCarriedOutIsNoEvent(t *testing.T) {
	const orders = `Equipment,Type,Date,Status
Fan 3,Install,2023-01-10,Completed
Fan 3,Failure,2023-09-02,Completed
Fan 3,PM,2023-12-01,Skipped
Fan 3,PM,2024-02-01,Completed
Fan 3,PM,2024-06-01,Cancelled
Fan 3,PM,2024-12-01,Open
Fan 3,Failure,2025-01-11,Completed
Fan 3,Failure,2025-01-12,Duplicate
Fan 3,Failure,2025-04-30,Open
`
	table, err := sheet.Read("orders.csv", []byte(orders), sheet.Options{}, sheet.Columns(Roles...)...)
	if err != nil {
		t.Fatal(err)
	}
	read, err := ReadHistories(table, "")
	if err != nil {
		t.Fatal(err)
	}
	failures, pms := 0, 0
	for _, event := range read.Histories[0].Events {
		if event.PM {
			pms++
		} else {
			failures++
		}
	}
	if failures != 3 || pms != 1 {
		t.Errorf("found %d failures and %d PMs, want 3 and 1", failures, pms)
	}
	warnings := strings.Join(read.Warnings, "\n")
	for _, want := range []string{"leaves out 2 orders", "leaves out 2 planned jobs"} {
		if !strings.Contains(warnings, want) {
			t.Errorf("no %q in %q", want, warnings)
		}
	}
}
