package export

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tidwall/gjson"

	"overhaul/model/preempt"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// CSV is a dialect of that format. The zero value has commas, decimal points and no byte-order mark.
type CSV struct {
	BOM       bool // without it, Excel reads UTF-8 as the system's code page
	Separator Separator
}

// Separator is the name of what stands between the cells of a line. A *Separator is the value of a flag.
type Separator string

// The separators. A spreadsheet expects semicolons where the decimal mark is a comma, so they bring that too.
const (
	Comma     Separator = "comma"
	Semicolon Separator = "semicolon"
	Tab       Separator = "tab"
)

var separatorRunes = map[Separator]rune{Comma: ',', Semicolon: ';', Tab: '\t'}

// SeparatorNames lists the separators, as a user types them.
func SeparatorNames() []string { return []string{string(Comma), string(Semicolon), string(Tab)} }

// Set reads a separator's name, or the character itself.
func (s *Separator) Set(text string) error {
	for name, r := range separatorRunes {
		if strings.EqualFold(text, string(name)) || text == string(r) {
			*s = name
			return nil
		}
	}
	return fmt.Errorf("it takes %s", strings.Join(SeparatorNames(), ", "))
}

func (s Separator) String() string { return string(s) }

// Type names the value in a flag's help.
func (Separator) Type() string { return "separator" }

// Write is a Format. It flattens the JSON result, so the two have the same names and digits. There is a
// line for each of the report's rows, followed by the result's own single values. The rows are walked
// twice, for the columns and then for the cells, so that a long table is never held.
func (c CSV) Write(ctx context.Context, out *bytes.Buffer, r *report.Report, _ plot.Look) error {
	encoded, err := resultWithGuesses(r)
	if err != nil {
		return err
	}
	result := gjson.ParseBytes(encoded)
	rows := result.Get(r.Rows)
	if !rows.IsArray() {
		rows = gjson.Parse("[]")
	}
	var header []string
	columns := map[string]int{}
	for _, row := range rows.ForEach {
		flatten(row, "", true, func(name string, _ gjson.Result) {
			_, known := columns[name]
			if !known {
				columns[name] = len(header)
				header = append(header, safeCell(name))
			}
		})
	}
	line := make([]string, len(header))
	flatten(result, "", r.Rows == "", func(name string, value gjson.Result) {
		_, taken := columns[name]
		if taken {
			name = "result." + name
		}
		header = append(header, safeCell(name))
		line = append(line, c.cellOf(value))
	})

	if c.BOM {
		out.WriteRune('\ufeff')
	}
	w := csv.NewWriter(out)
	w.Comma = separatorRunes[cmp.Or(c.Separator, Comma)]
	_ = w.Write(header) // a buffer takes all that it is given
	if len(columns) == 0 {
		_ = w.Write(line)
	}
	for _, row := range rows.ForEach {
		clear(line[:len(columns)])
		flatten(row, "", true, func(name string, value gjson.Result) { line[columns[name]] = c.cellOf(value) })
		_ = w.Write(line)
		if preempt.Check(ctx) != nil {
			return ctx.Err()
		}
	}
	w.Flush()
	return w.Error()
}

// flatten visits the single values in a JSON value, naming each by its path. A list of them is numbered
// from 1 if lists are wanted. A list of anything else has no place in a flat table.
func flatten(value gjson.Result, path string, lists bool, visit func(string, gjson.Result)) {
	if value.Type != gjson.JSON {
		visit(path, value)
		return
	}
	isList := value.IsArray()
	if path != "" {
		path += "."
	}
	for key, item := range value.ForEach {
		switch {
		case !isList:
			flatten(item, path+key.Str, lists, visit)
		case lists && item.Type != gjson.JSON:
			visit(path+strconv.Itoa(int(key.Num)+1), item)
		default:
			return
		}
	}
}

func (c CSV) cellOf(value gjson.Result) string {
	switch value.Type {
	case gjson.Null:
		return ""
	case gjson.String:
		return safeCell(value.Str)
	}
	if c.Separator == Semicolon {
		return strings.Replace(value.Raw, ".", ",", 1)
	}
	return value.Raw
}

// safeCell keeps text from running as a formula in a spreadsheet, or as a control on a terminal.
func safeCell(text string) string {
	text = report.Spelt(text)
	seen := strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsSpace(r) || report.IsJoiner(r) })
	first, _ := utf8.DecodeRuneInString(seen)
	if !strings.ContainsRune("=+-@＝＋－＠", first) {
		return text
	}
	_, err := strconv.ParseFloat(strings.TrimSpace(report.Clean(seen)), 64)
	if err == nil && !strings.ContainsAny(text, "iIxX") { // -Inf and +0x1p2 are no numbers to a spreadsheet
		return text
	}
	return "'" + text
}
