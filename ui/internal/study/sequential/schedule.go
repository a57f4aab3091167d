package sequential

import (
	"fmt"
	"strconv"

	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
)

// schedule lists the stops of one life.
func (s reporter) schedule() report.Panel {
	plan := s.Solved.Plan
	if plan.RunsToFailure() {
		text := report.Text{"There are no planned stops. Fix a threshold or an interval to see a schedule."}
		return report.Panel{Title: "Schedule", Block: text}
	}
	var rows []report.Row
	failures := 0.0
	for i, c := range plan.Cycles {
		failures += c.Failures
		rows = append(rows, s.scheduleRow(i))
	}
	rows = append(rows, report.Row{
		Cells: []string{
			"Life", report.Number(plan.Length()), "", "", report.Digits(failures, 3),
			report.Number(plan.Split().Total()),
		},
		Main:    true,
		Reading: report.Reading{Text: "One life, from new to replacement."},
	})
	times := s.units.Times()
	columns := []report.Column{
		{Name: "Stop", Left: true},
		{Name: "Interval", Unit: times},
		{Name: "Clock", Unit: times},
		{Name: "Age", Unit: times},
		{Name: "Failures", Unit: "expected"},
		{Name: "Cost", Unit: s.units.Currency},
	}
	// A free plan is told by its thresholds, unless they are too near to 0 to read. With a window, a cycle
	// may end before it has had the failures that its threshold stands for.
	if plan.Window > 0 || isFree(plan) && failures < 3.5*float64(len(plan.Cycles)) {
		const failuresColumn = 4
		columns[failuresColumn] = report.Column{Name: "Stop at", Unit: "Rs"}
		for i, c := range plan.Cycles {
			rows[i].Cells[failuresColumn] = report.Percent(c.Reliability())
		}
		rows[len(plan.Cycles)].Cells[failuresColumn] = ""
	}
	caption := "Age is the virtual age at the start of each cycle."
	if plan.Window > 0 {
		caption += " The times hold if no stop is brought forward. A life lasts " +
			s.units.Span(plan.MeanLength()) + " on average."
	}
	if plan.PresentValue > 0 {
		caption += " Costs are not discounted here."
	}
	return report.Panel{Title: "Schedule", Block: report.NewTable(columns, rows), Caption: caption}
}

func (s reporter) scheduleRow(i int) report.Row {
	c := s.Solved.Cycles[i]
	job := "PM"
	if i == len(s.Solved.Cycles)-1 {
		job = "new"
	}
	text := fmt.Sprintf("Cycle %d starts as if %s old, with its hazard × %s, and ends at reliability %s.",
		i+1, s.units.Span(c.VirtualAge), report.Short(c.Multiplier), report.Percent(c.Reliability()))
	if s.Solved.Window > 0 {
		text += " It is cut short " + report.Percent(c.BroughtForward) + " of the time."
	}
	return report.Row{
		Cells: []string{
			strconv.Itoa(i+1) + " " + job,
			report.Number(c.Interval),
			report.Number(c.End()),
			report.Number(c.VirtualAge),
			report.Digits(c.Failures, 3),
			report.Number(c.Cost.Total()),
		},
		Reading: report.Reading{Text: text},
	}
}

// split shows the cost rate by its causes.
func (s reporter) split() report.Panel {
	plan := s.Solved.Plan
	caption := "The unit is never replaced."
	if !plan.RunsToFailure() {
		caption = fmt.Sprintf("One life costs %s and lasts %s.",
			s.units.Amount(plan.Split().Total()), s.units.Span(plan.MeanLength()))
	}
	if plan.PresentValue > 0 {
		caption += " The bars are discounted."
	}
	return report.Panel{
		Title: s.units.Titled("Where the money goes"),
		Block: charts.Shares([]report.Bar{
			{Name: "Replacement", Value: plan.Rates.Replacement},
			{Name: "Preventive", Value: plan.Rates.Preventive},
			{Name: "Repairs", Value: plan.Rates.Repairs},
			{Name: "Stoppages", Value: plan.Rates.Stoppage},
			{Name: "Operating", Value: plan.Rates.Operating},
		}, s.units.Rate),
		Caption: caption,
	}
}
