package fitting

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"overhaul/engine/condition"
	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
)

// holdsReadings goes by the plain heading alone, or by a column of alarm limits, since a table of failures may
// well have a column of sensors or observations. Its column of events may be headed state too.
func holdsReadings(t *sheet.Table) bool {
	if t.Has(typeRole.Column) {
		return false
	}
	if t.Has(alertRole.Column) && t.Has(alarmRole.Column) {
		return true
	}
	return t.Has(column(readingRole.Name, "readings, leitura")) && (t.Has(stateRole.Column) || !t.Has(eventRole.Column))
}

// mostAssumedStates caps the hidden states, which are otherwise as many as the readings.
const mostAssumedStates = 5

// readConditionTable reads a table of readings, under what the settings say of its states and readings.
func readConditionTable(table *sheet.Table, o Options) (*readingLog, error) {
	given, err := givenStudy(o.Settings)
	if err != nil {
		return nil, err
	}
	b := &readingLog{
		reader:   &reader{Reader: sheet.NewReader(table, conditionRoles...)},
		actions:  newLabels("action", condition.MaxLearnedActions, nil),
		states:   newLabels("state", condition.MaxLearnedStates, given.States),
		readings: newLabels("reading", condition.MaxLearnedReadings, given.Readings),
	}
	return b, b.read(gaugeSettings{given, sets(o.Settings, "condition.gauge")}, o.Unit)
}

// givenStudy makes the settings that shape the fit itself, in a study that has nothing else.
func givenStudy(settings []model.Setting) (*model.Condition, error) {
	shaping := []string{"condition.states", "condition.readings", "condition.limits", "condition.gauge"}
	isOther := func(s model.Setting) bool { return !slices.Contains(shaping, s.Key) }
	s, err := (&model.Scenario{Study: &model.Condition{}}).With(slices.DeleteFunc(slices.Clone(settings), isOther)...)
	if err != nil {
		return nil, fmt.Errorf("--set %w", err)
	}
	return s.Study.(*model.Condition), nil
}

func checkConditionTable(table *sheet.Table, o Options) (string, error) {
	b, err := readConditionTable(table, o)
	if err != nil {
		return "", err
	}
	return "the readings of " + report.Count(b.assetCount, "asset"), nil
}

func fitConditionTable(ctx context.Context, table *sheet.Table, o Options) (*Outcome, error) {
	b, err := readConditionTable(table, o)
	if err != nil {
		return nil, err
	}
	learned, err := b.learn(ctx, o.Progress)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", table.Name(), err)
	}
	scenario, err := b.scenario(learned)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", table.Name(), err)
	}
	outcome := &Outcome{Scenario: scenario}
	outcome.Report = b.report(learned, outcome.Scenario.Title)
	b.finish(outcome)
	err = outcome.Scenario.Validate()
	if err != nil {
		return nil, err
	}
	return outcome, outcome.leadWithRule(ctx, o.Settings)
}

func (b *readingLog) learn(ctx context.Context, progress func(float64)) (*condition.Learned, error) {
	b.orderActions()
	b.order(b.readings, func(r *condition.Record) *int { return &r.Reading })
	b.order(b.states, func(r *condition.Record) *int { return &r.State })
	hasFailures := slices.Contains(b.failed, true)
	if len(b.states.names) == 0 {
		for s := range min(len(b.readings.names), mostAssumedStates) {
			b.states.names = append(b.states.names, "S"+strconv.Itoa(s+1))
		}
		states := report.Count(len(b.states.names), "hidden state")
		b.notes = append(b.notes, states+" assumed, which --set condition.states=A,B,… changes")
	} else if hasFailures {
		err := b.setAsideFailedState()
		if err != nil {
			return nil, err
		}
	}
	records := condition.Records{
		States:   len(b.states.names),
		Readings: len(b.readings.names),
		Assets:   b.assets,
		OneWay:   make([]bool, len(b.actions.names)),
	}
	records.OneWay[b.routine] = b.wearsOneWay()
	if !records.OneWay[b.routine] {
		b.warnings = append(b.warnings, "Some recorded states get better under "+b.actions.names[b.routine]+
			", so wear was allowed to move both ways.")
	}
	learned, err := condition.Learn(ctx, records, progress)
	if err != nil || b.gauge == nil {
		return learned, err
	}
	b.warnOfFailures()
	if len(b.actions.names) == 1 {
		b.assumeReplacement(learned)
	}
	if hasFailures {
		err = b.addFailedState(ctx, learned)
	}
	return learned, err
}

// scenario holds what was learned, and asks for the long-run average. The table says nothing of costs, so they are 0.
func (b *readingLog) scenario(l *condition.Learned) (*model.Scenario, error) {
	c := &model.Condition{States: b.states.names, Readings: b.readings.names, DiscountFactor: 1}
	for _, name := range b.actions.names {
		c.Actions = append(c.Actions, model.Action{Name: name, Cost: make([]float64, len(c.States))})
	}
	if b.gauge != nil {
		c.Limits = b.gauge.Limits
		c.Unit = b.gauge.Unit
		c.Falling = b.gauge.Falling
	}
	err := l.Fill(c, b.assets, b.routine)
	if err != nil {
		return nil, err
	}
	name := filepath.Base(b.Name())
	return &model.Scenario{Title: strings.TrimSuffix(name, filepath.Ext(name)), Units: b.units, Study: c}, nil
}

// leadWithRule puts the policy at the head of the report, if the settings give the actions their costs.
func (o *Outcome) leadWithRule(ctx context.Context, settings []model.Setting) error {
	priced, err := o.Scenario.With(settings...)
	if err != nil || priced.Validate() != nil {
		return nil // decide reports it
	}
	c, ok := priced.Study.(*model.Condition)
	hasCost := func(a model.Action) bool { return slices.ContainsFunc(a.Cost, func(x float64) bool { return x != 0 }) }
	if !ok || !slices.ContainsFunc(c.Actions, hasCost) {
		o.Report.Remarks = append(o.Report.Remarks, "the costs are yours to give")
		return nil
	}
	learned := o.Scenario
	o.Scenario = priced
	o.facts = o.Report.Answer
	err = o.addPolicy(ctx)
	o.Scenario = learned // decide makes the settings
	fault, refused := errors.AsType[*model.Error](err)
	if refused { // what was learned still stands
		o.Report.Warnings = append(o.Report.Warnings, "There is no policy yet: "+fault.Error())
		return nil
	}
	return err
}
