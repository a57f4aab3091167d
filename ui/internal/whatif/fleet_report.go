package whatif

import (
	"encoding/json"
	"fmt"
	"slices"

	"overhaul/engine/solver"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

func (f *fleet) report(failed int) *report.Report {
	r := &report.Report{
		Title:    study.Title(f.scenario),
		Warnings: append(f.table.Warnings(), f.scenario.Notes()...),
		Inputs:   f.scenario,
		Result:   f.result,
		Rows:     "rows",
	}
	r.Answer = fmt.Sprintf("Solved %s of %s.", report.Count(len(f.assets)-failed, "row"), f.table.Name())
	total := 0.0
	warned := 0
	for _, a := range f.assets {
		total += a.summary.Cost.Value
		if a.warned {
			warned++
		}
	}
	if failed > 0 {
		r.Warnings = append(r.Warnings, report.Count(failed, "row")+" could not be solved.")
	}
	if warned > 0 {
		first := slices.IndexFunc(f.assets, func(a asset) bool { return a.warned })
		const text = `A warning stands on %s, the first on line %d. JSON and CSV give it as "warning".`
		r.Warnings = append(r.Warnings, fmt.Sprintf(text, report.Count(warned, "row"),
			f.table.Line(f.assets[first].at)))
	}
	solved := slices.IndexFunc(f.assets, func(a asset) bool { return a.err == nil })
	if solved >= 0 {
		summary := f.assets[solved].summary
		setsUnits := func(c fleetColumn) bool { return c.key == "units.time" || c.key == "units.currency" }
		if !slices.ContainsFunc(f.columns, setsUnits) { // else the costs cannot be added
			r.Headline = report.Figure{Name: "In all:", Value: total, Text: summary.Cost.Format(total)}
		}
		r.Views = []*report.View{report.NewView("Rows", func() report.Panel { return f.rows(summary) })}
	}
	r.ReadAs(f.table.Notes())
	return r
}

// result joins the rows by hand, since they are JSON already and may be many.
func (f *fleet) result() (json.RawMessage, error) {
	size := 0
	for _, a := range f.assets {
		size += len(a.row) + 1
	}
	text := append(make([]byte, 0, size+1024), `{"rows":[`...)
	for _, a := range f.assets {
		text = append(append(text, a.row...), ',')
	}
	read, err := json.Marshal(f.table.Notes())
	return fmt.Appendf(text[:len(text)-1], `],"read":%s}`, read), err
}

func (f *fleet) rows(sample solver.Summary) report.Panel {
	var columns []report.Column
	for at, heading := range f.table.Header() {
		columns = append(columns, report.Column{Name: heading, Left: !f.columns[at].numeric})
	}
	var parts []int
	for i := range min(mostQuantities, len(sample.Policy)) {
		parts = append(parts, i)
	}
	return report.Panel{Title: "The optimum for each row", Block: &report.Table{
		Columns: append(columns, summaryColumns(sample, parts)...), Len: len(f.assets),
		Row: func(i int) (row report.Row) {
			a := f.assets[i]
			for at := range f.columns {
				row.Cells = append(row.Cells, f.table.Cell(a.at, at))
			}
			row.Cells = append(row.Cells, summaryCells(a.summary, a.err, parts)...)
			if a.err != nil {
				row.Text = a.err.Error()
			}
			return row
		},
	}}
}
