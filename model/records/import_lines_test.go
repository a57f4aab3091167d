package records

import (
	"fmt"
	"strings"
	"testing"
)

const (
	linesHeader = "order,asset,type,date,item,cost,note\n"
	firstLine   = "1,A,CM,2024-01-01,bearing,0.1,seized\n"
	equalLines  = "2,A,PM,2024-02-01,seal,50,\n2,A,PM,2024-02-01,labour,50,\n"
	otherLines  = "1,A,CM,2024-01-01,labour,0.2,night shift\n1,A,CM,2024-01-01,crane,,seized\n"
	costLines   = linesHeader + firstLine + equalLines + otherLines
)

func TestTheLinesOfAnOrderAreAddedUp(t *testing.T) {
	f := fresh(t)
	done := take(t, f, costLines)
	orders := only(t, f, "A").Orders
	if done.Orders != 2 || done.CostLines != 3 || len(done.Warnings) != 1 ||
		!warns(done, "1 order has a line with no cost") {
		t.Fatalf("got %+v", done)
	}
	if orders[0].Cost.Value != 0.3 || orders[0].Note != "seized; night shift" || orders[1].Cost.Value != 100 {
		t.Errorf("got %+v", orders)
	}
	done = take(t, f, costLines)
	if done.Orders != 0 || done.Updated != 0 || done.Known != 2 {
		t.Errorf("again: got %+v", done)
	}
}

func TestAnOrderThatKeptItsFirstLineTakesTheSum(t *testing.T) {
	f := fresh(t)
	take(t, f, linesHeader+firstLine)
	done := take(t, f, linesHeader+firstLine+otherLines)
	if done.Orders != 0 || done.Updated != 1 || only(t, f, "A").Orders[0].Cost.Value != 0.3 {
		t.Errorf("got %+v", done)
	}
}

// A total that is repeated on each row looks like equal lines, so those alone are not added up.
func TestLinesThatAreStoredAsOrdersAreNotCountedTwice(t *testing.T) {
	f := fresh(t)
	done := take(t, f, linesHeader+equalLines)
	if done.Orders != 2 || done.CostLines != 0 {
		t.Errorf("got %+v", done)
	}
	done = take(t, f, costLines)
	cost := only(t, f, "A").Summarise(at("2025-01-01")).Cost
	if done.Orders != 1 || cost != 100.3 || !warns(done, "1 order is stored as one entry for each line") {
		t.Errorf("the cost is %v after %+v", cost, done)
	}
}

func TestRowsThatDisagreeOnTheWorkAreNoLines(t *testing.T) {
	for row, want := range map[string]string{
		"1,A,CM,2024-01-02,seal,5,\n":                                 "with other values",
		"1,A,PM,2024-01-01,seal,5,\n":                                 "with other values",
		"1,A,CM,2024-01-01,seal,9e14,\n1,A,CM,2024-01-01,oil,8e14,\n": "the sum of the order's costs",
	} {
		_, err := fresh(t).Import(t.Context(), "t", []byte(costLines+row), Import{})
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v", row, err)
		}
	}
}
