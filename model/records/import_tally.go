package records

import (
	"cmp"
	"fmt"
)

// orderTally counts what calls for a warning among the orders that are taken.
type orderTally struct {
	notDone      map[string]int // by the word of the status that says so
	notDoneFails int
	noCost       int
	contradicted int // by the column of planned or unplanned work
	firstLine    int // of those
}

// add counts an order n times. With -1 it takes back one that was counted.
func (t *orderTally) add(s *source, row int, o Order, state status, n int) {
	if !o.Cost.Known && o.Type != Install && o.Type != Inspection {
		t.noCost += n
	}
	if state.notDone != "" {
		t.notDone[state.notDone] += n
		if t.notDone[state.notDone] == 0 {
			delete(t.notDone, state.notDone)
		}
		if o.Type == CM {
			t.notDoneFails += n
		}
	}
	if t.contradicts(s, row, o.Type) {
		t.contradicted += n
		t.firstLine = cmp.Or(t.firstLine, s.Line(row))
	}
}

func (t *orderTally) contradicts(s *source, row int, kind Type) bool {
	if s.flagAt < 0 || s.flagAt == s.at[colType] || s.at[colType] < 0 || kind != CM && kind != PM {
		return false
	}
	flagged := s.typeOfFlag(s.Cell(row, s.flagAt))
	return flagged != "" && flagged != kind
}

func (t *orderTally) warn(s *source) {
	if t.noCost > 0 && s.has(colCost) {
		s.Warn(counted(t.noCost, "order has", "orders have") +
			" no cost. It is unknown, not 0, and is left out of mean costs.")
	}
	if t.contradicted > 0 {
		s.Warn(fmt.Sprintf("%s contradicts %s in %s, first on line %d. "+
			"The type stands; to go by the other, add --column type=.",
			s.Heading(s.flagAt), s.Heading(s.at[colType]), counted(t.contradicted, "row", "rows"), t.firstLine))
	}
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
