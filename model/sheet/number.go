package sheet

import (
	"strconv"
	"strings"
	"unicode/utf8"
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

// Numbers decides how a column spells its numbers. It fails only if the table leaves that in doubt,
// as with 1.234 and nothing else to go by. A cell that is no number fails later, in At.
func (t *Table) Numbers(column int) (Numbers, error) {
	n := Numbers{t, column, t.options.Decimal}
	if column < 0 {
		return n, nil
	}
	seen := t.marksIn(column)
	if n.mark == 0 {
		n.mark = t.decide(seen)
	}
	if n.mark == 0 {
		text := t.Cell(seen.doubt, column)
		small, _ := parseNumber(text, seen.doubtful)
		large, _ := parseNumber(text, seen.doubtful.other())
		return n, t.Errorf(seen.doubt, column, "%s may be %v or %v; say which mark is the decimal one with --decimal point or --decimal comma", quote(text), small, large)
	}
	switch heading := quote(t.header[column]); {
	case n.mark == Comma && (seen.comma > 0 || seen.doubtful != 0):
		t.note("%s as 1.234,5", heading)
	case seen.doubtful == Comma || seen.doubtful == Point && seen.point == 0:
		t.note("%s as 1,234.5", heading)
	}
	return n, nil
}

// At returns a row's number, which is finite. A blank cell is an error: look at Cell first where one is allowed.
func (n Numbers) At(row int) (float64, error) {
	text, isTyped := n.table.cell(n.table.rows[row], n.column)
	mark := n.mark
	if isTyped {
		mark = Point
	}
	if x, ok := parseNumber(text, mark); ok {
		return x, nil
	}
	switch {
	case text == "":
		return 0, n.table.Errorf(row, n.column, "the cell is blank, and needs a number")
	case isNumber(text):
		return 0, n.table.Errorf(row, n.column, "%s does not fit a column whose decimal mark is %q", quote(text), string(rune(mark)))
	}
	return 0, n.table.Errorf(row, n.column, "%s is not a number", quote(text))
}

// marks is what a column shows of its decimal mark.
type marks struct {
	point, comma int  // cells that make sense only with that decimal mark
	doubtful     Mark // the mark in a cell that reads both ways, or 0
	doubt        int  // the first such row
	padded       bool // such a cell ends in 0
	hundreds     bool // there is a bare whole number of three digits
	thousands    bool // and one of more
}

func (t *Table) marksIn(column int) marks {
	var m marks
	for row, r := range t.rows {
		text, isTyped := t.cell(r, column)
		at := strings.LastIndexAny(text, ".,")
		if isTyped || at < 0 {
			if len(text) >= 3 && !isTyped && countDigits(text) == len(text) {
				m.hundreds, m.thousands = m.hundreds || len(text) == 3, m.thousands || len(text) > 3
			}
			continue
		}
		var buffer [40]byte
		_, point := plainNumber(buffer[:0], text, Point)
		_, comma := plainNumber(buffer[:0], text, Comma)
		switch {
		case point && comma:
			if m.doubtful == 0 {
				m.doubtful, m.doubt = Mark(text[at]), row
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

// decide returns a column's decimal mark, or 0 if it stays in doubt.
func (t *Table) decide(m marks) Mark {
	switch {
	case m.doubtful != 0 && m.point > 0 && m.comma > 0:
		return 0
	case m.comma > m.point:
		return Comma
	case m.point > 0 || m.doubtful == 0:
		return Point
	case m.doubtful == Point && t.separator == ',':
		return Point // where the comma is the decimal mark, files are not split at it
	case m.thousands:
		return m.doubtful // 1234 is not grouped, so 1.234 is not
	case m.hundreds && m.padded:
		return m.doubtful.other() // a format that wrote 1.200 for 1.2 would write 850.000
	}
	point, comma := 0, 0
	for column := range t.header {
		other := t.marksIn(column)
		point, comma = point+other.point, comma+other.comma
	}
	switch {
	case point > 0 && comma == 0:
		return Point
	case comma > 0 && point == 0:
		return Comma
	}
	return 0
}

func isNumber(text string) bool {
	_, point := parseNumber(text, Point)
	_, comma := parseNumber(text, Comma)
	return point || comma
}

func parseNumber(text string, mark Mark) (float64, bool) {
	var buffer [40]byte
	plain, ok := plainNumber(buffer[:0], text, mark)
	if !ok {
		return 0, false
	}
	x, err := strconv.ParseFloat(string(plain), 64)
	return x, err == nil
}

func countDigits(text string) int {
	n := 0
	for n < len(text) && text[n]-'0' < 10 {
		n++
	}
	return n
}

var currencies = []string{"R$", "US$", "$", "€", "£", "¥"}

// plainNumber appends a number as Go spells it. Thousands must come in threes, so 1,5 is never 15.
func plainNumber(out []byte, text string, mark Mark) ([]byte, bool) {
	sign := func() {
		if r, size := utf8.DecodeRuneInString(text); len(out) == 0 && (r == '-' || r == '−' || r == '+') {
			text = text[size:]
			if r != '+' {
				out = append(out, '-')
			}
		}
	}
	sign()
	if text != "" && (text[0]-'0' > 9 || text[len(text)-1]-'0' > 9) {
		for _, currency := range currencies {
			text = strings.TrimSpace(strings.TrimSuffix(strings.TrimPrefix(text, currency), currency))
		}
		sign()
	}
	digits := countDigits(text)
	grouped := digits > 0 && digits <= 3 && text[0] != '0'
	out, text = append(out, text[:digits]...), text[digits:]
	for grouped && text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r != rune(mark.other()) && !strings.ContainsRune(" '’\u00a0\u2009\u202f", r) || countDigits(text[size:]) != 3 {
			break
		}
		out, text = append(out, text[size:size+3]...), text[size+3:]
	}
	if text != "" && text[0] == byte(mark) {
		n := countDigits(text[1:])
		out, text, digits = append(append(out, '.'), text[1:1+n]...), text[1+n:], digits+n
	}
	if len(text) > 1 && text[0]|0x20 == 'e' {
		power := text[1:]
		if power[0] == '+' || power[0] == '-' {
			power = power[1:]
		}
		return append(out, text...), digits > 0 && power != "" && countDigits(power) == len(power)
	}
	return out, digits > 0 && text == ""
}
