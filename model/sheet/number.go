package sheet

import (
	"fmt"
	"slices"
	"strings"
)

// Mark is a decimal mark. The other one of the two then parts thousands.
type Mark byte

// The zero Mark leaves the choice to the file.
const (
	Point Mark = '.'
	Comma Mark = ','
)

func (m Mark) other() Mark { return Point + Comma - m }

// Numbers reads one column's cells as numbers.
type Numbers struct {
	table  *Table
	column int
	mark   Mark
}

// Numbers decides how a column spells its numbers. It fails only if the table leaves that ambiguous,
// as with 1.234 and nothing else to go by. A cell that is no number fails later, in At.
func (t *Table) Numbers(column int) (Numbers, error) { return t.numbers(column, parseNumber) }

// numberParser reads a cell under one decimal mark.
type numberParser func(text string, mark Mark) (float64, bool)

func (t *Table) numbers(column int, parse numberParser) (Numbers, error) {
	n := Numbers{t, column, t.options.Decimal}
	if column < 0 {
		return n, nil
	}
	seen := t.marksIn(column, parse)
	if n.mark == 0 {
		n.mark = t.decide(seen)
	}
	if n.mark == 0 {
		text := t.Cell(seen.ambiguousRow, column)
		small, _ := parse(text, seen.ambiguous)
		large, _ := parse(text, seen.ambiguous.other())
		return n, t.Errorf(seen.ambiguousRow, column,
			"%s may be %v or %v; say which mark is the decimal one with --decimal point or --decimal comma",
			quote(text), small, large)
	}
	heading := quote(t.header[column])
	switch {
	case n.mark == Comma && (seen.comma > 0 || seen.ambiguous != 0):
		t.note("%s as 1.234,5", heading)
	case seen.ambiguous == Comma || seen.ambiguous == Point && seen.point == 0:
		t.note("%s as 1,234.5", heading)
	}
	if seen.percent && t.inPercent(seen.percentRow, column) {
		t.note("%s in percent, with 50%% as 50", heading)
	} else if seen.percent {
		t.note("%s as fractions, with 50%% as 0.5", heading)
	}
	if len(seen.currencies) > 1 {
		t.warn(fmt.Sprintf("The column %s mixes currencies (%s), and its amounts are not converted.",
			heading, list(seen.currencies)))
	}
	return n, nil
}

// At returns a row's number, which is finite. A missing value is an error: ask Missing first where one is allowed.
// 60% is 0.6, unless the heading or a cell of the row gives the unit as %, and then it is 60.
func (n Numbers) At(row int) (float64, error) {
	text, isTyped := n.table.cell(n.table.rows[row], n.column)
	mark := n.mark
	if isTyped {
		mark = Point
	}
	digits, isPercent := strings.CutSuffix(text, "%")
	if isPercent && n.table.inPercent(row, n.column) {
		text = strings.TrimSpace(digits)
	}
	x, ok := parseNumber(text, mark)
	switch {
	case ok:
		return x, nil
	case text == "":
		return 0, n.table.Errorf(row, n.column, "the cell is blank, and needs a number")
	case isNumber(text):
		return 0, n.wrongMark(row)
	}
	return 0, n.table.Errorf(row, n.column, "%s is not a number", quote(text))
}

// KeepPercent makes 60% read as 60 in every column, for a caller that sets the numbers beside a limit in percent.
func (t *Table) KeepPercent() { t.keepsPercent = true }

// inPercent reports whether a cell's unit is %: by KeepPercent, by its heading or by another cell of its row.
func (t *Table) inPercent(row, column int) bool {
	if t.keepsPercent || strings.Contains(t.header[column], "%") || t.Unit(column) == "%" {
		return true
	}
	for other := range t.header {
		if t.Cell(row, other) == "%" {
			return true
		}
	}
	return false
}

func (n Numbers) wrongMark(row int) error {
	return n.table.Errorf(row, n.column, "%s does not fit a column whose decimal mark is %q",
		quote(n.table.Cell(row, n.column)), string(rune(n.mark)))
}

// marks is what a column shows of the way that it spells numbers.
type marks struct {
	point, comma int  // cells that make sense only with that decimal mark
	ambiguous    Mark // the mark in a cell that reads both ways, or 0
	ambiguousRow int  // the first such row
	padded       bool // such a cell ends in 0
	hundreds     bool // there is a bare whole number of three digits
	thousands    bool // and one of more
	percent      bool
	percentRow   int // the first row with a percent sign
	currencies   []string
}

func (t *Table) marksIn(column int, parse numberParser) marks {
	var m marks
	for row, r := range t.rows {
		text, isTyped := t.cell(r, column)
		if text == "" {
			continue
		}
		if !isDigit(text[0]) || !isDigit(text[len(text)-1]) {
			text = asciiDigits(text)
			m.addUnit(row, text)
		}
		if isTyped {
			continue
		}
		at := len(text) - 1
		for at >= 0 && text[at] != '.' && text[at] != ',' {
			at--
		}
		if at < 0 {
			if countDigits(text) == len(text) {
				m.hundreds = m.hundreds || len(text) == 3
				m.thousands = m.thousands || len(text) > 3
			}
			continue
		}
		fraction := text[at+1:]
		if countDigits(text) == at && len(fraction) != 3 && countDigits(fraction) == len(fraction) && len(text) > 1 {
			m.add(Mark(text[at])) // the usual cell, such as 12.5, needs no parsing
			continue
		}
		withPoint, point := parse(text, Point)
		withComma, comma := parse(text, Comma)
		switch {
		case point && comma && withPoint == withComma:
		case point && comma:
			if m.ambiguous == 0 {
				m.ambiguous = Mark(text[at])
				m.ambiguousRow = row
			}
			m.padded = m.padded || strings.HasSuffix(text, "0")
		case point:
			m.point++
		case comma:
			m.comma++
		}
	}
	return m
}

func (m *marks) add(mark Mark) {
	if mark == Point {
		m.point++
	} else {
		m.comma++
	}
}

// addUnit records a number's currency or percent sign.
func (m *marks) addUnit(row int, text string) {
	a := splitAmount(text)
	isNew := a.percent && !m.percent || a.currency != "" && !slices.Contains(m.currencies, a.currency)
	if !isNew || !isNumber(text) {
		return
	}
	if a.percent {
		m.percent = true
		m.percentRow = row
	} else {
		m.currencies = append(m.currencies, a.currency)
	}
}

// decide returns a column's decimal mark, or 0 if it stays ambiguous.
func (t *Table) decide(m marks) Mark {
	switch {
	case m.ambiguous != 0 && m.point > 0 && m.comma > 0:
		return 0
	case m.comma > m.point:
		return Comma
	case m.point > 0 || m.ambiguous == 0:
		return Point
	case m.ambiguous == Point && t.separator == ',':
		return Point // where the comma is the decimal mark, files are not split at it
	case m.thousands:
		return m.ambiguous // 1234 is not grouped, so 1.234 is not
	case m.hundreds && m.padded:
		return m.ambiguous.other() // a format that wrote 1.200 for 1.2 would write 850.000
	}
	point, comma := 0, 0
	for column := range t.header {
		other := t.marksIn(column, parseNumber)
		point += other.point
		comma += other.comma
	}
	switch {
	case point > 0 && comma == 0:
		return Point
	case comma > 0 && point == 0:
		return Comma
	}
	return 0
}
