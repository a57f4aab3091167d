package records

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// notDone are the statuses of work that was never carried out: SAP's in English and German, Maximo's, and plain words.
var notDone = strings.Fields(`ncmp dlfl dlt crtd nabg lovm erof can wappr appr wsch wmatl
	cancelled canceled rejected void cancelada cancelado anulada anulado storniert annule annulee`)

// orderTally counts what calls for a warning among the orders that are taken.
type orderTally struct {
	statusOf     map[string]string // by cell: its word among notDone, or ""
	notDone      map[string]int    // by that word
	notDoneFails int
	noCost       int
	contradicted int // by the column of planned or unplanned work
	firstLine    int // of those
}

func (t *orderTally) add(s *source, row int, o Order) {
	if !o.Cost.Known && o.Type != Install && o.Type != Inspection {
		t.noCost++
	}
	if status := t.undone(s.Cell(row, s.at[colStatus])); status != "" {
		t.notDone[status]++
		if o.Type == CM {
			t.notDoneFails++
		}
	}
	if t.contradicts(s, row, o.Type) {
		t.contradicted++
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

// undone returns the word of a status that says that the work was not done, or "".
func (t *orderTally) undone(status string) string {
	word, known := t.statusOf[status]
	if known || status == "" {
		return word
	}
	for each := range strings.FieldsSeq(status) {
		if slices.Contains(notDone, sheet.Fold(each)) {
			word = each
		}
	}
	if t.statusOf == nil {
		t.statusOf, t.notDone = map[string]string{}, map[string]int{}
	}
	if len(t.statusOf) < 10_000 {
		t.statusOf[status] = word
	}
	return word
}

func (t *orderTally) warn(s *source) {
	var counts, flags []string
	orders := 0
	for _, word := range slices.Sorted(maps.Keys(t.notDone)) {
		filter := sheet.Filter{Heading: s.Reference(s.at[colStatus]), Value: word, Contains: true, Not: true}
		s.Suggest(filter)
		orders += t.notDone[word]
		counts = append(counts, fmt.Sprintf("%s: %d", word, t.notDone[word]))
		flags = append(flags, "--where", filter.String())
	}
	asFailures := ""
	if t.notDoneFails > 0 && !s.kinds.IsOpen() {
		asFailures = ", " + counted(t.notDoneFails, "as a failure", "as failures")
	}
	if orders > 0 {
		s.Warn(fmt.Sprintf("By %s, %s never carried out (%s). Such orders count as work done%s. "+
			"To leave them out, import with %s.", s.Heading(s.at[colStatus]), counted(orders, "order was", "orders were"),
			strings.Join(counts, ", "), asFailures, sheet.CommandLine(flags...)))
	}
	if t.noCost > 0 && s.has(colCost) {
		s.Warn(counted(t.noCost, "order has", "orders have") + " no cost. It is unknown, not 0, and is left out of mean costs.")
	}
	if t.contradicted > 0 {
		s.Warn(fmt.Sprintf("%s contradicts %s in %s, first on line %d. The type stands; to go by the other, add --column type=.",
			s.Heading(s.flagAt), s.Heading(s.at[colType]), counted(t.contradicted, "row", "rows"), t.firstLine))
	}
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
