package whatif

import (
	"context"
	"encoding/json"
	"math"
	"slices"

	"overhaul/engine/parallel"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// A change of policy is narrowed to a thousandth of a step, unless there are too many to tell apart.
const halvings, mostNarrowed = 10, 12

type sweep struct {
	scenario *model.Scenario
	field    model.Field
	nominal  study.Solution
	points   []point
	changes  []change
}

// point is the optimum at one value.
type point struct {
	x       float64
	summary study.Summary
	kept    float64 // the cost there of the nominal policy; NaN if it does not apply
	row     json.RawMessage
	err     error
}

// change is a value at which the policy becomes another.
type change struct {
	At   float64 `json:"at"`
	What string  `json:"what"`
	From string  `json:"from"`
	To   string  `json:"to"`
}

// Sweep optimises a scenario again at each value of a span.
func Sweep(ctx context.Context, s *model.Scenario, span Span, watch study.Watch) (*report.Report, error) {
	field, err := numericField(s, span.Key)
	if err != nil {
		return nil, err
	}
	w := &sweep{scenario: s, field: field}
	w.nominal, err = study.Solve(ctx, s, study.Watch{})
	if err != nil {
		return nil, err
	}
	values := span.values()
	w.points = make([]point, len(values))
	if err := parallel.Each(ctx, len(values), watch.Progress, func(i int) error {
		w.points[i] = w.solveAt(ctx, values[i])
		return nil
	}); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(w.points, func(p point) bool { return p.err == nil }) {
		return nil, w.points[0].err
	}
	if err := w.findChanges(ctx); err != nil {
		return nil, err
	}
	return w.report(), nil
}

func (w *sweep) solveAt(ctx context.Context, x float64) point {
	p, row := point{x: x, kept: math.NaN()}, object{}
	row.number(w.field.Key, x)
	changed, solution, err := solveWith(ctx, w.scenario, w.field.Moved(x))
	p.err = err
	if err == nil {
		p.summary, p.err = solution.Summary(), row.solution(solution)
		if kept, err := w.nominal.CostUnder(ctx, changed); err == nil && finite(kept) && !undercuts(kept, p.summary) {
			p.kept = kept
			row.number("kept_cost", kept)
		}
	}
	if p.err != nil {
		row.text("error", p.err.Error())
	}
	p.row = row.close()
	return p
}

// differences lists how the policy at b is of another kind than at a: in a count, a choice, or in acting at all.
func differences(a, b point) (changes []change) {
	for i, before := range a.summary.Policy[:min(len(a.summary.Policy), len(b.summary.Policy))] {
		after := b.summary.Policy[i]
		if before.Kind == study.Whole && before.Value != after.Value || finite(before.Value) != finite(after.Value) {
			changes = append(changes, change{b.x, before.Name, before.String(), after.String()})
		}
	}
	return changes
}

func (w *sweep) findChanges(ctx context.Context) error {
	var steps []int
	for i := 1; i < len(w.points); i++ {
		if differences(w.points[i-1], w.points[i]) != nil {
			steps = append(steps, i)
		}
	}
	depth, found := halvings, make([][]change, len(steps))
	if len(steps) > mostNarrowed {
		depth = 0
	}
	err := parallel.Each(ctx, len(steps), nil, func(i int) error {
		budget := 4 * depth
		found[i] = w.narrow(ctx, w.points[steps[i]-1], w.points[steps[i]], depth, &budget)
		return nil
	})
	w.changes = append([]change{}, slices.Concat(found...)...)
	return err
}

// narrow bisects a step, on both sides if it hides more than one change, for as many solves as the budget has.
func (w *sweep) narrow(ctx context.Context, a, b point, depth int, budget *int) []change {
	changes, x := differences(a, b), (a.x+b.x)/2
	if w.field.Kind == model.IntegerField {
		x = math.Floor(x)
	}
	if changes == nil || depth == 0 || *budget == 0 || x == a.x || x == b.x {
		return changes
	}
	*budget--
	_, solution, err := solveWith(ctx, w.scenario, w.field.Moved(x))
	if err != nil {
		return changes
	}
	middle := point{x: x, summary: solution.Summary()}
	return append(w.narrow(ctx, a, middle, depth-1, budget), w.narrow(ctx, middle, b, depth-1, budget)...)
}

func (w *sweep) result() report.Result {
	rows := make([]json.RawMessage, len(w.points))
	for i, p := range w.points {
		rows[i] = p.row
	}
	return report.Encoded(struct {
		Key     string            `json:"key"`
		Rows    []json.RawMessage `json:"rows"`
		Changes []change          `json:"changes"`
	}{w.field.Key, rows, w.changes})
}
