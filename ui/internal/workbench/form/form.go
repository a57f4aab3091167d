// Package form shows a scenario's fields and edits them: by nudging, by typing, and by pasting rows from
// a spreadsheet. A field takes one row, a vector or a matrix is a grid, and a list of components is a
// table. Rare fields are folded at the end. The form holds only the user's place. The scenario belongs to its Host.
package form

import (
	"errors"
	"slices"

	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

// Host is the screen that a form is part of.
type Host interface {
	Scenario() *model.Scenario
	// Saved returns the scenario as it was opened or last saved.
	Saved() *model.Scenario
	// Report returns the result in sight, or nil.
	Report() *report.Report
	// Fault returns why that result is stale, or nil.
	Fault() error

	// Change replaces the scenario. Changes in a row with the same run, unless it is empty, are undone together.
	Change(run string, s *model.Scenario)
	// Set is Change for some fields.
	Set(run string, settings ...model.Setting)
	// EndRun makes the next change a step of its own to undo.
	EndRun()
	// Preview shows the result of a scenario without making it the present one.
	Preview(*model.Scenario)
	// Reject marks the result as stale, because what is being typed cannot be used.
	Reject(error)

	FormFocused() bool
	FocusForm()
	// SpareWidth returns the width that the form can take at no cost to the result.
	SpareWidth() int
}

// Model is the user's place among a scenario's fields.
type Model struct {
	common *screen.Common
	host   Host

	rowsOf *model.Scenario // that rows and table were made from
	rows   []Row           // read through Rows, which keeps them current
	table  *table          // nil if the study has none

	guessed []string // the keys of its guesses

	rare        []Row    // the rows under the fold, which end rows while it is open
	unfolded    bool     // the fold is open
	keptInSight []string // the keys of rare fields that are not folded

	cursor int           // the row
	column int           // in a grid or the table
	input  *dialog.Input // nil unless a value is being typed

	top         int // the first row in sight
	topSkipped  int // how many of that row's lines are scrolled out of sight
	left        int // the first column in sight, in the grid that has the cursor
	wantedWidth int
	showsFault  bool

	// While a key is held nothing may move, so a run of nudges keeps the layout of the frame before it.
	nudgedTo  *model.Scenario // by the last nudge, unless the cursor has moved since
	heldWidth int             // the wanted width
	room      map[rowID]int   // by row: the lines under it, for a note or a fault
}

// Nudging reports whether the user's last act was a nudge, so that the key may still be held.
func (m *Model) Nudging() bool { return m.nudgedTo == m.host.Scenario() && !m.Typing() }

// New returns a form with its cursor on the first cost.
func New(common *screen.Common, host Host) *Model {
	return &Model{common: common, host: host, room: map[rowID]int{}}
}

// WantedWidth returns the width that shows the grids in sight whole.
func (m *Model) WantedWidth() int {
	if !m.Nudging() {
		m.heldWidth = m.wantedWidth
	}
	return m.heldWidth
}

// ShowsFault reports whether the last frame had the host's fault under its field.
func (m *Model) ShowsFault() bool { return m.showsFault }

// Row is a place that the cursor can stand on: a field, or one row of a grid or of the table.
type Row struct {
	*model.Field
	line  int    // of the grid or the table
	table *table // nil outside the table
}

// rowID tells a row from the others, whatever the scenario's values.
type rowID struct {
	key  string
	line int
}

// IsGrid reports whether the row has cells side by side.
func (r Row) IsGrid() bool {
	return r.inTable() || r.Kind == model.VectorField || r.Kind == model.MatrixField
}

func (r Row) inTable() bool { return r.table != nil }

// cells returns the numbers in a row of a grid. A file may have given it too few, or none.
func (r Row) cells() []float64 {
	if !r.IsGrid() || r.inTable() {
		return nil
	}
	grid := r.Grid()
	if r.line >= len(grid) {
		return nil
	}
	return grid[r.line]
}

// hasWrongSize reports whether a grid does not match its headings, which only typing it whole can mend.
func (r Row) hasWrongSize() bool {
	return len(r.cells()) != len(r.Columns) || r.Kind == model.MatrixField && len(r.Grid()) != len(r.Rows)
}

// Rows returns the form's rows. When the scenario changes, the cursor stays on its field if it can.
func (m *Model) Rows() []Row {
	s := m.host.Scenario()
	if m.rowsOf == s {
		return m.rows
	}
	isStart := m.startsOn
	if m.cursor < len(m.rows) {
		was := m.rows[m.cursor]
		isStart = func(r Row) bool {
			line := was.line
			if was.inTable() && r.inTable() {
				line = min(line, len(r.table.Names)-1)
			}
			return r.Key == was.Key && r.line == line
		}
	}
	m.rows, m.rare, m.table = m.listRows(s)
	m.rowsOf = s
	m.guessed = s.Guessed()
	if m.unfolded {
		m.rows = append(m.rows, m.rare...)
	}
	start := slices.IndexFunc(m.rows, isStart)
	if start >= 0 {
		m.cursor = start
	}
	m.cursor = min(m.cursor, len(m.rows)-1)
	return m.rows
}

// startsOn reports whether a new form's cursor may start on a row. It starts on money, which is what
// people come to change.
func (m *Model) startsOn(r Row) bool {
	return m.table == nil && r.Unit == model.Money && r.Kind == model.NumberField && r.List == ""
}

// Row returns the row under the cursor.
func (m *Model) Row() Row {
	rows := m.Rows()
	return rows[m.cursor]
}

// Field returns the field or the cell under the cursor.
func (m *Model) Field() model.Field {
	r := m.Row()
	if r.inTable() {
		return r.table.cells(r.line)[r.table.columnAt(r.line, m.column)]
	}
	cells := r.cells()
	if len(cells) > 0 && !r.hasWrongSize() {
		return r.Cell(r.line, min(m.column, len(cells)-1))
	}
	return *r.Field
}

// moveTo puts the cursor on a row. The form asks at once for the table's width, or gives it back.
func (m *Model) moveTo(row int) {
	m.nudgedTo = nil
	if m.Row().inTable() {
		m.wantedWidth = 0
	}
	m.cursor = max(0, min(row, len(m.rows)-1))
	if m.Row().inTable() {
		_, total := m.measureTable(m.table, m.Row().line)
		m.wantedWidth = total + 2
	}
}

// moveToItem puts the cursor on a row of the table.
func (m *Model) moveToItem(item int) {
	m.moveTo(slices.IndexFunc(m.Rows(), Row.inTable) + item)
}

// found returns what the search chose for a blank field, if it did.
func (m *Model) found(f model.Field) (float64, bool) {
	result := m.host.Report()
	if result == nil {
		return 0, false
	}
	x, ok := result.Found[f.Key]
	return x, ok
}

// faultKey is the key of the field that the host's fault belongs to, if any.
func (m *Model) faultKey() string {
	fault, ok := errors.AsType[*model.Error](m.host.Fault())
	if ok {
		return fault.Key
	}
	return ""
}

func (m *Model) units() report.Units { return report.Units{Units: m.host.Scenario().Units} }

func isRequiredCost(f model.Field) bool { return f.Required && f.Unit == model.Money }

// isUnknownCost reports whether a field is a cost that must be typed before there can be an answer.
func isUnknownCost(f model.Field) bool { return isRequiredCost(f) && f.Value() == nil }

// moveToUnknownCost puts the cursor on the first cost that is still to be typed, if there is one.
func (m *Model) moveToUnknownCost() {
	at := slices.IndexFunc(m.Rows(), func(r Row) bool { return isUnknownCost(*r.Field) })
	if at >= 0 {
		m.moveTo(at)
	}
}
