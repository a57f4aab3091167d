package model

import (
	"bytes"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

// document is a TOML text as flat keys, with the place of everything in it.
type document struct {
	text     []byte
	crlf     bool
	notes    []string // what the user should know about how it was read
	sections []section
	entries  []entry
	index    map[string]int // of entries, by key
	tables   map[string]int // the length of each list of tables
	comments []span
	newlines []int
}

type span struct{ start, end int }

// section is the top of the file, or a [header] with what stands under it.
type section struct {
	prefix     string // "", "cost." or "action.2."
	header     span
	statements []statement
}

// statement is one "key = value". It has several entries if the value is an inline table.
type statement struct {
	key          string
	whole, value span
	inline       bool
	entries      []entry
}

type entry struct {
	Setting
	line    int
	scalars []span // each number or string in the value
}

func (d *document) entry(key string) (entry, bool) {
	i, ok := d.index[key]
	if !ok {
		return entry{}, false
	}
	return d.entries[i], true
}

func (d *document) lineAt(offset int) int {
	line, _ := slices.BinarySearch(d.newlines, offset)
	return line + 1
}

func parseDocument(text []byte) (*document, error) {
	// The decoder finds what the bare parser lets through, such as a key given twice.
	err := toml.Unmarshal(text, &struct{}{})
	if err != nil {
		return nil, syntaxError(text, err)
	}
	d := &document{text: text, sections: []section{{}}, index: map[string]int{}, tables: map[string]int{}}
	for i, c := range text {
		if c == '\n' {
			d.newlines = append(d.newlines, i)
		}
	}
	p := unstable.Parser{KeepComments: true}
	for p.Reset(text); p.NextExpression(); {
		switch node := p.Expression(); node.Kind {
		case unstable.Table, unstable.ArrayTable:
			d.openSection(node)
		case unstable.KeyValue:
			err := d.addStatement(node)
			if err != nil {
				return nil, err
			}
		}
		for node := p.Expression(); node != nil; node = node.Next() {
			d.noteComment(node)
		}
	}
	slices.SortFunc(d.comments, func(a, b span) int { return a.start - b.start })
	return d, p.Error()
}

func syntaxError(text []byte, err error) error {
	fault := &Error{Cause: "this is not valid TOML: " + strings.TrimPrefix(err.Error(), "toml: ")}
	placed, ok := errors.AsType[*toml.DecodeError](err)
	if ok {
		fault.Line, _ = placed.Position()
		lines := bytes.Split(text, []byte("\n"))
		if fault.Line >= 1 && fault.Line <= len(lines) {
			fault.Cause += ", in " + quoted(Text(bytes.TrimSpace(lines[fault.Line-1])))
		}
	}
	return fault
}

func spanOf(node *unstable.Node) span {
	return span{int(node.Raw.Offset), int(node.Raw.Offset + node.Raw.Length)}
}

func (d *document) noteComment(node *unstable.Node) bool {
	if node.Kind != unstable.Comment {
		return false
	}
	d.comments = append(d.comments, spanOf(node))
	for more := node.Children(); more.Next(); {
		d.noteComment(more.Node())
	}
	return true
}

func keyOf(node *unstable.Node) (key string, place span) {
	var parts []string
	for it := node.Key(); it.Next(); {
		place.end = spanOf(it.Node()).end
		if parts == nil {
			place.start = spanOf(it.Node()).start
		}
		parts = append(parts, string(it.Node().Data))
	}
	return strings.Join(parts, "."), place
}

func (d *document) openSection(node *unstable.Node) {
	key, place := keyOf(node)
	// Each list of tables on the way stands for its latest item.
	names := strings.Split(key, ".")
	prefix := ""
	for i, name := range names {
		path := prefix + name
		if i == len(names)-1 && node.Kind == unstable.ArrayTable {
			d.tables[path]++
		}
		prefix = path + "."
		if d.tables[path] > 0 {
			prefix += strconv.Itoa(d.tables[path]) + "."
		}
	}
	d.sections = append(d.sections, section{prefix: prefix, header: d.wholeLines(place)})
}

// wholeLines widens a span to the start of its first line and past the end of its last.
func (d *document) wholeLines(s span) span {
	s.start = bytes.LastIndexByte(d.text[:s.start], '\n') + 1
	n := bytes.IndexByte(d.text[s.end:], '\n')
	if n >= 0 {
		return span{s.start, s.end + n + 1}
	}
	return span{s.start, len(d.text)}
}

func (d *document) addStatement(node *unstable.Node) error {
	section := &d.sections[len(d.sections)-1]
	key, place := keyOf(node)
	st := statement{key: section.prefix + key, whole: spanOf(node)}
	st.value = span{st.whole.end - len(bytes.TrimLeft(d.text[place.end:st.whole.end], " \t=")), st.whole.end}
	first := len(d.entries)
	err := d.addValue(st.key, d.lineAt(place.start), node.Value())
	if err != nil {
		return err
	}
	st.entries = d.entries[first:]
	st.inline = len(st.entries) != 1 || st.entries[0].Key != st.key
	section.statements = append(section.statements, st)
	return nil
}

func (d *document) children(node *unstable.Node) []*unstable.Node {
	var nodes []*unstable.Node
	for it := node.Children(); it.Next(); {
		if !d.noteComment(it.Node()) {
			nodes = append(nodes, it.Node())
		}
	}
	return nodes
}

func (d *document) addValue(key string, line int, node *unstable.Node) error {
	items := d.children(node)
	if node.Kind == unstable.InlineTable || len(items) > 0 && items[0].Kind == unstable.InlineTable {
		for i, item := range items {
			name, value := strconv.Itoa(i+1), item
			if item.Kind == unstable.KeyValue {
				name, _ = keyOf(item)
				value = item.Value()
			} else {
				d.tables[key] = len(items)
			}
			err := d.addValue(key+"."+name, max(line, d.lineAt(spanOf(item).start)), value)
			if err != nil {
				return err
			}
		}
		return nil
	}
	e := entry{Setting: Setting{Key: key}, line: line}
	e.Value = d.valueOf(node, items, &e.scalars)
	if e.Value == nil {
		return &Error{Key: key, Line: line, Cause: "a list must hold only numbers, only names, or only rows of numbers"}
	}
	d.index[key] = len(d.entries)
	d.entries = append(d.entries, e)
	return nil
}

// valueOf returns nil for a list of mixed kinds. Dates, which no field takes, are read as text.
func (d *document) valueOf(node *unstable.Node, items []*unstable.Node, scalars *[]span) Value {
	if node.Kind == unstable.Array {
		values := make([]Value, len(items))
		for i, item := range items {
			values[i] = d.valueOf(item, d.children(item), scalars)
		}
		return listOf(values)
	}
	*scalars = append(*scalars, spanOf(node))
	text := string(node.Data)
	switch node.Kind {
	case unstable.Bool:
		return Flag(text == "true")
	case unstable.Integer, unstable.Float:
		n, err := strconv.ParseInt(text, 0, 64)
		if err == nil {
			return Number(n)
		}
		x, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
		if err == nil {
			return Number(x)
		}
	}
	return Text(text)
}

func listOf(values []Value) Value {
	var numbers Numbers
	var names Names
	var rows Matrix
	for _, v := range values {
		switch v := v.(type) {
		case Number:
			numbers = append(numbers, float64(v))
		case Text:
			names = append(names, string(v))
		case Numbers:
			rows = append(rows, v)
		}
	}
	switch len(values) {
	case len(numbers):
		return numbers
	case len(names):
		return names
	case len(rows):
		return rows
	}
	return nil
}
