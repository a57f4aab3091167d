// Package sheet reads a table as people save it: CSV, TSV or XLSX, in any usual encoding, with a
// title above the header, and numbers and dates in the local spelling. It guesses nothing in
// silence: Notes says how the file was read, and what is ambiguous is an error that names the flag
// to settle it. A Reader finds columns by their meaning, and reports all that is wrong with a table at once.
//
// Rows and columns count from 0. A column that is absent is -1, and its cells are blank.
package sheet

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"overhaul/model/preempt"
)

// The limits on a table.
const (
	MaxBytes   = 256 << 20 // of a file, and of the text that a workbook unpacks to
	maxRows    = 5_000_000
	maxCells   = 50_000_000
	maxColumns = 16_384
)

// Options settle what a file leaves open. The zero value leaves it all to the file.
type Options struct {
	Sheet   string            // of a workbook, by name or by position from 1
	Columns map[string]string // from a Column's Name to a heading, a position from 1 or a letter
	Decimal Mark
	Dates   Order
	Zone    *time.Location // of dates that name none; nil is UTC

	Encoding string   // of a text file, such as windows-1251
	Visible  bool     // leaves out a workbook's hidden and filtered rows and columns
	Where    []Filter // chooses rows

	// These are for a Reader.
	Codes   map[string]string // from the table's own codes to their meanings; "" is the code of a missing cell
	SkipBad bool              // leaves out bad rows, with a warning, instead of refusing the table
	Observe func(Survey)      // is told how the table was understood, whether or not it is refused; may be nil

	Remembered []Answers // those for the table's headings fill in what the other options leave open
}

// Table is the rows under a header. Cells, and the readers from Numbers and Dates, may be used from
// many goroutines. Find, Need, Numbers and Dates add to the notes, and may not.
type Table struct {
	grid
	name     string
	options  Options
	header   []string
	units    []string // by column, from a row under the header; nil if there is none
	headless bool
	recalled bool // remembered answers changed the options
	filtered int  // rows that Options.Where left out
	notes    []string
	warnings []string
	found    []string // "time from Horas"

	keepsPercent bool // see KeepPercent

	counted map[int]codeCounts // by column, since counting reads every row
}

// Read reads a file's bytes, which it keeps: do not change them afterwards. The name is for
// messages only. The columns that the caller expects help to tell the header from a title.
func Read(name string, data []byte, options Options, expected ...Column) (*Table, error) {
	return ReadContext(context.Background(), name, data, options, expected...)
}

// ReadContext is Read that gives up on a workbook, which may take seconds to unpack, when the context ends.
func ReadContext(ctx context.Context, name string, data []byte, options Options, expected ...Column) (*Table, error) {
	t, err := recall(ctx, data, options, func(options Options) (*Table, error) {
		return open(ctx, name, data, options, expected)
	})
	if err == nil {
		err = cmp.Or(t.filter(), t.claim(ctx))
	}
	stopped := preempt.Check(ctx)
	if stopped != nil {
		return nil, stopped
	}
	_, placed := errors.AsType[*Error](err)
	if err != nil && !placed {
		err = &Error{File: name, Cause: err.Error()}
	}
	if err != nil {
		return nil, err
	}
	return t, nil
}

// open finds a table's header and rows.
func open(ctx context.Context, name string, data []byte, options Options, expected []Column) (*Table, error) {
	t := &Table{name: name, options: options}
	known, err := options.known(expected)
	if err == nil {
		err = t.readFile(ctx, data, known)
	}
	if err == nil {
		err = t.takeHeader(known)
	}
	if err != nil {
		return nil, err
	}
	t.finishRows()
	return t, nil
}

// Name is the one given to Read.
func (t *Table) Name() string { return t.name }

// Header returns the headings. One that is blank or missing is "column 3".
func (t *Table) Header() []string { return slices.Clone(t.header) }

// Headless reports whether the table began with data, and so has no headings of its own.
func (t *Table) Headless() bool { return t.headless }

// Len counts the rows under the header that are not blank. It is at least 1.
func (t *Table) Len() int { return len(t.rows) }

// Line returns a row's line in the file, or its row number in the workbook, from 1.
func (t *Table) Line(row int) int { return int(t.rows[row].line) }

// Cell returns a cell's text, with no quotes or spaces around it.
func (t *Table) Cell(row, column int) string {
	text, _ := t.cell(t.rows[row], column)
	return text
}

// Check returns an error for a row with more cells than the header, whose values have probably
// slipped into the wrong columns. Call it for each row before using the row.
func (t *Table) Check(row int) error {
	r := t.rows[row]
	for column := len(t.header); column < int(r.cells); column++ {
		text, _ := t.cell(r, column)
		if text != "" {
			return t.Errorf(row, -1, "%s lies beyond the header's %d columns; put quotes around a value that holds "+
				"the separator", quote(text), len(t.header))
		}
	}
	return nil
}

// NoHeaderNote is among the Notes of a table whose first row is data.
const NoHeaderNote = "no header"

// Notes say how the file has been read so far, as short phrases: "UTF-16", "decimal commas in Custo".
func (t *Table) Notes() []string { return slices.Concat(t.notes, t.found) }

func (t *Table) note(format string, args ...any) {
	note := fmt.Sprintf(format, args...)
	if !slices.Contains(t.notes, note) {
		t.notes = append(t.notes, note)
	}
}

// Warnings are sentences about what in the file may change an answer, such as hidden rows. Show them beside it.
func (t *Table) Warnings() []string { return slices.Clone(t.warnings) }

func (t *Table) warn(sentence string) {
	if !slices.Contains(t.warnings, sentence) {
		t.warnings = append(t.warnings, sentence)
	}
}

// Error is a fault in a table. Line and Column are zero where the fault has no such place.
type Error struct {
	File   string
	Line   int
	Column string
	Cause  string
}

// Errorf returns an *Error for a cell. The row, the column or both may be -1.
func (t *Table) Errorf(row, column int, format string, args ...any) error {
	e := &Error{File: t.name, Cause: fmt.Sprintf(format, args...)}
	if row >= 0 {
		e.Line = t.Line(row)
	}
	if column >= 0 {
		e.Column = t.header[column]
	}
	return e
}

func (e *Error) Error() string {
	parts := []string{e.File, "", shorten(e.Column), e.Cause}
	if e.Line > 0 {
		parts[1] = fmt.Sprintf("line %d", e.Line)
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ": ")
}

func quote(text string) string { return fmt.Sprintf("%q", shorten(text)) }

// shorten keeps a user's text from swamping a message.
func shorten(text string) string {
	if len(text) <= 48 {
		return text
	}
	return strings.ToValidUTF8(text[:45], "") + "…"
}

// list names the first few of some things.
func list(names []string) string {
	var shown []string
	for _, name := range names[:min(len(names), 12)] {
		shown = append(shown, shorten(name))
	}
	more := len(names) - len(shown)
	if more > 0 {
		shown = append(shown, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(shown, ", ")
}
