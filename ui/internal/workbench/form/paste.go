package form

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/dialog"
)

// isForTable reports whether pasted text is several cells for the table of components.
func (m *Model) isForTable(text string) bool {
	typingElsewhere := !m.Row().inTable() && m.Typing()
	return m.table != nil && !typingElsewhere && strings.ContainsAny(strings.TrimSpace(text), "\t\r\n")
}

func (m *Model) pasteRows(text string) {
	if m.Typing() {
		m.cancelTyping()
	}
	m.host.FocusForm()
	m.pasteWithMark(text, 0)
}

// pasteWithMark reads rows with a decimal mark, or with 0 the one that they show, and puts them in the table.
func (m *Model) pasteWithMark(text string, mark sheet.Mark) {
	r := m.Row()
	column := 0
	if r.inTable() {
		column = m.table.columnAt(r.line, m.column)
	}
	p, err := readPasted(m.host.Scenario(), text, mark, m.table.Columns, column)
	ambiguous, isAmbiguous := errors.AsType[*ambiguousMark](err)
	switch {
	case isAmbiguous:
		dialog.Ask(m.common, "Paste", ambiguous.Error()+" Which mark is the decimal one?",
			dialog.Answer{Key: "1", Text: "the point: 1,234.5", Do: func() { m.pasteWithMark(text, sheet.Point) }},
			dialog.Answer{Key: "2", Text: "the comma: 1.234,5", Do: func() { m.pasteWithMark(text, sheet.Comma) }})
	case err != nil:
		m.refusePaste(err)
	case p.names != nil && len(p.columns) > 1:
		m.askMergeOrReplace(p)
	case !r.inTable():
		m.refusePaste(errors.New("these rows have no names, so put the cursor on the first cell to fill"))
	default:
		m.fill(p, m.host.Scenario(), sequence(r.line, len(p.rows)))
	}
}

func (m *Model) refusePaste(err error) { m.common.ShowError(fmt.Errorf("nothing was pasted: %w", err)) }

func (m *Model) askMergeOrReplace(p *pasted) {
	items, added := itemsByName(m.table.Names, p.names)
	mergeText := fmt.Sprintf("add %d and update %d by name", added, len(items)-added)
	switch added {
	case 0:
		mergeText = "update them by name"
	case len(items):
		mergeText = "add them to the table"
	}
	merge := func() { m.fill(p, m.host.Scenario(), items) }
	replace := func() {
		empty, _ := m.host.Scenario().Resized(0) // there is a table, so this holds
		m.fill(p, empty, sequence(0, len(items)))
	}
	dialog.Ask(m.common, "Paste", fmt.Sprintf("%s of %s.", report.Count(len(items), "row"), labels(p.columns)),
		dialog.Answer{Key: "1", Text: mergeText, Do: merge},
		dialog.Answer{Key: "2", Text: "replace the whole table", Do: replace})
}

// sequence returns n whole numbers in a row.
func sequence(from, n int) []int {
	items := make([]int, n)
	for i := range items {
		items[i] = from + i
	}
	return items
}

// itemsByName gives each pasted name the position of the row that has it, or a new one. A name that is
// pasted twice gets two positions, and validation then refuses it.
func itemsByName(present, pasted []string) (items []int, added int) {
	positions := make(map[string]int, len(present))
	for i, name := range present {
		positions[strings.ToLower(name)] = i
	}
	for _, name := range pasted {
		item, known := positions[strings.ToLower(name)]
		delete(positions, strings.ToLower(name))
		if !known {
			item = len(present) + added
			added++
		}
		items = append(items, item)
	}
	return items, added
}

// fill writes the pasted rows at the given positions of base's table, as one step to undo. It changes all
// or nothing.
func (m *Model) fill(p *pasted, base *model.Scenario, items []int) {
	s, err := p.applyTo(base, items)
	if err == nil && m.host.Scenario().Validate() == nil { // a fault that was there before is not the paste's
		err = s.Validate()
	}
	if err != nil {
		m.refusePaste(p.withLine(err, base, m.table.Key, items))
		return
	}
	m.host.Change("", s)
	m.moveToItem(items[0])
	done := "Pasted " + report.Count(len(items), "row") + "; u takes it back."
	m.common.Notify(strings.Join(append([]string{done}, p.notes...), " "))
}

func (p *pasted) applyTo(base *model.Scenario, items []int) (*model.Scenario, error) {
	_, before, _ := base.Outline()
	var settings []model.Setting
	length := len(before.Names)
	for i, item := range items {
		prefix := before.Key + "." + strconv.Itoa(item+1) + "."
		for key, value := range p.cells(i) {
			settings = append(settings, model.Setting{Key: prefix + key, Value: value})
		}
		length = max(length, item+1)
	}
	s, err := base.Resized(length)
	if err != nil {
		return nil, err
	}
	s, err = s.With(settings...)
	if err != nil {
		return nil, err
	}
	return s, p.checkRequired(before, s, items)
}

// checkRequired refuses a required cell that nobody gave: in a new row, or under a new distribution.
func (p *pasted) checkRequired(before *model.Table, s *model.Scenario, items []int) error {
	_, after, _ := s.Outline()
	for i, item := range items {
		cells := after.Row(item)
		isNew := item >= len(before.Names)
		switched := !isNew && distributionOf(before.Row(item)) != distributionOf(cells)
		for column, f := range cells {
			key := after.Columns[column].Key
			_, given := p.rows[i][key]
			needed := isNew || switched && strings.HasPrefix(key, "life")
			if f.Required && needed && !given && key != distributionKey {
				return model.Errorf(f.Key, "this row needs a value for %s", f.Label)
			}
		}
	}
	return nil
}

func distributionOf(cells []model.Field) model.Value {
	at := slices.IndexFunc(cells, func(f model.Field) bool { return strings.HasSuffix(f.Key, distributionKey) })
	return cells[at].Value()
}

// withLine rewords a fault in a cell so that it names the pasted line.
func (p *pasted) withLine(err error, base *model.Scenario, list string, items []int) error {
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
	if p.lacksParameter(base, fault.Key, key, i) {
		return fmt.Errorf("line %d: its distribution has no %s; give the right one under Distribution", p.lines[i], key)
	}
	return fmt.Errorf("line %d, %s: %s", p.lines[i], key, fault.Cause)
}

// lacksParameter reports whether a cell, given by its whole key and its column's, is one that the i-th
// pasted row's distribution does not have.
func (p *pasted) lacksParameter(base *model.Scenario, cellKey, columnKey string, i int) bool {
	prefix := strings.TrimSuffix(cellKey, columnKey)
	_, t, _ := base.Outline()
	s, err := base.Resized(len(t.Names) + len(p.rows))
	if err != nil {
		s = base
	}
	chosen, given := p.rows[i][distributionKey]
	if given {
		s, err = s.With(model.Setting{Key: prefix + distributionKey, Value: chosen})
		if err != nil {
			return false
		}
	}
	_, err = s.Field(cellKey)
	return err != nil
}
