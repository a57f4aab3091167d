package whatif

import (
	"context"
	"math"
	"slices"

	"overhaul/engine"
	"overhaul/engine/parallel"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/budget"
)

// MaxSteps is the most steps in a sweep, which has one more value than it has steps.
const MaxSteps = 10_000

// Bisection narrows a change of policy to 2^-10 of a step, unless too many steps hold a change.
const (
	halvings         = 10
	mostStepsHalved  = 12
	mostSolvesInStep = 4 * halvings
)

// Sensitivity is the optimum at each value of one field.
type Sensitivity struct {
	Nominal *engine.Solution // of the scenario as it stands
	Field   model.Field
	Points  []Point
	Changes []Change // in the order of the points
}

// Point is the optimum at one value.
type Point struct {
	Value float64
	Row
	// KeptCost is the cost here of the nominal policy. It is NaN where that policy cannot be priced, or
	// beats the optimum by missing a target.
	KeptCost float64
}

// Change is a value at which the policy becomes another: a count or a choice differs, or a finite optimum ends.
type Change struct {
	At       float64 // the first value tried that has the new policy
	From, To solver.Quantity
}

// Sweep optimises a scenario again at each of a field's values, which should rise or fall in order.
// A value with no answer has that in its Point. It is an error if none has an answer.
func Sweep(ctx context.Context, s *model.Scenario, key string, values []float64, options Options) (*Sensitivity, error) {
	field, err := NumericField(s, key)
	if err != nil {
		return nil, err
	}
	if len(values) == 0 || len(values) > MaxSteps+1 {
		return nil, model.Errorf(key, "found %d values; a sweep takes from 1 to %d", len(values), MaxSteps+1)
	}
	err = budget.Allow(ctx, budget.SweepValues, len(values))
	if err != nil {
		return nil, err
	}
	nominal, err := solveNominal(ctx, s, options)
	if err == nil && budget.Limited(ctx) {
		err = claimRows(ctx, len(values), newRow(nominal))
	}
	if err != nil {
		return nil, err
	}
	w := &Sensitivity{Nominal: nominal, Field: field, Points: make([]Point, len(values))}
	err = parallel.Each(ctx, len(values), options.Progress, func(i int) error {
		w.Points[i] = w.solveAt(ctx, values[i])
		return nil
	})
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(w.Points, func(p Point) bool { return p.Err == nil }) {
		return nil, w.Points[0].Err
	}
	w.Changes, err = w.findChanges(ctx)
	if err != nil {
		return nil, err
	}
	return w, nil
}

func (w *Sensitivity) solveAt(ctx context.Context, value float64) Point {
	point := Point{Value: value, KeptCost: math.NaN()}
	solution, err := solveWith(ctx, w.Nominal.Scenario, w.Field.Moved(value))
	if err != nil {
		point.Err = err
		return point
	}
	point.Row = newRow(solution)
	kept := keptCost(ctx, w.Nominal, solution.Scenario)
	if !undercuts(kept, point.Summary) {
		point.KeptCost = kept
	}
	return point
}

// changesBetween lists how the policy at b is of another kind than at a.
func changesBetween(a, b Point) (changes []Change) {
	for i := range min(len(a.Summary.Policy), len(b.Summary.Policy)) {
		from, to := a.Summary.Policy[i], b.Summary.Policy[i]
		if from.Kind.Discrete() && from.Value != to.Value || finite(from.Value) != finite(to.Value) {
			changes = append(changes, Change{At: b.Value, From: from, To: to})
		}
	}
	return changes
}

func (w *Sensitivity) findChanges(ctx context.Context) ([]Change, error) {
	var ends []int // of the steps that hold a change
	for i := 1; i < len(w.Points); i++ {
		if changesBetween(w.Points[i-1], w.Points[i]) != nil {
			ends = append(ends, i)
		}
	}
	depth := halvings
	if len(ends) > mostStepsHalved {
		depth = 0
	}
	found := make([][]Change, len(ends))
	err := parallel.Each(ctx, len(ends), nil, func(i int) error {
		solvesLeft := mostSolvesInStep
		found[i] = w.bisect(ctx, w.Points[ends[i]-1], w.Points[ends[i]], depth, &solvesLeft)
		return nil
	})
	return slices.Concat(found...), err
}

// bisect narrows the changes between two points. It follows both halves, since a step may hold several.
func (w *Sensitivity) bisect(ctx context.Context, a, b Point, depth int, solvesLeft *int) []Change {
	changes := changesBetween(a, b)
	value := (a.Value + b.Value) / 2
	if w.Field.Kind == model.IntegerField {
		value = math.Floor(value)
	}
	if changes == nil || depth == 0 || *solvesLeft == 0 || value == a.Value || value == b.Value {
		return changes
	}
	*solvesLeft--
	solution, err := solveWith(ctx, w.Nominal.Scenario, w.Field.Moved(value))
	if err != nil {
		return changes
	}
	middle := Point{Value: value, Row: Row{Summary: solution.Summary()}}
	before := w.bisect(ctx, a, middle, depth-1, solvesLeft)
	after := w.bisect(ctx, middle, b, depth-1, solvesLeft)
	return append(before, after...)
}
