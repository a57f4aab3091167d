package sheet

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// The words that label a row of sums, and the other rows that may stand with one at the foot of a table.
var (
	sumWords = strings.Fields(`total totals totais totales totaux subtotal sum soma somatorio suma somme
		summe gesamt gesamtsumme gesamtergebnis zwischensumme ergebnis`)
	// These are no names, so they need no sum beside them.
	meanWords = strings.Fields("average avg mean median promedio moyenne mittelwert durchschnitt gemiddelde")
	footWords = slices.Concat(meanWords, strings.Fields("media count contagem anzahl max maximum min minimum stdev"))
)

// footDepth is how many of the last rows are searched for totals.
const footDepth = 4

// finishRows does what needs the header to be known.
func (t *Table) finishRows() {
	t.dropFootnotes()
	t.dropTotals()
	t.dropLastSum()
	t.warnOfErrorValues()
}

// footnote starts a line that explains the table: "* = still running", "Source: …".
var footnote = pattern(`(?i)^(?:[*†+]+\s*[=:]?\s*\pL|` +
	`(?:notes?|nb|source|legend|key|nota|obs|fonte|fuente|legenda|hinweis|quelle|anmerkung|remarque|bron)\s*:)`)

// dropFootnotes leaves out the notes under a table, which have only their first cell.
func (t *Table) dropFootnotes() {
	var lines lineList
	foot := len(t.rows)
	for ; foot > 1; foot-- {
		cells := t.filled(t.rows[foot-1])
		if len(cells) != 1 || !footnote().MatchString(cells[0]) {
			break
		}
	}
	for _, r := range t.rows[foot:] {
		lines.add(int(r.line))
	}
	t.rows = t.rows[:foot]
	t.noteLeftOut(lines, "a footnote", "footnotes")
}

// dropLastSum leaves out a last row with no label, or with a word for a total among other text, if one of its numbers
// is the sum of the three or more above it.
func (t *Table) dropLastSum() {
	last := len(t.rows) - 1
	if last < 3 {
		return
	}
	foot := t.rows[last]
	isSumWord := func(word string) bool { return slices.Contains(sumWords, word) }
	isUnlabelled := t.textAt(foot, 0) == "" && t.textAt(t.rows[0], 0) != "" && t.textAt(t.rows[last-1], 0) != ""
	if !isUnlabelled && !slices.ContainsFunc(strings.Fields(Fold(t.rowText(foot))), isSumWord) {
		return
	}
	for column := range t.header {
		if t.endsInSum(column, Point) || t.endsInSum(column, Comma) {
			var lines lineList
			lines.add(int(foot.line))
			t.rows = t.rows[:last]
			t.noteLeftOut(lines, "a total", "totals")
			return
		}
	}
}

// endsInSum reports whether a column's last number is the sum of three or more others, within their rounding.
func (t *Table) endsInSum(column int, mark Mark) bool {
	last := len(t.rows) - 1
	total, ok := parseNumber(t.textAt(t.rows[last], column), mark)
	if !ok {
		return false
	}
	sum, terms := 0.0, 0
	for _, r := range t.rows[:last] {
		x, _ := parseNumber(t.textAt(r, column), mark)
		sum += x
		terms += oneIf(x != 0)
	}
	return terms >= 3 && total != 0 && math.Abs(sum-total) <= 1e-4*math.Abs(total)
}

// dropTotals leaves out the totals at the foot of the table and, if there are some, the subtotals above them.
// In a table of dated rows, it leaves out sums wherever they are.
func (t *Table) dropTotals() {
	if len(t.rows) == 0 {
		return
	}
	first := t.rows[0]
	dateAt := -1
	for column := range t.header {
		if dateAt < 0 && isDate(t.textAt(first, column)) {
			dateAt = column
		}
	}
	foot, summed := len(t.rows), false
	for ; foot > max(1, len(t.rows)-footDepth); foot-- {
		sums := t.labelled(t.rows[foot-1], sumWords)
		if !sums && !t.labelled(t.rows[foot-1], footWords) {
			break
		}
		summed = summed || sums || t.labelled(t.rows[foot-1], meanWords)
	}
	if !summed && dateAt < 0 {
		return
	}
	var lines lineList
	start := t.rows[min(foot, len(t.rows)-1)]
	t.rows = slices.DeleteFunc(t.rows, func(r span) bool {
		drop := summed && (r.first >= start.first || r != first && t.labelled(r, sumWords))
		drop = drop || dateAt >= 0 && t.isUndatedSum(r, dateAt)
		if drop {
			lines.add(int(r.line))
		}
		return drop
	})
	t.noteLeftOut(lines, "a total", "totals")
}

// isUndatedSum reports whether a row with no date holds sums. SAP marks one with stars, and may name its group;
// a star alone is not enough, since it is also a missing value.
func (t *Table) isUndatedSum(r span, dateAt int) bool {
	date := t.textAt(r, dateAt)
	if strings.ContainsAny(date, "0123456789") {
		return false
	}
	cells := slices.DeleteFunc(t.filled(r), func(text string) bool { return text == "" })
	if !slices.ContainsFunc(cells, isNumber) || slices.ContainsFunc(cells, isDate) {
		return false
	}
	words := slices.DeleteFunc(slices.Clone(cells), func(text string) bool {
		return isStars(text) || isSum(text) || currencyCode().MatchString(text)
	})
	switch {
	case len(words) == 1 && slices.Contains(sumWords, Fold(words[0])):
		return true
	case len(words) == 0 && date == "" && slices.ContainsFunc(cells, isStars):
		return true
	case !isStars(cells[0]):
		return t.labelled(r, sumWords)
	}
	labels := slices.DeleteFunc(withoutUnits(cells[1:]), isSum)
	return len(labels) <= 1 && len(cells) < len(t.header)
}

var currencyCode = pattern(`^[A-Z]{3}$`)

func isStars(text string) bool { return text != "" && strings.Trim(text, "*") == "" }

// withoutUnits returns some cells, less the currencies and units that follow numbers: EUR, € or H.
func withoutUnits(cells []string) (kept []string) {
	for i, text := range cells {
		isUnit := utf8.RuneCountInString(text) <= 3 && text == strings.ToUpper(text) && !isSum(text)
		if i == 0 || !isUnit || !isNumber(cells[i-1]) {
			kept = append(kept, text)
		}
	}
	return kept
}

// labelled reports whether a row is a label that starts or ends with one of some words, and then only numbers.
// "Total filter" may be a name, so a label of several words needs a blank cell in its row, or to be "Grand total".
func (t *Table) labelled(r span, words []string) bool {
	cells := slices.DeleteFunc(t.filled(r), func(text string) bool { return text == "" })
	if len(cells) < len(t.header) {
		cells = slices.DeleteFunc(withoutUnits(cells), isStars)
	}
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
