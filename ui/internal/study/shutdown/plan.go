package shutdown

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"overhaul/engine/format"
	"overhaul/engine/shutdown"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// summaryTable gives the stops and the costs over the horizon.
func (s reporter) summaryTable() report.Panel {
	plan := s.Solved.Plan
	horizon := s.line.Horizon()
	var rows []report.Row
	add := func(name, value, about string) {
		rows = append(rows, report.Row{Cells: []string{name, value}, Reading: report.Reading{Text: about}})
	}
	perStop := func(rate float64) string { return s.units.Amount(s.PerStop(rate)) }
	if s.hasStops() {
		length := s.units.Span(s.LongestStop())
		each := "Each stop"
		if s.grouped() {
			length = "up to " + length
			each = "Mean stop"
		}
		add("Interval", s.spanWithMonths(plan.Interval), "The running time from one planned stop to the next.")
		add("Stops", report.Fixed(s.StopCount(), 0)+", of "+length,
			"The planned stops within the horizon. Each lasts as long as its slowest job.")
		add(each, s.units.Amount(s.StopCost()), "What one planned stop costs.")
		add("  parts", perStop(plan.Parts), "The new parts.")
		add("  stop loss", perStop(plan.StopLoss), "What is lost while the line stands, beyond its buffer.")
		if s.Study.Policy.Residual && !s.advice.OnCash {
			add("  residual", perStop(plan.Residual), "The unused value of the components that are thrown away.")
		}
	}
	add("Breakdowns", s.units.Amount(plan.Breakdowns*horizon),
		"What breakdowns cost over the horizon, at the long-run rate.")
	if s.Solved.RenewsEarly() {
		add("Early renewal", s.units.Amount(-s.Solved.Opportunity.Saving*horizon),
			"What renewing at breakdowns changes in the costs above, which leave it out.")
	}
	add("Total", s.units.Amount(s.Solved.CostRate()*horizon), "The long-run cost rate times the horizon.")
	rows[len(rows)-1].Main = true
	columns := []report.Column{{Name: "Horizon", Left: true}, {Name: s.spanWithMonths(horizon)}}
	return report.Panel{Title: "Summary", Block: report.NewTable(columns, rows)}
}

// componentTable gives each component's interval, breakdowns and cost.
func (s reporter) componentTable() report.Panel {
	columns := []report.Column{
		{Name: "Component", Left: true},
		{Name: "Renew", Unit: s.units.Times()},
		{Name: "Life", Unit: s.units.Times()},
		{Name: "Breaks", Unit: "times"},
		{Name: "Cost", Unit: s.units.Name(model.MoneyPerTime)},
	}
	table := &report.Table{Columns: columns, Len: len(s.Study.Parts), Row: s.componentRow}
	panel := report.Panel{Title: "Components over the horizon", Block: table}
	if s.Solved.RenewsEarly() {
		panel.Caption = "Before any renewal at a breakdown's stop."
	}
	return panel
}

func (s reporter) componentRow(i int) report.Row {
	policy := s.Solved.Policy
	name := s.Study.Parts[i].Name
	every := "never"
	when := "runs to failure"
	multiple := policy.Multiple(i)
	if multiple > 0 {
		every = report.Short(float64(multiple) * policy.Interval)
		when = "is renewed at " + everyStop(multiple)
	}
	life := "infinite"
	if !math.IsInf(s.line.Life(i), 1) {
		life = report.Short(s.line.Life(i))
	}
	breakdowns := math.Round(100*s.line.Horizon()*s.line.Failures(policy, i)) / 100
	cost := s.line.Share(policy, i)
	text := fmt.Sprintf("%s %s: parts %s, residual %s, breakdowns %s",
		name, when, report.Short(cost.Parts), report.Short(cost.Residual), report.Short(cost.Breakdowns))
	return report.Row{
		Cells: []string{
			name, every, life, report.Short(breakdowns), report.Number(cost.Total()),
		},
		Reading: report.Reading{Text: text},
	}
}

func everyStop(multiple int) string {
	if multiple == 1 {
		return "every stop"
	}
	return "every " + report.Ordinal(multiple) + " stop"
}

// dueTable lists the stops within the horizon, or until the plan repeats.
func (s reporter) dueTable() report.Panel {
	const fewestStops, mostStops = 12, 240
	panel := report.Panel{Title: "What is due at each stop"}
	if !s.hasStops() {
		panel.Block = report.Text{"There are no planned stops."}
		return panel
	}
	policy := s.Solved.Policy
	columns := []report.Column{
		{Name: "Stop"},
		{Name: "At", Unit: s.units.Times()},
		{Name: "Lasts", Unit: s.units.Times()},
		{Name: "Also due", Left: true},
	}
	stops := min(policy.Round(), int(max(fewestStops, min(mostStops, s.StopCount()))))
	panel.Block = &report.Table{Columns: columns, Len: stops, Row: s.dueRow}
	panel.Caption = "Due at every stop: " + s.names(s.line.Stop(policy, 1).Due) + "."
	if s.grouped() {
		panel.Caption += " Renewing all costs " + s.units.Rate(s.Solved.RenewAll.Total()) + "."
	} else if s.advice.Reason != shutdown.KeepPresent {
		panel.Caption += " No grouping was found that saves anything."
	}
	if s.Solved.Gap > 5e-4 {
		panel.Caption += " The search was cut short: another grouping may save up to " +
			report.Percent(s.Solved.Gap) + " more."
	}
	return panel
}

func (s reporter) dueRow(i int) report.Row {
	policy := s.Solved.Policy
	number := i + 1
	stop := s.line.Stop(policy, number)
	also := s.names(slices.DeleteFunc(stop.Due, func(part int) bool { return policy.Multiple(part) == 1 }))
	text := fmt.Sprintf("Stop %d costs %s in cash. Also due: %s.",
		number, s.units.Amount(stop.Parts+stop.Loss), cmp.Or(also, "nothing"))
	at := report.Short(float64(number) * policy.Interval)
	return report.Row{
		Cells:   []string{strconv.Itoa(number), at, report.Short(stop.Length), also},
		Reading: report.Reading{Text: text},
	}
}

// names lists the first few of some components.
func (s reporter) names(parts []int) string {
	names := make([]string, len(parts))
	for i, part := range parts {
		names[i] = s.Study.Parts[part].Name
	}
	return format.FirstFew(names)
}
