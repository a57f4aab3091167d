package plant

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"overhaul/engine/parallel"
	"overhaul/engine/plan"
	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// target is a class or an asset that is to have a scenario.
type target struct {
	records.Attachment
	assets   []*records.Asset
	answer   string
	warnings []string
	fault    error
}

func (t *target) name() string { return cmp.Or(t.Asset, t.Class) }

// earlier is the scenario that the target has now.
func (t *target) earlier() string {
	at := slices.IndexFunc(t.assets, func(a *records.Asset) bool { return t.Asset != "" || a.Inherited })
	if at < 0 {
		return ""
	}
	return t.assets[at].Scenario
}

// targets are the named assets or the named class. With neither, they are each class and each asset of no
// class that lacks a scenario.
func targets(assets []*records.Asset, which records.Selection) (all []*target) {
	classes := map[string]*target{}
	for _, a := range assets {
		switch {
		case which.Assets != nil, a.Class == "":
			all = append(all, &target{Attachment: records.Attachment{Asset: a.Name}, assets: []*records.Asset{a}})
		case classes[a.Class] == nil:
			classes[a.Class] = &target{Attachment: records.Attachment{Class: a.Class}}
			all = append(all, classes[a.Class])
			fallthrough
		default:
			classes[a.Class].assets = append(classes[a.Class].assets, a)
		}
	}
	return slices.DeleteFunc(all, func(t *target) bool {
		return which.Assets == nil && which.Class == "" && !slices.ContainsFunc(t.assets, func(a *records.Asset) bool { return a.Scenario == "" })
	})
}

// Attach gives a scenario to the chosen assets or class, or with none chosen to all that lack one. With a nil
// scenario, each has one fitted to its own records and changed by the settings; one that cannot be fitted
// does not stop the others.
func (s Site) Attach(ctx context.Context, file records.File, which records.Selection, scenario *model.Scenario, settings []model.Setting) (*report.Report, error) {
	which.Until = s.Now
	if scenario != nil {
		which.Depth = records.Bare
	}
	assets, err := file.Assets(ctx, which)
	all := targets(assets, which)
	switch {
	case err != nil:
		return nil, err
	case len(assets) == 0:
		return nil, errors.New("there is no asset to give a scenario to; bring some in with: " + s.suggest("records import TABLE"))
	case len(all) == 0:
		return nil, errors.New("every asset has a scenario; to change one, name it with --asset or --class")
	}
	given := &target{Attachment: records.Attachment{Scenario: scenario}}
	if scenario != nil {
		for _, t := range all {
			given.assets = append(given.assets, t.assets...)
		}
		if err := given.try(ctx); err != nil {
			return nil, err
		}
	}
	err = parallel.Each(ctx, len(all), nil, func(i int) error {
		t := all[i]
		t.Scenario, t.answer = scenario, given.answer
		if scenario == nil {
			t.Scenario, t.warnings, t.fault = s.fitted(ctx, t.name(), t.assets, t.earlier(), settings)
			if t.fault == nil {
				t.fault = t.try(ctx)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	done := slices.DeleteFunc(slices.Clone(all), func(t *target) bool { return t.fault != nil })
	if len(done) == 0 {
		return nil, refusals(all)[0]
	}
	if err := file.Attach(ctx, listOf(done, func(t *target) records.Attachment { return t.Attachment })...); err != nil {
		return nil, err
	}
	return s.attached(all, done, given.warnings), nil
}

// refusals says why targets were not fitted, naming together those that share a cause. Too few failures
// come last, since that is the hardest to mend.
func refusals(all []*target) []error {
	var causes []error
	names := map[string][]string{}
	for _, t := range all {
		if t.fault == nil {
			continue
		}
		if names[t.fault.Error()] == nil && errors.Is(t.fault, errFewFailures) {
			causes = append(causes, t.fault)
		} else if names[t.fault.Error()] == nil {
			causes = slices.Insert(causes, 0, t.fault)
		}
		names[t.fault.Error()] = append(names[t.fault.Error()], t.name())
	}
	return listOf(causes, func(cause error) error {
		return fmt.Errorf("%s could not be fitted: %w", some(names[cause.Error()]), cause)
	})
}

// try solves the target's scenario, as a plan will.
func (t *target) try(ctx context.Context) error {
	if err := plan.Check(ctx, t.Scenario, listOf(t.assets, func(a *records.Asset) string { return a.Name })...); err != nil {
		return err
	}
	solution, err := study.Solve(ctx, t.Scenario, study.Watch{})
	if err != nil {
		return err
	}
	t.answer = study.Report(t.Scenario, solution).Answer
	return nil
}

type attachedResult struct {
	Name   string `json:"name"`
	Kind   string `json:"kind"`
	Assets int    `json:"assets"`
	Title  string `json:"title"`
	Answer string `json:"answer"`
}

func (s Site) attached(all, done []*target, warnings []string) *report.Report {
	for _, refusal := range refusals(all) {
		warnings = append(warnings, refusal.Error()+".")
	}
	for _, t := range done {
		own := slices.DeleteFunc(slices.Clone(t.assets), func(a *records.Asset) bool { return t.Asset != "" || a.Inherited || a.Scenario == "" })
		warnings = append(warnings, t.warnings...)
		if len(own) > 0 {
			warnings = append(warnings, fmt.Sprintf("A scenario of its own still stands before the class's on %s; take it off with: %s",
				some(listOf(own, func(a *records.Asset) string { return a.Name })), s.suggest("records attach --none --asset %s", Quote(own[0].Name))))
		}
	}
	lines := listOf(done, func(t *target) string { return fmt.Sprintf("%s: %s %s", t.name(), t.answer, basis(t.Scenario)) })
	answer := "Attached to " + some(listOf(done, (*target).name)) + ". "
	if s.InWorkbench {
		answer += done[0].answer
	} else {
		answer += "See what is due with: " + s.suggest("plan")
	}
	return &report.Report{
		Title: s.titled("Scenarios"), Warnings: fewOf(warnings, 20), Rows: "attached",
		Answer: answer,
		Views:  []*report.View{viewOf("Policies", report.Panel{Title: "Policies", Block: report.Text(lines[:min(len(lines), 100)])})},
		Result: report.Encoded(struct {
			Attached []attachedResult `json:"attached"`
		}{listOf(done, func(t *target) attachedResult {
			return attachedResult{t.name(), map[bool]string{true: "class", false: "asset"}[t.Asset == ""], len(t.assets), t.Scenario.Title, t.answer}
		})}),
	}
}

// basis gives the few inputs of a simple scenario, so that a fit can be checked at a glance.
func basis(s *model.Scenario) string {
	in, ok := s.Study.(*model.Interval)
	if !ok || in.Life.Distribution != model.Weibull || !in.Policy.Renews() {
		return ""
	}
	units := report.Units{Units: s.Units}
	return fmt.Sprintf("Weibull shape %s, scale %s; a failure costs %s and a planned job %s; a repair leaves the unit as %s.", report.Digits(in.Life.Shape, 3),
		units.Span(in.Life.Scale), amount(units, in.Cost.Failure), amount(units, in.Cost.Preventive), map[bool]string{true: "old", false: "new"}[in.Policy.Rule == model.Minimal])
}
