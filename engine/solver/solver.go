// Package solver says what a study is to the rest of the product. Each study's engine gives a Study, and
// package engine lists them. The what-if tools, the plan and the fits work from that description alone.
package solver

import (
	"context"
	"encoding/json"

	"overhaul/engine/simulate"
	"overhaul/model"
)

// NegligibleSaving is the share of the cost below which a saving is no reason to act: no input is known that well.
const NegligibleSaving = 0.005

// Study describes one kind of scenario.
type Study struct {
	// Name is the value of a scenario's key study.
	Name string

	// Solve finds a scenario's best policy. It validates the scenario first, and reports a fault in it
	// as a *model.Error.
	Solve func(ctx context.Context, s *model.Scenario, options Options) (Solution, error)

	// Policies solves a scenario for the work plan, which takes each asset's next job from the result.
	// It gives one policy, or one for each component. It is nil if the study gives no dates.
	Policies func(ctx context.Context, s *model.Scenario) ([]Policy, error)

	// FitKeys says where the results of a fit go, for a component counted from 0. A study of one unit
	// ignores the component. It is nil if the study has no life.
	FitKeys func(component int) FitKeys

	// FailureLane is the simulate.Event.Lane under which the study's process logs a failure, if it logs any.
	FailureLane string
}

// FitKeys names the fields of a scenario that a fit fills, and those that it leaves to the user.
type FitKeys struct {
	Life      string   // the prefix of the life's keys, such as "life."
	AgeFactor string   // takes the fitted effect of a repair; "" if the study has no such field
	Costs     []string // the costs that are still needed
}

// Solution is a solved scenario. Goroutines may share it.
type Solution interface {
	// Summary is the solution in a few numbers.
	Summary() Summary
	// Result is the JSON object that the command line prints as "result".
	Result() (json.RawMessage, error)
	// Warnings are sentences that say where the answer should not be taken at face value.
	Warnings() []string
	// CostUnder is the Summary's cost of keeping this policy when the truth is another scenario of the study.
	CostUnder(ctx context.Context, truth *model.Scenario) (float64, error)
	// Process plays the policy at random. Its mean cost is the Summary's.
	Process() (simulate.Process, error)
}

// Options follow or shorten a long solve. Any member may be nil, and a study may ignore any.
type Options struct {
	Progress func(done float64) // is told the share of the work that is done
	Interim  func(Solution)     // is given usable solutions that are still being improved
	Previous Solution           // of the scenario before an edit, whose work may be reused

	// Draw marks one of many solves near Previous, as in a Monte Carlo run. A local search from there is then
	// enough, and a study with an error bound may stop at a looser one.
	Draw bool
}
