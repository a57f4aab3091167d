package sheet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// maxErrorWarnings bounds the warnings about error values, so that they do not bury the answer.
const maxErrorWarnings = 5

// errorKind is an error value in a column.
type errorKind struct {
	column int
	text   string
}

type errorCount struct{ cells, firstLine int }

// warnOfErrorValues names the error values and the uncalculated formulas under the header.
func (t *Table) warnOfErrorValues() {
	counts := t.countErrorValues()
	kinds := slices.SortedFunc(maps.Keys(counts), func(a, b errorKind) int {
		return cmp.Or(cmp.Compare(a.column, b.column), cmp.Compare(a.text, b.text))
	})
	var formulas errorCount
	formulaColumns := map[int]bool{}
	warnings, others := 0, 0
	for _, kind := range kinds {
		count := counts[kind]
		switch {
		case kind.text == uncalculated:
			formulaColumns[kind.column] = true
			formulas.cells += count.cells
			formulas.firstLine = min(cmp.Or(formulas.firstLine, count.firstLine), count.firstLine)
		case warnings == maxErrorWarnings:
			others += count.cells
		default:
			warnings++
			t.warn(fmt.Sprintf("The column %s has the error %s in %s, first on line %d. Such a cell counts as missing.",
				quote(t.header[kind.column]), shorten(kind.text), counted(count.cells, "cell"), count.firstLine))
		}
	}
	if others > 0 {
		t.warn(fmt.Sprintf("There are error values in %s too.", counted(others, "other cell")))
	}
	if formulas.cells > 0 {
		t.warn(fmt.Sprintf("No result was calculated for %s in %s, first on line %d. Such a cell counts as missing. "+
			"Open the file in Excel, or in LibreOffice and press Ctrl+Shift+F9, and save it.",
			counted(formulas.cells, "formula"), columnNames(formulaColumns, t.header), formulas.firstLine))
	}
}

func (t *Table) countErrorValues() map[errorKind]errorCount {
	if !strings.Contains(t.text, "#") && !strings.Contains(t.text, "Err:") {
		return nil
	}
	counts := map[errorKind]errorCount{}
	for _, r := range t.rows {
		whole := t.rowText(r)
		if !strings.Contains(whole, "#") && !strings.Contains(whole, "Err:") {
			continue
		}
		for column := range min(int(r.cells), len(t.header)) {
			kind := errorKind{column, t.textAt(r, column)}
			if IsErrorValue(kind.text) {
				count := counts[kind]
				counts[kind] = errorCount{count.cells + 1, cmp.Or(count.firstLine, int(r.line))}
			}
		}
	}
	return counts
}
