package form

import (
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/workbench/screen"
)

// Bindings returns the keys of the form, for when no value is being typed.
func (m *Model) Bindings() []screen.Binding {
	r := m.Row()
	field := m.Field()
	isCell := field.Key != r.Key
	canClear := field.Blank != "" && field.Value() != nil && !isRequiredCost(field)
	nudge := func(key string) { m.nudge(screen.Steps(key), false) }
	across := screen.Binding{
		Keys: screen.AcrossKeys, Label: "←→", Disabled: !isCell && !canNudge(field),
		Verb: screen.VerbIf(!isUnknownCost(field), "adjust"),
		Help: "Nudge the value or the choice; in a grid, move across",
		Do:   nudge,
	}
	if isCell {
		across.Verb = "cell"
		across.Do = func(key string) { m.moveAcross(screen.Steps(key)) }
	}
	bindings := []screen.Binding{
		{
			Keys: screen.DownKeys + " " + screen.PageKeys, Label: "↑↓",
			Help: "Move to another field; h j k l are arrows too, everywhere",
			Do:   func(key string) { m.moveDown(screen.Steps(key)) },
		},
		across,
		{
			Keys: screen.FineAcrossKeys, Label: "shift+←→", Disabled: !canNudge(field),
			Help: "Nudge by a fine step (or H L)",
			Do:   func(key string) { m.nudge(screen.Steps(key), true) },
		},
		{
			Keys: "+ -", Label: "+ -", Verb: screen.VerbIf(isCell, "adjust"), Disabled: !canNudge(field),
			Help: "Nudge, in a grid too, where a row of chances keeps its sum",
			Do:   nudge,
		},
		{
			Keys: "enter", Verb: "type",
			Help: "Type a value (1,200  80%  3 years) or a change (+30%)",
			Do:   screen.AnyKey(m.startTyping),
		},
		{
			Keys: "=", Verb: "rescale", Minor: m.host.Fault() == nil, Disabled: !r.Stochastic || !isCell,
			Help: "Rescale a row of chances so that it sums to 1",
			Do:   func(string) { m.host.Set("", r.Rescaled(r.line)) },
		},
		{
			Keys: "backspace delete", Verb: field.Blank, Minor: true, Disabled: !canClear,
			Help: "Leave the field blank, so that the search chooses it",
			Do:   func(string) { m.host.Set("", model.Setting{Key: field.Key}) },
		},
		{Keys: "x", Help: "Reset this field to what was opened or last saved", Do: screen.AnyKey(m.resetField)},
	}
	bindings = append(bindings, m.listBindings(r)...)
	return append(bindings, m.foldBinding())
}

func (m *Model) listBindings(r Row) []screen.Binding {
	list, item, inList := m.listAt(r)
	addVerb := "add " + list.Noun
	if r.inTable() {
		addVerb = "add"
	}
	add := func(string) {
		added := m.changeList(m.host.Scenario().Insert(list.Key, item))
		if added && r.inTable() {
			m.column = 0
			m.moveToItem(item + 1)
		}
	}
	return []screen.Binding{
		{
			Keys: "a", Verb: addVerb, Minor: !r.inTable(), Disabled: !inList,
			Help: "Add an item to the list under the cursor",
			Do:   add,
		},
		{
			Keys: "d", Verb: "delete", Minor: true, Disabled: !inList,
			Help: "Delete the item under the cursor, or a list's last name",
			Do:   func(string) { m.changeList(m.host.Scenario().Remove(list.Key, item)) },
		},
	}
}

// moveDown moves by some rows. A step down from the last row opens the fold.
func (m *Model) moveDown(rows int) {
	if rows == 1 && m.cursor == len(m.Rows())-1 {
		m.Unfold()
	}
	m.moveTo(m.cursor + rows)
	m.host.EndRun()
}

// moveAcross moves to the next cell of a grid or the table.
func (m *Model) moveAcross(direction int) {
	r := m.Row()
	if r.inTable() {
		m.column = r.table.nextColumn(r.line, m.column, direction)
		return
	}
	last := len(r.Columns) - 1
	m.column = max(0, min(min(m.column, last)+direction, last))
}

// listAt returns the list that a row belongs to, and its item: for a list of names, the last.
func (m *Model) listAt(r Row) (list model.List, item int, ok bool) {
	if r.List == "" {
		return model.List{}, 0, false
	}
	if r.inTable() {
		return r.table.List, r.line, true
	}
	for _, list := range m.host.Scenario().Lists() {
		if list.Key != r.List {
			continue
		}
		if r.Key == r.List {
			return list, len(list.Names) - 1, true
		}
		return list, r.Item, true
	}
	return model.List{}, 0, false
}

// changeList takes the result of adding or removing an item, and reports whether that worked.
func (m *Model) changeList(s *model.Scenario, err error) bool {
	if err != nil {
		m.common.ShowError(err)
		return false
	}
	m.host.Change("", s)
	return true
}

func (m *Model) resetField() {
	r := m.Row()
	key, savedKey := r.Key, r.Key
	if r.inTable() {
		key = m.Field().Key
		savedKey = strings.Replace(key, strconv.Itoa(r.line+1), strconv.Itoa(m.savedItem(r)+1), 1)
	}
	original, err := m.host.Saved().Field(savedKey)
	if err != nil {
		m.common.Notice.Text = "This field is new, so it has nothing to go back to."
		return
	}
	reset := []model.Setting{{Key: key, Value: original.Value()}}
	if slices.Contains(m.host.Saved().Guessed(), savedKey) {
		others := slices.DeleteFunc(slices.Clone(m.guessed), func(guess string) bool { return guess == key })
		reset = withGuesses(reset[0], append(others, key))
	}
	m.host.Set("", reset...)
}

// savedItem returns where a row of the table stood in the saved scenario, or -1 if it is new. Rows may
// have come and gone, so it goes by the name, and by the position only for a row that was renamed.
func (m *Model) savedItem(r Row) int {
	_, saved, _ := m.host.Saved().Outline()
	names := r.table.Names
	item := slices.Index(saved.Names, names[r.line])
	if item < 0 && len(saved.Names) == len(names) && !slices.Contains(names, saved.Names[r.line]) {
		return r.line
	}
	return item
}
