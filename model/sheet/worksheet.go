package sheet

import (
	"encoding/xml"
	"io"
	"math"
	"strconv"
	"strings"
)

// sheetReader streams one sheet of an XLSX file.
type sheetReader struct {
	book  *workbook
	limit int // of rows
	cells builder
	size  growth
	sheet worksheet

	line, column         int
	kind, style          string // of the open cell
	hasFormula, hasValue bool

	zeroResults []int        // the places in the grid's starts of the formulas whose result is 0
	calculated  map[int]bool // the columns where some formula has another result
}

// readSheet reads the first rows of a sheet.
func (b *workbook) readSheet(sheet tab, rows int) (*worksheet, error) {
	r := sheetReader{book: b, limit: rows, size: growth{ctx: b.ctx}, calculated: map[int]bool{}}
	r.cells.from1904 = b.from1904
	err := b.walk(sheet.part, r.open, r.close)
	if err != nil {
		return nil, err
	}
	r.sheet.grid = r.cells.finish()
	return &r.sheet, r.markPlaceholders()
}

func (r *sheetReader) open(e xml.StartElement) error {
	switch e.Name.Local {
	case "c":
		r.column = max(r.column+1, columnOf(attribute(e, "r")))
		r.kind = attribute(e, "t")
		r.style = attribute(e, "s")
		r.hasFormula, r.hasValue = false, false
		return r.size.to(len(r.cells.starts), r.cells.out.Len())
	case "v", "is":
		r.hasValue = true
	case "f":
		r.hasFormula = true
	case "row":
		r.line = max(r.line+1, wholeAttribute(e, "r"))
		r.column = -1
		if isTrue(attribute(e, "hidden")) || attribute(e, "ht") == "0" {
			r.sheet.hiddenRows = append(r.sheet.hiddenRows, r.line)
		}
	case "col":
		if isTrue(attribute(e, "hidden")) || attribute(e, "width") == "0" {
			r.sheet.hideColumns(wholeAttribute(e, "min")-1, wholeAttribute(e, "max")-1)
		}
	case "mergeCell":
		from, to, _ := strings.Cut(attribute(e, "ref"), ":")
		return r.sheet.merge(area{lineOf(from), lineOf(to), columnOf(from), columnOf(to)})
	}
	return nil
}

func (r *sheetReader) close(tag string, text []byte) error {
	switch tag {
	case "c":
		return r.addCell(string(text))
	case "row":
		err := r.cells.closeRow(r.line)
		if err == nil && len(r.cells.rows) >= r.limit {
			return io.EOF
		}
		return err
	}
	return nil
}

func (r *sheetReader) addCell(text string) error {
	isEmptyText := r.hasValue && (r.kind == "str" || r.kind == "inlineStr")
	if r.hasFormula && text == "" && !isEmptyText {
		return r.cells.add(r.line, r.column, uncalculated)
	}
	before := len(r.cells.starts)
	err := r.cells.add(r.line, r.column, r.book.value(r.kind, r.style, text))
	switch {
	case !r.hasFormula || !r.book.awaitsCalculation || len(r.cells.starts) == before:
	case text == "0" && r.kind != "s":
		r.zeroResults = append(r.zeroResults, len(r.cells.starts)-1)
	default:
		r.calculated[r.column] = true
	}
	return err
}

// markPlaceholders marks as uncalculated the zeros that a program such as XlsxWriter stores for every formula.
// It believes the zeros in a column where the program stored other results too.
func (r *sheetReader) markPlaceholders() error {
	zeros := r.zeroResults
	if len(zeros) == 0 {
		return nil
	}
	return r.sheet.rewrite(func(row span, cells []string) []string {
		for ; len(zeros) > 0 && zeros[0] < int(row.first+row.cells); zeros = zeros[1:] {
			column := zeros[0] - int(row.first)
			if !r.calculated[column] {
				cells[column] = uncalculated
			}
		}
		return cells
	})
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func wholeAttribute(e xml.StartElement, name string) int { return wholeNumber(attribute(e, name)) }

// wholeNumber reads a position or a count, which is 0 if there is none and is never absurdly large.
func wholeNumber(text string) int {
	if text == "" {
		return 0
	}
	n, _ := strconv.Atoi(strings.TrimSpace(text))
	return max(0, min(n, math.MaxInt32/2))
}

// columnOf reads "AB12" as 27, and "" as -1.
func columnOf(reference string) int {
	column := 0
	for _, letter := range []byte(reference) {
		if letter < 'A' || letter > 'Z' || column > maxColumns {
			break
		}
		column = 26*column + int(letter-'A') + 1
	}
	return column - 1
}

// lineOf reads "AB12" as 12.
func lineOf(reference string) int {
	return wholeNumber(strings.TrimLeftFunc(reference, func(r rune) bool { return r >= 'A' }))
}

// value returns a cell's stored text as a cell of a grid.
func (b *workbook) value(kind, style, text string) string {
	if strings.TrimSpace(text) == "" {
		return ""
	}
	var shown format
	at := wholeNumber(style)
	if at < len(b.formats) {
		shown = b.formats[at]
	}
	switch kind {
	case "s":
		at, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || at < 0 || at >= len(b.strings) {
			return "#REF!"
		}
		return b.strings[at]
	case "b":
		return strconv.FormatBool(isTrue(text))
	case "d":
		return shown.isoText(text)
	case "", "n":
		x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err == nil {
			return shown.text(x, b.from1904)
		}
	}
	return unescape(text)
}
