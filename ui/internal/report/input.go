package report

import (
	"strings"

	"overhaul/model"
)

// InputName is a field's label, with its symbol.
func InputName(f model.Field) string { return strings.TrimSpace(f.Label + " " + f.Symbol) }

// InputValue writes what a field holds, with every digit that the user gave.
func InputValue(f model.Field) string {
	switch v := f.Value().(type) {
	case nil:
		return f.Blank
	case model.Number:
		return Exact(float64(v))
	case model.Text:
		return string(v)
	case model.Flag:
		return map[model.Flag]string{true: "yes", false: "no"}[v]
	case model.Names:
		return strings.Join(v, ", ")
	}
	return f.Value().String()
}
