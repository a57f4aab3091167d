package whatif

import (
	"context"

	"overhaul/engine"
	"overhaul/engine/parallel"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/budget"
	"overhaul/model/preempt"
)

// Fleet solves n scenarios on all the cores that the context allows. For each i from 0 to n-1 it calls
// scenario, and then keep with the outcome; calls for different i may overlap. A scenario that cannot be made
// or solved has that in its Row, and does not stop the others.
func Fleet(
	ctx context.Context, n int, scenario func(i int) (*model.Scenario, error), keep func(i int, row Row),
	options Options,
) error {
	err := budget.Allow(ctx, budget.FleetRows, n)
	if err != nil {
		return err
	}
	// Batches spare the workers a handover for each row, and are small enough for smooth progress.
	size := max(1, min(64, n/200))
	batches := (n + size - 1) / size
	return parallel.Each(ctx, batches, options.Progress, func(batch int) error {
		for i := batch * size; i < min(n, (batch+1)*size) && preempt.Check(ctx) == nil; i++ {
			s, err := scenario(i)
			if err != nil {
				keep(i, Row{Err: err})
				continue
			}
			row := solveRow(ctx, s)
			err = claimRows(ctx, n, row) // at the first row, and at any that is larger
			if err != nil {
				return err
			}
			keep(i, row)
		}
		return nil
	})
}

func solveRow(ctx context.Context, s *model.Scenario) Row {
	solution, err := engine.Solve(ctx, s, solver.Options{})
	if err != nil {
		return Row{Err: err}
	}
	return newRow(solution)
}
