package export

import (
	"slices"
	"strings"

	"overhaul/ui/internal/report"
)

// policyGridStyles follows the page's own style sheet.
const policyGridStyles = `.policy th, .policy td { text-align: center; }
.policy .words { text-align: left; }
.policy td { border: 2px solid #fff; }
.act { font-weight: 700; }
.legend .act { display: inline-block; min-width: 1.6rem; margin-right: .3rem; text-align: center; }
.act0 { background: #d3e6f6; } .act1 { background: #f0a468; } .act2 { background: #8fd0ab; }
.act3 { background: #b892db; } .act4 { background: #f3e08e; } .act5 { background: #62b5bb; }
.act6 { background: #f2b8cf; } .unreached { background: #f1f4f7; color: var(--muted); font-weight: 400; }
`

const (
	actionColours  = 6  // beside that of the usual action
	columnsPerBand = 14 // a wider grid goes on below itself
)

// bands cuts a grid into parts of a few columns each.
func bands(grid *report.PolicyGrid, columns int) (parts []*report.PolicyGrid) {
	for from := 0; from < len(grid.Columns); from += columns {
		to := min(from+columns, len(grid.Columns))
		part := *grid
		part.Columns = grid.Columns[from:to]
		part.Rows = slices.Clone(grid.Rows)
		for r, row := range grid.Rows {
			part.Rows[r].Cells = row.Cells[from:to]
		}
		parts = append(parts, &part)
	}
	return parts
}

func cellText(letters []string, cell report.PolicyCell) string {
	switch {
	case cell.Unreached:
		return strings.ToLower(letters[cell.Action])
	case cell.Mixed:
		return letters[cell.Action] + report.MixedMark
	}
	return letters[cell.Action]
}

func rowName(row report.PolicyRow) string { return strings.TrimSpace(row.Reading + " " + row.Case) }

func gridHeading(grid *report.PolicyGrid) string { return grid.Reading + " by " + grid.Noun }

// gridTable writes a grid as a table of letters.
func gridTable(grid *report.PolicyGrid) *report.Table {
	columns := []report.Column{{Name: gridHeading(grid), Left: true}}
	for _, run := range grid.Columns {
		columns = append(columns, report.Column{Name: run.String(), Left: true})
	}
	letters := grid.Letters()
	rows := make([]report.Row, len(grid.Rows))
	for r, row := range grid.Rows {
		rows[r].Cells = []string{rowName(row)}
		for _, cell := range row.Cells {
			rows[r].Cells = append(rows[r].Cells, cellText(letters, cell))
		}
	}
	return report.NewTable(columns, rows)
}

// usedActions lists the actions that some cell holds.
func usedActions(grid *report.PolicyGrid) (used []int) {
	for action := range grid.Actions {
		if grid.Any(func(cell report.PolicyCell) bool { return cell.Action == action }) {
			used = append(used, action)
		}
	}
	return used
}

// markNotes explains the marks that a grid holds.
func markNotes(grid *report.PolicyGrid) (notes []string) {
	if grid.Any(func(cell report.PolicyCell) bool { return cell.Mixed }) {
		notes = append(notes, report.MixedMark+" "+report.MixedMeaning)
	}
	if grid.Any(func(cell report.PolicyCell) bool { return cell.Unreached }) {
		notes = append(notes, "small letter: "+report.UnreachedMeaning)
	}
	return notes
}

func gridLegend(grid *report.PolicyGrid) string {
	letters := grid.Letters()
	var keys []string
	for _, action := range usedActions(grid) {
		keys = append(keys, letters[action]+" "+grid.Actions[action])
	}
	return strings.Join(append([]string{strings.Join(keys, ", ")}, markNotes(grid)...), "; ") + "."
}

func (p page) policyGrid(grid *report.PolicyGrid) {
	for _, band := range bands(grid, columnsPerBand) {
		p.table(gridTable(band))
	}
	p.paragraph(gridLegend(grid))
}

func (m markdown) policyGrid(grid *report.PolicyGrid) {
	for _, band := range bands(grid, columnsPerBand) {
		m.table(gridTable(band))
	}
	m.block("%s", gridLegend(grid))
}

// actionColour numbers an action's class in the style sheet. The usual action has the palest, 0.
func actionColour(grid *report.PolicyGrid, action int) int {
	if action == grid.Usual {
		return 0
	}
	if action > grid.Usual {
		action--
	}
	return 1 + action%actionColours
}

func (m markup) policyGrid(grid *report.PolicyGrid) {
	letters := grid.Letters()
	for _, band := range bands(grid, columnsPerBand) {
		m.printf(`<div class="scroll"><table class="policy">`+"\n"+`<thead><tr><th class="words">%s</th>`,
			gridHeading(grid))
		for _, run := range band.Columns {
			m.printf("<th>%s</th>", run.String())
		}
		m.printf("</tr></thead>\n")
		for _, row := range band.Rows {
			m.printf(`<tr><td class="words">%s</td>`, rowName(row))
			for _, cell := range row.Cells {
				if cell.Unreached {
					m.printf(`<td class="unreached">%s</td>`, cellText(letters, cell))
				} else {
					m.printf(`<td class="act act%d">%s</td>`, actionColour(grid, cell.Action), cellText(letters, cell))
				}
			}
			m.printf("</tr>\n")
		}
		m.printf("</table></div>\n")
	}
	m.printf(`<p class="legend">`)
	for _, action := range usedActions(grid) {
		m.printf(`<span><span class="act act%d">%s</span>%s</span> `,
			actionColour(grid, action), letters[action], grid.Actions[action])
	}
	for _, note := range markNotes(grid) {
		m.printf("<span>%s</span> ", note)
	}
	m.printf("</p>\n")
}
