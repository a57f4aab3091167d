package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unsafe"

	"overhaul/model/internal/charset"
)

// noSeparator never occurs in UTF-8, and so leaves each line one cell.
const noSeparator = 0xff

var separatorNames = map[byte]string{'\t': "tabs", ';': "semicolons", '|': "bars", ',': "commas"}

func (t *Table) readText(data []byte, known words) error {
	data, encoding, err := charset.Unicode(data)
	if err != nil {
		return err
	}
	text := unsafe.String(unsafe.SliceData(data), len(data)) // a copy would double a large file
	var separator byte
	if len(text) > 5 && strings.EqualFold(text[:4], "sep=") && separatorNames[text[4]] != "" && isBreak(text[5]) {
		separator, text = text[4], text[5:] // Excel's hint
	} else {
		separator = sniff(text, known, t.options.Decimal)
	}
	t.note("%s text", encoding)
	if name := separatorNames[separator]; name != "" {
		t.note("split at %s", name)
	}
	lines := max(strings.Count(text, "\n"), strings.Count(text, "\r")) + 1
	t.grid = grid{text: text, separator: separator,
		starts: make([]uint32, 0, min(strings.Count(text, string([]byte{separator}))+2*lines, maxCells)),
		rows:   make([]span, 0, min(lines, maxRows))}
	return t.split(maxRows + 1)
}

func isBreak(b byte) bool { return b == '\n' || b == '\r' }

// split finds the cells of the first rows. A quote opens only at the start of a cell: 6" pipe is plain text.
func (g *grid) split(rows int) error {
	text := g.text
	for at, line := 0, 1; at < len(text) && len(g.rows) < rows; line++ {
		first, began := len(g.starts), line
		for more := true; more && len(g.starts)-first <= maxColumns; at++ {
			g.starts = append(g.starts, uint32(at))
			for at < len(text) && text[at] == ' ' {
				at++
			}
			if at < len(text) && text[at] == '"' {
				end, ok := g.closingQuote(at)
				if !ok {
					return fmt.Errorf("line %d: a quote opens here, and does not close at the end of a cell", line)
				}
				line += max(strings.Count(text[at:end], "\n"), strings.Count(text[at:end], "\r"))
				at = end
			}
			for at < len(text) && text[at] != g.separator && !isBreak(text[at]) {
				at++
			}
			more = at < len(text) && text[at] == g.separator
		}
		row := text[g.starts[first] : at-1]
		blank := len(g.starts)-first <= maxColumns && !strings.ContainsFunc(row, func(r rune) bool {
			return r != rune(g.separator) && r != ' ' && r != '"' && r != '\t' && r != '\u00a0'
		})
		if err := g.endRow(first, at-1, began, blank); err != nil {
			return err
		}
		if at < len(text) && text[at-1] == '\r' && text[at] == '\n' {
			at++
		}
	}
	return nil
}

// closingQuote finds the end of the quotation that opens at a place. One that has text after it, as in
// "Big" pump, must close on its own line, or a stray quote would swallow rows.
func (g *grid) closingQuote(open int) (int, bool) {
	for at := open + 1; ; at++ {
		next := strings.IndexByte(g.text[at:], '"')
		if next < 0 {
			return 0, false
		}
		at += next + 1
		if at == len(g.text) || g.text[at] != '"' {
			rest := strings.TrimLeft(g.text[at:], " ")
			return at, rest == "" || rest[0] == g.separator || isBreak(rest[0]) || !strings.ContainsAny(g.text[open:at], "\r\n")
		}
	}
}

// sniff returns the separator under which the first rows best match their header.
func sniff(text string, known words, decimal Mark) byte {
	best, most := byte(noSeparator), 0.0
	for _, separator := range []byte{'\t', ';', '|', ','} {
		g := grid{text: text, separator: separator}
		if err := g.split(200); err != nil && len(g.rows) == 0 && best == noSeparator && strings.IndexByte(text, separator) >= 0 {
			best = separator // so that the fault is reported
		}
		if len(g.rows) == 0 {
			continue
		}
		top, isHeader, hits := g.findHeader(known)
		width := g.rows[top].cells
		if width < 2 || separator == ',' && !isHeader && (top > 0 || decimal == Comma) && g.onlyNumbers(top) {
			continue // one column, perhaps of numbers with commas in them
		}
		score := 0.01 + float64(hits)
		for _, r := range g.rows[top:] {
			if r.cells == width {
				score += 1 / float64(len(g.rows)-top)
			}
		}
		if isHeader {
			score += 0.5
		}
		if score > most+1e-9 {
			best, most = separator, score
		}
	}
	return best
}

// onlyNumbers reports whether each line from a row on is one number when taken whole.
func (g *grid) onlyNumbers(top int) bool {
	return !slices.ContainsFunc(g.rows[top:], func(r span) bool {
		return !isNumber(strings.TrimSpace(g.text[g.starts[r.first] : g.starts[r.first+r.cells]-1]))
	})
}
