package plant

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"overhaul/engine/fit"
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
	assets []*records.Asset
	peers  []*records.Asset // of an asset: the others of its class
	answer string
	inputs string // the main ones, in words
	basis  evidence
	fault  error
}

func (t *target) name() string { return cmp.Or(t.Asset, t.Class) }

// flag chooses the target on a command line.
func (t *target) flag() string {
	if t.Asset != "" {
		return "--asset " + Quote(t.Asset)
	}
	return "--class " + Quote(t.Class)
}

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
	if which.Assets != nil || which.Class != "" {
		return all
	}
	return slices.DeleteFunc(all, func(t *target) bool {
		return !slices.ContainsFunc(t.assets, func(a *records.Asset) bool { return a.Scenario == "" })
	})
}

// FitChoices are what a user may say of the scenarios that Attach fits.
type FitChoices struct {
	Settings    []model.Setting
	RoutineCare model.RoutineCare // empty leaves it to the records
}

// Attach gives a scenario to the chosen assets or class, or with none chosen to all that lack one. With a nil
// scenario, each has one fitted to its own records under the choices; one that cannot be fitted
// does not stop the others.
func (s Site) Attach(
	ctx context.Context, file records.File, which records.Selection, scenario *model.Scenario, choices FitChoices,
) (*report.Report, error) {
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
		return nil, errors.New("there is no asset to give a scenario to; bring some in with: " +
			s.suggest("records import TABLE"))
	case len(all) == 0:
		return nil, errors.New("every asset has a scenario; to change one, name it with --asset or --class")
	}
	given := &target{Attachment: records.Attachment{Scenario: scenario}}
	if scenario != nil {
		for _, t := range all {
			given.assets = append(given.assets, t.assets...)
		}
		err = given.solve(ctx)
	} else {
		err = s.findPeers(ctx, file, all)
	}
	if err != nil {
		return nil, err
	}
	err = parallel.Each(ctx, len(all), nil, func(i int) error {
		t := all[i]
		t.Scenario = scenario
		t.answer = given.answer
		t.inputs = given.inputs
		if scenario == nil {
			t.Scenario, t.basis, t.fault = s.fitScenario(ctx, t, choices)
			if t.fault == nil {
				t.fault = t.solve(ctx)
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
	err = file.Attach(ctx, report.ListOf(done, func(t *target) records.Attachment { return t.Attachment })...)
	if err != nil {
		return nil, err
	}
	return s.attached(all, done), nil
}

// refusals says why targets were not fitted, naming together those that share a cause. No failures
// comes last, since that is the hardest to mend.
func refusals(all []*target) []error {
	var causes []error
	names := map[string][]string{}
	for _, t := range all {
		if t.fault == nil {
			continue
		}
		cause := t.fault.Error()
		switch {
		case names[cause] != nil:
		case errors.Is(t.fault, fit.ErrNoFailures):
			causes = append(causes, t.fault)
		default:
			causes = slices.Insert(causes, 0, t.fault)
		}
		names[cause] = append(names[cause], t.name())
	}
	return report.ListOf(causes, func(cause error) error {
		return fmt.Errorf("%s could not be fitted: %w", report.Some(names[cause.Error()]), cause)
	})
}

// solve finds the answer of the target's scenario, as a plan will.
func (t *target) solve(ctx context.Context) error {
	err := plan.Check(ctx, t.Scenario, report.ListOf(t.assets, func(a *records.Asset) string { return a.Name })...)
	if err != nil {
		return err
	}
	solution, err := study.Solve(ctx, t.Scenario, study.Watch{})
	if err != nil {
		return err
	}
	t.answer = study.Report(t.Scenario, solution).Answer
	t.inputs = mainInputs(ctx, t.Scenario)
	return nil
}

type attachedResult struct {
	Name   string `json:"name"`
	Kind   string `json:"kind"`
	Assets int    `json:"assets"`
	Title  string `json:"title"`
	Answer string `json:"answer"`
}

func (t *target) result() attachedResult {
	kind := "asset"
	if t.Asset == "" {
		kind = "class"
	}
	return attachedResult{Name: t.name(), Kind: kind, Assets: len(t.assets), Title: t.Scenario.Title, Answer: t.answer}
}

// overriding names the assets of a class that have a scenario of their own.
func (t *target) overriding() (names []string) {
	for _, a := range t.assets {
		if t.Asset == "" && !a.Inherited && a.Scenario != "" {
			names = append(names, a.Name)
		}
	}
	return names
}

// attached reports which of all the targets now have a scenario, and why the others do not.
func (s Site) attached(all, done []*target) *report.Report {
	var warnings []string
	for _, refusal := range refusals(all) {
		warnings = append(warnings, refusal.Error()+".")
	}
	warnings = append(warnings, s.fitWarnings(done)...)
	names := slices.Concat(report.ListOf(done, (*target).overriding)...)
	if len(names) > 0 {
		warnings = append(warnings, fmt.Sprintf(
			"A scenario of its own still stands before the class's on %s; take it off with: %s",
			report.Some(names), s.suggest("records attach --none --asset %s", Quote(names[0]))))
	}
	lines := report.ListOf(done[:min(len(done), 100)], func(t *target) string {
		return fmt.Sprintf("%s: %s %s", t.name(), t.answer, t.inputs)
	})
	answer := "Attached to " + report.Some(report.ListOf(done, (*target).name)) + ". " + careSentences(done) +
		s.poolingAdvice(all)
	if s.InWorkbench {
		answer += done[0].answer
	} else {
		answer += "See what is due with: " + s.suggest("plan")
	}
	return &report.Report{
		Title:    s.Titled("Scenarios"),
		Answer:   answer,
		Warnings: fewOf(warnings, 20),
		Rows:     "attached",
		Views:    []*report.View{viewOf("Policies", report.Panel{Title: "Policies", Block: report.Text(lines)})},
		Result: report.Encoded(struct {
			Attached []attachedResult `json:"attached"`
		}{report.ListOf(done, (*target).result)}),
	}
}
