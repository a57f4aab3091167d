package fitting

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"overhaul/engine/advice"
	"overhaul/engine/fit"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// scenario returns the study that starts from the chosen fit, named after the records. Its costs are unknown.
func (f fitted) scenario(ctx context.Context, o Options) (s *model.Scenario, err error) {
	source := report.Count(f.best.Failures, "failure") + " in " + f.source
	if f.Posterior != nil {
		options := fit.ScenarioOptions{Source: source, Sequential: asksForSequential(o.Settings)}
		s, err = f.Posterior.Scenario(ctx, options)
	} else {
		s, err = f.best.Scenario(ctx, fit.ScenarioOptions{Source: source + " (" + modelName(f.best.Model) + ")"})
	}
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
func (o *Outcome) decide(ctx context.Context, settings []model.Setting) error {
	if len(settings) == 0 {
		return nil
	}
	if o.Scenario == nil {
		return o.Unusable
	}
	suited, err := o.suitCosts(settings)
	if err != nil {
		return err
	}
	o.Scenario, err = o.Scenario.With(suited...)
	if err != nil {
		return fmt.Errorf("--set %w", err)
	}
	if setsUnder(settings, "life.") && !advice.Fitted(o.Scenario) {
		o.Report.Warnings = append(o.Report.Warnings, "--set changes the life of the study alone: nothing was "+
			"fitted again, and the parameters shown are those of the records.")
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
	remarks := append([]string{policy.Headline.String()}, study.AdviceRemarks(solution)...)
	plansJobs := !slices.ContainsFunc(solution.Summary().Policy, func(q solver.Quantity) bool {
		return math.IsInf(q.Value, 1)
	})
	if plansJobs && o.noWear != nil { // the policy has weighed that, and the report must not argue with it
		o.dropNoWear("Wear-out is not proven.")
	}
	o.compose(policy.Answer)
	r.Remarks = slices.Insert(r.Remarks, 0, remarks...)
	r.Warnings = append(r.Warnings, policy.Warnings...)
	r.Inputs = o.Scenario
	r.Result = r.Result.With("policy", policy.Result)
	confidence := slices.DeleteFunc(policy.Views, func(v *report.View) bool { return v.Kind != report.ConfidenceView })
	r.Views = slices.Concat(confidence, r.Views)
	return nil
}
