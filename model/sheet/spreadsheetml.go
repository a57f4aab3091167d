package sheet

import (
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"overhaul/model/preempt"
)

// spreadsheetRoot finds the root of Excel 2003's XML format, SpreadsheetML, in lower case.
var spreadsheetRoot = pattern(`<(?:\w+:)?workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet`)

// namedFormats are the codes that SpreadsheetML has words for. Its other names are of plain numbers.
var namedFormats = map[string]string{
	"Percent": "0%", "Long Time": "h:mm:ss", "Medium Time": "h:mm", "Short Time": "h:mm",
	"General Date": "y", "Long Date": "y", "Medium Date": "y", "Short Date": "y",
	"General Number": "0", "Currency": "0", "Euro Currency": "0", "Fixed": "0", "Standard": "0", "Scientific": "0",
	"Yes/No": "0", "True/False": "0",
}

// xmlReader streams a workbook in SpreadsheetML.
type xmlReader struct {
	tabs    []tab
	sheets  []*worksheet
	formats map[string]format // by a style's ID
	style   string            // the ID of the one being defined
	total   int               // cells in all the sheets

	sheet        *worksheet // nil outside one
	cells        *builder
	line, column int
	columnStyles map[int]string
	rowStyle     string
	moreRows     int // that the open row stands for
	cell         xmlCell
	inComment    bool
	text         []byte
}

type xmlCell struct {
	style, value, kind string
	across             int
	hasFormula         bool
}

func (t *Table) readSpreadsheetML(ctx context.Context, text string, known words) error {
	r := xmlReader{formats: map[string]format{}}
	err := r.read(ctx, text)
	if err != nil {
		return err
	}
	if len(r.sheets) == 0 {
		return errors.New("the workbook has no sheets")
	}
	chosen, err := t.chooseSheet(r.tabs, known, func(i int) (*worksheet, error) { return r.sheets[i], nil })
	if err != nil {
		return err
	}
	t.noteSheet(r.tabs, chosen, "an Excel 2003 XML workbook")
	return t.takeWorksheet(r.sheets[chosen], known)
}

func (r *xmlReader) read(ctx context.Context, text string) error {
	size := growth{ctx: ctx}
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.Strict = false // the programs that write these files often leave an & unescaped
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for count := 0; ; count++ {
		if count%4096 == 0 && preempt.Check(ctx) != nil {
			return preempt.Check(ctx)
		}
		err := size.to(r.total+r.openCells(), len(text))
		if err != nil {
			return err
		}
		token, err := decoder.RawToken()
		if err == io.EOF && r.sheet == nil {
			return nil
		}
		if err != nil {
			return damaged(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = r.open(token)
		case xml.CharData:
			r.text = append(r.text, token...)
		case xml.EndElement:
			err = r.close(token.Name.Local)
		}
		if err != nil {
			return err
		}
	}
}

func (r *xmlReader) open(e xml.StartElement) error {
	switch e.Name.Local {
	case "Style":
		r.style = attribute(e, "ID")
		r.formats[r.style] = r.formats[attribute(e, "Parent")]
	case "NumberFormat":
		code := attribute(e, "Format")
		named, isNamed := namedFormats[code]
		if isNamed {
			code = named
		}
		r.formats[r.style] = formatOf(code)
	case "Worksheet":
		r.sheet = &worksheet{}
		r.cells = &builder{}
		r.line, r.column = 0, -1
		r.columnStyles = map[int]string{}
		r.sheets = append(r.sheets, r.sheet)
		r.tabs = append(r.tabs, tab{name: attribute(e, "Name")})
	}
	if len(r.sheets) > maxSheets || r.total > maxCells {
		return errTooManyCells
	}
	if r.sheet == nil {
		return nil
	}
	return r.openInSheet(e)
}

func (r *xmlReader) openInSheet(e xml.StartElement) error {
	switch e.Name.Local {
	case "Column":
		from := max(r.column+1, wholeAttribute(e, "Index")-1)
		r.column = min(from+wholeAttribute(e, "Span"), maxColumns)
		if isTrue(attribute(e, "Hidden")) {
			r.sheet.hideColumns(from, r.column)
			r.total += maxColumns / 4 // for the memory that it takes
		}
		for column := from; column <= r.column; column++ {
			r.columnStyles[column] = attribute(e, "StyleID")
			r.total++
		}
	case "Row":
		r.line = max(r.line+1, wholeAttribute(e, "Index"))
		r.column = -1
		r.rowStyle = attribute(e, "StyleID")
		r.moreRows = wholeAttribute(e, "Span")
		if isTrue(attribute(e, "Hidden")) {
			r.sheet.hiddenRows = append(r.sheet.hiddenRows, r.line)
		}
	case "Cell":
		r.column = max(r.column+1, wholeAttribute(e, "Index")-1)
		r.cell = xmlCell{
			style:      attribute(e, "StyleID"),
			across:     wholeAttribute(e, "MergeAcross"),
			hasFormula: attribute(e, "Formula") != "",
		}
		return r.sheet.merge(area{r.line, r.line + wholeAttribute(e, "MergeDown"), r.column, r.column + r.cell.across})
	case "Comment":
		r.inComment = true
	case "Data":
		r.text = r.text[:0]
		if !r.inComment {
			r.cell.kind = attribute(e, "Type")
		}
	case "Visible":
		r.text = r.text[:0]
	}
	return nil
}

func (r *xmlReader) close(tag string) error {
	if r.sheet == nil {
		return nil
	}
	switch tag {
	case "Comment":
		r.inComment = false
	case "Data":
		if !r.inComment {
			r.cell.value = strings.TrimSpace(string(r.text))
		}
	case "Cell":
		before := len(r.cells.starts)
		err := r.cells.add(r.line, r.column, r.cellText())
		r.total += len(r.cells.starts) - before
		r.column += r.cell.across
		return err
	case "Row":
		err := r.cells.closeRow(r.line)
		r.line += min(r.moreRows, max(0, maxRows-r.line))
		return err
	case "Visible":
		r.tabs[len(r.tabs)-1].hidden = strings.Contains(string(r.text), "Hidden")
	case "Worksheet":
		r.sheet.grid = r.cells.finish()
		r.sheet = nil
	}
	return nil
}

func (r *xmlReader) cellText() string {
	c := r.cell
	shown := r.formats[cmp.Or(c.style, r.rowStyle, r.columnStyles[r.column])]
	switch {
	case c.value == "" && c.hasFormula && c.kind != "String":
		return uncalculated
	case c.value == "":
	case c.kind == "DateTime":
		return shown.isoText(c.value)
	case c.kind == "Boolean":
		return strconv.FormatBool(isTrue(c.value))
	case c.kind == "Number":
		x, err := strconv.ParseFloat(c.value, 64)
		if err == nil {
			return shown.text(x, false)
		}
	}
	return c.value
}

// openCells counts the cells of the sheet that is being read.
func (r *xmlReader) openCells() int {
	if r.cells == nil {
		return 0
	}
	return len(r.cells.starts)
}
