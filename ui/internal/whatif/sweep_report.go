package whatif

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// mostQuantities caps how many parts of a policy get a chart or a column.
const mostQuantities = 8

func (w *sweep) report() *report.Report {
	r, cost := newReport(w.scenario, w.nominal), w.nominal.Summary().Cost
	solved := slices.DeleteFunc(slices.Clone(w.points), func(p point) bool { return p.err != nil })
	first, last := solved[0], solved[len(solved)-1]
	r.Answer = fmt.Sprintf("%s from %s to %s: %s %s.", fieldName(w.scenario, w.field),
		report.Short(first.x), report.Short(last.x), strings.ToLower(cost.Name), between(cost, first.summary.Cost.Value, last.summary.Cost.Value))
	r.Headline = report.Figure{Name: cost.Name, Value: cost.Value, Text: cost.String() + " now"}
	r.Remarks, r.Result, r.Rows = []string{w.stability()}, w.result(), "rows"
	if failed := slices.IndexFunc(w.points, func(p point) bool { return p.err != nil }); failed >= 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("There is no answer at %s. At %s: %v",
			report.Count(len(w.points)-len(solved), "value"), report.Short(w.points[failed].x), w.points[failed].err))
	}
	var policy []func() report.Panel
	for _, i := range w.moving() {
		policy = append(policy, func() report.Panel { return w.policyChart(i) })
	}
	r.Views = []*report.View{report.NewView("Cost", w.costChart)}
	if policy != nil {
		r.Views = append(r.Views, report.NewView("Policy", policy...))
	}
	r.Views = append(r.Views, report.NewView("Changes", w.changeTable), report.NewView("Table", w.table))
	return r
}

// stability says how far the value can go from where it is before the policy changes.
func (w *sweep) stability() string {
	x, known := present(w.field)
	if len(w.changes) == 0 {
		return "the policy keeps its form throughout"
	}
	if low, high := w.points[0].x, w.points[len(w.points)-1].x; !known || x < min(low, high) || x > max(low, high) {
		return report.Count(len(w.changes), "change") + " of policy"
	}
	var nearest []string
	for _, side := range [...]float64{-1, 1} {
		beyond := slices.DeleteFunc(slices.Clone(w.changes), func(c change) bool { return (c.At > x) != (side > 0) })
		if len(beyond) > 0 {
			c := slices.MinFunc(beyond, func(a, b change) int { return cmp.Compare(side*a.At, side*b.At) })
			nearest = append(nearest, report.Short(c.At))
		}
	}
	return "the policy next changes at " + strings.Join(nearest, " and at ")
}

// moving returns the parts of the policy that are worth showing: those that vary, or else the first.
func (w *sweep) moving() (parts []int) {
	policy := w.nominal.Summary().Policy
	for i, q := range policy {
		if len(parts) < mostQuantities && slices.ContainsFunc(w.points, func(p point) bool { return i < len(p.summary.Policy) && p.summary.Policy[i].Value != q.Value }) {
			parts = append(parts, i)
		}
	}
	if parts == nil && len(policy) > 0 {
		return []int{0}
	}
	return parts
}

func (w *sweep) unit() string { return report.Units{Units: w.scenario.Units}.Over(w.field.Unit) }

func (w *sweep) series(name string, role report.Role, y func(point) float64) report.Series {
	s := report.Series{Name: name, Role: role}
	for _, p := range w.points {
		value := math.NaN()
		if p.err == nil {
			value = y(p)
		}
		s.X, s.Y = append(s.X, p.x), append(s.Y, value)
	}
	return s
}

func (w *sweep) chart(q study.Quantity, series ...report.Series) *report.Chart {
	chart := &report.Chart{
		X:      report.Axis{Name: withUnit(fieldName(w.scenario, w.field), w.unit()), Whole: w.field.Kind == model.IntegerField},
		Y:      axisOf(q),
		Series: series,
		Read:   func(_, i int) report.Reading { return w.read(w.points[i]) },
	}
	if x, ok := present(w.field); ok && (x-w.points[0].x)*(x-w.points[len(w.points)-1].x) <= 0 {
		chart.Marks = append(chart.Marks, report.Mark{Name: "now", X: x, Y: q.Value, Kind: report.Chosen})
	}
	for _, c := range w.changes[:min(len(w.changes), 2*mostNarrowed)] {
		chart.Marks = append(chart.Marks, report.Mark{Name: "policy changes", X: c.At, Kind: report.Event})
	}
	return chart
}

func axisOf(q study.Quantity) report.Axis {
	return report.Axis{Name: withUnit(q.Name, q.Unit), Percent: q.Kind == study.Fraction, Whole: q.Kind == study.Whole}
}

func (w *sweep) read(p point) report.Reading {
	if p.err != nil {
		return report.Reading{Text: p.err.Error()}
	}
	text := fmt.Sprintf("At %s: %s", report.Short(p.x), p.summary.Cost)
	for _, q := range p.summary.Policy[:min(3, len(p.summary.Policy))] {
		text += " · " + q.Name + " " + q.String()
	}
	return report.Reading{Text: text, Set: []model.Setting{w.field.Moved(p.x)}, Verb: "take value"}
}

func (w *sweep) costChart() report.Panel {
	return report.Panel{Title: "Least cost at each value", Block: w.chart(w.nominal.Summary().Cost,
		w.series("re-optimised", report.Main, func(p point) float64 { return p.summary.Cost.Value }),
		w.series("policy kept", report.Guide, func(p point) float64 { return p.kept }))}
}

func (w *sweep) policyChart(i int) report.Panel {
	q := w.nominal.Summary().Policy[i]
	s := w.series("", report.Main, func(p point) float64 {
		if i >= len(p.summary.Policy) {
			return math.NaN()
		}
		return p.summary.Policy[i].Value
	})
	chart := w.chart(q, s)
	if q.Kind == study.Whole && finite(q.Value) && q.String() != report.Short(q.Value) { // a choice, which has names
		chart.Y.Format = func(v float64) string {
			if !slices.Contains(s.Y, v) {
				return ""
			}
			return q.Format(v)
		}
	}
	return report.Panel{Title: q.Name + " at each value", Block: chart}
}

func (w *sweep) changeTable() report.Panel {
	panel := report.Panel{Title: "Where the policy changes", Block: report.Text{"No count or choice in the policy changes over this range."}}
	var rows []report.Row
	for _, c := range w.changes {
		rows = append(rows, report.Row{Cells: []string{report.Short(c.At), c.What, c.From, c.To}})
	}
	if rows != nil {
		panel.Block = report.NewTable([]report.Column{{Name: "At"}, {Name: "What", Left: true}, {Name: "From"}, {Name: "To"}}, rows)
	}
	return panel
}

func (w *sweep) table() report.Panel {
	summary, parts := w.nominal.Summary(), w.moving()
	now, known := present(w.field)
	columns := append([]report.Column{{Name: w.field.Label, Unit: w.unit()}}, summaryColumns(summary, parts)...)
	return report.Panel{Title: "The optimum at each value", Block: &report.Table{Columns: columns, Len: len(w.points), Row: func(i int) report.Row {
		p := w.points[i]
		return report.Row{Cells: append([]string{report.Exact(p.x)}, summaryCells(p.summary, parts)...), Main: known && p.x == now, Reading: w.read(p)}
	}}}
}

func summaryColumns(s study.Summary, parts []int) []report.Column {
	columns := []report.Column{{Name: s.Cost.Name, Unit: s.Cost.Unit}}
	for _, i := range parts {
		columns = append(columns, report.Column{Name: s.Policy[i].Name})
	}
	return columns
}

func summaryCells(s study.Summary, parts []int) []string {
	if s.Cost.Format == nil {
		return []string{"no answer"}
	}
	cells := []string{report.Number(s.Cost.Value)}
	for _, i := range parts {
		if i < len(s.Policy) {
			cells = append(cells, s.Policy[i].String())
		}
	}
	return cells
}
