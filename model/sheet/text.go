package sheet

import (
	"fmt"
	"slices"
	"strings"
)

// noSeparator never occurs in UTF-8, and so leaves each line one cell.
const noSeparator = 0xff

var separatorNames = map[byte]string{'\t': "tabs", ';': "semicolons", '|': "bars", ',': "commas"}

// readText reads plain text: split at a separator, ruled, or split at spaces.
func (t *Table) readText(text string, known words) error {
	if len(text) > 5 && strings.EqualFold(text[:4], "sep=") && separatorNames[text[4]] != "" && isBreak(text[5]) {
		return t.readSeparated(text[5:], text[4], known) // Excel's hint
	}
	found := sniff(text, known, t.options.Decimal)
	if (found.separator == '|' || found.hits < 2) && isRuled(text) {
		return t.readRuled(text)
	}
	// The commas may be decimal marks, or stand in a title, if the first row that they split is not a header.
	if found.separator == noSeparator || found.separator == ',' && found.hits == 0 {
		spaced, way := text, findSpacing(text, known)
		if way == nil && found.separator == noSeparator && strings.Contains(text, "\u00a0") {
			spaced = strings.ReplaceAll(text, "\u00a0", " ") // as in text copied from a web page
			way = findSpacing(spaced, known)
		}
		if way != nil && (found.separator == noSeparator || way.hits > 0 && !strings.Contains(way.header[0], ",")) {
			return t.readSpaced(spaced, way, known)
		}
	}
	return t.readSeparated(text, found.separator, known)
}

func (t *Table) readSeparated(text string, separator byte, known words) error {
	if separator != noSeparator {
		t.note("split at %s", separatorNames[separator])
	}
	lines := max(strings.Count(text, "\n"), strings.Count(text, "\r")) + 1
	t.grid = grid{text: text, separator: separator,
		starts: make([]uint32, 0, min(strings.Count(text, string([]byte{separator}))+2*lines, maxCells)),
		rows:   make([]span, 0, min(lines, maxRows))}
	err := t.split(maxRows + 1)
	if err != nil || len(t.rows) < 2 {
		return err
	}
	if separator == noSeparator {
		t.warnOfJoinedColumns(known)
	} else {
		t.dropRowNumbers()
	}
	return nil
}

// warnOfJoinedColumns warns where "time count" over "10 120" was kept as one column of grouped numbers.
func (t *Table) warnOfJoinedColumns(known words) {
	heading := t.textAt(t.rows[0], 0)
	parts := strings.Fields(heading)
	isSplit := len(parts) > 1 && countKnown(parts, known) == len(parts) && !known[Fold(heading)]
	differs := func(r span) bool {
		text := t.textAt(r, 0)
		return !isNumber(text) || strings.Count(text, " ") != len(parts)-1
	}
	if isSplit && !slices.ContainsFunc(t.rows[1:], differs) {
		t.warn(fmt.Sprintf("%s was read as one value. If it is several, put tabs or commas between the columns.",
			quote(t.textAt(t.rows[1], 0))))
	}
}

// dropRowNumbers leaves out the first cell of each row where R's write.table numbered the rows and gave that
// column no place in the header.
func (t *Table) dropRowNumbers() {
	header, body := t.rows[0], t.rows[1:]
	usesLast := false
	for i, r := range body {
		number := wholeNumber(t.textAt(r, 0))
		isQuoted := strings.HasPrefix(t.rowText(r), `"`)
		if r.cells != header.cells+1 || number == 0 || !isQuoted && (number != i+1 || t.separator == ',') {
			return
		}
		usesLast = usesLast || t.textAt(r, int(header.cells)) != ""
	}
	if !usesLast || len(body) < 2 || t.shapeOf(header, nil).values > 0 || t.textAt(header, int(header.cells)-1) == "" {
		return
	}
	for i := range body {
		body[i].first++
		body[i].cells--
	}
	t.note("row numbers left out")
}

func isBreak(b byte) bool { return b == '\n' || b == '\r' }

// split finds the cells of the first rows. A quote opens only at the start of a cell: 6" pipe is plain text.
func (g *grid) split(rows int) error {
	text := g.text
	var endsCell [256]bool
	for _, b := range []byte{g.separator, '\n', '\r'} {
		endsCell[b] = true
	}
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
			for at < len(text) && !endsCell[text[at]] {
				at++
			}
			more = at < len(text) && text[at] == g.separator
		}
		row := text[g.starts[first] : at-1]
		startsWithText := row != "" && (isLetter(row[0]) || isDigit(row[0]))
		blank := !startsWithText && len(g.starts)-first <= maxColumns && !strings.ContainsFunc(row, func(r rune) bool {
			return r != rune(g.separator) && r != ' ' && r != '"' && r != '\t' && r != '\u00a0'
		})
		err := g.endRow(first, at-1, began, blank)
		if err != nil {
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
			return at, rest == "" || rest[0] == g.separator || isBreak(rest[0]) ||
				!strings.ContainsAny(g.text[open:at], "\r\n")
		}
	}
}

// separation is a separator, and how many expected headings it brings out.
type separation struct {
	separator byte
	hits      int
}

// sniff returns the separator under which the first rows best match their header.
func sniff(text string, known words, decimal Mark) separation {
	best := separation{separator: noSeparator}
	most := 0.0
	splitsAllAlike := false // the best so far does
	for _, separator := range []byte{'\t', ';', '|', ','} {
		g := grid{text: text, separator: separator}
		err := g.split(sampleLines)
		if err != nil && len(g.rows) == 0 && best.separator == noSeparator && strings.IndexByte(text, separator) >= 0 {
			best.separator = separator // so that the fault is reported
		}
		if len(g.rows) == 0 {
			continue
		}
		top, isHeader, hits := g.findHeader(known)
		width := g.rows[top].cells
		if width < 2 || separator == ',' && !isHeader && (top > 0 || decimal == Comma) && g.onlyNumbers(top) {
			continue // one column, perhaps of numbers with commas in them
		}
		if splitsAllAlike && separator == ',' && hits <= best.hits &&
			strings.IndexByte(g.rowText(g.rows[top]), best.separator) >= 0 {
			continue // the commas are decimal marks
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
			best = separation{separator, hits}
			most = score
			splitsAllAlike = len(g.rows) > 1 && !slices.ContainsFunc(g.rows,
				func(r span) bool { return r.cells != width })
		}
	}
	return best
}

// onlyNumbers reports whether each line from a row on is one number when taken whole.
func (g *grid) onlyNumbers(top int) bool {
	return !slices.ContainsFunc(g.rows[top:], func(r span) bool {
		return !isNumber(strings.TrimSpace(g.rowText(r)))
	})
}
