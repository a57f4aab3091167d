package export

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"overhaul/model/preempt"
	"overhaul/ui/internal/report"
)

// What a document shows of one block. JSON and CSV have no such limits.
const (
	maxRows    = 1000
	totalRows  = 5 // may follow those, so that the longest list of components keeps its totals
	maxColumns = 40
	maxBars    = 60
)

// chapter is one view as a document shows it. It holds no Prompt.
type chapter struct {
	name   string
	panels []report.Panel
}

// chapters builds every view, the slow ones too. One that fails says why, and the rest still stand.
func chapters(ctx context.Context, r *report.Report) ([]chapter, error) {
	var all []chapter
	for _, view := range r.Views {
		panels, err := view.Panels(ctx)
		stopped := preempt.Check(ctx)
		if stopped != nil {
			return nil, stopped
		}
		if err != nil {
			why := report.Text{"This could not be worked out: " + err.Error()}
			panels = []report.Panel{{Title: view.Name, Block: why}}
		}
		c := chapter{name: view.Name}
		for _, panel := range panels {
			panel = forDocument(panel)
			if panel.Block != nil {
				c.panels = append(c.panels, panel)
			}
		}
		if c.panels != nil {
			all = append(all, c)
		}
	}
	return all, nil
}

// forDocument turns what needs a keyboard into what does not, and cuts what is too long. The caption says so.
func forDocument(p report.Panel) report.Panel {
	note := func(format string, args ...any) {
		p.Caption = strings.TrimSpace(p.Caption + " " + fmt.Sprintf(format, args...))
	}
	switch block := p.Block.(type) {
	case *report.Prompt:
		p.Block = nil
		if block.Back != nil {
			p.Block = &block.Bars
			note("After %s. %s", block.Trail, block.Status)
			return forDocument(p)
		}
	case *report.Heat:
		p.Block = block.Valley()
	case *report.Table:
		table := *block
		p.Block = &table
		if table.Len > maxRows+totalRows {
			note("These are the first %s of %s.", report.Exact(maxRows), report.Count(table.Len, "row"))
			table.Len = maxRows
		}
		if len(table.Columns) > maxColumns {
			note("These are the first %d of %s.", maxColumns, report.Count(len(table.Columns), "column"))
			table.Columns = table.Columns[:maxColumns]
		}
	case *report.Bars:
		if len(block.Bars) > maxBars {
			note("These are the first %d of %s.", maxBars, report.Count(len(block.Bars), "bar"))
			p.Block = &report.Bars{Bars: block.Bars[:maxBars], Full: block.Full}
		}
	case *report.Regions:
		chosen, pages := chosenMaps(block)
		shown := len(chosen) * len(pages)
		all := len(block.Slices) * max(1, block.Count)
		if shown < all {
			note("These are %d of %s. The workbench shows all of them.", shown, report.Count(all, "map"))
		}
	}
	return p
}

// rowsOf returns a table's rows, each with exactly one cell for each column.
func rowsOf(t *report.Table) []report.Row {
	rows := make([]report.Row, t.Len)
	for i := range rows {
		row := t.Row(i)
		rows[i] = report.Row{Main: row.Main, Cells: make([]string, len(t.Columns))}
		copy(rows[i].Cells, row.Cells)
	}
	return rows
}

// chosenMaps picks up to six maps of a Regions: its first slices, each on pages from the first shown to the last.
func chosenMaps(r *report.Regions) (chosen []report.Slice, pages []int) {
	const most = 6
	chosen = r.Slices[:min(len(r.Slices), most)]
	count := max(1, r.Count)
	n := min(count, most/max(1, len(chosen)))
	first := max(0, min(r.First, count-n))
	for i := range n {
		pages = append(pages, first+i*(count-1-first)/max(1, n-1))
	}
	return chosen, pages
}

// onePage returns a single map of a Regions, and its name.
func onePage(r *report.Regions, slice report.Slice, page int) (name string, only report.Slice) {
	parts := []string{"", slice.Name}
	if r.Count > 1 {
		parts[0] = fmt.Sprintf("%s %d of %d", r.Noun, page+1, r.Count)
	}
	only = slice
	if page != r.First {
		only.Point = nil
	}
	only.At = func(_ int, weights []float64) int { return slice.At(page, weights) }
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", "), only
}
