package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"overhaul/model/preempt"
)

// workbook is an XLSX file. It is read here, and not by a library, because a cell's type and format must
// come with its value as the rows stream past: 1.234 stored as a number is in no doubt, and as text it is.
type workbook struct {
	ctx      context.Context
	parts    map[string]*zip.File // by name, in lower case
	room     int64                // the bytes that may still be unpacked
	sheets   []worksheet
	strings  []string
	formats  []format // by a cell's style
	from1904 bool
}

type worksheet struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	Link  string `xml:"id,attr"`
	part  string
}

var errTooLarge = fmt.Errorf("the workbook unpacks to more than the limit of %d MB; save the sheet as CSV", MaxBytes>>20)

// readWorkbook takes the sheet that was asked for; or else the first in sight with most of the expected headings.
func (t *Table) readWorkbook(ctx context.Context, data []byte, known words) error {
	book, err := openWorkbook(ctx, data)
	if err != nil {
		return err
	}
	var names []string
	for _, sheet := range book.sheets {
		names = append(names, sheet.Name)
	}
	chosen := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(strings.TrimSpace(name), t.options.Sheet) })
	if at := position(t.options.Sheet); chosen < 0 && at < len(names) && countDigits(t.options.Sheet) > 0 {
		chosen = at
	}
	if chosen < 0 && t.options.Sheet != "" {
		return fmt.Errorf("--sheet: there is no sheet %s; the workbook has %s", quote(t.options.Sheet), list(names))
	}
	for i, most := 0, -1; t.options.Sheet == "" && i < len(names); i++ {
		if book.sheets[i].State != "" && book.sheets[i].State != "visible" {
			continue
		}
		head, err := book.grid(book.sheets[i], headerDepth)
		if err != nil {
			return err
		}
		if len(head.rows) > 1 {
			if _, _, hits := head.findHeader(known); hits > most {
				chosen, most = i, hits
			}
		}
	}
	chosen = max(0, chosen)
	t.note("sheet %s of a workbook", quote(names[chosen]))
	if len(names) > 1 && t.options.Sheet == "" {
		t.note("--sheet chooses another: %s", list(slices.Delete(slices.Clone(names), chosen, chosen+1)))
	}
	t.grid, err = book.grid(book.sheets[chosen], maxRows+1)
	return err
}

func openWorkbook(ctx context.Context, data []byte) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is unpacked to a disk
		return nil, damaged(err)
	}
	b := &workbook{ctx: ctx, parts: map[string]*zip.File{}, room: MaxBytes}
	for _, file := range archive.File {
		b.parts[strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(file.Name, `\`, "/"), "/"))] = file
	}
	if b.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("this archive is not an XLSX workbook; save the table as .xlsx or CSV")
	}
	var contents struct {
		Settings struct {
			From1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []worksheet `xml:"sheets>sheet"`
	}
	var links struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := errors.Join(b.decode("xl/workbook.xml", &contents), b.decode("xl/_rels/workbook.xml.rels", &links)); err != nil {
		return nil, err
	}
	targets := map[string]string{}
	for _, link := range links.Links {
		targets[link.ID] = path.Join("xl", link.Target)
		if path.IsAbs(link.Target) {
			targets[link.ID] = link.Target[1:]
		}
	}
	for _, sheet := range contents.Sheets {
		sheet.part = strings.ToLower(targets[sheet.Link])
		if b.parts[sheet.part] == nil {
			return nil, damaged(fmt.Errorf("the sheet %s is missing", quote(sheet.Name)))
		}
		b.sheets = append(b.sheets, sheet)
	}
	b.from1904 = contents.Settings.From1904 == "1" || contents.Settings.From1904 == "true"
	if len(b.sheets) == 0 {
		return nil, errors.New("the workbook has no sheets")
	}
	if err := b.readFormats(); err != nil {
		return nil, err
	}
	return b, b.readStrings()
}

func damaged(err error) error {
	if errors.Is(err, errTooLarge) {
		return errTooLarge
	}
	return fmt.Errorf("the workbook is damaged (%.100s); open it and save it again", err.Error())
}

// metered counts what is unpacked against the workbook's room.
type metered struct {
	io.Reader
	book *workbook
}

func (m metered) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	m.book.room -= int64(n)
	if m.book.room < 0 {
		return 0, errTooLarge
	}
	return n, cmp.Or(preempt.Check(m.book.ctx), err)
}

// maxDescription bounds the parts that are decoded whole, which take many times their size in memory.
const maxDescription = 16 << 20

// open returns a part's XML, which is empty if there is no such part.
func (b *workbook) open(name string) (*xml.Decoder, error) {
	file := b.parts[name]
	if file == nil {
		return xml.NewDecoder(strings.NewReader("<none/>")), nil
	}
	if file.UncompressedSize64 > uint64(max(0, b.room)) { // archive/zip holds a part to the size that it claims
		return nil, errTooLarge
	}
	part, err := file.Open()
	if err != nil {
		return nil, damaged(err)
	}
	return xml.NewDecoder(metered{part, b}), nil
}

func (b *workbook) decode(name string, into any) error {
	if file := b.parts[name]; file != nil && file.UncompressedSize64 > maxDescription {
		return fmt.Errorf("the workbook's %s is over the limit of %d MB; save the sheet as CSV", name, maxDescription>>20)
	}
	decoder, err := b.open(name)
	if err != nil {
		return err
	}
	if err := decoder.Decode(into); err != nil {
		return damaged(err)
	}
	return nil
}
