package sheet

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"overhaul/model/preempt"
)

var htmlTag = pattern(`<(?:!doctype html|html|head|meta|style|body|table|div)[\s>]`)

// The limits on a file that is read whole, sheets and all.
const (
	maxSheets  = 100_000
	maxNesting = 100
)

var errTooManyCells = errors.New("the file passes the limit of 100,000 tables or 50 million cells")

// htmlTable is a table of a web page, as far as it has been read. Its lines are its rows, counted from 1.
type htmlTable struct {
	cells builder
	sheet *worksheet

	line, column  int
	inRow, inCell bool
	coveredTo     []int // by column, the last line of a cell with a rowspan

	text   []byte // of the open cell
	number string // its exact value, which Excel and LibreOffice keep in an attribute
	width  int    // its colspan
}

// htmlReader streams a page, since a tree of it would take many times its size.
type htmlReader struct {
	tokens *html.Tokenizer
	sheets []*worksheet
	open   []*htmlTable // the innermost is last
	cells  int          // in all the tables, with those that are spanned
}

// htmlSheets returns the tables of a page, and whether the page ends inside one.
func htmlSheets(ctx context.Context, text string) (sheets []*worksheet, cutShort bool, err error) {
	r := htmlReader{tokens: html.NewTokenizer(strings.NewReader(text))}
	inCode := false
	size := growth{ctx: ctx}
	for count := 0; err == nil; count++ {
		if count%4096 == 0 && preempt.Check(ctx) != nil {
			return nil, false, preempt.Check(ctx)
		}
		err = size.to(r.cells, len(text))
		if err != nil {
			return nil, false, err
		}
		kind := r.tokens.Next()
		switch kind {
		case html.ErrorToken:
			cutShort = len(r.open) > 0
			for len(r.open) > 0 && err == nil {
				err = r.endTag(atom.Table)
			}
			return slices.DeleteFunc(r.sheets, func(w *worksheet) bool { return len(w.rows) == 0 }), cutShort, err
		case html.TextToken:
			if len(r.open) > 0 && !inCode {
				r.open[len(r.open)-1].write(r.tokens.Text())
			}
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			name, _ := r.tokens.TagName()
			tag := atom.Lookup(name)
			inCode = kind == html.StartTagToken && (tag == atom.Script || tag == atom.Style)
			if kind == html.EndTagToken {
				err = r.endTag(tag)
			} else {
				err = r.startTag(tag)
			}
			if kind == html.SelfClosingTagToken {
				r.tokens.NextIsNotRawText()
			}
		}
	}
	return nil, false, err
}

func (r *htmlReader) startTag(tag atom.Atom) error {
	if len(r.sheets) > maxSheets || r.cells > maxCells {
		return errTooManyCells
	}
	if tag == atom.Table {
		if len(r.open) == maxNesting {
			return fmt.Errorf("the page's tables are nested more than %d deep", maxNesting)
		}
		table := &htmlTable{sheet: &worksheet{}}
		r.sheets = append(r.sheets, table.sheet)
		r.open = append(r.open, table)
	}
	if len(r.open) == 0 {
		return nil
	}
	table := r.open[len(r.open)-1]
	switch tag {
	case atom.Tr:
		return table.openRow(r.attributes().hidden)
	case atom.Td, atom.Th:
		if !table.inRow {
			table.openRow(false) // which has no row to close, and so cannot fail
		}
		before := table.column
		err := table.openCell(r.attributes())
		r.cells += table.column + table.width - before
		return err
	case atom.Br, atom.P, atom.Div, atom.Li:
		table.write([]byte{' '})
	}
	return nil
}

func (r *htmlReader) endTag(tag atom.Atom) error {
	if len(r.open) == 0 {
		return nil
	}
	table := r.open[len(r.open)-1]
	switch tag {
	case atom.Td, atom.Th:
		return table.closeCell()
	case atom.Tr:
		return table.closeRow()
	case atom.Table:
		err := table.closeRow()
		table.sheet.grid = table.cells.finish()
		r.open = r.open[:len(r.open)-1]
		return err
	}
	return nil
}

// htmlAttributes are those of a row or a cell.
type htmlAttributes struct {
	rows, columns int
	number        string
	hidden        bool
}

func (r *htmlReader) attributes() htmlAttributes {
	var a htmlAttributes
	for more := true; more; {
		var key, value []byte
		key, value, more = r.tokens.TagAttr()
		switch string(key) {
		case "rowspan":
			a.rows = wholeNumber(string(value))
		case "colspan":
			a.columns = min(wholeNumber(string(value)), 1000) // HTML's own limit
		case "x:num", "sdval":
			a.number = string(value)
		case "hidden":
			a.hidden = true
		case "style":
			a.hidden = a.hidden || strings.Contains(strings.ReplaceAll(string(value), " ", ""), "display:none")
		}
	}
	return a
}

func (t *htmlTable) write(text []byte) {
	if t.inCell {
		t.text = append(t.text, text...)
	}
}

func (t *htmlTable) openRow(hidden bool) error {
	err := t.closeRow()
	t.inRow = true
	t.line++
	t.column = 0
	if hidden {
		t.sheet.hiddenRows = append(t.sheet.hiddenRows, t.line)
	}
	return err
}

func (t *htmlTable) closeRow() error {
	err := t.closeCell()
	if err != nil {
		return err
	}
	t.inRow = false
	return t.cells.closeRow(t.line)
}

func (t *htmlTable) openCell(a htmlAttributes) error {
	err := t.closeCell()
	if err != nil {
		return err
	}
	for t.column < len(t.coveredTo) && t.coveredTo[t.column] >= t.line {
		t.column++
	}
	t.inCell = true
	t.text = t.text[:0]
	t.number = a.number
	t.width = max(1, a.columns)
	covered := area{t.line, t.line + max(1, a.rows) - 1, t.column, t.column + t.width - 1}
	for column := covered.left; a.rows > 1 && column <= min(covered.right, maxColumns); column++ {
		t.coveredTo = append(t.coveredTo, make([]int, max(0, column+1-len(t.coveredTo)))...)
		t.coveredTo[column] = covered.bottom
	}
	return t.sheet.merge(covered)
}

func (t *htmlTable) closeCell() error {
	if !t.inCell {
		return nil
	}
	t.inCell = false
	text := strings.Join(strings.Fields(string(t.text)), " ")
	if t.number != "" {
		x, err := strconv.ParseFloat(t.number, 64)
		isPadded := strings.HasPrefix(text, "0") && countDigits(text) > 1
		if err == nil && isNumber(text) && !isPadded && !strings.HasSuffix(text, "%") && !isDate(text) {
			text = typedMark + numberText(x)
		}
	}
	err := t.cells.add(t.line, t.column, text)
	t.column += t.width
	return err
}
