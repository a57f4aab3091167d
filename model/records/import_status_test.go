package records

import (
	"slices"
	"testing"

	"overhaul/model/sheet"
)

func TestOnlyAPlainStatusCancelsAnOrder(t *testing.T) {
	for cell, want := range map[string]bool{
		"CAN": true, "Cancelled": true, "90 - Cancelled by user": true, "Gelöscht": true, "Annulé": true,
		"Orden anulada": true, "Not cancelled": false, "Cancel requested": false, "Can wait": false,
		"CLSD DLFL": false, "NCMP": false, "WAPPR": false, "CLOSE": false,
	} {
		if parseStatus(cell).cancelled != want {
			t.Errorf("%s: got %+v", cell, parseStatus(cell))
		}
	}
}

var withoutStatus = Import{Sheet: sheet.Options{Columns: map[string]string{"status": ""}}}

func TestCancelledOrdersAreLeftOutButNeverRemoved(t *testing.T) {
	for name, table := range map[string]string{
		"numbered": "order,asset,type,date,status\n11,A,CM,2024-01-01,CLOSE\n12,A,CM,2024-01-01,CAN\n" +
			"13,B,CM,2024-02-01,CAN\n",
		"alike": "asset,type,date,status\nA,CM,2024-01-01,CLOSE\nA,CM,2024-01-01,CAN\nB,CM,2024-02-01,CAN\n",
	} {
		f := fresh(t)
		for _, added := range []int{1, 0} {
			done := take(t, f, table)
			if done.Orders != added || done.Assets != added || done.Cancelled != 2 || done.CancelledEntries != nil {
				t.Errorf("%s: got %+v", name, done)
			}
		}
		done := must(f.Import(t.Context(), "t", []byte(table), withoutStatus))
		if done.Orders != 2 || done.Known != 1 {
			t.Errorf("%s, with no status: got %+v", name, done)
		}
		before := exported(t, f)
		done = take(t, f, table)
		if exported(t, f) != before || !slices.Equal(done.CancelledEntries, []string{"2", "3"}) {
			t.Errorf("%s, again: got %+v", name, done)
		}
	}
}

func TestACancelledOrderNeedsNoDate(t *testing.T) {
	done := take(t, fresh(t), "asset,type,date,status\nA,CM,2024-01-01,CLOSE\nA,CM,,CAN\nA,CM,2024-03-01,WAPPR\n")
	if done.Orders != 2 || done.Cancelled != 1 || done.NotDone != 1 ||
		!slices.Equal(done.NotDoneEntries, []string{"2"}) {
		t.Errorf("got %+v", done)
	}
}
