// Package readinglog reads a table of condition readings, and learns from it a scenario of the condition study.
package readinglog

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"overhaul/engine/condition"
	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/fitting/failurelog"
	"overhaul/ui/internal/report"
)

// Holds reports whether a table is a log of readings. It goes by the plain heading alone, or by a column of alarm
// limits, since a table of failures may well have a column of sensors or observations. Its column of events may be
// headed state too.
func Holds(t *sheet.Table) bool {
	if t.Has(failurelog.TypeRole.Column) {
		return false
	}
	if t.Has(alertRole.Column) && t.Has(alarmRole.Column) {
		return true
	}
	return t.Has(failurelog.Column(readingRole.Name, "readings, leitura")) &&
		(t.Has(stateRole.Column) || !t.Has(failurelog.EventRole.Column))
}

// mostAssumedStates caps the hidden states, which are otherwise as many as the readings.
const mostAssumedStates = 5

// Read reads a table of readings, under what the settings say of its states and readings. The unit of time may be "".
func Read(table *sheet.Table, settings []model.Setting, unit string) (*Log, error) {
	given, err := givenStudy(settings)
	if err != nil {
		return nil, err
	}
	b := &Log{
		Reader:   sheet.NewReader(table, Roles...),
		actions:  newLabels("action", condition.MaxLearnedActions, nil),
		states:   newLabels("state", condition.MaxLearnedStates, given.States),
		readings: newLabels("reading", condition.MaxLearnedReadings, given.Readings),
	}
	hasDirection := slices.ContainsFunc(settings, func(s model.Setting) bool { return s.Key == "condition.gauge" })
	return b, b.read(gaugeSettings{given, hasDirection}, unit)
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

// Learned is a model that was learned from a log.
type Learned struct {
	Scenario *model.Scenario // its costs are 0
	Report   *report.Report
	Notes    []string // on how the rows were understood
}

// Assets counts those in the log.
func (b *Log) Assets() int { return b.assetCount }

// Learn estimates the model. It may be called once. Progress may be nil.
func (b *Log) Learn(ctx context.Context, progress func(float64)) (Learned, error) {
	learned, err := b.learn(ctx, progress)
	if err != nil {
		return Learned{}, err
	}
	scenario, err := b.scenario(learned)
	if err != nil {
		return Learned{}, err
	}
	r := b.report(learned, scenario.Title)
	r.Warnings = slices.Concat(b.Warnings(), b.warnings, r.Warnings)
	return Learned{Scenario: scenario, Report: r, Notes: b.notes}, nil
}

func (b *Log) learn(ctx context.Context, progress func(float64)) (*condition.Learned, error) {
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
func (b *Log) scenario(l *condition.Learned) (*model.Scenario, error) {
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
