package sheet

import (
	"bytes"
	"context"
	"errors"
	"fmt"
)

// readFile fills the grid from a file, whose format it tells by the content and not by the name.
func (t *Table) readFile(ctx context.Context, data []byte, known words) error {
	switch {
	case len(data) > MaxBytes:
		return fmt.Errorf("the file is over the limit of %d MB", MaxBytes>>20)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return t.readWorkbook(ctx, data, known)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return errors.New("this is an old .xls workbook, or one with a password; save it as plain .xlsx or CSV")
	case t.options.Sheet != "":
		return errors.New("--sheet is for a workbook, and this is a text file")
	default:
		return t.readText(data, known)
	}
}
