package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"overhaul/model/sheet"
	"overhaul/ui/internal/library"
)

const aTable = "one TABLE: a CSV, TSV or XLSX file, or - for standard input"

// tableSource holds the flags that say how a table is read.
type tableSource struct {
	columns               []string
	sheet, decimal, dates string
}

func (t *tableSource) flags(c *cobra.Command) {
	c.Flags().StringArrayVar(&t.columns, "column", nil, "say which column is which, as `NAME=HEADING`, or by position or letter; may be repeated")
	c.Flags().StringVar(&t.sheet, "sheet", "", "read this `SHEET` of a workbook, by name or position")
	c.Flags().StringVar(&t.decimal, "decimal", "", "the table's decimal `MARK`, where 1.234 leaves it in doubt: point or comma")
	c.Flags().StringVar(&t.dates, "dates", "", "the `ORDER` of the table's dates, where 03/04/2025 leaves it in doubt: dmy or mdy")
}

func (t tableSource) options() (sheet.Options, error) {
	options := sheet.Options{Sheet: t.sheet, Columns: map[string]string{}}
	for _, column := range t.columns {
		name, heading, ok := strings.Cut(column, "=")
		if !ok {
			return options, usagef("--column takes NAME=HEADING; found %q", column)
		}
		options.Columns[strings.TrimSpace(name)] = strings.TrimSpace(heading)
	}
	switch strings.ToLower(t.decimal) {
	case "":
	case "point", "dot", ".":
		options.Decimal = sheet.Point
	case "comma", ",":
		options.Decimal = sheet.Comma
	default:
		return options, usagef("--decimal takes point or comma; found %q", t.decimal)
	}
	switch order := sheet.Order(strings.ToLower(t.dates)); order {
	case "", sheet.DayFirst, sheet.MonthFirst:
		options.Dates = order
	default:
		return options, usagef("--dates takes dmy or mdy; found %q", t.dates)
	}
	return options, nil
}

// load reads a TABLE. With no expected columns, --column takes any name.
func (t tableSource) load(ctx context.Context, a *app, name string, expected ...sheet.Column) (*sheet.Table, error) {
	options, err := t.options()
	if err != nil {
		return nil, err
	}
	name, data, err := a.input(name)
	if err != nil {
		return nil, err
	}
	return sheet.ReadContext(ctx, name, data, options, expected...)
}

// input reads a file, or standard input for -. It returns the name for messages, and the bytes.
func (a *app) input(name string) (string, []byte, error) {
	if name != "-" {
		a.inputs = append(a.inputs, name)
		data, err := a.Library.Read(name)
		return name, data, err
	}
	const stdin = "standard input"
	data, err := library.ReadAll(stdin, a.Stdin)
	return stdin, data, err
}
