package whatif

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"overhaul/engine/parallel"
	"overhaul/model"
	"overhaul/model/preempt"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// MaxRows is the most rows in a fleet.
const MaxRows = 1_000_000

const rowsABatch = 64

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
	summary study.Summary
	warned  bool
	err     error
}

// Fleet solves a scenario once for each row of a table. A row that fails is in the report and among the
// faults, and does not stop the others.
func Fleet(ctx context.Context, s *model.Scenario, table *sheet.Table, watch study.Watch) (r *report.Report, faults []error, err error) {
	if table.Len() > MaxRows {
		return nil, nil, table.Errorf(-1, -1, "it has %d rows; the limit is %d", table.Len(), MaxRows)
	}
	f := &fleet{scenario: s, table: table, assets: make([]asset, table.Len())}
	if err := f.readHeader(); err != nil {
		return nil, nil, err
	}
	f.nameColumns(ctx)
	batch := max(1, min(rowsABatch, len(f.assets)/200))
	err = parallel.Each(ctx, (len(f.assets)+batch-1)/batch, watch.Progress, func(n int) error {
		var row object
		for i := n * batch; i < min(len(f.assets), (n+1)*batch) && preempt.Check(ctx) == nil; i++ {
			row.Reset()
			f.assets[i] = f.solveRow(ctx, i, &row)
		}
		return nil
	})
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
	tables, chooses := map[string]bool{}, false
	for _, field := range f.scenario.Fields() {
		at, err := f.table.Find(sheet.Column{Name: field.Key})
		if err != nil {
			return err
		}
		if table, _, dotted := strings.Cut(field.Key, "."); dotted {
			tables[table] = true
		}
		if at >= 0 {
			f.columns[at].key, chooses = field.Key, chooses || field.Kind == model.ChoiceField
		}
	}
	for at, heading := range header {
		c := &f.columns[at]
		if table, _, dotted := strings.Cut(strings.ToLower(heading), "."); c.key == "" && dotted && tables[table] {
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
	taken := map[string]json.RawMessage{"line": nil, "error": nil, "warning": nil}
	for i := range min(len(f.assets), 10) {
		if solution, err := f.solve(ctx, i); err == nil {
			if result, err := solution.Result()(); err == nil && json.Unmarshal(result, &taken) == nil {
				break
			}
		}
	}
	for at, name := range f.table.Header() {
		if f.columns[at].key != "" {
			name = f.columns[at].key
		}
		for _, clash := taken[name]; clash; _, clash = taken[name] {
			name = "input." + name
		}
		f.columns[at].name, taken[name] = name, nil
	}
}

// settings reads a row. A blank cell keeps the scenario's value.
func (f *fleet) settings(i int) ([]model.Setting, error) {
	if err := f.table.Check(i); err != nil {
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
		if _, isNumber := parsed[0].Value.(model.Number); isNumber && unread != nil {
			return nil, unread // a number in another notation than its column's
		}
		settings = append(settings, parsed...)
	}
	return settings, nil
}

func (f *fleet) solve(ctx context.Context, i int) (study.Solution, error) {
	settings, err := f.settings(i)
	if err != nil {
		return nil, err
	}
	_, solution, err := solveWith(ctx, f.scenario, settings...)
	if err != nil {
		return nil, f.table.Errorf(i, -1, "%v", err)
	}
	return solution, nil
}

func (f *fleet) solveRow(ctx context.Context, i int, row *object) (a asset) {
	for at, c := range f.columns {
		if c.numeric {
			if x, err := c.numbers.At(i); err == nil {
				row.number(c.name, x)
				continue
			}
		}
		row.text(c.name, f.table.Cell(i, at))
	}
	row.number("line", float64(f.table.Line(i)))
	solution, err := f.solve(ctx, i)
	if err == nil {
		a.summary, a.warned, err = solution.Summary(), len(solution.Warnings()) > 0, row.solution(solution)
	}
	a.err = err
	if err != nil {
		row.text("error", err.Error())
	}
	a.row = row.close()
	return a
}
