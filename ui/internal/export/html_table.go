package export

import (
	"slices"
	"strings"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// Widths in characters.
const (
	sheetWidth  = 124 // of a printed page, in small type
	normalWidth = 92  // and in normal type
	columnGap   = 3
	wrapWidth   = 24 // a longer cell wraps
)

// table goes on below itself, under its first column again, where it is too wide for a sheet of paper.
func (m markup) table(t *report.Table) {
	rows := rowsOf(t)
	look := plot.Look{}
	width := func(i int) (widest int) {
		for word := range strings.FieldsSeq(t.Columns[i].Name + " " + t.Columns[i].Unit) {
			widest = max(widest, look.Width(word))
		}
		for _, row := range rows {
			widest = max(widest, look.Width(row.Cells[i]))
		}
		return min(widest, wrapWidth) + columnGap
	}
	for next := 1; len(t.Columns) > 0; {
		shown := []int{0}
		used := width(0)
		for ; next < len(t.Columns); next++ {
			if used+width(next) > sheetWidth {
				break
			}
			shown = append(shown, next)
			used += width(next)
		}
		class := "scroll"
		if used > normalWidth || len(shown) < len(t.Columns) {
			class = "scroll dense"
		}
		m.printf(`<div class="%s">`, class)
		m.columns(t.Columns, rows, shown)
		if next == len(t.Columns) {
			return
		}
	}
}

func (m markup) columns(columns []report.Column, rows []report.Row, shown []int) {
	m.printf("<table>\n")
	if slices.ContainsFunc(columns, func(c report.Column) bool { return c.Name != "" }) {
		m.printf("<thead><tr>")
		for _, i := range shown {
			class := "number"
			if columns[i].Left {
				class = "words"
			}
			m.printf(`<th class="%s">%s`, class, columns[i].Name)
			m.optional(" <small>%s</small>", columns[i].Unit)
			m.printf("</th>")
		}
		m.printf("</tr></thead>\n")
	}
	for _, row := range rows {
		m.printf(`<tr class="%s">`, rowClass(row.Main))
		for _, i := range shown {
			cell := row.Cells[i]
			switch {
			case columns[i].Left && len(cell) > wrapWidth:
				m.printf(`<td class="words wraps">%s</td>`, cell)
			case columns[i].Left:
				m.printf(`<td class="words">%s</td>`, cell)
			case len(cell) > wrapWidth:
				m.printf(`<td class="wraps">%s</td>`, cell)
			default:
				m.printf("<td>%s</td>", cell)
			}
		}
		m.printf("</tr>\n")
	}
	m.printf("</table></div>\n")
}

func rowClass(main bool) string {
	if main {
		return "main"
	}
	return "row"
}
