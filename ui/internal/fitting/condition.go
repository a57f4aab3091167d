package fitting

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/fitting/readinglog"
	"overhaul/ui/internal/report"
)

func checkConditionTable(table *sheet.Table, o Options) (string, error) {
	log, err := readinglog.Read(table, o.Settings, o.Unit)
	if err != nil {
		return "", err
	}
	return "the readings of " + report.Count(log.Assets(), "asset"), nil
}

func fitConditionTable(ctx context.Context, table *sheet.Table, o Options) (*Outcome, error) {
	log, err := readinglog.Read(table, o.Settings, o.Unit)
	if err != nil {
		return nil, err
	}
	learned, err := log.Learn(ctx, o.Progress)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", table.Name(), err)
	}
	err = learned.Scenario.Validate()
	if err != nil {
		return nil, err
	}
	outcome := &Outcome{Scenario: learned.Scenario, Report: learned.Report, notes: learned.Notes}
	return outcome, outcome.leadWithRule(ctx, o.Settings)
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
