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

// Browser is a table with too many rows to count. Each is reached from its neighbour.
type Browser struct {
	Columns []Column
	Pages
	// End returns the first place of a page, or the last with direction -1.
	End func(page, direction int) Place
	// Next returns the place after this one, or before it with direction -1, and nil past the end.
	Next func(at Place, direction int) Place
	Row  func(Place) Row
}

// Place names a row of a Browser.
type Place []int

// Head returns the first rows of a browser, page after page, and whether that is all of them.
func (b *Browser) Head(most int) (table *Table, whole bool) {
	var rows []Row
	for page := range max(1, b.Count) {
		for at := b.End(page, 1); at != nil; at = b.Next(at, 1) {
			if len(rows) == most {
				return NewTable(b.Columns, rows), false
			}
			rows = append(rows, b.Row(at))
		}
	}
	return NewTable(b.Columns, rows), true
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
