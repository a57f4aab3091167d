package model

import (
	"maps"
	"slices"
	"strings"
)

// Table is a list whose items hold only single values, so that it reads as rows and columns. Its rows are
// described when they are asked for, because there may be thousands.
type Table struct {
	List
	Section string
	// Columns are the fields that some row shows, with keys that lack the row's prefix: "life.shape". A
	// column whose label differs from row to row has one of them.
	Columns []Field

	row func(item int) []Field
}

// Row returns the fields of an item, from 0, under the Columns. A cell that the row does not use is Hidden
// and has no Key.
func (t Table) Row(item int) []Field {
	cells, prefix := make([]Field, len(t.Columns)), t.prefix(item)
	fields := t.row(item)
	for i, column := range t.Columns {
		at := slices.IndexFunc(fields, func(f Field) bool { return f.Key[len(prefix):] == column.Key })
		if at >= 0 {
			cells[i] = fields[at]
		} else {
			cells[i].Hidden = true
		}
	}
	return cells
}

// rows describes a list of tables that is also a Table. An item's life decides which fields it shows.
func (f *form) rows(list List, life func(item int) *Life, describe func(f *form, item int, prefix string)) {
	if f.onTable == nil {
		list.nests = func(item int) bool { return life(item).hasParts() }
		f.tables(list, func(item int, prefix string) { describe(f, item, prefix) })
		return
	}
	t := Table{List: list, Section: f.section}
	t.row = func(item int) (fields []Field) {
		describe(&form{section: t.Section, list: list.Key, item: item, units: f.units, onField: func(f Field) {
			if !f.Hidden {
				fields = append(fields, f)
			}
		}}, item, list.prefix(item))
		return fields
	}
	sample := map[string]int{}
	for item := range slices.Backward(list.Names) {
		sample[life(item).variant()] = item
	}
	for _, name := range slices.Sorted(maps.Keys(sample)) { // so that the order of the rows moves no column
		t.addColumns(sample[name])
	}
	f.onTable(t)
}

// addColumns puts each of a row's new columns before the next one that is known.
func (t *Table) addColumns(item int) {
	next := len(t.Columns)
	for _, f := range slices.Backward(t.row(item)) {
		f.Key = strings.TrimPrefix(f.Key, t.prefix(item))
		at := slices.IndexFunc(t.Columns, func(column Field) bool { return column.Key == f.Key })
		if at >= 0 {
			next = at
		} else {
			t.Columns = slices.Insert(t.Columns, next, f)
		}
	}
}

// Outline returns the fields outside the scenario's Table, and that table, which stands before
// fields[at]. The table is nil if the study has none.
func (s *Scenario) Outline() (fields []Field, table *Table, at int) {
	s.describe(&form{
		onField: func(f Field) { fields = append(fields, f) },
		onTable: func(t Table) { table, at = &t, len(fields) },
	})
	return fields, table, at
}

// Resized returns a copy of s with n rows in its Table. New rows are blank, so they must be filled in.
func (s *Scenario) Resized(n int) (*Scenario, error) {
	s = s.clone()
	_, table, _ := s.Outline()
	switch {
	case table == nil || n < 0:
		return nil, Errorf("study", "this %s scenario cannot have %d rows", s.Study.Name(), n)
	case n > table.Max:
		return nil, table.tooLong(n)
	}
	table.resize(n)
	s.dropStaleGuesses()
	return s, nil
}

const maxComponents = 10_000

// componentList is the list [[component]] of a study.
func componentList[C any](items *[]C, blank C, name func(*C) *string) List {
	names := make([]string, len(*items))
	for i := range names {
		names[i] = *name(&(*items)[i])
	}
	return List{Key: "component", Noun: "component", Names: names, Max: maxComponents,
		insert: func(at int) {
			*items = repeated(*items, at)
			*name(&(*items)[at]) = freshName("Component ", names)
		},
		remove: func(at int) { *items = removed(*items, at) },
		resize: func(n int) {
			kept := (*items)[:min(n, len(*items))]
			*items = slices.Concat(kept, slices.Repeat([]C{blank}, n-len(kept)))
		}}
}

func sameItem[C comparable](a, b []C, item int) bool {
	return item < len(a) && item < len(b) && a[item] == b[item]
}
