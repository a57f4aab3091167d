package export

import (
	"slices"
	"strings"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// table goes on below itself, under its first column again, where it is too wide for a sheet of paper.
func (m markup) table(t *report.Table) {
	const sheet, roomy, gap, wraps = 124, 92, 3, 24 // in characters
	rows, look := rowsOf(t), plot.Look{}
	width := func(i int) (widest int) {
		for word := range strings.FieldsSeq(t.Columns[i].Name + " " + t.Columns[i].Unit) {
			widest = max(widest, look.Width(word))
		}
		for _, row := range rows {
			widest = max(widest, look.Width(row.Cells[i]))
		}
		return min(widest, wraps) + gap
	}
	for next := 1; len(t.Columns) > 0; {
		shown, used := []int{0}, width(0)
		for ; next < len(t.Columns); next++ {
			if used+width(next) > sheet {
				break
			}
			shown, used = append(shown, next), used+width(next)
		}
		m.put("<div class=\"%s\">", map[bool]string{false: "scroll", true: "scroll dense"}[used > roomy || len(shown) < len(t.Columns)])
		m.columns(t.Columns, rows, shown)
		if next == len(t.Columns) {
			return
		}
	}
}

func (m markup) columns(columns []report.Column, rows []report.Row, shown []int) {
	m.put("<table>\n")
	if slices.ContainsFunc(columns, func(c report.Column) bool { return c.Name != "" }) {
		m.put("<thead><tr>")
		for _, i := range shown {
			m.put(`<th class="%s">%s`, map[bool]string{true: "words", false: "number"}[columns[i].Left], columns[i].Name)
			m.some(" <small>%s</small>", columns[i].Unit)
			m.put("</th>")
		}
		m.put("</tr></thead>\n")
	}
	for _, row := range rows {
		m.put(`<tr class="%s">`, rowClass(row.Main))
		for _, i := range shown {
			switch cell := row.Cells[i]; {
			case columns[i].Left && len(cell) > 24:
				m.put(`<td class="words wraps">%s</td>`, cell)
			case columns[i].Left:
				m.put(`<td class="words">%s</td>`, cell)
			case len(cell) > 24:
				m.put(`<td class="wraps">%s</td>`, cell)
			default:
				m.put("<td>%s</td>", cell)
			}
		}
		m.put("</tr>\n")
	}
	m.put("</table></div>\n")
}

func rowClass(main bool) string {
	if main {
		return "main"
	}
	return "row"
}
