package sheet

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"

	"overhaul/model/internal/charset"
)

// readFile fills the grid from a file, whose format it tells by the content and not by the name.
func (t *Table) readFile(ctx context.Context, data []byte, known words) error {
	if t.options.Encoding != "" {
		err := charset.Check(t.options.Encoding)
		if err != nil {
			return fmt.Errorf("--encoding: %w", err)
		}
	}
	var err error
	switch {
	case len(data) > MaxBytes:
		err = fmt.Errorf("the file is over the limit of %d MB", MaxBytes>>20)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		err = t.readWorkbook(ctx, data, known)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		err = errors.New("this is an old .xls workbook, or one with a password; save it as plain .xlsx or CSV")
	case isWebArchive(data):
		err = t.readWebArchive(ctx, data, known)
	default:
		err = t.readTextFile(ctx, data, known)
	}
	if err == nil && len(t.rows) > 0 {
		t.dropPageBreaks(known)
	}
	return err
}

// readTextFile reads plain text, a web page or XML.
func (t *Table) readTextFile(ctx context.Context, data []byte, known words) error {
	text, err := t.decodeText(data, "")
	if err != nil {
		return err
	}
	head := strings.ToLower(strings.TrimSpace(text[:min(len(text), headBytes)]))
	isMarkup := strings.HasPrefix(head, "<")
	switch {
	case isMarkup && spreadsheetRoot().MatchString(head):
		return t.readSpreadsheetML(ctx, text, known)
	case isMarkup && htmlTag().MatchString(head):
		return t.readHTML(ctx, text, known)
	case strings.HasPrefix(head, "<?xml"):
		return errors.New("this XML is not an Excel 2003 workbook; save the table as .xlsx or CSV")
	case t.options.Sheet != "":
		return errors.New("--sheet is for a workbook, and this is a text file")
	}
	return t.readText(text, known)
}
