package sheet

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// workbook is an XLSX file. It is read here, and not by a library, because a cell's type and format must
// come with its value as the rows stream past: 1.234 stored as a number is not ambiguous, and as text it is.
type workbook struct {
	*archive
	tabs     []tab
	strings  []string
	formats  []format // by a cell's style
	from1904 bool

	// A program wrote the file and left its formulas for a spreadsheet to calculate.
	awaitsCalculation bool
}

// tab is a sheet as the workbook lists it.
type tab struct {
	name   string
	hidden bool
	part   string // of an XLSX file
}

func (t *Table) readWorkbook(ctx context.Context, data []byte, known words) error {
	book, err := openWorkbook(ctx, data)
	if err != nil {
		return err
	}
	chosen, err := t.chooseSheet(book.tabs, known, func(i int) (*worksheet, error) {
		return book.readSheet(book.tabs[i], headerDepth)
	})
	if err != nil {
		return err
	}
	t.noteSheet(book.tabs, chosen, "a workbook")
	sheet, err := book.readSheet(book.tabs[chosen], maxRows+1)
	if err != nil {
		return err
	}
	return t.takeWorksheet(sheet, known)
}

// chooseSheet returns the sheet that was asked for, or else the first in sight with most of the expected headings.
// It calls head for a sheet's first rows.
func (t *Table) chooseSheet(tabs []tab, known words, head func(i int) (*worksheet, error)) (int, error) {
	if t.options.Sheet != "" {
		return findSheet(tabs, t.options.Sheet)
	}
	chosen, most := 0, -1
	for i, tab := range tabs {
		if tab.hidden || len(tabs) == 1 {
			continue
		}
		sheet, err := head(i)
		if err != nil {
			return 0, err
		}
		if len(sheet.rows) < 2 {
			continue
		}
		_, _, hits := sheet.findHeader(known)
		if hits > most {
			chosen, most = i, hits
		}
	}
	return chosen, nil
}

func findSheet(tabs []tab, wanted string) (int, error) {
	at := slices.IndexFunc(tabs, func(t tab) bool { return strings.EqualFold(strings.TrimSpace(t.name), wanted) })
	if at < 0 && countDigits(wanted) > 0 {
		at = position(wanted)
	}
	if at < 0 || at >= len(tabs) {
		return 0, fmt.Errorf("--sheet: there is no sheet %s; the workbook has %s", quote(wanted), list(tabNames(tabs)))
	}
	return at, nil
}

func tabNames(tabs []tab) []string {
	var names []string
	for _, tab := range tabs {
		names = append(names, tab.name)
	}
	return names
}

func (t *Table) noteSheet(tabs []tab, chosen int, file string) {
	t.note("sheet %s of %s", quote(tabs[chosen].name), file)
	if len(tabs) > 1 && t.options.Sheet == "" {
		t.note("--sheet chooses another: %s", list(slices.Delete(tabNames(tabs), chosen, chosen+1)))
	}
}

// workbookPart is the XML that lists a workbook's sheets.
type workbookPart struct {
	XMLName  xml.Name
	Settings struct {
		From1904 string `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Calculation struct {
		OnLoad string `xml:"fullCalcOnLoad,attr"`
		OnSave string `xml:"calcOnSave,attr"`
	} `xml:"calcPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		Link  string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

var errNotAWorkbook = errors.New("this archive is not an XLSX workbook; save the table as .xlsx or CSV")

func openWorkbook(ctx context.Context, data []byte) (*workbook, error) {
	files, err := openArchive(ctx, data)
	if err != nil {
		return nil, err
	}
	links, err := files.relationships("")
	if err != nil {
		return nil, err
	}
	main := targetOf(links, "officeDocument", "xl/workbook.xml")
	if files.parts[main] == nil || strings.HasSuffix(main, ".bin") {
		return nil, errNotAWorkbook
	}
	var contents workbookPart
	err = files.decode(main, &contents)
	if err != nil {
		return nil, err
	}
	if contents.XMLName.Local != "workbook" {
		return nil, errNotAWorkbook
	}
	links, err = files.relationships(main)
	if err != nil {
		return nil, err
	}
	b := &workbook{archive: files, from1904: isTrue(contents.Settings.From1904)}
	// Excel records the order in which it calculated, and LibreOffice sets neither attribute.
	b.awaitsCalculation = (isTrue(contents.Calculation.OnLoad) || contents.Calculation.OnSave == "0") &&
		files.parts[targetOf(links, "calcChain", "xl/calcchain.xml")] == nil
	err = b.listSheets(contents, links)
	if err == nil {
		err = b.readFormats(targetOf(links, "styles", "xl/styles.xml"))
	}
	if err == nil {
		err = b.readStrings(targetOf(links, "sharedStrings", "xl/sharedstrings.xml"))
	}
	return b, err
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

func (b *workbook) listSheets(contents workbookPart, links []relationship) error {
	byID := map[string]relationship{}
	for _, link := range links {
		byID[link.ID] = link
	}
	for _, sheet := range contents.Sheets {
		link := byID[sheet.Link]
		hidden := sheet.State != "" && sheet.State != "visible"
		switch {
		// A hidden sheet with no link is a macro.
		case link.Type == "chartsheet" || link.Type == "dialogsheet" || hidden && sheet.Link == "":
		case b.parts[link.Target] == nil:
			return damaged(fmt.Errorf("the sheet %s is missing", quote(sheet.Name)))
		default:
			b.tabs = append(b.tabs, tab{unescape(sheet.Name), hidden, link.Target})
		}
	}
	if len(b.tabs) == 0 {
		return errors.New("the workbook has no sheets")
	}
	return nil
}

func (b *workbook) readFormats(part string) error {
	var styles struct {
		Codes []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			ID int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	err := b.decode(part, &styles)
	own := map[int]format{}
	for _, code := range styles.Codes {
		own[code.ID] = formatOf(code.Code)
	}
	for _, cell := range styles.Cells {
		f, isOwn := own[cell.ID]
		if !isOwn {
			f = builtInFormat(cell.ID)
		}
		b.formats = append(b.formats, f)
	}
	return err
}

func (b *workbook) readStrings(part string) error {
	opened := func(xml.StartElement) error { return nil }
	return b.walk(part, opened, func(tag string, text []byte) error {
		if tag == "si" {
			b.strings = append(b.strings, unescape(string(text)))
		}
		if len(b.strings) > maxRows {
			return errors.New("the workbook is over the limit of 5 million different texts; save the sheet as CSV")
		}
		return nil
	})
}

var escapes = pattern(`(?:_x[0-9A-Fa-f]{4}_)+`)

// unescape turns each _xHHHH_ into the UTF-16 code unit that it stands for. It drops zeros and carriage returns.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapes().ReplaceAllStringFunc(text, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_xHHHH_"):] {
			unit, _ := strconv.ParseUint(run[2:6], 16, 16)
			if unit != 0 && unit != '\r' {
				units = append(units, uint16(unit))
			}
		}
		return string(utf16.Decode(units))
	})
}
