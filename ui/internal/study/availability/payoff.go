package availability

import (
	"fmt"

	"overhaul/engine/availability"
	"overhaul/engine/format"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// payoffCosts gives the cost of the component in detail at each target, by Duarte's macro model.
func (s reporter) payoffCosts() report.Panel {
	columns := []report.Column{{Name: "Renew", Unit: s.units.Times()}, {Name: "Per unit", Unit: "made"}}
	for _, name := range [...]string{"Total", "PM", "Repair", "Downtime", "Operating", "Fixed"} {
		columns = append(columns, report.Column{Name: name, Unit: s.units.Name(model.MoneyPerTime)})
	}
	table := s.payoffTable(columns, func(row availability.PayoffRow) []string {
		perUnit := row.PerRunning() / s.Study.Payoff.Rate
		cells := []string{intervalCell(row.Interval), report.Number(perUnit), report.Number(row.Total())}
		for _, cost := range [...]float64{row.Preventive, row.Repair, row.Downtime, row.Operating, row.Fixed} {
			cells = append(cells, report.Digits(cost, 3))
		}
		return cells
	})
	title := s.detailTitle("which target pays (macro model)")
	return report.Panel{Title: title, Block: table, Caption: s.payoffCaption()}
}

func (s reporter) payoffCaption() string {
	rows, pays := s.Payoff()
	if pays < 0 {
		return "None of these targets can be met."
	}
	target := format.Availability(rows[pays].Target)
	switch {
	case rows[pays].Late:
		return target + " costs least for each unit made, but no target makes the output in time."
	case pays == 0 || pays == len(rows)-1:
		return "Of these, " + target + " costs least for each unit made; one beyond the table may cost less."
	}
	return target + " pays: it costs least for each unit made."
}

// payoffTimes gives the time that PMs and repairs take at each target, and how long the output then takes.
func (s reporter) payoffTimes() report.Panel {
	panel := report.Panel{Title: "Time lost in " + report.Short(s.Study.Payoff.Years) + " years of running"}
	if s.units.Year() == 0 {
		panel.Block = report.Text{"The times and the fixed cost need a year: give units.time, or units.per_year."}
		return panel
	}
	times := s.units.Times()
	columns := []report.Column{
		{Name: "To PMs", Unit: times},
		{Name: "Repairs", Unit: times},
		{Name: "Up", Unit: "overall"},
	}
	hasOutput := s.Study.Payoff.Output > 0
	if hasOutput {
		columns = append(columns, report.Column{Name: "Output takes", Unit: times})
	}
	panel.Block = s.payoffTable(columns, func(row availability.PayoffRow) []string {
		cells := []string{report.Number(row.PreventiveTime), report.Number(row.RepairTime), report.Percent(row.Overall)}
		switch {
		case row.Late:
			return append(cells, "late "+report.Number(row.Calendar))
		case hasOutput:
			return append(cells, report.Number(row.Calendar))
		}
		return cells
	})
	return panel
}

// payoffTable has a row for each target. It calls cells for the targets that some interval meets.
func (s reporter) payoffTable(columns []report.Column, cells func(availability.PayoffRow) []string) *report.Table {
	payoff, pays := s.Payoff()
	rows := make([]report.Row, len(payoff))
	for i, p := range payoff {
		target := format.Availability(p.Target)
		row := report.Row{Cells: []string{target, "none"}, Main: i == pays}
		row.Text = "No interval meets this target."
		if p.Interval > 0 {
			row.Cells = append([]string{target}, cells(p)...)
			row.Text = fmt.Sprintf("With its PMs it is up %s of the time, and costs %s of running.",
				format.Availability(p.Overall), s.units.Rate(p.PerRunning()))
		}
		rows[i] = row
	}
	return report.NewTable(append([]report.Column{{Name: "Target"}}, columns...), rows)
}
