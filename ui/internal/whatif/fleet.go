package whatif

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"

	"overhaul/engine/solver"
	"overhaul/engine/whatif"
	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// MaxRows is the most rows in a fleet.
const MaxRows = 1_000_000

type fleet struct {
	scenario *model.Scenario
	table    *sheet.Reader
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
	at      int // its row in the table
	row     json.RawMessage
	summary solver.Summary
	warned  bool
	err     error
}

// Fleet solves a scenario once for each row of a table. A row that fails does not stop the others. It is in the
// report and among the faults or, if the table is read with SkipBad, only in a warning.
func Fleet(
	ctx context.Context, s *model.Scenario, table *sheet.Table, watch study.Watch,
) (r *report.Report, faults []error, err error) {
	f, err := newFleet(s, table)
	if err != nil {
		return nil, nil, err
	}
	f.nameColumns(ctx)
	err = whatif.Fleet(ctx, table.Len(), f.rowScenario, f.keep, engineOptions(watch))
	if err != nil {
		return nil, nil, err
	}
	for i, a := range f.assets {
		if a.err != nil {
			faults = append(faults, a.err)
			f.table.Reject(i, a.err)
		}
	}
	if f.table.Finish() == nil {
		faults = nil
		f.assets = slices.DeleteFunc(f.assets, func(a asset) bool { return a.err != nil })
	}
	return f.report(len(faults)), faults, nil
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
	f.assets[i] = asset{at: i, row: object.finish(), summary: row.Summary, warned: len(row.Warnings) > 0, err: row.Err}
}
