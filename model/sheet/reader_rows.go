package sheet

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Cause is one reason for which rows are bad.
type Cause struct {
	First *Error // the fault of its first row
	Rows  int
	Lines []int // of the first few
}

const (
	namedLines = 5
	maxCauses  = 20 // further ones count with the last
)

// badRows are the rows that cannot be read.
type badRows struct {
	causes  []Cause
	byKey   map[string]int // places in causes
	reasons map[int]string // by row
}

// particulars are the quoted cells and the numbers in which the messages of one cause differ.
var particulars = pattern(`"(?:[^"\\]|\\.)*"|-?\d[\d.:e+ -]*`)

// EachRow reads every row, and rejects those for which read fails or that have too many cells.
func (r *Reader) EachRow(read func(row int) error) {
	for row := range r.Len() {
		r.ReadRow(row, read)
	}
}

// ReadRow is EachRow for one row.
func (r *Reader) ReadRow(row int, read func(row int) error) {
	err := r.Check(row)
	if err == nil {
		err = read(row)
	}
	if err != nil {
		r.Reject(row, err)
	}
}

// Reject counts a row as bad, for its first fault.
func (r *Reader) Reject(row int, err error) {
	if r.IsRejected(row) {
		return
	}
	fault, placed := errors.AsType[*Error](err)
	switch {
	case !placed:
		fault = &Error{File: r.name, Line: r.Line(row), Cause: err.Error()}
	case err.Error() != fault.Error(): // it was wrapped with more words
		cause := fault.Cause + strings.TrimPrefix(err.Error(), fault.Error())
		fault = &Error{File: r.name, Line: fault.Line, Column: fault.Column, Cause: cause}
	}
	b := &r.bad
	if b.reasons == nil {
		b.byKey, b.reasons = map[string]int{}, map[int]string{}
	}
	b.reasons[row] = causeOf(fault)
	key := fault.Column + "\n" + particulars().ReplaceAllString(fault.Cause, "")
	at, known := b.byKey[key]
	switch {
	case known:
	case len(b.causes) == maxCauses:
		at = maxCauses - 1
	default:
		at = len(b.causes)
		b.byKey[key] = at
		b.causes = append(b.causes, Cause{First: fault})
	}
	cause := &b.causes[at]
	cause.Rows++
	if len(cause.Lines) < namedLines {
		cause.Lines = append(cause.Lines, r.Line(row))
	}
}

// BadRows counts the rows that have been rejected so far.
func (r *Reader) BadRows() int { return len(r.bad.reasons) }

// IsRejected reports whether a row has been counted as bad.
func (r *Reader) IsRejected(row int) bool {
	_, rejected := r.bad.reasons[row]
	return rejected
}

func (c Cause) String() string {
	text := causeOf(c.First)
	if c.Rows == 1 {
		return text
	}
	var others []string
	for _, line := range c.Lines[1:] {
		others = append(others, fmt.Sprint(line))
	}
	if c.Rows > len(c.Lines) {
		others = append(others, "…")
	}
	return fmt.Sprintf("%s (%d rows: also %s)", text, c.Rows, strings.Join(others, ", "))
}

// rejects writes the bad rows under the table's header, with a last column that says why. It keeps the
// separator, on which the reading of 1.234 may depend, and marks the text as UTF-8 for Excel.
func (r *Reader) rejects() []byte {
	out := bytes.NewBufferString("\ufeff")
	table := csv.NewWriter(out)
	if slices.Contains([]byte{';', '\t', '|'}, r.separator) {
		table.Comma = rune(r.separator)
	}
	write := func(cells []string) {
		for i, cell := range cells {
			if strings.IndexAny(cell, "=+-@＝＋－＠") == 0 && !isNumber(cell) {
				cells[i] = "'" + cell // or a spreadsheet would run it
			}
		}
		_ = table.Write(cells) // a buffer takes anything
	}
	write(append(r.Header(), "why rejected"))
	for _, row := range slices.SortedFunc(maps.Keys(r.bad.reasons), cmp.Compare) {
		cells := r.filled(r.rows[row])
		cells = append(cells, make([]string, max(0, len(r.header)-len(cells)))...)
		write(append(cells, r.bad.reasons[row]))
	}
	table.Flush()
	return out.Bytes()
}
