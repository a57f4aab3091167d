package availability

import (
	"fmt"
	"math"
	"slices"

	"overhaul/engine/availability"
	"overhaul/engine/format"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
)

// intervalCell writes an interval under a heading that has its unit.
func intervalCell(t float64) string {
	if math.IsInf(t, 1) {
		return "no PM"
	}
	return report.Digits(t, 3)
}

// upCell writes an availability with two decimals, so that a column lines up, unless that would read as 100%.
func upCell(share float64) string {
	if share > 0.9999 {
		return format.Availability(share)
	}
	return report.Fixed(100*share, 2) + "%"
}

// presentColumn holds the present plan's intervals, and is left out if there is no such plan.
const presentColumn = 2

// intervalTable has a row for each component, and then the totals of this plan and of the present one.
func (s reporter) intervalTable() report.Panel {
	plan := s.Solved.Plan
	present := s.Solved.Present
	columns := []report.Column{
		{Name: "Component", Left: true},
		{Name: "Renew", Unit: s.units.Times()},
		{Name: "Present", Unit: s.units.Times()},
		{Name: "Cost", Unit: s.units.Name(model.MoneyPerTime)},
		{Name: "Up"},
		{Name: "Downtime", Unit: "share"},
	}
	components := len(plan.Components)
	rows := components + 2
	if present == nil {
		columns = slices.Delete(columns, presentColumn, presentColumn+1)
		rows--
	}
	table := &report.Table{Columns: columns, Len: rows, Row: func(i int) (row report.Row) {
		switch {
		case i < components:
			row = s.componentRow(i)
		case i == components:
			row = s.totalRow("Line", plan)
			row.Main = true
		default:
			row = s.totalRow("Present", *present)
		}
		if present == nil {
			row.Cells = slices.Delete(row.Cells, presentColumn, presentColumn+1)
		}
		return row
	}}
	panel := report.Panel{Title: "Intervals", Block: table}
	if s.reason != availability.AsSolved {
		panel.Title = "Intervals of the exact optimum"
	}
	if plan.Downtime > 0 {
		panel.Caption = "The line's cost takes in " + s.units.Amount(plan.Downtime) + " of downtime."
	}
	return panel
}

func (s reporter) totalRow(name string, p availability.Plan) report.Row {
	text := fmt.Sprintf("%s: PMs and repairs cost %s, and downtime %s.",
		name, s.units.Rate(p.Upkeep), s.units.Amount(p.Downtime))
	return report.Row{
		Cells:   []string{name, "", "", report.Number(p.CostRate()), upCell(p.Availability), ""},
		Reading: report.Reading{Text: text},
	}
}

func (s reporter) componentRow(i int) report.Row {
	c := s.Solved.Components[i]
	given := s.Study.Components[i]
	present := ""
	if given.PresentInterval > 0 {
		present = intervalCell(given.PresentInterval)
	}
	share := report.Fixed(100*c.Share, 0) + "%"
	row := report.Row{
		Cells: []string{
			given.Name, intervalCell(c.Interval), present, report.Number(c.CostRate), upCell(c.Availability), share,
		},
		Reading: s.readComponent(i),
	}
	if c.FailureRate > 1e-30 {
		row.Text = fmt.Sprintf("%s fails every %s of running, and causes %s of the downtime.",
			given.Name, s.units.Span(1/c.FailureRate), report.Percent(c.Share))
	}
	if given.Interval > 0 {
		best := s.Solved.Free.Components[i].Interval
		duration := solver.Quantity{Kind: solver.Duration, Units: s.units.Units}
		row.Text += " Unfixed, it would be " + duration.Format(best) + "."
	}
	return row
}

// readComponent gives a component's share of the downtime, and offers to show it in detail.
func (s reporter) readComponent(i int) report.Reading {
	share := report.Percent(s.Solved.Components[i].Share)
	return report.Reading{
		Text: fmt.Sprintf("%s causes %s of the downtime.", s.Study.Components[i].Name, share),
		Set:  []model.Setting{{Key: "detail.component", Value: model.Number(i + 1)}},
		Verb: "detail",
	}
}

// downtimeShares has a bar for each of the components that cause the most downtime.
func (s reporter) downtimeShares() report.Panel {
	const mostBars = 12
	components := s.Solved.Components
	detail := s.Detail()
	bars := &report.Bars{}
	rest := 1.0
	for _, i := range charts.Largest(len(components), mostBars, func(i int) float64 { return components[i].Share }) {
		share := components[i].Share
		rest -= share
		bars.Bars = append(bars.Bars, report.Bar{
			Name:    s.Study.Components[i].Name,
			Value:   share,
			Text:    report.Percent(share),
			Main:    i == detail,
			Reading: s.readComponent(i),
		})
	}
	panel := report.Panel{Title: "Share of the downtime", Block: bars}
	if s.Solved.Availability == 1 {
		panel.Block = report.Text{"The line is never down."}
	} else if len(components) > mostBars {
		panel.Caption = fmt.Sprintf("The other %d cause %s.", len(components)-mostBars, report.Percent(max(0, rest)))
	}
	return panel
}
