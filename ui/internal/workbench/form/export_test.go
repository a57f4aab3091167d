package form

import "overhaul/model"

func (r Row) InTable() bool                       { return r.inTable() }
func (r Row) Line() int                           { return r.line }
func (m *Model) CellText(cell model.Field) string { return m.cellText(cell) }
