package model

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Encode writes the scenario as TOML. One that came from Decode keeps the comments and the layout of
// its file; any other is written as Annotated writes it.
func (s *Scenario) Encode() []byte {
	if s.source == nil {
		return s.Annotated()
	}
	text := s.source.patched(s)
	again, err := Decode(text)
	if err != nil || !again.Equal(s) {
		// The file's layout cannot take the change. Its comments still survive, at the top.
		text = append(s.source.commentsIn(span{0, len(s.source.text)}), s.Annotated()...)
	}
	if s.source.crlf {
		return bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
	}
	return text
}

// Annotated writes the scenario as TOML with every field explained, as a file to start from.
func (s *Scenario) Annotated() []byte {
	tables := map[string]*bytes.Buffer{"": {}}
	order := []string{""}
	fmt.Fprintf(tables[""], "format = %d\nstudy = %s\n", Format, Text(s.Study.Name()))
	defaults := s.defaults()
	fields := s.givenFields()
	for i, f := range fields {
		if f.part != nil || f.Hidden && !f.needed(defaults) {
			continue
		}
		prefix, header := f.table()
		if tables[prefix] == nil {
			tables[prefix], order = bytes.NewBufferString("\n"+header+"\n"), append(order, prefix)
		}
		out := tables[prefix]
		if f.Item == 0 {
			fmt.Fprintf(out, "# %s\n", f.caption())
		}
		name := strings.TrimPrefix(f.Key, prefix)
		if f.written() != nil {
			fmt.Fprintf(out, "%s = %s\n", name, layout(f.writtenAmong(partFields(fields, i))))
		} else if f.Item == 0 {
			fmt.Fprintf(out, "# %s =\n", name)
		}
	}
	var text []byte
	for _, prefix := range order {
		text = append(text, tables[prefix].Bytes()...)
	}
	return text
}

func (f Field) caption() string {
	return strings.TrimSpace(f.Label+" "+f.Symbol) + ". " + f.Help
}

// table returns the key prefix and the header of the table that the field is written in.
func (f Field) table() (prefix, header string) {
	prefix = f.List + "." + strconv.Itoa(f.Item+1) + "."
	if f.List != "" && strings.HasPrefix(f.Key, prefix) {
		return prefix, "[[" + f.List + "]]"
	}
	name, _, dotted := strings.Cut(f.Key, ".")
	if dotted {
		return name + ".", "[" + name + "]"
	}
	return "", ""
}

// written returns the value that stands for the field in a file, or nil if the key is left out.
func (f Field) written() Value {
	if f.Value() == nil && f.Required && !f.isCost() {
		return Text(f.Blank)
	}
	return f.Value()
}

// needed reports whether a file without this key would mean something else.
func (f Field) needed(defaults map[string]Value) bool {
	return f.written() != nil && (f.Required || !sameValue(f.Value(), defaults[f.Key]))
}

// defaults returns what each key is when a file leaves it out.
func (s *Scenario) defaults() map[string]Value {
	blank := &Scenario{Study: defaultStudy(s.Study.Name())}
	lists := slices.DeleteFunc(s.Lists(), func(list List) bool { return list.ofParts })
	for i, list := range blank.Lists() {
		if list.resize != nil {
			list.resize(len(lists[i].Names))
		}
	}
	values := map[string]Value{}
	for _, f := range blank.Fields() {
		values[f.Key] = f.Value()
	}
	return values
}

// layout writes a matrix a row to a line, and a life's parts a part to a line.
func layout(v Value) string {
	var lines []string
	switch v := v.(type) {
	case Matrix:
		for _, row := range v {
			lines = append(lines, Numbers(row).String())
		}
	case inlineParts:
		lines = v
	default:
		return v.String()
	}
	var b strings.Builder
	for _, line := range lines {
		fmt.Fprintf(&b, "  %s,\n", line)
	}
	return "[\n" + b.String() + "]"
}
