package workbench

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
)

// form is the user's place among a scenario's fields.
type form struct {
	of     *model.Scenario // that the rows were made from
	rows   []row
	table  *formTable // nil if the study has none
	at     int
	column int    // in a grid or the table
	entry  *entry // while a value is being typed

	top, skip  int // the first row in sight, and how many of its lines are not
	left       int // the first column in sight, in the grid that has the cursor
	needs      int // the width that shows the grids in sight whole
	faultShown bool
}

// row is a place that the cursor can stand on: a field, or one row of a grid or of the table.
type row struct {
	*model.Field
	line  int // of the grid or the table
	table *formTable
}

// isGrid reports whether the row has cells side by side.
func (r row) isGrid() bool {
	return r.table != nil || r.Kind == model.VectorField || r.Kind == model.MatrixField
}

// rows returns the form's rows. When the scenario changes, the cursor stays on its field if it can.
func (d *desk) rows() []row {
	f := &d.form
	if f.of == d.scenario {
		return f.rows
	}
	was := row{Field: &model.Field{}}
	if f.at < len(f.rows) {
		was = f.rows[f.at]
	}
	fields, table, tableAt := d.scenario.Outline()
	f.of, f.rows, f.table = d.scenario, nil, nil
	for i := range fields {
		field := &fields[i]
		if table != nil && i == tableAt {
			f.table = &formTable{table, map[int][]model.Field{}}
			list := &model.Field{Key: table.Key, List: table.Key, Section: table.Section, Kind: model.TextField}
			for item := range table.Names {
				f.rows = append(f.rows, row{list, item, f.table})
			}
		}
		if field.Hidden {
			continue
		}
		f.rows = append(f.rows, row{Field: field})
		for line := 1; field.Kind == model.MatrixField && line < len(field.Grid()); line++ {
			f.rows = append(f.rows, row{Field: field, line: line})
		}
	}
	if was.table != nil && table != nil {
		was.line = min(was.line, len(table.Names)-1)
	}
	same := func(r row) bool { return r.Key == was.Key && r.line == was.line }
	if was.Key == "" { // start on money, which is what people come to change
		same = func(r row) bool {
			return r.Unit == model.Money && r.Kind == model.NumberField && table == nil && r.List == ""
		}
	}
	if at := slices.IndexFunc(f.rows, same); at >= 0 {
		f.at = at
	}
	f.at = min(f.at, len(f.rows)-1)
	return f.rows
}

func (d *desk) row() row {
	rows := d.rows()
	return rows[d.form.at]
}

// cells returns the numbers in a row of a grid. A file may have given it too few, or none.
func (r row) cells() []float64 {
	if !r.isGrid() || r.table != nil {
		return nil
	}
	if grid := r.Grid(); r.line < len(grid) {
		return grid[r.line]
	}
	return nil
}

// field returns the field or the cell under the cursor.
func (d *desk) field() model.Field {
	r := d.row()
	if r.table != nil {
		return r.table.cells(r.line)[r.table.columnAt(r.line, d.form.column)]
	}
	if cells := r.cells(); len(cells) > 0 && !d.misshapen(r) {
		return r.Cell(r.line, min(d.form.column, len(cells)-1))
	}
	return *r.Field
}

// misshapen reports whether a grid has the wrong size, which only typing it whole can mend.
func (d *desk) misshapen(r row) bool {
	return len(r.cells()) != len(r.Columns) || r.Kind == model.MatrixField && len(r.Grid()) != len(r.Rows)
}

func (d *desk) formBindings() []binding {
	r, field := d.row(), d.field()
	across, isCell := "adjust", field.Key != r.Key
	if isCell {
		across = "cell"
	}
	list, item, inList := d.listAt(r)
	return []binding{
		{keys: downKeys + " " + pageKeys, label: "↑↓", help: "Move to another field; h j k l are arrows too, everywhere", do: func(key string) {
			d.moveTo(d.form.at + steps(key))
			d.history.run = ""
		}},
		{keys: acrossKeys, label: "←→", verb: across, help: "Nudge the value or the choice; in a grid, move across", off: !isCell && !nudgeable(field),
			do: func(key string) {
				if r.table != nil {
					d.form.column = r.table.beside(r.line, d.form.column, steps(key))
				} else if isCell {
					d.form.column = max(0, min(min(d.form.column, len(r.Columns)-1)+steps(key), len(r.Columns)-1))
				} else {
					d.nudge(steps(key), false)
				}
			}},
		{keys: fineAcrossKeys, label: "shift+←→", help: "Nudge by a fine step (or H L)", off: !nudgeable(field), do: func(key string) { d.nudge(steps(key), true) }},
		{keys: "+ -", label: "+ -", verb: map[bool]string{true: "adjust"}[isCell], off: !nudgeable(field),
			help: "Nudge, in a grid too, where a row of chances keeps its sum", do: func(key string) { d.nudge(steps(key), false) }},
		{keys: "enter", verb: "type", help: "Type a value (1,200  1200,5  5e3  12%) or a change (+30%)", do: plain(d.startTyping)},
		{keys: "=", verb: "rescale", minor: d.fault == nil, help: "Rescale a row of chances so that it sums to 1", off: !r.Stochastic || !isCell, do: func(string) { d.set("", r.Rescaled(r.line)) }},
		{keys: "backspace delete", verb: field.Blank, minor: true, help: "Leave the field blank, so that the search chooses it", off: field.Blank == "" || field.Value() == nil,
			do: func(string) { d.set("", model.Setting{Key: field.Key}) }},
		{keys: "x", help: "Reset this field to what was opened or last saved", do: plain(d.resetField)},
		{keys: "a", verb: cmp.Or(map[bool]string{true: "add"}[r.table != nil], "add "+list.Noun), minor: r.table == nil, help: "Add an item to the list under the cursor", off: !inList, do: func(string) {
			if d.changeList(d.scenario.Insert(list.Key, item)) && r.table != nil {
				d.form.column = 0
				d.moveToItem(item + 1)
			}
		}},
		{keys: "d", verb: "delete", minor: true, help: "Delete the item under the cursor, or a list's last name", off: !inList, do: func(string) { d.changeList(d.scenario.Remove(list.Key, item)) }},
	}
}

// listAt returns the list that a row belongs to, and its item: for a list of names, the last.
func (d *desk) listAt(r row) (list model.List, item int, ok bool) {
	if r.List == "" {
		return list, 0, false
	}
	if r.table != nil {
		return r.table.List, r.line, true
	}
	for _, list := range d.scenario.Lists() {
		if list.Key == r.List && r.Key == r.List {
			return list, len(list.Names) - 1, true
		} else if list.Key == r.List {
			return list, r.Item, true
		}
	}
	return list, 0, false
}

func (d *desk) changeList(s *model.Scenario, err error) bool {
	if err != nil {
		d.w.complain(err)
	} else {
		d.change("", s)
	}
	return err == nil
}

// moveToItem puts the cursor on a row of the table.
func (d *desk) moveToItem(item int) {
	at := slices.IndexFunc(d.rows(), func(r row) bool { return r.table != nil })
	d.moveTo(at + item)
}

func (d *desk) resetField() {
	r := d.row()
	key, saved := r.Key, r.Key
	if r.table != nil { // rows may have come and gone, so the name says which one this was
		key = d.field().Key
		_, before, _ := d.document.Scenario.Outline()
		item := slices.Index(before.Names, r.table.Names[r.line])
		if item < 0 && len(before.Names) == len(r.table.Names) && !slices.Contains(r.table.Names, before.Names[r.line]) {
			item = r.line
		}
		saved = strings.Replace(key, strconv.Itoa(r.line+1), strconv.Itoa(item+1), 1)
	}
	if original, err := d.document.Scenario.Field(saved); err == nil {
		d.set("", model.Setting{Key: key, Value: original.Value()})
	} else {
		d.w.notice.text = "This field is new, so it has nothing to go back to."
	}
}
