package model

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Value is what a field holds: a Number, Text, Flag, Numbers, Names or Matrix. Nil means left blank.
// The slices in a field's Value are its scenario's own. With copies the slices that it is given.
type Value interface {
	// String writes the value as TOML, on one line.
	String() string
	isValue()
}

// The kinds of Value.
type (
	Number  float64
	Text    string
	Flag    bool
	Numbers []float64
	Names   []string
	Matrix  [][]float64
)

func (Number) isValue()  {}
func (Text) isValue()    {}
func (Flag) isValue()    {}
func (Numbers) isValue() {}
func (Names) isValue()   {}
func (Matrix) isValue()  {}

func (n Number) String() string {
	x := float64(n)
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "nan"
	case math.IsInf(x, 0):
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(x), "+"))
	case x == 0:
		return "0"
	case size < 1e-6 || size >= 1e12:
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func (t Text) String() string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range string(t) {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case unicode.IsControl(r):
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String() + `"`
}

func (f Flag) String() string { return strconv.FormatBool(bool(f)) }

func (v Numbers) String() string {
	return bracket(len(v), func(i int) Value { return Number(v[i]) })
}

func (v Names) String() string { return bracket(len(v), func(i int) Value { return Text(v[i]) }) }

func (m Matrix) String() string { return bracket(len(m), func(i int) Value { return Numbers(m[i]) }) }

func bracket(n int, item func(int) Value) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = item(i).String()
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

// cloneValue returns a value that shares no slice with v.
func cloneValue(v Value) Value {
	switch v := v.(type) {
	case Numbers:
		return slices.Clone(v)
	case Names:
		return slices.Clone(v)
	case Matrix:
		return Matrix(cloneMatrix(v))
	}
	return v
}

// cloneMatrix copies all rows into one allocation. Each row is clipped, so appending to it spares the next.
func cloneMatrix(m [][]float64) [][]float64 {
	cells := slices.Concat(m...)
	rows := slices.Clone(m)
	for i, row := range m {
		n := len(row)
		rows[i] = cells[:n:n]
		cells = cells[n:]
	}
	return rows
}

func sameValue(a, b Value) bool {
	switch a := a.(type) {
	case Numbers:
		b, ok := b.(Numbers)
		return ok && slices.Equal(a, b)
	case Names:
		b, ok := b.(Names)
		return ok && slices.Equal(a, b)
	case Matrix:
		b, ok := b.(Matrix)
		return ok && slices.EqualFunc(a, b, slices.Equal)
	}
	return a == b
}

// quoted shows a value in a message, cut to a readable length.
func quoted(v Value) string {
	if v == nil {
		return "nothing"
	}
	text := []rune(v.String())
	if len(text) > 60 {
		return string(text[:57]) + "..."
	}
	return v.String()
}
