package plant

import (
	"overhaul/ui/internal/report"
)

func left(name string) report.Column { return report.Column{Name: name, Left: true} }

func tableOf[T any](columns []report.Column, items []T, row func(T) report.Row) *report.Table {
	return &report.Table{Columns: columns, Len: len(items), Row: func(i int) report.Row { return row(items[i]) }}
}

func cells(texts ...string) report.Row { return report.Row{Cells: texts} }

func viewOf(name string, panels ...report.Panel) *report.View {
	builder := func(p report.Panel) func() report.Panel { return func() report.Panel { return p } }
	return report.NewView(name, report.ListOf(panels, builder)...)
}
