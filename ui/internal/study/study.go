// Package study turns the solution of any scenario into a report. Each study's answer and views are in a
// package of its own below this one.
package study

import (
	"context"

	"overhaul/engine"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// Solution is a solved scenario.
type Solution = *engine.Solution

// Watch follows a long solve. Any member may be nil.
type Watch struct {
	Progress func(done float64)
	Interim  func(*report.Report) // is given usable answers that are still being improved
	Previous Solution             // of the scenario before this edit, whose work may be reused
}

// Solve is engine.Solve, with each interim solution made into a report.
func Solve(ctx context.Context, s *model.Scenario, watch Watch) (Solution, error) {
	options := solver.Options{Progress: watch.Progress, Previous: watch.Previous}
	if watch.Interim != nil {
		options.Interim = func(soFar solver.Solution) { watch.Interim(Report(s, soFar.(Solution))) }
	}
	return engine.Solve(ctx, s, options)
}

// Report describes the solution of a scenario. Its views are built when first shown.
func Report(s *model.Scenario, solution Solution) *report.Report {
	cost := solution.Summary().Cost
	r := &report.Report{
		Title:    Title(s),
		Headline: report.Figure{Name: cost.Name, Value: cost.Value, Text: cost.String()},
		Warnings: solution.Warnings(),
		Inputs:   s,
		Notes:    map[string]string{},
		Found:    map[string]float64{},
		Result:   solution.Result,
	}
	descriptions[s.Study.Name()].report(solution.Own(), r)
	if solution.Advised() != nil {
		describeAdvice(solution, r)
	}
	describeFit(solution, r)
	guesses := GuessSentence(s)
	if guesses != "" {
		r.Answer += " " + guesses
	}
	return r
}

// Title is what a scenario is called.
func Title(s *model.Scenario) string {
	if s.Title == "" {
		return "Untitled " + s.Study.Name() + " study"
	}
	return s.Title
}
