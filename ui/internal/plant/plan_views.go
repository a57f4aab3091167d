package plant

import (
	"fmt"

	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

func (p *Planned) assets(listed []*plan.Outlook) report.Panel {
	columns := []report.Column{
		left("Asset"), left("Job"), left("Due"), {Name: "Days"}, {Name: "Risk"},
		{Name: "Waiting", Unit: p.units.Currency}, {Name: "Weight"}, left("Why"),
	}
	row := func(a *plan.Outlook) report.Row {
		job := none
		due := none
		days := none
		if a.Job != nil {
			job = jobWord(a.Job)
			due = day(a.Job.Due)
			days = report.Exact(float64(p.days(a.Job.Due)))
		}
		weight := "×" + report.Short(a.Asset.Criticality)
		row := cells(a.Asset.Name, job, due, days, shown(risk(a), chance), shown(a.WaitingCost, money), weight, why(a))
		row.Text = p.Explain(a)
		row.Main = a.Urgency > 0 || a.Job != nil && p.days(a.Job.Due) <= 0
		return row
	}
	return report.Panel{
		Title: "Assets by urgency",
		Block: tableOf(columns, listed, row),
		Caption: fmt.Sprintf("Risk: of a failure or an alarm by %s. Waiting: the cost of putting the job off to %s. "+
			"The order is by Waiting × Weight (criticality).", day(p.RiskBy), day(p.WaitUntil)),
	}
}

// risk is the chance of a failure or of an alarm by the next window, taken as independent.
func risk(a *plan.Outlook) records.Optional {
	return records.Optional{
		Value: 1 - (1-a.FailureChance.Value)*(1-a.AlarmChance.Value),
		Known: a.FailureChance.Known || a.AlarmChance.Known,
	}
}

func (p *Planned) total() (sum plan.Month) {
	for _, m := range p.Months {
		sum = sum.Plus(m)
	}
	return sum
}

func (p *Planned) months() report.Panel {
	total := p.total()
	columns := []report.Column{left("Month")}
	if total.Inspections > 0 {
		columns = append(columns, report.Column{Name: "Inspections"})
	}
	columns = append(columns, []report.Column{
		{Name: "PMs"}, {Name: "Replacements"}, {Name: "Failures"}, {Name: "Spares"},
		{Name: "Spend", Unit: p.units.Currency},
	}...)
	decimals := 0
	if total.Spend < 1000 {
		decimals = 2
	}
	row := func(name string, m plan.Month) report.Row {
		texts := []string{name}
		if total.Inspections > 0 {
			texts = append(texts, tenths(m.Inspections))
		}
		texts = append(texts, tenths(m.PMs), tenths(m.Replacements), tenths(m.Failures), tenths(m.Spares))
		return cells(append(texts, report.Fixed(m.Spend, decimals))...)
	}
	rows := report.ListOf(p.Months, func(m plan.Month) report.Row { return row(m.Start.Format("Jan 2006"), m) })
	rows = append(rows, row("Total", total))
	rows[len(rows)-1].Main = true
	caption := "Spares are the new units that replacements and failures take." + p.whyNoSpares()
	without := len(p.names(func(a *plan.Outlook) bool { return a.Fault != nil }))
	if without > 0 {
		caption += fmt.Sprintf(" %s with no policy %s left out.",
			report.Count(without, "asset"), report.Agree(without, "is", "are"))
	}
	return report.Panel{Title: "Expected work and spend", Block: report.NewTable(columns, rows), Caption: caption}
}
