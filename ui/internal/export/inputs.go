package export

import (
	"slices"
	"strconv"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

const maxGrids = 40

// inputs lays out the scenario behind a report. Single values make a small table for each section of the
// form. A list makes one table with a row for each item, and each matrix a table of its own.
func inputs(r *report.Report) (sections, tables []report.Panel) {
	if r.Inputs == nil {
		return nil, nil
	}
	var single, grids []model.Field
	items := map[string][]model.Field{}
	for _, f := range r.Inputs.Fields() {
		switch {
		case f.Hidden || f.Key == "title" || f.Value() == nil && (f.Optional || f.Columns != nil):
		case f.Columns != nil:
			grids = append(grids, f)
		case f.List != "" && f.Key != f.List:
			items[f.List] = append(items[f.List], f)
		default:
			single = append(single, f)
		}
	}
	for len(single) > 0 {
		var rows []report.Row
		section := single[0].Section
		single = slices.DeleteFunc(single, func(f model.Field) bool {
			if f.Section == section {
				rows = append(rows, report.Row{Cells: []string{report.InputName(f), valueOf(r, f), unitOf(r, f)}})
			}
			return f.Section == section
		})
		table := report.NewTable([]report.Column{{Left: true}, {}, {Left: true}}, rows)
		sections = append(sections, report.Panel{Title: section, Block: table})
	}
	for _, list := range r.Inputs.Lists() {
		table := listTable(r, list, items[list.Key])
		if len(table.Columns) > 1 {
			tables = append(tables, forDocument(report.Panel{Title: "Each " + list.Noun, Block: table}))
		}
	}
	for _, f := range grids[:min(len(grids), maxGrids)] {
		tables = append(tables, forDocument(gridPanel(r, f)))
	}
	if len(grids) > maxGrids {
		more := report.Count(len(grids)-maxGrids, "more table")
		tables = append(tables, report.Panel{Block: report.Text{"The scenario's file has " + more + "."}})
	}
	return sections, tables
}

func unitOf(r *report.Report, f model.Field) string {
	_, found := r.Found[f.Key]
	if f.Value() == nil && !found {
		return ""
	}
	return report.Units{Units: r.Inputs.Units}.Beside(f)
}

// valueOf shows, beside a blank, what the search chose.
func valueOf(r *report.Report, f model.Field) string {
	found, ok := r.Found[f.Key]
	if ok && f.Value() == nil {
		return f.Blank + ": " + report.Short(found)
	}
	return report.InputValue(f)
}

// listTable has a column for each field that any item has, since items may differ in their kind of life.
func listTable(r *report.Report, list model.List, fields []model.Field) *report.Table {
	columns := []report.Column{{Name: "Name", Left: true}}
	rows := make([]report.Row, len(list.Names))
	for i, name := range list.Names {
		rows[i].Cells = []string{name}
	}
	for _, f := range fields {
		if f.Key == list.Key+"."+strconv.Itoa(f.Item+1)+".name" {
			continue
		}
		column := report.Column{
			Name: report.InputName(f),
			Unit: report.Units{Units: r.Inputs.Units}.Over(f.Unit),
			Left: f.Kind == model.ChoiceField || f.Kind == model.TextField,
		}
		at := slices.Index(columns, column)
		if at < 0 {
			at = len(columns)
			columns = append(columns, column)
		}
		cells := &rows[f.Item].Cells
		*cells = append(*cells, make([]string, max(0, at+1-len(*cells)))...)
		(*cells)[at] = valueOf(r, f)
	}
	return report.NewTable(columns, rows)
}

func gridPanel(r *report.Report, f model.Field) report.Panel {
	var columns []report.Column
	if f.Kind == model.MatrixField {
		columns = append(columns, report.Column{Left: true})
	}
	for _, name := range f.Columns {
		columns = append(columns, report.Column{Name: name, Unit: report.Units{Units: r.Inputs.Units}.Over(f.Unit)})
	}
	grid := f.Grid()
	rowAt := func(i int) (row report.Row) {
		if i < len(f.Rows) {
			row.Cells = append(row.Cells, f.Rows[i])
		}
		for _, x := range grid[i][:min(len(grid[i]), maxColumns)] {
			row.Cells = append(row.Cells, report.Exact(x))
		}
		return row
	}
	table := &report.Table{Columns: columns, Len: len(grid), Row: rowAt}
	return report.Panel{Title: f.Section + " · " + report.InputName(f), Block: table}
}
