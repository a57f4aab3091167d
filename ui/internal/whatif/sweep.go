package whatif

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/engine/solver"
	"overhaul/engine/whatif"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// sweep writes the report of one.
type sweep struct {
	*whatif.Sensitivity
	scenario *model.Scenario
	nominal  solver.Summary
}

// Sweep optimises a scenario again at each value of a span.
func Sweep(ctx context.Context, s *model.Scenario, span Span, watch study.Watch) (*report.Report, error) {
	found, err := whatif.Sweep(ctx, s, span.Key, span.values(), engineOptions(watch))
	if err != nil {
		return nil, err
	}
	return sweep{Sensitivity: found, scenario: s, nominal: found.Nominal.Summary()}.report(), nil
}

func (w sweep) report() *report.Report {
	r := newReport(w.Nominal)
	cost := w.nominal.Cost
	failed := func(p whatif.Point) bool { return p.Err != nil }
	solved := slices.DeleteFunc(slices.Clone(w.Points), failed)
	first, last := solved[0], solved[len(solved)-1]
	r.Answer = fmt.Sprintf("%s from %s to %s: %s %s.",
		fieldName(w.scenario, w.Field), report.Short(first.Value), report.Short(last.Value),
		strings.ToLower(cost.Name), costRange(cost, first.Summary.Cost.Value, last.Summary.Cost.Value))
	r.Headline = report.Figure{Name: cost.Name, Value: cost.Value, Text: cost.String() + " now"}
	r.Remarks = []string{w.stability()}
	r.Result = w.result
	r.Rows = "rows"
	if len(solved) < len(w.Points) {
		example := w.Points[slices.IndexFunc(w.Points, failed)]
		r.Warnings = append(r.Warnings, fmt.Sprintf("There is no answer at %s. At %s: %v",
			report.Count(len(w.Points)-len(solved), "value"), report.Short(example.Value), example.Err))
	}
	var policyCharts []func() report.Panel
	for _, part := range w.partsToShow() {
		policyCharts = append(policyCharts, func() report.Panel { return w.policyChart(part) })
	}
	r.Views = []*report.View{report.NewView("Cost", w.costChart)}
	if policyCharts != nil {
		r.Views = append(r.Views, report.NewView("Policy", policyCharts...))
	}
	r.Views = append(r.Views, report.NewView("Changes", w.changeTable), report.NewView("Table", w.table))
	return r
}

// ownValue returns the scenario's value of the field, and whether it has one that lies within the sweep.
func (w sweep) ownValue() (float64, bool) {
	x, known := numberIn(w.Field)
	first, last := w.Points[0].Value, w.Points[len(w.Points)-1].Value
	return x, known && x >= min(first, last) && x <= max(first, last)
}

// stability says how far the value can go from where it is before the policy changes.
func (w sweep) stability() string {
	if len(w.Changes) == 0 {
		return "the policy keeps its form throughout"
	}
	x, within := w.ownValue()
	if !within {
		return report.Count(len(w.Changes), "change") + " of policy"
	}
	var below, above []float64
	for _, c := range w.Changes {
		if c.At > x {
			above = append(above, c.At)
		} else {
			below = append(below, c.At)
		}
	}
	var nearest []string
	if below != nil {
		nearest = append(nearest, report.Short(slices.Max(below)))
	}
	if above != nil {
		nearest = append(nearest, report.Short(slices.Min(above)))
	}
	return "the policy next changes at " + strings.Join(nearest, " and at ")
}

// partsToShow returns the indices of the parts of the policy that vary, or else the first.
func (w sweep) partsToShow() (parts []int) {
	for i, q := range w.nominal.Policy {
		differs := func(p whatif.Point) bool {
			return i < len(p.Summary.Policy) && p.Summary.Policy[i].Value != q.Value
		}
		if len(parts) < mostQuantities && slices.ContainsFunc(w.Points, differs) {
			parts = append(parts, i)
		}
	}
	if parts == nil && len(w.nominal.Policy) > 0 {
		return []int{0}
	}
	return parts
}

type sweepJSON struct {
	Key     string            `json:"key"`
	Rows    []json.RawMessage `json:"rows"`
	Changes []changeJSON      `json:"changes"`
}

type changeJSON struct {
	At   float64 `json:"at"`
	What string  `json:"what"`
	From string  `json:"from"`
	To   string  `json:"to"`
}

func (w sweep) result() (json.RawMessage, error) {
	out := sweepJSON{Key: w.Field.Key, Changes: []changeJSON{}}
	for _, p := range w.Points {
		var row jsonObject
		row.addNumber(w.Field.Key, p.Value)
		row.addRow(p.Row)
		if !math.IsNaN(p.KeptCost) {
			row.addNumber("kept_cost", p.KeptCost)
		}
		out.Rows = append(out.Rows, row.finish())
	}
	for _, c := range w.Changes {
		change := changeJSON{At: c.At, What: c.From.Name, From: c.From.String(), To: c.To.String()}
		out.Changes = append(out.Changes, change)
	}
	return json.Marshal(out)
}
