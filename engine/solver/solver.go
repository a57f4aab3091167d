// Package solver says what a study is to the rest of the product. Each study's engine gives a Study, and
// package engine lists them. The what-if tools, the plan and the fits read that description.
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

	// Inputs names the study's own keys that say how a unit lasts. It may be left empty.
	Inputs Inputs
}

// FitKeys names the fields of a scenario that a fit fills, and those that it leaves to the user. Life is enough to
// put a fitted life into an existing scenario. The rest are for a study of which a fit makes a new one.
type FitKeys struct {
	Life      string // the prefix of the life's keys, such as "life."
	Repair    string // the choice that says what a repair or a PM does to the unit's age
	AgeFactor string // takes the fitted effect of a repair; "" if the study has no such field

	Costs           []string // the costs that the user must still give
	FailureCost     string   // the one among them that prices a failure
	ReplacementCost string   // the one that prices a planned renewal
}

// Inputs tells the uncertainty tool which fields to vary besides the costs, and besides the lives under a key
// named life. A key here stands for itself and for all keys below it: "repair" covers "repair.age_factor".
type Inputs struct {
	OtherLives []string           // random times under another name, such as the delay from a defect to a failure
	PMEffects  []string           // what a PM does to the unit
	Neutral    map[string]float64 // by exact key, the value that turns an effect off, and so is not varied
}

// Solution is a solved scenario. Goroutines may share it. If its study has a target, it is also a TargetChecker.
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
