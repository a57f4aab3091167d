package sheet

import (
	"slices"
	"strings"
)

// The words that label a row of sums, and the other rows that may stand with one at the foot of a table.
var (
	sumWords = strings.Fields(`total totals totais totales totaux subtotal sum soma somatorio suma somme
		summe gesamt gesamtsumme gesamtergebnis zwischensumme ergebnis`)
	footWords = strings.Fields("average mean media promedio moyenne mittelwert durchschnitt count contagem anzahl")
)

// footDepth is how many of the last rows are searched for totals.
const footDepth = 4

// finishRows does what needs the header to be known.
func (t *Table) finishRows() {
	t.dropFootTotals()
	t.warnOfErrorValues()
}

// dropFootTotals leaves out the totals at the foot of the table and, if there are some, the subtotals above them.
func (t *Table) dropFootTotals() {
	foot, summed := len(t.rows), false
	for ; foot > max(1, len(t.rows)-footDepth); foot-- {
		sums := t.labelled(t.rows[foot-1], sumWords)
		if !sums && !t.labelled(t.rows[foot-1], footWords) {
			break
		}
		summed = summed || sums
	}
	if !summed {
		return
	}
	var lines lineList
	first, start := t.rows[0], t.rows[foot]
	t.rows = slices.DeleteFunc(t.rows, func(r span) bool {
		drop := r.first >= start.first || r != first && t.labelled(r, sumWords)
		if drop {
			lines.add(int(r.line))
		}
		return drop
	})
	t.noteLeftOut(lines, "a total", "totals")
}

// labelled reports whether a row is a label that starts or ends with one of some words, and then only numbers.
// "Total filter" may be a name, so a label of several words needs a blank cell in its row, or to be "Grand total".
func (t *Table) labelled(r span, words []string) bool {
	cells := slices.DeleteFunc(t.filled(r), func(text string) bool { return text == "" })
	if len(cells) == 0 {
		return false
	}
	label := slices.DeleteFunc(strings.Fields(Fold(cells[0])), func(word string) bool {
		return word == "grand" || word == "geral" || word == "general"
	})
	if len(label) == 0 || len(label) > 1 && len(cells) >= len(t.header) {
		return false
	}
	if !slices.Contains(words, label[0]) && !slices.Contains(words, label[len(label)-1]) {
		return false
	}
	return !slices.ContainsFunc(cells[1:], func(text string) bool { return !isSum(text) })
}

// isSum reports whether a cell could be one: a number, hours and minutes, a dash, or a formula.
func isSum(text string) bool {
	return isNumber(text) || IsErrorValue(text) || strings.Trim(text, "0123456789:-") == "" && !isDate(text)
}
