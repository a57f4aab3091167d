package whatif

import (
	"fmt"
	"math"
	"slices"

	"overhaul/engine/solver"
	"overhaul/engine/whatif"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// mostChangeMarks caps the changes of policy that a chart marks.
const mostChangeMarks = 24

func (w sweep) costChart() report.Panel {
	best := w.series("re-optimised", report.Main, func(p whatif.Point) float64 { return p.Summary.Cost.Value })
	kept := w.series("policy kept", report.Guide, func(p whatif.Point) float64 { return p.KeptCost })
	return report.Panel{Title: "Least cost at each value", Block: w.chart(w.nominal.Cost, best, kept)}
}

func (w sweep) policyChart(part int) report.Panel {
	q := w.nominal.Policy[part]
	series := w.series("", report.Main, func(p whatif.Point) float64 {
		if part >= len(p.Summary.Policy) {
			return math.NaN()
		}
		return p.Summary.Policy[part].Value
	})
	chart := w.chart(q, series)
	if q.Kind == solver.Choice { // the axis names the choices that are taken
		chart.Y.Format = func(value float64) string {
			if !slices.Contains(series.Y, value) {
				return ""
			}
			return q.Format(value)
		}
	}
	return report.Panel{Title: q.Name + " at each value", Block: chart}
}

// series leaves a gap at each point that has no answer.
func (w sweep) series(name string, role report.Role, of func(whatif.Point) float64) report.Series {
	s := report.Series{Name: name, Role: role}
	for _, p := range w.Points {
		y := math.NaN()
		if p.Err == nil {
			y = of(p)
		}
		s.X = append(s.X, p.Value)
		s.Y = append(s.Y, y)
	}
	return s
}

// chart draws a quantity against the field, and marks the scenario's own value and the changes of policy.
func (w sweep) chart(q solver.Quantity, series ...report.Series) *report.Chart {
	name := withUnit(fieldName(w.scenario, w.Field), w.fieldUnit())
	chart := &report.Chart{
		X:      report.Axis{Name: name, Whole: w.Field.Kind == model.IntegerField},
		Y:      axisOf(q),
		Series: series,
		Read:   func(_, i int) report.Reading { return w.read(w.Points[i]) },
	}
	x, within := w.ownValue()
	if within {
		chart.Marks = append(chart.Marks, report.Mark{Name: "now", X: x, Y: q.Value, Kind: report.Chosen})
	}
	for _, c := range w.Changes[:min(len(w.Changes), mostChangeMarks)] {
		chart.Marks = append(chart.Marks, report.Mark{Name: "policy changes", X: c.At, Kind: report.Event})
	}
	return chart
}

func (w sweep) fieldUnit() string { return report.Units{Units: w.scenario.Units}.Over(w.Field.Unit) }

// read describes the optimum at a point, and offers to take its value.
func (w sweep) read(p whatif.Point) report.Reading {
	if p.Err != nil {
		return report.Reading{Text: p.Err.Error()}
	}
	text := fmt.Sprintf("At %s: %s", report.Short(p.Value), p.Summary.Cost)
	for _, q := range p.Summary.Policy[:min(3, len(p.Summary.Policy))] {
		text += " · " + q.Name + " " + q.String()
	}
	return report.Reading{Text: text, Set: []model.Setting{w.Field.Moved(p.Value)}, Verb: "take value"}
}

func (w sweep) changeTable() report.Panel {
	const title = "Where the policy changes"
	if len(w.Changes) == 0 {
		return report.Panel{Title: title, Block: report.Text{"No count or choice in the policy changes over " +
			"this range."}}
	}
	var rows []report.Row
	for _, c := range w.Changes {
		rows = append(rows, report.Row{Cells: []string{report.Short(c.At), c.From.Name, c.From.String(),
			c.To.String()}})
	}
	columns := []report.Column{{Name: "At"}, {Name: "What", Left: true}, {Name: "From"}, {Name: "To"}}
	return report.Panel{Title: title, Block: report.NewTable(columns, rows)}
}

func (w sweep) table() report.Panel {
	parts := w.partsToShow()
	own, known := numberIn(w.Field)
	columns := append([]report.Column{{Name: w.Field.Label, Unit: w.fieldUnit()}}, summaryColumns(w.nominal, parts)...)
	table := &report.Table{Columns: columns, Len: len(w.Points), Row: func(i int) report.Row {
		p := w.Points[i]
		return report.Row{
			Cells:   append([]string{report.Exact(p.Value)}, summaryCells(p.Summary, p.Err, parts)...),
			Main:    known && p.Value == own,
			Reading: w.read(p),
		}
	}}
	return report.Panel{Title: "The optimum at each value", Block: table}
}
