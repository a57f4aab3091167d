package sheet

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// Answers are the options that settled one table, kept for the next table with the same headings.
// Their JSON form is stored in users' files: add members, and never change one.
type Answers struct {
	Headings []string          `json:"headings"`
	Sheet    string            `json:"sheet,omitempty"`
	Encoding string            `json:"encoding,omitempty"`
	Visible  bool              `json:"visible,omitempty"`
	Decimal  string            `json:"decimal,omitempty"` // "point" or "comma"
	Dates    Order             `json:"dates,omitempty"`
	Columns  map[string]string `json:"columns,omitempty"`
	Codes    map[string]string `json:"codes,omitempty"`
	Where    []Filter          `json:"where,omitempty"`
	SkipBad  bool              `json:"skip_bad,omitempty"`
}

var markNames = map[Mark]string{Point: "point", Comma: "comma"}

// Key is the same for tables with the same headings in the same order, however they are spelt.
func (a Answers) Key() string {
	folded := make([]string, len(a.Headings))
	for i, heading := range a.Headings {
		folded[i] = Fold(heading)
	}
	return strings.Join(folded, "|")
}

// IsEmpty reports whether the answers settle nothing.
func (a Answers) IsEmpty() bool { return len(a.Flags()) == 0 }

// Flags returns the answers as words of a command line.
func (a Answers) Flags() (flags []string) {
	for _, flag := range [][2]string{{"--sheet", a.Sheet}, {"--encoding", a.Encoding}, {"--decimal", a.Decimal},
		{"--dates", string(a.Dates)}} {
		if flag[1] != "" {
			flags = append(flags, flag[:]...)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(a.Columns)) {
		flags = append(flags, "--column", name+"="+a.Columns[name])
	}
	for _, code := range slices.Sorted(maps.Keys(a.Codes)) {
		flags = append(flags, "--as", code+"="+a.Codes[code])
	}
	for _, filter := range a.Where {
		flags = append(flags, "--where", filter.String())
	}
	if a.Visible {
		flags = append(flags, "--visible")
	}
	if a.SkipBad {
		flags = append(flags, "--skip-bad")
	}
	return flags
}

// Under returns some options with the answers filling in what they leave open. It shares no map or slice with either.
func (a Answers) Under(o Options) Options {
	o.Sheet = cmp.Or(o.Sheet, a.Sheet)
	o.Encoding = cmp.Or(o.Encoding, a.Encoding)
	o.Dates = cmp.Or(o.Dates, a.Dates)
	o.Visible = o.Visible || a.Visible
	o.SkipBad = o.SkipBad || a.SkipBad
	for mark, name := range markNames {
		if o.Decimal == 0 && a.Decimal == name {
			o.Decimal = mark
		}
	}
	if o.Where == nil {
		o.Where = a.Where
	}
	o.Where = slices.Clone(o.Where)
	columns := overlay(a.Columns, o.Columns)
	for name, heading := range columns { // a column that has a new role loses its old one
		_, given := o.Columns[name]
		if !given && heading != "" &&
			slices.Contains(slices.Collect(maps.Values(o.Columns)), heading) {
			delete(columns, name)
		}
	}
	o.Columns, o.Codes = columns, overlay(a.Codes, o.Codes)
	return o
}

// overlay returns the entries of two maps. Of keys that are spelt alike, the upper map's stands.
func overlay(lower, upper map[string]string) map[string]string {
	merged := map[string]string{}
	maps.Copy(merged, lower)
	for key := range upper {
		maps.DeleteFunc(merged, func(other, _ string) bool { return sameValue(key, other) })
	}
	maps.Copy(merged, upper)
	return merged
}

func (t *Table) answers() Answers { return t.options.answers(t.Header()) }

func (o Options) answers(headings []string) Answers {
	return Answers{
		Headings: headings,
		Sheet:    o.Sheet,
		Encoding: o.Encoding,
		Visible:  o.Visible,
		Decimal:  markNames[o.Decimal],
		Dates:    o.Dates,
		Columns:  maps.Clone(o.Columns),
		Codes:    maps.Clone(o.Codes),
		Where:    slices.Clone(o.Where),
		SkipBad:  o.SkipBad,
	}
}

// opener reads a file as far as its header.
type opener func(Options) (*Table, error)

// recall opens a table under the remembered answers for its headings, or without any if there are none.
func recall(ctx context.Context, data []byte, o Options, open opener) (*Table, error) {
	plain, err := open(o)
	isWorkbook := bytes.HasPrefix(data, []byte("PK"))
	for _, answers := range o.Remembered {
		fits := func(t *Table) bool { return !t.headless && t.answers().Key() == answers.Key() }
		recalled := answers.Under(o)
		if !isWorkbook {
			recalled.Sheet = o.Sheet
		}
		if recalled.Encoding != o.Encoding && (isWorkbook || isUnicode(data)) {
			recalled.Encoding = o.Encoding
		}
		t := plain
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case recalled.Sheet != o.Sheet || recalled.Encoding != o.Encoding ||
			err == nil && fits(plain) && recalled.Visible != o.Visible:
			t, _ = open(recalled) // these decide what the headings are
		}
		if t == nil || !fits(t) {
			continue
		}
		t.options = recalled
		flags := t.answers().Flags()
		if !slices.Equal(flags, o.answers(nil).Flags()) {
			t.recalled = true
			t.warn("Read with the answers remembered for these headings: " + CommandLine(flags...) +
				". To do without them, add --fresh.")
		}
		return t, nil
	}
	return plain, err
}

func isUnicode(data []byte) bool {
	return utf8.Valid(data) || bytes.HasPrefix(data, []byte{0xff, 0xfe}) || bytes.HasPrefix(data, []byte{0xfe, 0xff})
}
