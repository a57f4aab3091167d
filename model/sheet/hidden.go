package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// reportHidden warns of the hidden rows and columns that hold something, or leaves them out if the options say so.
// A column that is left out stays as a blank one, so that the others keep their letters.
func (t *Table) reportHidden(w *worksheet, lastHeaderLine int, headings []string) error {
	isHidden := func(r span) bool {
		_, found := slices.BinarySearch(w.hiddenRows, int(r.line))
		return found && int(r.line) > lastHeaderLine
	}
	rows, total := 0, 0
	columns := map[int]bool{}
	for _, r := range t.rows {
		if int(r.line) <= lastHeaderLine {
			continue
		}
		total++
		if isHidden(r) {
			rows++
		}
		for column := range min(int(r.cells), len(w.hiddenColumns)) {
			if w.hiddenColumns[column] && t.textAt(r, column) != "" {
				columns[column] = true
			}
		}
	}
	var parts []string
	if rows > 0 {
		parts = append(parts, fmt.Sprintf("%s of %d", counted(rows, "hidden or filtered row"), total))
	}
	if len(columns) > 0 {
		parts = append(parts, fmt.Sprintf("%s (%s)", counted(len(columns), "hidden column"),
			columnNames(columns, headings)))
	}
	hidden := strings.Join(parts, " and ")
	switch {
	case hidden == "":
		return nil
	case !t.options.Visible:
		t.warn("The sheet was read whole, with " + hidden + ". Add --visible to read only what it shows.")
		return nil
	case rows == total:
		return errors.New("--visible leaves nothing, since every row is hidden")
	}
	t.note("%s left out", hidden)
	return t.rewrite(func(r span, cells []string) []string {
		if isHidden(r) {
			return nil
		}
		for column := range cells {
			if columns[column] {
				cells[column] = ""
			}
		}
		return cells
	})
}
