package whatif

import (
	"encoding/json"
	"slices"
	"strings"

	"overhaul/engine/solver"
	"overhaul/engine/whatif"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// mostQuantities caps how many parts of a policy get a chart or a column.
const mostQuantities = 8

// summaryColumns heads the cost, and some parts of the policy by their index.
func summaryColumns(s solver.Summary, parts []int) []report.Column {
	columns := []report.Column{{Name: s.Cost.Name, Unit: s.Cost.Unit()}}
	for _, i := range parts {
		columns = append(columns, report.Column{Name: s.Policy[i].Name})
	}
	return columns
}

// summaryCells goes under summaryColumns. It takes the error of the row's solve, if any.
func summaryCells(s solver.Summary, err error, parts []int) []string {
	if err != nil {
		return []string{"no answer"}
	}
	cells := []string{report.Number(s.Cost.Value)}
	for _, i := range parts {
		if i < len(s.Policy) {
			cells = append(cells, s.Policy[i].String())
		}
	}
	return cells
}

// jsonObject builds a JSON object whose members are not known until the run.
type jsonObject struct{ encoded []byte }

func (o *jsonObject) startMember() {
	if len(o.encoded) == 0 {
		o.encoded = append(o.encoded, '{')
	} else {
		o.encoded = append(o.encoded, ',')
	}
}

func (o *jsonObject) addName(name string) {
	o.startMember()
	o.encoded = append(o.encoded, quoted(name)...)
	o.encoded = append(o.encoded, ':')
}

func (o *jsonObject) addText(name, text string) {
	o.addName(name)
	o.encoded = append(o.encoded, quoted(text)...)
}

func (o *jsonObject) addNumber(name string, x float64) {
	o.addName(name)
	o.encoded = append(o.encoded, model.Number(x).String()...)
}

// addRow adds all the members of a row's result and its warnings, or else its error.
func (o *jsonObject) addRow(row whatif.Row) {
	if len(row.Result) > len("{}") {
		o.startMember()
		o.encoded = append(o.encoded, row.Result[1:len(row.Result)-1]...)
	}
	if len(row.Warnings) > 0 {
		o.addText("warning", strings.Join(row.Warnings, " "))
	}
	if row.Err != nil {
		o.addText("error", row.Err.Error())
	}
}

// finish returns the object, which must have a member. It has no spare capacity, since many are kept.
func (o *jsonObject) finish() json.RawMessage { return slices.Concat(o.encoded, []byte{'}'}) }

func quoted(text string) []byte {
	encoded, _ := json.Marshal(text) // any string can be encoded
	return encoded
}
