package sheet

import (
	"bufio"
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/textproto"
	"strconv"
	"strings"
)

// readHTML takes the table that was asked for, or else the longest of those with most of the expected headings.
func (t *Table) readHTML(ctx context.Context, text string, known words) error {
	sheets, cutShort, err := htmlSheets(ctx, text)
	if err != nil {
		return err
	}
	if len(sheets) == 0 {
		return errors.New("this is a web page with no table in it; open it in a spreadsheet, " +
			"and save it as .xlsx or CSV")
	}
	if cutShort {
		t.warn("The file ends in the middle of a table, so its last rows may be missing.")
	}
	var chosen []int
	if t.options.Sheet == "" {
		chosen = bestRun(sheets, known)
	} else {
		at := wholeNumber(t.options.Sheet)
		if at < 1 || at > len(sheets) {
			return fmt.Errorf("--sheet: there is no table %s; the page has %s, counted from 1",
				quote(t.options.Sheet), counted(len(sheets), "table"))
		}
		chosen = []int{at - 1}
	}
	var numbers []string
	for _, at := range chosen {
		numbers = append(numbers, strconv.Itoa(at+1))
	}
	switch {
	case len(sheets) == 1:
		t.note("the table of a web page")
	case len(chosen) == 1:
		t.note("table %s of %d in a web page (--sheet chooses another)", numbers[0], len(sheets))
	default:
		t.note("tables %s of %d in a web page, joined (--sheet chooses one)", list(numbers), len(sheets))
	}
	joined, err := joinSheets(sheets, chosen)
	if err != nil {
		return err
	}
	return t.takeWorksheet(joined, known)
}

// tableRun is the tables of a page that make one list, which a report has broken into pages.
type tableRun struct {
	tables            []int
	hits, rows, width int
}

// bestRun groups each table with those that repeat its header, or that go on under it with none.
func bestRun(sheets []*worksheet, known words) []int {
	byHeader := map[string]*tableRun{}
	var last *tableRun
	best := &tableRun{hits: -1}
	for i, sheet := range sheets {
		top, _, hits := sheet.findHeader(known)
		header := sheet.filled(sheet.rows[top])
		key := strings.Join(header, "\n")
		first := sheet.shapeOf(sheet.rows[0], known)
		continues := last != nil && hits == 0 && first.values > 0 && !first.label && sheet.width() == last.width
		switch {
		case continues:
		case byHeader[key] != nil:
			last = byHeader[key]
		default:
			last = &tableRun{hits: hits, width: len(header)}
			byHeader[key] = last
		}
		last.tables = append(last.tables, i)
		last.rows += len(sheet.rows)
		isBetter := last.hits > best.hits || last.hits == best.hits && last.rows > best.rows
		if last.rows > 1 && isBetter {
			best = last
		}
	}
	if best.tables == nil {
		return []int{0}
	}
	return best.tables
}

func (g *grid) width() int {
	width := 0
	for _, r := range g.rows {
		width = max(width, int(r.cells))
	}
	return width
}

// joinSheets puts some sheets one under another.
func joinSheets(sheets []*worksheet, chosen []int) (*worksheet, error) {
	if len(chosen) == 1 {
		return sheets[chosen[0]], nil
	}
	var b builder
	joined := &worksheet{}
	above := 0
	for _, at := range chosen {
		sheet := sheets[at]
		for _, r := range sheet.rows {
			err := b.addRow(above+int(r.line), sheet.stored(nil, r))
			if err != nil {
				return nil, err
			}
		}
		lines := int(sheet.rows[len(sheet.rows)-1].line)
		for _, a := range sheet.merges {
			joined.merges = append(joined.merges, area{above + a.top, above + min(a.bottom, lines), a.left, a.right})
		}
		for _, line := range sheet.hiddenRows {
			if line <= lines {
				joined.hiddenRows = append(joined.hiddenRows, above+line)
			}
		}
		above += lines
	}
	joined.grid = b.finish()
	return joined, nil
}

var mimeHeader = pattern(`(?i)^\s*(?:[\w-]+:.*\n(?:[ \t].*\n)*)*content-type:\s*(?:multipart/|text/html)`)

// isWebArchive reports whether a file is MHTML: web pages packed as an email is (RFC 2557).
func isWebArchive(data []byte) bool {
	return mimeHeader().Match(bytes.TrimPrefix(data[:min(len(data), headBytes)], []byte("\ufeff")))
}

func (t *Table) readWebArchive(ctx context.Context, data []byte, known words) error {
	body := bufio.NewReader(bytes.NewReader(bytes.TrimLeft(data, "\ufeff \r\n")))
	header, err := textproto.NewReader(body).ReadMIMEHeader()
	if err != nil {
		return damaged(err)
	}
	var pages strings.Builder
	err = t.appendPages(&pages, header, body, 0)
	if err != nil {
		return err
	}
	return t.readHTML(ctx, pages.String(), known)
}

// appendPages writes the HTML in a part of an archive, and in the parts within it.
func (t *Table) appendPages(pages *strings.Builder, header textproto.MIMEHeader, body io.Reader, depth int) error {
	kind, parameters, _ := mime.ParseMediaType(header.Get("Content-Type"))
	if strings.HasPrefix(kind, "multipart/") && depth < 3 {
		parts := multipart.NewReader(body, parameters["boundary"])
		for {
			part, err := parts.NextRawPart()
			if err == io.EOF {
				return nil
			}
			if err != nil {
				return damaged(err)
			}
			err = t.appendPages(pages, part.Header, part, depth+1)
			if err != nil {
				return err
			}
		}
	}
	if kind != "text/html" {
		return nil
	}
	switch strings.ToLower(header.Get("Content-Transfer-Encoding")) {
	case "quoted-printable":
		body = quotedprintable.NewReader(body)
	case "base64":
		body = base64.NewDecoder(base64.StdEncoding, body)
	}
	data, err := io.ReadAll(body)
	if err != nil {
		return damaged(err)
	}
	declared := parameters["charset"]
	if strings.EqualFold(declared, "us-ascii") {
		declared = "" // the page itself may know better
	}
	text, err := t.decodeText(data, declared)
	pages.WriteString(text)
	return err
}
