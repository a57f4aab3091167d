package study

import (
	"fmt"
	"math"
	"slices"

	"overhaul/engine/availability"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// about titles a panel with the component in detail.
func (s *availabilitySolution) about(title string) string {
	return s.study.Components[s.detail()].Name + ": " + title
}

func (s *availabilitySolution) longest() report.Panel {
	i, target := s.detail(), s.study.Target
	words := func(target, interval float64) string {
		switch {
		case math.IsInf(interval, 1):
			return "Alone, it is up " + uptime(target) + " of the time with no PM."
		case interval == 0:
			return "No interval keeps it up " + uptime(target) + " of the time."
		}
		return fmt.Sprintf("Alone, it needs a PM every %s to be up %s of the time.", s.units.Span(interval), uptime(target))
	}
	spare := 0.1
	if target > 0 {
		spare = min(1, 2*(1-target))
	}
	var targets []float64
	for step, n := report.RoundStep(spare/80), math.Ceil(spare/report.RoundStep(spare/80)); n > 0; n-- {
		targets = append(targets, max(0, report.Tidy(1-n*step)))
	}
	intervals := sample(targets, func(a float64) float64 { return s.system.Longest(i, a) })
	chart := &report.Chart{X: report.Axis{Name: "Availability, by repairs alone", Percent: true}, Y: report.Axis{Name: "Longest interval, " + s.units.Times(), Zero: true},
		Series: []report.Series{{X: targets, Y: intervals, Role: report.Main}},
		Read:   func(_, at int) report.Reading { return report.Reading{Text: words(targets[at], intervals[at])} }}
	panel := report.Panel{Title: s.about("longest interval"), Block: chart}
	if interval := s.system.Longest(i, target); target > 0 {
		panel.Caption = words(target, interval)
		if !math.IsInf(interval, 1) {
			chart.Marks = []report.Mark{{Name: "target", X: target, Y: interval}}
		}
	}
	if !slices.ContainsFunc(intervals, func(t float64) bool { return t > 0 && !math.IsInf(t, 1) }) {
		panel.Block = report.Text{"The interval makes no difference to whether this component meets such a target."}
	}
	return panel
}

func (s *availabilitySolution) payoffTable(columns []report.Column, cells func(availability.PayoffRow) []string) *report.Table {
	payoff, pays := s.system.Payoff(s.detail())
	rows := make([]report.Row, len(payoff))
	for n, m := range payoff {
		rows[n] = report.Row{Cells: []string{uptime(m.Target), "none"}, Main: n == pays, Reading: report.Reading{Text: "No interval meets this target."}}
		if m.Interval > 0 {
			rows[n].Cells = append(rows[n].Cells[:1], cells(m)...)
			rows[n].Text = fmt.Sprintf("With its PMs it is up %s of the time, and costs %s of running.", uptime(m.Overall), s.units.Rate(m.PerRunning()))
		}
	}
	return report.NewTable(append([]report.Column{{Name: "Target"}}, columns...), rows)
}

func (s *availabilitySolution) payoffCosts() report.Panel {
	rate := s.units.Name(model.MoneyPerTime)
	columns := []report.Column{{Name: "Renew", Unit: s.units.Times()}, {Name: "Per unit", Unit: "made"}, {Name: "Total", Unit: rate}, {Name: "PM", Unit: rate},
		{Name: "Repair", Unit: rate}, {Name: "Downtime", Unit: rate}, {Name: "Operating", Unit: rate}, {Name: "Fixed", Unit: rate}}
	panel := report.Panel{Title: s.about("which target pays (macro model)"), Block: s.payoffTable(columns, func(m availability.PayoffRow) []string {
		cells := []string{intervalCell(m.Interval), report.Number(m.PerRunning() / s.study.Payoff.Rate), report.Number(m.Total())}
		for _, cost := range [...]float64{m.Preventive, m.Repair, m.Downtime, m.Operating, m.Fixed} {
			cells = append(cells, report.Digits(cost, 3))
		}
		return cells
	})}
	switch rows, pays := s.system.Payoff(s.detail()); {
	case pays < 0:
		panel.Caption = "None of these targets can be met."
	case rows[pays].Late:
		panel.Caption = uptime(rows[pays].Target) + " costs least for each unit made, but no target makes the output in time."
	case pays == 0 || pays == len(rows)-1:
		panel.Caption = "Of these, " + uptime(rows[pays].Target) + " costs least for each unit made; one beyond the table may cost less."
	default:
		panel.Caption = uptime(rows[pays].Target) + " pays: it costs least for each unit made."
	}
	return panel
}

func (s *availabilitySolution) payoffHours() report.Panel {
	m, times := s.study.Payoff, s.units.Times()
	panel := report.Panel{Title: fmt.Sprintf("Time lost in %s years of running", report.Short(m.Years))}
	if s.units.Year() == 0 {
		panel.Block = report.Text{"The times and the fixed cost need a year: give units.time, or units.per_year."}
		return panel
	}
	columns := []report.Column{{Name: "To PMs", Unit: times}, {Name: "Repairs", Unit: times}, {Name: "Up", Unit: "overall"}}
	if m.Output > 0 {
		columns = append(columns, report.Column{Name: "Output takes", Unit: times})
	}
	panel.Block = s.payoffTable(columns, func(r availability.PayoffRow) []string {
		cells := []string{report.Number(r.PreventiveTime), report.Number(r.RepairTime), report.Percent(r.Overall)}
		if r.Late {
			return append(cells, "late "+report.Number(r.Calendar))
		} else if m.Output > 0 {
			return append(cells, report.Number(r.Calendar))
		}
		return cells
	})
	return panel
}

func (s *availabilitySolution) overTime() report.Panel {
	i, plan, slowest := s.detail(), s.solved.Plan, 0.0
	for _, c := range s.study.Components {
		slowest = max(slowest, c.RepairTime)
	}
	panel := report.Panel{Title: "Availability A(t) after a start"}
	if slowest == 0 {
		panel.Block = report.Text{"Repairs take no time, so A(t) stays at 100%."}
		return panel
	}
	times, rate, repair := spaced(0, 6*report.RoundStep(slowest), 121), plan.Components[i].FailureRate, s.study.Components[i].RepairTime
	chart := &report.Chart{X: report.Axis{Name: "Time since all was up, " + s.units.Times()}, Y: report.Axis{Name: "Chance of being up", Percent: true},
		Series: []report.Series{{Name: "line", X: times, Y: sample(times, func(t float64) float64 { return s.system.PointAvailability(plan, t) }), Role: report.Main}}}
	if len(plan.Components) > 1 {
		chart.Series = append(chart.Series, report.Series{Name: s.study.Components[i].Name, X: times, Y: sample(times, func(t float64) float64 { return availability.Point(rate, repair, t) })})
	}
	chart.Read = func(series, at int) report.Reading {
		return report.Reading{Text: fmt.Sprintf("%s is up with chance %s after %s.", chart.Series[series].Name, uptime(chart.Series[series].Y[at]), s.units.Span(times[at]))}
	}
	panel.Block, panel.Caption = chart, "With steady failure rates and no PM time, it settles at "+uptime(s.system.PointAvailability(plan, math.Inf(1)))+"."
	return panel
}

func (s *availabilitySolution) inspections() report.Panel {
	i, panel := s.detail(), report.Panel{Title: s.about("clean inspections")}
	due := s.solved.Components[i].Interval
	if math.IsInf(due, 1) {
		panel.Block = report.Text{"This component gets no PM, so there is none to put off."}
		return panel
	}
	lift, end := s.system.Inspect(i, due), 2*due
	if !math.IsInf(lift.Earned, 1) {
		end = 1.15 * lift.Earned
	}
	times := spaced(0, end, 160)
	for _, t := range lift.Times {
		times = append(times, t, t*(1+1e-9))
	}
	slices.Sort(times)
	mark := lift.Plain(due)
	chart := &report.Chart{X: report.Axis{Name: "Time since the last PM, " + s.units.Times()}, Y: report.Axis{Name: "Reliability", Percent: true},
		Series: []report.Series{
			{Name: "inspected", X: times, Y: sample(times, lift.Lifted), Role: report.Main},
			{Name: "uninspected", X: times, Y: sample(times, lift.Plain)},
			{X: []float64{0, end}, Y: []float64{mark, mark}, Role: report.Guide},
		},
		Marks: []report.Mark{{Name: "PM due", X: due, Y: mark, Kind: report.Chosen}},
		Read: func(_, at int) report.Reading {
			return report.Reading{Text: fmt.Sprintf("At %s: reliability %s, lifted from %s", s.units.Span(times[at]), report.Percent(lift.Lifted(times[at])), report.Percent(lift.Plain(times[at])))}
		}}
	switch clean := report.Count(len(lift.Times), "clean inspection"); {
	case math.IsInf(lift.Earned, 1):
		panel.Caption = "With " + clean + " the curve never falls to the mark, so it gives no date. Lower the trust."
	case lift.Earned == due:
		panel.Caption = "Nothing lifts the curve, so the PM stays at " + s.units.Span(due) + "."
	default:
		chart.Marks = append(chart.Marks, report.Mark{Name: "earned", X: lift.Earned, Y: mark})
		panel.Caption = fmt.Sprintf("After %s the PM moves from %s to %s.", clean, report.Digits(due, 3), s.units.Span(lift.Earned))
	}
	panel.Block = chart
	return panel
}
