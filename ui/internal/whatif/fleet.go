package whatif

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"strings"

	"overhaul/engine/solver"
	"overhaul/engine/whatif"
	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// MaxRows is the most rows in a fleet.
const MaxRows = 1_000_000

// KeyColumns returns the columns that a fleet's table may have for a scenario.
func KeyColumns(s *model.Scenario) (columns []sheet.Column) {
	for _, f := range s.Fields() {
		columns = append(columns, sheet.Column{Name: f.Key})
	}
	return columns
}

type fleet struct {
	scenario *model.Scenario
	table    *sheet.Table
	columns  []fleetColumn
	assets   []asset
}

// fleetColumn is a scenario key, or text that is carried through.
type fleetColumn struct {
	key     string // empty if carried
	name    string // in the result
	numeric bool
	numbers sheet.Numbers
}

// asset is one solved row.
type asset struct {
	row     json.RawMessage
	summary solver.Summary
	warned  bool
	err     error
}

// Fleet solves a scenario once for each row of a table. A row that fails is in the report and among the
// faults, and does not stop the others.
func Fleet(
	ctx context.Context, s *model.Scenario, table *sheet.Table, watch study.Watch,
) (r *report.Report, faults []error, err error) {
	if table.Len() > MaxRows {
		return nil, nil, table.Errorf(-1, -1, "it has %d rows; the limit is %d", table.Len(), MaxRows)
	}
	f := &fleet{scenario: s, table: table, assets: make([]asset, table.Len())}
	err = f.readHeader()
	if err != nil {
		return nil, nil, err
	}
	f.nameColumns(ctx)
	err = whatif.Fleet(ctx, table.Len(), f.rowScenario, f.keep, engineOptions(watch))
	if err != nil {
		return nil, nil, err
	}
	for _, a := range f.assets {
		if a.err != nil {
			faults = append(faults, a.err)
		}
	}
	return f.report(len(faults)), faults, nil
}

// readHeader sorts the columns. A heading that starts like a key but is none is refused, since carrying a
// misspelt cost through would leave every row at the scenario's own.
func (f *fleet) readHeader() error {
	header := f.table.Header()
	f.columns = make([]fleetColumn, len(header))
	tables := map[string]bool{}
	chooses := false // some column holds a choice, which may bring keys of its own
	for _, field := range f.scenario.Fields() {
		at, err := f.table.Find(sheet.Column{Name: field.Key})
		if err != nil {
			return err
		}
		table, _, dotted := strings.Cut(field.Key, ".")
		if dotted {
			tables[table] = true
		}
		if at >= 0 {
			f.columns[at].key = field.Key
			chooses = chooses || field.Kind == model.ChoiceField
		}
	}
	for at, heading := range header {
		c := &f.columns[at]
		table, _, dotted := strings.Cut(strings.ToLower(heading), ".")
		if c.key == "" && dotted && tables[table] {
			c.key = heading
		}
		if c.key == "" {
			continue
		}
		field, err := f.scenario.Field(c.key)
		if err != nil && !chooses { // a row's own choice, such as its distribution, may bring the key
			return f.table.Errorf(-1, at, "%v", err)
		}
		c.numeric = err != nil || field.Numeric() || field.Kind == model.FactorField
		if c.numeric {
			c.numbers, err = f.table.Numbers(at)
			if err != nil {
				return err
			}
		}
	}
	if !slices.ContainsFunc(f.columns, func(c fleetColumn) bool { return c.key != "" }) {
		return f.table.Errorf(-1, -1, "no column is named for a scenario key; rename one, or give --column KEY=HEADING")
	}
	return nil
}

// nameColumns keeps a carried column from hiding a member of the result, or another column.
func (f *fleet) nameColumns(ctx context.Context) {
	// The first row that has an answer shows which members the result has.
	taken := map[string]json.RawMessage{"line": nil, "error": nil, "warning": nil}
	for i := range min(len(f.assets), 10) {
		result, err := f.trialResult(ctx, i)
		if err == nil && json.Unmarshal(result, &taken) == nil {
			break
		}
	}
	for at, name := range f.table.Header() {
		if f.columns[at].key != "" {
			name = f.columns[at].key
		}
		for _, clash := taken[name]; clash; _, clash = taken[name] {
			name = "input." + name
		}
		f.columns[at].name = name
		taken[name] = nil
	}
}

// settings reads a row. A blank cell keeps the scenario's value.
func (f *fleet) settings(i int) ([]model.Setting, error) {
	err := f.table.Check(i)
	if err != nil {
		return nil, err
	}
	settings := make([]model.Setting, 0, len(f.columns))
	for at, c := range f.columns {
		text := f.table.Cell(i, at)
		if c.key == "" || text == "" {
			continue
		}
		var unread error
		if c.numeric {
			var x float64
			x, unread = c.numbers.At(i)
			if unread == nil {
				settings = append(settings, model.Setting{Key: c.key, Value: model.Number(x)})
				continue
			}
		}
		parsed := model.ParseSettings(c.key, text)
		_, isNumber := parsed[0].Value.(model.Number)
		if isNumber && unread != nil {
			return nil, unread // a number in another notation than its column's
		}
		settings = append(settings, parsed...)
	}
	return settings, nil
}

// rowScenario makes the scenario of a row. A fault in reading the row is kept, since it names its own cell.
func (f *fleet) rowScenario(i int) (*model.Scenario, error) {
	settings, err := f.settings(i)
	if err != nil {
		f.assets[i].err = err
		return nil, err
	}
	return f.scenario.With(settings...)
}

// trialResult solves one row by itself, for the members of its result.
func (f *fleet) trialResult(ctx context.Context, i int) (json.RawMessage, error) {
	s, err := f.rowScenario(i)
	if err != nil {
		return nil, err
	}
	solution, err := study.Solve(ctx, s, study.Watch{})
	if err != nil {
		return nil, err
	}
	return solution.Solution.Result()
}

// keep stores the outcome of a row, as JSON after the row's own cells.
func (f *fleet) keep(i int, row whatif.Row) {
	if row.Err != nil {
		row.Err = cmp.Or(f.assets[i].err, f.table.Errorf(i, -1, "%v", row.Err))
	}
	object := jsonObject{encoded: make([]byte, 0, len(row.Result)+32*(len(f.columns)+1))}
	for at, c := range f.columns {
		if c.numeric {
			x, err := c.numbers.At(i)
			if err == nil {
				object.addNumber(c.name, x)
				continue
			}
		}
		object.addText(c.name, f.table.Cell(i, at))
	}
	object.addNumber("line", float64(f.table.Line(i)))
	object.addRow(row)
	f.assets[i] = asset{row: object.finish(), summary: row.Summary, warned: len(row.Warnings) > 0, err: row.Err}
}
