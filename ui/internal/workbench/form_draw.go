package workbench

import (
	"errors"
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// formLine is one line of the form, drawn only if it is in sight.
type formLine func(plot.Area)

func textLine(indent int, text string, style plot.Style) formLine {
	return func(a plot.Area) { a.Fit(indent, 0, text, style) }
}

// drawForm makes lines only for the rows that may come in sight, since a table can have thousands.
func (d *desk) drawForm(box plot.Area) {
	a, f, rows := box.Box("Inputs", !d.board.focused), &d.form, d.rows()
	from, to := max(0, f.at-a.H), min(len(rows), f.at+a.H+1)
	var layout tableLayout
	f.needs = 0
	if at := slices.IndexFunc(rows[from:to], func(r row) bool { return r.table != nil }); at >= 0 {
		near := rows[from+at]
		if rows[f.at].table != nil {
			near = rows[f.at]
		}
		layout = d.layoutTable(a, f.table, near.line)
	}
	var lines []formLine
	starts, faultAt := make([]int, 0, to-from+1), -1 // the first line of each row, and of the fault
	for i := from; i < to; i++ {
		starts = append(starts, len(lines))
		lines = d.rowLines(lines, i, layout)
		r := rows[i]
		ends := i+1 == len(rows) || rows[i+1].Key != r.Key
		if faultAt < 0 && d.fault != nil && (i == f.at && f.entry != nil || r.Key == d.faultKey() && ends || r.owns(d.faultKey())) {
			faultAt = len(lines)
			for _, text := range a.Wrap(d.faultText(r), a.W-3) {
				lines = append(lines, textLine(2, text, plot.Style{Ink: plot.Fault.Ink}))
			}
		} else if result := d.board.report; result != nil && result.Notes[r.Key] != "" && ends {
			lines = append(lines, textLine(3, result.Notes[r.Key], plot.Muted))
		}
	}
	starts = append(starts, len(lines))
	top, first := starts[max(0, min(f.top, to)-from)]+f.skip, starts[f.at-from]
	const head = 3 // the table's title and headings, which stay over its rows as they scroll
	if rows[f.at].table != nil && rows[f.at].line > 0 && a.H > head+2 {
		first -= head
	}
	top = plot.Follow(plot.Follow(top, starts[f.at-from+1], a.H, len(lines)), first, a.H, len(lines))
	topRow, _ := slices.BinarySearch(starts, top+1)
	f.top, f.skip, f.faultShown = from+topRow-1, top-starts[topRow-1], faultAt >= top && faultAt < top+a.H-1
	shown := lines[top:min(len(lines), top+a.H)]
	if r := rows[f.top]; r.table != nil && r.line+f.skip > 0 && a.H > head+2 && (rows[f.at].table != nil || len(r.table.Names)-r.line > head) {
		copy(shown, append([]formLine{d.tableTitle(r.table)}, d.tableHead(r.table, layout)...))
		f.faultShown = f.faultShown && faultAt >= top+head
	}
	for y, line := range shown {
		line(a.Part(0, y, a.W, 1))
	}
	box.Part(0, 1, box.W, a.H).More(top > 0 || from > 0, top+a.H < len(lines) || to < len(rows))
}

// rowLines adds a row's own line, with the headings that start there and the text being typed.
func (d *desk) rowLines(lines []formLine, i int, layout tableLayout) []formLine {
	f, r := &d.form, d.form.rows[i]
	switch {
	case r.table != nil && r.line == 0:
		lines = append(append(lines, d.tableTitle(r.table)), d.tableHead(r.table, layout)...)
	case i == 0 || r.Section != f.rows[i-1].Section:
		lines = append(lines, textLine(1, r.Section, plot.Heading))
	}
	if r.table != nil {
		lines = append(lines, func(a plot.Area) { d.drawTableRow(a, r, layout, i) })
	} else {
		if r.isGrid() && r.line == 0 {
			lines = append(lines, func(a plot.Area) { d.drawGridHead(a, r) })
		}
		lines = append(lines, func(a plot.Area) { d.drawRow(a, i) })
	}
	if i == f.at && f.entry != nil {
		lines = append(lines, func(a plot.Area) {
			x := 2
			if r.table != nil {
				x = a.Write(x, 0, d.field().Label+" ", plot.Muted)
			}
			f.entry.draw(a.Part(x, 0, a.W-x-1, 1))
		})
	}
	return lines
}

// faultText leaves out the key when the fault stands under its own field.
func (d *desk) faultText(under row) string {
	if fault, ok := errors.AsType[*model.Error](d.fault); ok && strings.HasPrefix(fault.Key, under.Key) {
		return "! " + fault.Cause
	}
	return "! " + d.fault.Error()
}

func (d *desk) drawRow(a plot.Area, i int) {
	r, here := d.form.rows[i], i == d.form.at
	d.w.onClick(a, func() {
		if d.form.entry == nil {
			d.moveTo(i)
			d.board.focused = false
		}
	})
	label, value := plot.Plain, plot.Plain
	if here {
		a.Write(0, 0, "›", plot.Heading)
		label, value = plot.Strong, plot.Strong
		if !d.board.focused {
			value = plot.Picked
		}
	}
	if r.isGrid() {
		d.drawGridRow(a, r, here, label, value)
		return
	}
	const unitWidth, widest = 6, 44
	if a.W > widest+unitWidth && (r.Kind != model.TextField || a.Width(typedText(*r.Field)) < widest/2) && r.Kind != model.NamesField && r.Kind != model.FactorField {
		a = a.Part(0, 0, widest, 1) // in a form that a grid has widened, a value stays near its label
	}
	text, unit := d.valueText(*r.Field)
	x := a.Write(2, 0, a.Cut(r.Label, a.W/2+2), label)
	x = a.Write(x+1, 0, r.Symbol, plot.Muted)
	end := a.W - max(unitWidth, min(a.Width(unit)+1, a.W/3))
	if unit == "" && x+1+a.Width(text) > end {
		end = a.W - 1
	}
	a.Fit(end+1, 0, unit, plot.Muted)
	if r.Value() == nil && !here {
		value = plot.Muted
	}
	text = a.Cut(text, max(4, end-x-1))
	if r.Kind == model.ChoiceField && here && end-a.Width(text) > x+1 && end < a.W-1 {
		a.Write(end-a.Width(text)-1, 0, "‹", plot.Accent)
		a.Write(end, 0, "›", plot.Accent)
	}
	a.Right(end, 0, text, value)
}

// valueText writes a field's value and its unit. A blank shows what the search chose.
func (d *desk) valueText(f model.Field) (text, unit string) {
	switch v := f.Value().(type) {
	case nil:
		if found, ok := d.found(f); ok {
			return f.Blank + " " + report.Short(found), d.units().Beside(f)
		}
		return f.Blank, ""
	case model.Number:
		text = report.Exact(float64(v))
		if len(text) > 11 {
			text = report.Digits(float64(v), 6)
		}
		return text, d.units().Beside(f)
	}
	return typedText(f), ""
}

func (d *desk) units() report.Units { return report.Units{Units: d.scenario.Units} }

func (d *desk) found(f model.Field) (float64, bool) {
	if d.board.report == nil {
		return 0, false
	}
	x, ok := d.board.report.Found[f.Key]
	return x, ok
}
