package report

import "overhaul/model"

// Table is rows of text, each made when it is needed.
type Table struct {
	Columns []Column // the ones that matter most come first, since a narrow pane cuts the rest
	Len     int
	Row     func(i int) Row
}

// Column heads a column of a table.
type Column struct {
	Name string
	Unit string // stands under the name
	Left bool   // words; numbers go to the right
	Tail bool   // a cell that is too long keeps its end
}

// Row is one line of a table.
type Row struct {
	Cells []string
	Main  bool // the best, or a total
	Reading
}

// NewTable returns a table of rows that are made already.
func NewTable(columns []Column, rows []Row) *Table {
	return &Table{Columns: columns, Len: len(rows), Row: func(i int) Row { return rows[i] }}
}

// Prompt shows where things stand, and asks what happened next.
type Prompt struct {
	Trail    string // what was keyed in so far
	Status   string
	Bars     Bars
	Question string
	Choices  []Choice
	Default  int
	Back     []model.Setting // takes back the last answer

	// Typed, if not nil, takes an answer as a number in place of one of the Choices.
	Typed func(text string) ([]model.Setting, error)
}

// Choice is one answer to a Prompt.
type Choice struct {
	Name, Note string
	Set        []model.Setting
}

// Text is paragraphs.
type Text []string
