package export

import (
	"bytes"
	"context"
	"strings"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

const (
	pageWidth   = 79
	chartHeight = 18
	maxLanes    = 40
)

// page writes plain text.
type page struct {
	plot.Look
	out *bytes.Buffer
}

// writeText gives the answer, and all tables, bars and paragraphs. Of the charts it gives the first, and
// any in a view that starts with a paragraph.
func writeText(ctx context.Context, out *bytes.Buffer, r *report.Report, look plot.Look) error {
	p := page{look.Printed(), out}
	p.paragraph(r.Title)
	out.WriteByte('\n')
	p.paragraph(r.Answer)
	p.paragraph(r.Figures())
	p.paragraph(r.Offer.String())
	for _, warning := range r.Warnings {
		p.paragraph("Warning: " + warning)
	}
	charted := false
	for _, view := range r.Views {
		if view.Slow {
			continue
		}
		panels, err := view.Panels(ctx)
		if err != nil {
			return err
		}
		for _, panel := range panels {
			switch panel.Block.(type) {
			case *report.Prompt:
				continue
			case *report.Chart, *report.Heat, *report.Regions:
				_, introduced := panels[0].Block.(report.Text)
				if charted && !introduced {
					continue
				}
				charted = true
			}
			p.panel(panel)
		}
	}
	return nil
}

func (p page) paragraph(text string) {
	for _, line := range p.Wrap(text, pageWidth) {
		p.out.WriteString(line + "\n")
	}
}

func (p page) panel(panel report.Panel) {
	p.out.WriteByte('\n')
	p.paragraph(panel.Title)
	switch block := panel.Block.(type) {
	case *report.Table:
		p.table(block)
	case *report.PolicyGrid:
		p.policyGrid(block)
	default:
		p.out.WriteString(renderBlock(p.Look, block) + "\n")
	}
	p.paragraph(panel.Caption)
}

// renderBlock returns a block as the screen shows it, at the width of a page.
func renderBlock(look plot.Look, block report.Block) string {
	widget := plot.For(block, nil)
	_, height := widget.Needs(look, pageWidth)
	if height == 0 {
		height = chartHeight
		switch block := block.(type) { // neither a lane nor a row of a surface is lost
		case *report.Chart:
			height = max(height, min(maxLanes, len(block.Y.Labels))+4)
		case *report.Heat:
			rows := max(1, min(maxLanes, len(block.Ys)))
			linesPerRow := max(1, (chartHeight-4)/rows) // the same for each row
			height = rows*linesPerRow + 5
		}
	}
	canvas := plot.NewCanvas(look, pageWidth, height)
	widget.Draw(canvas, &plot.Cursor{})
	return strings.TrimRight(canvas.String(), "\n")
}

// table writes every cell whole, however wide that makes the line.
func (p page) table(t *report.Table) {
	rows := make([]report.Row, 2, t.Len+2)
	for _, column := range t.Columns {
		rows[0].Cells = append(rows[0].Cells, column.Name)
		rows[1].Cells = append(rows[1].Cells, column.Unit)
	}
	for i := range t.Len {
		rows = append(rows, report.Row{Cells: t.Row(i).Cells})
	}
	widths := plot.ColumnWidths(p.Look, t.Columns, rows)
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row.Cells {
			pad := strings.Repeat(" ", widths[i]-p.Width(cell))
			if t.Columns[i].Left {
				line.WriteString(" " + p.Spell(cell) + pad + " ")
			} else {
				line.WriteString(" " + pad + p.Spell(cell) + " ")
			}
		}
		text := strings.TrimRight(line.String(), " ")
		if text != "" {
			p.out.WriteString(text + "\n")
		}
	}
}
