package failurelog

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// countColumn returns the column of counts, or -1. One that was found by the weight of its heading may instead number
// the units or the failures: it is not taken if the heading ends in "number", or the cells run 1, 2, 3.
func (r *reader) countColumn() int {
	at := r.Locate(countRole)
	if at >= 0 && !r.Overrides(countRole.Column) && r.countsOtherThings(at) {
		return -1
	}
	if at < 0 || r.IsExact(countRole) {
		return at
	}
	terms := sheet.Terms(r.Header()[at])
	if terms[len(terms)-1] == "number" || r.isSerial(at) {
		return -1
	}
	return at
}

// countsOtherThings reports whether a column headed as a count is of something but units: the mains frequency, or
// the quantity of spare parts used, which stands beside their name or their price.
func (r *reader) countsOtherThings(at int) bool {
	isOther := func(cell string) bool { return !slices.Contains([]string{"", "50", "60"}, cell) }
	if r.headedBy(at, frequencyWords) && r.Distinct(at) != nil && !slices.ContainsFunc(r.Distinct(at), isOther) {
		return true
	}
	isOfParts := func(other int) bool {
		return other > 0 && r.Mentions(other, "part") || r.Mentions(other, "cost") && r.has(SystemRole)
	}
	return r.headedBy(at, quantityWords) && slices.ContainsFunc(r.Untaken(), isOfParts)
}

var (
	frequencyWords = strings.Fields("frequency freq frequencia frecuencia frequenz frequence")
	quantityWords  = strings.Fields("quantity qty quantidade qtd qtde cantidad menge quantite")
)

// isSerial reports whether a column rises by one from row to row.
func (r *reader) isSerial(at int) bool {
	numbers, _ := r.Numbers(at) // whole numbers have no decimal mark
	last := 0.0
	for row := range r.Len() {
		x, err := numbers.At(row)
		if err != nil || row > 0 && x != last+1 {
			return false
		}
		last = x
	}
	return true
}

func (r *reader) takeCounts() int {
	if r.countColumn() < 0 {
		return -1
	}
	return r.Take(countRole)
}

// warnOfUnnamedCounts names an unread column of small whole numbers under a heading that says nothing that is known.
func (r *reader) warnOfUnnamedCounts() {
	if r.countColumn() >= 0 || r.Overrides(countRole.Column) {
		return
	}
	for _, at := range r.Untaken() {
		isUnknown := r.Headless() || !slices.ContainsFunc(sheet.Terms(r.Header()[at]),
			func(term string) bool { return term != "?" })
		if isUnknown && r.Holds(at, sheet.Counts) && slices.Contains(r.Distinct(at), "1") && len(r.Distinct(at)) > 2 &&
			!r.isSerial(at) {
			r.Warn(fmt.Sprintf("%s is not used. If it says how many units a row stands for, add %s.",
				r.Heading(at), sheet.CommandLine("--column", "count="+r.Reference(at))))
			return
		}
	}
}
