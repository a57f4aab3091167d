package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

func (s *shutdownSolution) summary() report.Panel {
	plan, horizon := s.solved.Plan, s.line.Horizon()
	var rows []report.Row
	add := func(name, value, about string) {
		rows = append(rows, report.Row{Cells: []string{name, value}, Reading: report.Reading{Text: about}})
	}
	if s.stops() {
		length, each := s.units.Span(s.longestStop()), "Each stop"
		if s.grouped() {
			length, each = "up to "+length, "Mean stop"
		}
		add("Interval", s.months(plan.Interval), "The running time from one planned stop to the next.")
		add("Stops", report.Fixed(s.stopCount(), 0)+", of "+length, "The planned stops within the horizon. Each lasts as long as its slowest job.")
		add(each, s.units.Amount(s.stopCost()), "What one planned stop costs.")
		add("  parts", s.units.Amount(s.perStop(plan.Parts)), "The new parts.")
		add("  stop loss", s.units.Amount(s.perStop(plan.StopLoss)), "What is lost while the line stands, beyond its buffer.")
		if s.study.Policy.Residual {
			add("  residual", s.units.Amount(s.perStop(plan.Residual)), "The unused value of the components that are thrown away.")
		}
	}
	add("Breakdowns", s.units.Amount(plan.Breakdowns*horizon), "What breakdowns cost over the horizon, at the long-run rate.")
	add("Total", s.units.Amount(plan.Total()*horizon), "The long-run cost rate times the horizon.")
	rows[len(rows)-1].Main = true
	return report.Panel{Title: "Summary", Block: report.NewTable([]report.Column{{Name: "Horizon", Left: true}, {Name: s.months(horizon)}}, rows)}
}

func (s *shutdownSolution) parts() report.Panel {
	policy, horizon := s.solved.Policy, s.line.Horizon()
	columns := []report.Column{{Name: "Component", Left: true}, {Name: "Renew", Unit: s.units.Times()}, {Name: "Life", Unit: s.units.Times()},
		{Name: "Breaks", Unit: "times"}, {Name: "Cost", Unit: s.units.Name(model.MoneyPerTime)}}
	return report.Panel{Title: "Components over the horizon", Block: &report.Table{Columns: columns, Len: len(s.study.Parts), Row: func(i int) report.Row {
		name, k, own := s.study.Parts[i].Name, policy.Multiple(i), s.line.Share(policy, i)
		every, when := "never", "runs to failure"
		if k > 0 {
			every, when = report.Short(float64(k)*policy.Interval), "is renewed at "+everyStop(k)
		}
		return report.Row{
			Cells:   []string{name, every, report.Short(s.line.Life(i)), report.Short(math.Round(100*horizon*s.line.Failures(policy, i)) / 100), report.Number(own.Total())},
			Reading: report.Reading{Text: fmt.Sprintf("%s %s: parts %s, residual %s, breakdowns %s", name, when, report.Short(own.Parts), report.Short(own.Residual), report.Short(own.Breakdowns))},
		}
	}}}
}

func everyStop(k int) string {
	if k == 1 {
		return "every stop"
	}
	return "every " + report.Ordinal(k) + " stop"
}

// due lists the stops within the horizon, or until the plan repeats.
func (s *shutdownSolution) due() report.Panel {
	const fewestStops, mostStops = 12, 240
	policy, panel := s.solved.Policy, report.Panel{Title: "What is due at each stop"}
	if !s.stops() {
		panel.Block = report.Text{"There are no planned stops."}
		return panel
	}
	columns := []report.Column{{Name: "Stop"}, {Name: "At", Unit: s.units.Times()}, {Name: "Lasts", Unit: s.units.Times()}, {Name: "Also due", Left: true}}
	panel.Block = &report.Table{Columns: columns, Len: min(policy.Round(), int(max(fewestStops, min(mostStops, s.stopCount())))), Row: func(j int) report.Row {
		stop := s.line.Stop(policy, j+1)
		also := s.names(slices.DeleteFunc(stop.Due, func(i int) bool { return policy.Multiple(i) == 1 }))
		return report.Row{Cells: []string{strconv.Itoa(j + 1), report.Short(float64(j+1) * policy.Interval), report.Short(stop.Length), also},
			Reading: report.Reading{Text: fmt.Sprintf("Stop %d costs %s in cash. Also due: %s.", j+1, s.units.Amount(stop.Parts+stop.Loss), cmp.Or(also, "nothing"))}}
	}}
	panel.Caption = "Due at every stop: " + s.names(s.line.Stop(policy, 1).Due) + "."
	if s.grouped() {
		panel.Caption += fmt.Sprintf(" Renewing all costs %s.", s.units.Rate(s.solved.RenewAll.Total()))
	} else {
		panel.Caption += " No grouping was found that saves anything."
	}
	if s.solved.Gap > 5e-4 {
		panel.Caption += " The search was cut short: another grouping may save up to " + report.Percent(s.solved.Gap) + " more."
	}
	return panel
}

// names lists the first few of some parts.
func (s *shutdownSolution) names(parts []int) string {
	names := make([]string, len(parts))
	for at, i := range parts {
		names[at] = s.study.Parts[i].Name
	}
	return firstFew(names)
}
