// Package study runs the engine that a scenario needs, and describes its result as a report. Each
// study registers itself, so nothing else knows one by name.
package study

import (
	"context"
	"fmt"
	"strings"

	"overhaul/engine/simulate"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// Solution is a solved scenario. Only Report does work for the eye, so that batches stay quick.
type Solution interface {
	Summary() Summary
	Result() report.Result
	Warnings() []string
	// Describe fills in a report's answer, remarks, notes, views and CSV rows.
	Describe(*report.Report)
	// CostUnder is the Summary's cost of keeping this policy when the truth is another scenario.
	CostUnder(ctx context.Context, truth *model.Scenario) (float64, error)
	// Process plays the policy at random. Its mean cost is the Summary's.
	Process() (simulate.Process, error)
}

// Summary is a solution in a few numbers, for tools that compare many.
type Summary struct {
	Cost   Quantity
	Bound  float64    // how far Cost may be out; 0 if the study gives no bound
	Policy []Quantity // the same names, in the same order, for all values of a scenario's numbers
}

// Quantity is one number of a Summary.
type Quantity struct {
	Name   string // "Threshold Rs"
	Unit   string // "days"
	Value  float64
	Format func(float64) string // writes a value with its unit
	Kind   Kind
}

// Kind is how a Quantity varies.
type Kind int

// The kinds of Quantity.
const (
	Smooth   Kind = iota // +Inf stands for "never"
	Fraction             // shown as a percentage
	Whole                // a count or a choice, so any difference is a change of policy
	Gain                 // a Cost that is a reward, where more is better
)

func (q Quantity) String() string { return q.Format(q.Value) }

// Watch follows a long solve. Any member may be nil.
type Watch struct {
	Progress func(done float64)
	Interim  func(*report.Report) // a usable answer that is still being improved
	Previous Solution             // of the scenario before this edit, whose work may be reused
}

type solver func(context.Context, *model.Scenario, Watch) (Solution, error)

var solvers = map[string]solver{}

// addenda add to the report of any study. Their own files add them.
var addenda []func(*model.Scenario, Solution, *report.Report)

// Solve runs a scenario's engine.
func Solve(ctx context.Context, s *model.Scenario, watch Watch) (Solution, error) {
	solve, ok := solvers[s.Study.Name()]
	if !ok {
		return nil, fmt.Errorf("no engine solves the study %q", s.Study.Name())
	}
	if err := refuseStandIns(s); err != nil {
		return nil, err
	}
	return solve(ctx, s, watch)
}

// Report describes the solution of a scenario.
func Report(s *model.Scenario, solution Solution) *report.Report {
	cost := solution.Summary().Cost
	r := &report.Report{
		Title: Title(s), Inputs: s, Notes: map[string]string{}, Found: map[string]float64{}, Result: solution.Result(),
		Headline: report.Figure{Name: cost.Name, Value: cost.Value, Text: cost.String()},
		Warnings: append(solution.Warnings(), s.Notes()...),
	}
	solution.Describe(r)
	for _, add := range addenda {
		add(s, solution, r)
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

// Apply makes a user's edit, from the form or from --set. A switch of distribution keeps the life's mean
// and spread, unless the same edit gives the new parameters.
func Apply(s *model.Scenario, settings ...model.Setting) (*model.Scenario, error) {
	matched, notes := matchLives(s, settings)
	fixed, more := matchFixedLives(s, settings)
	matched, notes = append(matched, fixed...), append(notes, more...)
	if matched == nil {
		return s.With(settings...)
	}
	s, err := s.With(append(matched, settings...)...)
	if err != nil {
		return nil, err
	}
	return s.Noting(strings.Join(notes, " ")), nil
}
