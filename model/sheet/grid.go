package sheet

import (
	"fmt"
	"strings"
)

// grid holds cells as offsets into one text, at four bytes a cell.
type grid struct {
	text      string
	starts    []uint32 // a cell ends one byte before the next start; each row has a closing entry
	rows      []span
	separator byte // 0 in a workbook, whose cells are never quoted
	from1904  bool // serial dates count from 1904
}

type span struct{ first, cells, line uint32 }

// typed begins a cell that a workbook stored as a number, and which is so in no local spelling.
const (
	typed     = 0
	typedMark = string(rune(typed))
)

// uncalculated stands for a formula that has no stored result.
const uncalculated = "#UNCALCULATED"

func (g *grid) cell(r span, column int) (text string, isTyped bool) {
	if column < 0 || column >= int(r.cells) {
		return "", false
	}
	at := int(r.first) + column
	text = strings.TrimSpace(g.text[g.starts[at] : g.starts[at+1]-1])
	switch {
	case text == "":
	case text[0] == typed:
		return text[1:], true
	case g.separator != 0 && text[0] == '"' && len(text) > 1 && text[len(text)-1] == '"':
		text = strings.ReplaceAll(text[1:len(text)-1], `""`, `"`)
		text = strings.TrimSpace(strings.ReplaceAll(text, "\r\n", "\n"))
	}
	return text, false
}

func (g *grid) textAt(r span, column int) string {
	text, _ := g.cell(r, column)
	return text
}

// rowText returns a whole row as it is stored.
func (g *grid) rowText(r span) string { return g.text[g.starts[r.first] : g.starts[r.first+r.cells]-1] }

// filled returns a row's cells, without the blank ones at its end.
func (g *grid) filled(r span) []string {
	var cells []string
	for column := range int(r.cells) {
		text := g.textAt(r, column)
		if text != "" {
			cells = append(append(cells, make([]string, column-len(cells))...), text)
		}
	}
	return cells
}

// endRow closes the row that began at starts[first], and forgets it if it is blank.
func (g *grid) endRow(first, end, line int, blank bool) error {
	cells := len(g.starts) - first
	switch {
	case blank:
		g.starts = g.starts[:first]
		return nil
	case cells > maxColumns:
		return fmt.Errorf("line %d is over the limit of 16,384 columns", line)
	case len(g.rows) >= maxRows || len(g.starts) > maxCells:
		return fmt.Errorf("line %d passes the limit of 5 million rows or 50 million cells", line)
	}
	g.starts = append(g.starts, uint32(end+1))
	g.rows = append(g.rows, span{uint32(first), uint32(cells), uint32(line)})
	return nil
}
