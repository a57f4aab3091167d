package export

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// writeCSV flattens the JSON result, so the two have the same names and digits. There is a line for
// each of the report's rows, followed by the result's own single values.
func writeCSV(_ context.Context, out *bytes.Buffer, r *report.Report, _ plot.Look) error {
	result, err := r.Result()
	if err != nil {
		return err
	}
	f := &flattener{Decoder: json.NewDecoder(bytes.NewReader(result)), rowsKey: r.Rows}
	f.UseNumber()
	if err := f.value(&f.shared, ""); err != nil {
		return err
	}
	if len(f.rows.lines) == 0 {
		f.rows.lines = [][]string{nil}
	}
	w := csv.NewWriter(out)
	header := slices.Clone(f.rows.columns)
	for _, name := range f.shared.columns {
		if slices.Contains(f.rows.columns, name) {
			name = "result." + name
		}
		header = append(header, name)
	}
	for i, name := range header {
		header[i] = inert(name)
	}
	_ = w.Write(header) // a buffer takes all that it is given
	for _, line := range f.rows.lines {
		line = append(line, make([]string, len(f.rows.columns)-len(line))...)
		_ = w.Write(append(line, slices.Concat(f.shared.lines...)...))
	}
	w.Flush()
	return w.Error()
}

// inert keeps text from running as a formula in a spreadsheet, or as a control on a terminal.
func inert(text string) string {
	text = report.Clean(text)
	start := strings.TrimSpace(text)
	if _, err := strconv.ParseFloat(start, 64); err != nil && start != "" && strings.ContainsRune("=+-@＝＋－＠", []rune(start)[0]) {
		return "'" + text
	}
	return text
}

// grid is lines whose columns appear as their cells do.
type grid struct {
	columns []string
	index   map[string]int
	lines   [][]string
}

// put writes a cell of the last line.
func (g *grid) put(column, text string) {
	if g.index == nil {
		g.index = map[string]int{}
	}
	if g.lines == nil {
		g.lines = [][]string{nil}
	}
	at, known := g.index[column]
	if !known {
		at, g.columns = len(g.columns), append(g.columns, column)
		g.index[column] = at
	}
	line := &g.lines[len(g.lines)-1]
	*line = append(*line, make([]string, max(0, at+1-len(*line)))...)
	(*line)[at] = text
}

type flattener struct {
	*json.Decoder
	rowsKey      string
	rows, shared grid
}

// value reads one JSON value into a grid, naming members by their path. A nil grid skips it.
func (f *flattener) value(into *grid, path string) error {
	token, err := f.Token()
	text := ""
	switch token := token.(type) {
	case json.Delim:
		if token == '{' {
			return f.object(into, path)
		}
		return f.list(into, path)
	case string:
		text = inert(token)
	case json.Number:
		text = token.String()
	case bool:
		text = strconv.FormatBool(token)
	}
	if into != nil {
		into.put(path, text)
	}
	return err
}

func (f *flattener) object(into *grid, path string) error {
	for f.More() {
		token, err := f.Token()
		if name, _ := token.(string); err == nil {
			err = f.value(into, strings.TrimPrefix(path+"."+name, "."))
		}
		if err != nil {
			return err
		}
	}
	_, err := f.Token()
	return err
}

// list gives the rows a line each. Other lists are numbered into columns where they hold plain values
// and belong to the one line; the rest has no place in a flat table.
func (f *flattener) list(into *grid, path string) error {
	isRows := into == &f.shared && path == f.rowsKey
	if into == &f.shared && f.rowsKey != "" {
		into = nil
	}
	for n := 1; f.More(); n++ {
		var err error
		var item json.RawMessage
		if isRows {
			f.rows.lines = append(f.rows.lines, nil)
			err = f.value(&f.rows, "")
		} else if err = f.Decode(&item); err == nil && into != nil && item[0] != '{' && item[0] != '[' {
			var text string
			if json.Unmarshal(item, &text) != nil {
				text = string(item)
			}
			into.put(path+"."+strconv.Itoa(n), inert(text))
		}
		if err != nil {
			return err
		}
	}
	_, err := f.Token()
	return err
}
