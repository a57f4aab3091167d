package workbench

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// pasteRows takes a paste of several cells into the table of components, and reports whether it was one.
func (d *desk) pasteRows(msg tea.Msg) bool {
	paste, ok := msg.(tea.PasteMsg)
	here := d.row()
	if !ok || d.form.table == nil || !strings.ContainsAny(strings.TrimSpace(paste.Content), "\t\r\n") || d.form.entry != nil && here.table == nil {
		return false
	}
	if d.form.entry != nil {
		d.form.entry = nil
		d.solve(d.scenario)
	}
	d.board.focused = false
	d.takeRows(paste.Content, 0)
	return true
}

func (d *desk) takeRows(text string, mark sheet.Mark) {
	here, t, column := d.row(), d.form.table, 0
	if here.table != nil {
		column = t.columnAt(here.line, d.form.column)
	}
	p, err := readPasted(d.scenario, text, mark, t.Columns, column)
	apply := func(base *model.Scenario, items []int) {
		if err := d.fill(p, base, items); err != nil {
			d.w.complain(fmt.Errorf("nothing was pasted: %w", err))
		}
	}
	doubt, inDoubt := errors.AsType[*markDoubt](err)
	switch {
	case inDoubt:
		d.w.ask("Paste", doubt.Error()+" Which mark is the decimal one?",
			answer{"1", "the point: 1,234.5", func() { d.takeRows(text, sheet.Point) }},
			answer{"2", "the comma: 1.234,5", func() { d.takeRows(text, sheet.Comma) }})
	case err != nil:
		d.w.complain(fmt.Errorf("nothing was pasted: %w", err))
	case p.names != nil && len(p.columns) > 1:
		items, added := placesByName(t.Names, p.names)
		merge := fmt.Sprintf("add %d and update %d by name", added, len(items)-added)
		if added == 0 {
			merge = "update them by name"
		} else if added == len(items) {
			merge = "add them to the table"
		}
		d.w.ask("Paste", fmt.Sprintf("%s of %s.", report.Count(len(items), "row"), p.labels()),
			answer{"1", merge, func() { apply(d.scenario, items) }},
			answer{"2", "replace the whole table", func() {
				empty, _ := d.scenario.Resized(0) // there is a table, so this holds
				apply(empty, counting(0, len(items)))
			}})
	case here.table == nil:
		d.w.complain(errors.New("nothing was pasted: these rows have no names, so put the cursor on the first cell to fill"))
	default:
		apply(d.scenario, counting(here.line, len(p.rows)))
	}
}

func counting(from, n int) []int {
	items := make([]int, n)
	for i := range items {
		items[i] = from + i
	}
	return items
}

// placesByName gives each pasted name the place of the row that has it, or a new one. A name that is
// pasted twice gets two places, and validation then refuses it.
func placesByName(present, pasted []string) (items []int, added int) {
	places := make(map[string]int, len(present))
	for i, name := range present {
		places[strings.ToLower(name)] = i
	}
	for _, name := range pasted {
		item, known := places[strings.ToLower(name)]
		delete(places, strings.ToLower(name))
		if !known {
			item, added = len(present)+added, added+1
		}
		items = append(items, item)
	}
	return items, added
}

// fill writes the pasted rows into the given places, as one step to undo. It changes all or nothing.
func (d *desk) fill(p *pasted, base *model.Scenario, items []int) error {
	_, before, _ := base.Outline()
	var settings []model.Setting
	length := len(before.Names)
	for i, item := range items {
		for key, value := range p.cells(i) {
			settings = append(settings, model.Setting{Key: before.Key + "." + strconv.Itoa(item+1) + "." + key, Value: value})
		}
		length = max(length, item+1)
	}
	s, err := base.Resized(length)
	if err == nil {
		s, err = s.With(settings...)
	}
	if err == nil {
		err = p.complete(before, s, items)
	}
	if err == nil && d.scenario.Validate() == nil {
		err = s.Validate()
	}
	if err != nil {
		return p.placed(err, before.Key, items)
	}
	d.change("", s)
	d.moveToItem(items[0])
	d.w.say(strings.Join(append([]string{"Pasted " + report.Count(len(items), "row") + "; u takes it back."}, p.notes...), " "))
	return nil
}

// complete refuses a row that is left with a required cell that nobody gave: in a new row, or under a new law.
func (p *pasted) complete(before *model.Table, s *model.Scenario, items []int) error {
	_, after, _ := s.Outline()
	law := func(cells []model.Field) model.Value {
		return cells[slices.IndexFunc(cells, func(f model.Field) bool { return strings.HasSuffix(f.Key, lawKey) })].Value()
	}
	for i, item := range items {
		cells, fresh := after.Row(item), item >= len(before.Names)
		switched := !fresh && law(before.Row(item)) != law(cells)
		for column, f := range cells {
			key := after.Columns[column].Key
			if _, given := p.rows[i][key]; f.Required && !given && key != lawKey && (fresh || switched && strings.HasPrefix(key, "life")) {
				return model.Errorf(f.Key, "this row needs a value for %s", f.Label)
			}
		}
	}
	return nil
}

// placed rewords a fault in a cell so that it names the pasted line.
func (p *pasted) placed(err error, list string, items []int) error {
	fault, ok := errors.AsType[*model.Error](err)
	if !ok {
		return err
	}
	position, key, _ := strings.Cut(strings.TrimPrefix(fault.Key, list+"."), ".")
	item, _ := strconv.Atoi(position)
	i := slices.Index(items, item-1)
	if i < 0 {
		return errors.New(fault.Key + ": " + fault.Cause)
	}
	if strings.Contains(fault.Cause, "no such key") {
		return fmt.Errorf("line %d: its distribution has no %s; give the right one under Distribution", p.lines[i], key)
	}
	return fmt.Errorf("line %d, %s: %s", p.lines[i], key, fault.Cause)
}
