// Package whatif answers the questions that follow any optimum: what moves it (Sweep), how sure it is
// (MonteCarlo), how it plays out (Simulate), and what it is for each of many units (Fleet).
//
// It works on a scenario's fields and a solution's summary, so it serves every study; only the check of a
// target knows the studies that have one. Of each solve it keeps a row of plain data, and lets the solution go.
package whatif

import (
	"context"
	"encoding/json"
	"math"

	"overhaul/engine"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/budget"
)

// Options follow or shorten a long run. Any member may be nil.
type Options struct {
	// Progress is told the share of the work that is done, from any goroutine.
	Progress func(done float64)
	// Nominal is a solution that the caller already has. If it is of an equal scenario, that scenario is not
	// solved again. Otherwise its work may still be reused, as solver.Options.Previous is.
	Nominal *engine.Solution
	// Interim is given the findings of MonteCarlo so far, while more draws are being solved.
	Interim func(*Uncertainty)
}

// solveNominal solves the scenario as it stands, unless the options hold that solution.
func solveNominal(ctx context.Context, s *model.Scenario, options Options) (*engine.Solution, error) {
	known := options.Nominal
	if known != nil && s.Study != nil && known.Scenario.Equal(s) {
		return &engine.Solution{Solution: known.Solution, Scenario: s}, nil
	}
	return engine.Solve(ctx, s, solver.Options{Previous: known})
}

// solveWith solves a scenario after some settings.
func solveWith(ctx context.Context, s *model.Scenario, settings ...model.Setting) (*engine.Solution, error) {
	changed, err := s.With(settings...)
	if err != nil {
		return nil, err
	}
	return engine.Solve(ctx, changed, solver.Options{})
}

// Row is what is kept of one solve among many. Its result and warnings are the study's own, without the
// notes and the confidence range that belong to the scenario as a whole.
type Row struct {
	Summary  solver.Summary
	Result   json.RawMessage
	Warnings []string
	Err      error // why there is no answer
}

func newRow(solution *engine.Solution) Row {
	own := solution.Solution
	result, err := own.Result()
	return Row{Summary: own.Summary(), Result: result, Warnings: own.Warnings(), Err: err}
}

// claimRows asks for the memory of n rows like the nominal one, each of which is held again as it is written out.
func claimRows(ctx context.Context, n int, like Row) error {
	const bytesPerQuantity, copies = 150, 4
	size := 500 + bytesPerQuantity*len(like.Summary.Policy) + copies*len(like.Result)
	return budget.Claim(ctx, budget.Results, int64(n)*int64(size))
}

// regret is what a kept policy loses against the optimum. It is negative if the kept policy does better.
func regret(kept float64, optimum solver.Quantity) float64 {
	if optimum.Kind == solver.Reward {
		return optimum.Value - kept
	}
	return kept - optimum.Value
}

// undercuts reports whether a kept policy beats the optimum by more than the optimum can be out. It then does
// so by missing a target or a limit, and is no fair comparison.
func undercuts(kept float64, optimum solver.Summary) bool {
	saving := -regret(kept, optimum.Cost)
	return saving > 1e-6*math.Abs(optimum.Cost.Value) && saving > 2*optimum.Bound
}

// keptCost is the cost of the nominal policy under another scenario, or NaN if it cannot be priced there.
func keptCost(ctx context.Context, nominal *engine.Solution, truth *model.Scenario) float64 {
	cost, err := nominal.CostUnder(ctx, truth)
	if err != nil || !finite(cost) {
		return math.NaN()
	}
	return cost
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
