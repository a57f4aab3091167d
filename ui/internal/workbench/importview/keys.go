package importview

import (
	"slices"

	"overhaul/ui/internal/workbench/screen"
)

// Bindings returns the keys of the screen.
func (m *Model) Bindings() []screen.Binding {
	rows := m.rows()
	at := m.cursorIn(rows)
	move := func(key string) {
		choosable := slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.change == nil })
		place := slices.IndexFunc(choosable, func(r row) bool { return r.key == rows[at].key })
		m.cursor = choosable[max(0, min(place+screen.Steps(key), len(choosable)-1))].key
	}
	change := func(key string) {
		m.cursor = rows[at].key
		rows[at].change(screen.Steps(key))
	}
	other := m.uses[(m.use+1)%len(m.uses)]
	hasBad := m.trial.survey != nil && m.trial.survey.Bad > 0
	return screen.Group("Reading a table",
		screen.Binding{
			Keys: "enter", Verb: m.uses[m.use].Verb,
			Help: "Take the table as it is now read, and remember the answers",
			Do:   screen.AnyKey(m.accept),
		},
		screen.Binding{
			Keys: screen.AcrossKeys, Label: "←→", Verb: "change", Disabled: at < 0,
			Help: "Change the answer under the cursor",
			Do:   change,
		},
		screen.Binding{
			Keys: screen.DownKeys + " " + screen.PageKeys, Label: "↑↓", Verb: "move", Minor: true, Disabled: at < 0,
			Help: "Move among the answers",
			Do:   move,
		},
		screen.Binding{
			Keys: "w", Verb: "choose rows", Minor: true, Disabled: m.trial.survey == nil,
			Help: "Take only some rows, as --where does",
			Do:   screen.AnyKey(m.askForFilter),
		},
		screen.Binding{
			Keys: "s", Verb: "save bad rows", Minor: true, Disabled: !hasBad,
			Help: "Write the bad rows to a file, to be mended",
			Do:   screen.AnyKey(m.saveRejects),
		},
		screen.Binding{
			Keys: "tab", Verb: other.Verb + " instead", Disabled: len(m.uses) < 2 || m.data == nil,
			Help: "Fit the table instead of importing it, or the other way round",
			Do:   screen.AnyKey(m.switchUse),
		},
		screen.Binding{
			Keys: "x", Disabled: m.answers == nil,
			Help: "Drop every answer, remembered ones too, and leave it all to the file",
			Do:   screen.AnyKey(m.reset),
		},
		m.common.Back("esc", m),
	)
}

// cursorIn returns the place of the row that has the cursor, or -1 if none can.
func (m *Model) cursorIn(rows []row) int {
	at := slices.IndexFunc(rows, func(r row) bool { return r.change != nil && r.key == m.cursor })
	if at >= 0 {
		return at
	}
	return slices.IndexFunc(rows, func(r row) bool { return r.change != nil })
}

// Hint says what the row under the cursor is about.
func (m *Model) Hint() screen.Notice {
	rows := m.rows()
	at := m.cursorIn(rows)
	if at >= 0 {
		return screen.Notice{Text: rows[at].help}
	}
	return screen.Notice{}
}
