package records

import (
	"slices"
	"strings"

	"overhaul/model/sheet"
)

// Whole headings, folded, whose words weigh too little. They fill a role only if nothing else does.
const (
	assetHeadings = "plant item,item of plant,plant item no,plant no,plant number,object,technical object,object id," +
		"objectnummer,objectcode,objekt,technisches objekt,objeto,objeto tecnico,objet technique,oggetto tecnico"
	hoursHeadings    = "ore fermo,ore di fermo,ore fermo macchina,ore fermata,stilstanduren,uren stilstand"
	durationHeadings = hoursHeadings + ",fermo,fermo macchina,tempo fermo,tempo di fermo,durata,stilstand,duur"
	// timeHeadings may also stand over a meter's reading, so their cells must be such as 4:30.
	timeHeadings = "total time,time spent,time taken,tiempo total,tempo total,tempo gasto,temps total,temps passe," +
		"gesamtzeit,zeitaufwand,tempo totale,tempo impiegato,totale tijd,bestede tijd"
)

// foldedHeading is a column's heading without its unit.
func (s *source) foldedHeading(column int) string {
	name, _, _ := strings.Cut(strings.ReplaceAll(s.Header()[column], "[", "("), "(")
	return sheet.Fold(name)
}

// findByHeading gives a role that has no column the first unread one with one of some headings.
func (s *source) findByHeading(c int, headings string, content sheet.Content) {
	if s.has(c) || s.Overrides(roles[c].Column) {
		return
	}
	for _, column := range s.Untaken() {
		if among(headings, s.foldedHeading(column)) && s.Holds(column, content) {
			s.at[c] = s.TakeAs(roles[c], column)
			return
		}
	}
}

// The starts of the folded words for a cost, and for a share of it other than those that sheet.Terms knows.
var (
	costStems  = strings.Fields("cost custo cout kosten")
	shareStems = strings.Fields(`contract subcontract extern vendor outside third tool other misc travel freight
		contrat subcontrat tercer terceir otro outro herramient ferrament traitance prestat autre outillage fremd
		sonstig dienstleist ricambi materiali manodopera ditta estern terzi altri onderdel arbeid loon derden overig`)
)

// isCostShare reports whether a column holds a share of an order's cost, such as its parts or its contractor.
func (s *source) isCostShare(column int) bool {
	if column < 0 || s.Mentions(column, "planned", "target", "total", "order", "rate", "unit", "id", "number", "site") {
		return false
	}
	words := strings.Fields(foldedWords(s.Header()[column]))
	hasStem := func(stems []string) bool {
		return slices.ContainsFunc(words, func(word string) bool {
			return slices.ContainsFunc(stems, func(stem string) bool { return strings.HasPrefix(word, stem) })
		})
	}
	isCost := s.Mentions(column, "cost") || hasStem(costStems) || strings.HasSuffix(s.foldedHeading(column), "kosten")
	return isCost && (s.isLabourOrParts(column) || hasStem(shareStems)) && s.Holds(column, sheet.Amounts)
}

func (s *source) isLabourOrParts(column int) bool {
	return s.Mentions(column, "cost") && s.Mentions(column, "labour", "part", "work")
}
