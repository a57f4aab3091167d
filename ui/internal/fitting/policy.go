package fitting

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// scenario returns the study that starts from the chosen fit, named after the records. Its costs are unknown.
func (f fitted) scenario(ctx context.Context) (*model.Scenario, error) {
	source := fmt.Sprintf("%s in %s (%s)", count(f.best.Failures, "failure"), f.source, modelName(f.best.Model))
	s, err := f.best.Scenario(ctx, fit.ScenarioOptions{Source: source})
	if err != nil {
		return nil, err
	}
	s.Units = f.units.Units
	s.Title = f.source
	extension := filepath.Ext(f.source)
	if slices.Contains(Extensions, strings.ToLower(extension)) {
		s.Title = strings.TrimSuffix(f.source, extension)
	}
	return s, nil
}

// decide makes the settings. If they give a fitted study its costs, it adds the policy to the report.
func (o *Outcome) decide(ctx context.Context, settings []model.Setting) (err error) {
	if len(settings) == 0 {
		return nil
	}
	if o.Scenario == nil {
		return o.Unusable
	}
	o.Scenario, err = study.Apply(o.Scenario, settings...)
	if err != nil {
		return fmt.Errorf("--set %w", err)
	}
	unknown := o.Scenario.UnknownCosts()
	err = o.Scenario.Validate()
	fault, ok := errors.AsType[*model.Error](err)
	switch {
	case ok && slices.Contains(unknown, fault.Key): // Validate reports these last, so nothing else is wrong
		o.Report.Warnings = append(o.Report.Warnings, "For a policy, also --set "+strings.Join(unknown, " and ")+".")
		return nil
	case err != nil:
		return fmt.Errorf("--set %w", err)
	case o.Scenario.Fit.Source == "":
		return nil
	}
	return o.addPolicy(ctx)
}

// addPolicy solves the scenario, and puts its answer and its confidence region at the head of the report.
func (o *Outcome) addPolicy(ctx context.Context) error {
	solution, err := study.Solve(ctx, o.Scenario, study.Watch{})
	if err != nil {
		return err
	}
	policy := study.Report(o.Scenario, solution)
	r := o.Report
	r.Answer = policy.Answer + " " + r.Answer
	r.Remarks = slices.Insert(r.Remarks, 0, policy.Headline.String())
	r.Warnings = append(r.Warnings, policy.Warnings...)
	r.Inputs = o.Scenario
	r.Result = r.Result.With("policy", policy.Result)
	at := slices.IndexFunc(policy.Views, func(v *report.View) bool { return v.Name == study.DoubtView })
	if at >= 0 {
		r.Views = slices.Insert(r.Views, 0, policy.Views[at])
	}
	return nil
}
