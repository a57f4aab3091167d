package fitting

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/condition"
	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// holdsReadings goes by the plain heading alone, since a table of failures may well have a column of
// sensors or observations. Its column of events may be headed state too.
func holdsReadings(t *sheet.Table) bool {
	return t.Has(column(readingRole.Name, "readings, leitura")) && !t.Has(typeRole.Column) && (t.Has(stateRole.Column) || !t.Has(eventRole.Column))
}

// learnedHorizon is the horizon that a learned scenario starts with.
const learnedHorizon = 52

// readConditionTable reads a table of readings, under any names of states and readings in the settings.
func readConditionTable(table *sheet.Table, o Options) (*readingLog, error) {
	given, err := givenNames(o.Settings)
	if err != nil {
		return nil, err
	}
	b := &readingLog{
		reader:   &reader{Reader: sheet.NewReader(table, conditionRoles...)},
		actions:  newLabels("action", condition.MaxLearnedActions, nil),
		states:   newLabels("state", condition.MaxLearnedStates, given.States),
		readings: newLabels("reading", condition.MaxLearnedReadings, given.Readings),
	}
	return b, b.read()
}

func checkConditionTable(table *sheet.Table, o Options) (string, error) {
	b, err := readConditionTable(table, o)
	if err != nil {
		return "", err
	}
	return "the readings of " + report.Count(len(b.assets), "asset"), nil
}

func fitConditionTable(ctx context.Context, table *sheet.Table, o Options) (*Outcome, error) {
	b, err := readConditionTable(table, o)
	if err != nil {
		return nil, err
	}
	b.orderActions()
	b.order(b.readings, func(r *condition.Record) *int { return &r.Reading })
	b.order(b.states, func(r *condition.Record) *int { return &r.State })
	if len(b.states.names) == 0 {
		for s := range min(len(b.readings.names), 5) {
			b.states.names = append(b.states.names, "S"+strconv.Itoa(s+1))
		}
		b.notes = append(b.notes, report.Count(len(b.states.names), "hidden state")+" assumed, which --set condition.states=A,B,… changes")
	}
	records := condition.Records{States: len(b.states.names), Readings: len(b.readings.names), Assets: b.assets, OneWay: make([]bool, len(b.actions.names))}
	records.OneWay[b.routine] = b.wearsOneWay()
	if !records.OneWay[b.routine] {
		b.warnings = append(b.warnings, "Some recorded states get better under "+b.actions.names[b.routine]+", so wear was allowed to move both ways.")
	}
	learned, err := condition.Learn(ctx, records, o.Progress)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", table.Name(), err)
	}
	outcome := &Outcome{Scenario: b.scenario(learned)}
	outcome.Report = b.report(learned, outcome.Scenario.Title)
	b.finish(outcome)
	return outcome, outcome.Scenario.Validate()
}

// givenNames picks the states and readings out of the settings, since they shape the fit itself.
func givenNames(settings []model.Setting) (*model.Condition, error) {
	settings = slices.DeleteFunc(slices.Clone(settings), func(s model.Setting) bool { return s.Key != "condition.states" && s.Key != "condition.readings" })
	s, err := (&model.Scenario{Study: &model.Condition{}}).With(settings...)
	if err != nil {
		return nil, fmt.Errorf("--set %w", err)
	}
	return s.Study.(*model.Condition), nil
}

// scenario holds what was learned. The table says nothing of costs, so they are 0.
func (b *readingLog) scenario(l *condition.Learned) *model.Scenario {
	c := &model.Condition{States: b.states.names, Readings: b.readings.names, Horizon: learnedHorizon, DiscountFactor: 1,
		Start: roundedRows(l.Start)[0], Sensor: roundedRows(l.Sensor...)}
	c.BlindStart = !slices.ContainsFunc(b.assets, func(asset []condition.Record) bool { return asset[0].Reading != condition.Unknown })
	for a, blind := range b.blind() {
		c.Actions = append(c.Actions, model.Action{Name: b.actions.names[a], Cost: make([]float64, len(c.States)), Transition: roundedRows(l.Transition[a]...), Blind: blind})
	}
	name := filepath.Base(b.Name())
	return &model.Scenario{Title: strings.TrimSuffix(name, filepath.Ext(name)), Study: c}
}

// roundedRows keeps five decimals, and gives the rounding to each row's largest.
func roundedRows(rows ...condition.Row) (m [][]float64) {
	for _, row := range rows {
		parts := make([]float64, len(row.Chances))
		for i, chance := range row.Chances {
			parts[i] = math.Round(chance * 1e5)
		}
		parts[floats.MaxIdx(parts)] += 1e5 - floats.Sum(parts)
		for i := range parts {
			parts[i] /= 1e5
		}
		m = append(m, parts)
	}
	return m
}
