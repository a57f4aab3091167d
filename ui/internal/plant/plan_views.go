package plant

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

func (p *Planned) assets(listed []*plan.Outlook) report.Panel {
	columns := []report.Column{left("Asset"), {Name: "Reliability"}, {Name: "Priority"}, left("Job"), left("Due"), {Name: "Days"}, left("Why")}
	return report.Panel{Title: "Assets by urgency", Block: tableOf(columns, listed, func(a *plan.Outlook) report.Row {
		priority := records.Optional{Value: a.Priority, Known: a.Reliability.Known || a.Priority > 0}
		row := cells(a.Asset.Name, shown(a.Reliability, chance), shown(priority, func(x float64) string { return report.Fixed(x, 0) }), none, none, none, why(a))
		row.Text = p.Explain(a)
		if a.Job != nil {
			days := p.days(a.Job.Due)
			row.Cells[3], row.Cells[4], row.Cells[5], row.Main = jobWord(a.Job), day(a.Job.Due), report.Exact(float64(days)), days <= 0
		}
		return row
	})}
}

func jobWord(j *plan.Job) string {
	if j.Type == records.Replacement {
		return "replace"
	}
	return string(j.Type)
}

// costed writes an amount that only a job with a scenario has.
func costed(j *plan.Job, amount float64) records.Optional {
	return records.Optional{Value: amount, Known: j.Cost.Known}
}

func (p *Planned) placed() report.Panel {
	jobs := p.with(plan.Placed)
	slices.SortStableFunc(jobs, func(a, b *plan.Outlook) int { return a.Job.Start.Compare(b.Job.Start) })
	columns := []report.Column{left("Start"), left("Asset"), left("Job"), {Name: "Hours"}, {Name: "Late", Unit: "days"}, {Name: "Extra", Unit: "cost"}, left("Window")}
	panel := report.Panel{Title: "Jobs in the windows", Caption: "No other placing costs less.", Block: tableOf(columns, jobs, func(a *plan.Outlook) report.Row {
		j, w := a.Job, p.Options.Windows[a.Job.Window]
		row := cells(moment(j.Start), a.Asset.Name, jobWord(j), tenths(j.Hours), report.Exact(float64(p.days(j.Start)-p.days(j.Due))), shown(costed(j, j.ExtraCost), money), w.Name)
		row.Text = fmt.Sprintf("Due %s. This window has %s of its %s crew hours booked.", day(j.Due), report.Short(p.Booked[j.Window]), report.Short(w.Hours))
		return row
	})}
	if p.Gap > 0 {
		panel.Caption = fmt.Sprintf("No other placing saves more than %s.", amount(p.units, p.Gap))
	}
	if len(jobs) == 0 {
		panel.Block, panel.Caption = report.Text{"No job is placed in these windows."}, ""
	}
	return panel
}

const delayWeeks = 4

// hindrance says why a job has no window.
func (p *Planned) hindrance(j *plan.Job) string {
	long, roomy := false, false
	for i, w := range p.Options.Windows {
		if fits := p.hoursTo(w.End)-max(0, p.hoursTo(w.Start)) >= j.Hours && w.Hours >= j.Hours; fits {
			long, roomy = true, roomy || w.Start.After(p.Now) && w.Hours-p.Booked[i] >= j.Hours
		}
	}
	switch {
	case !long:
		return "too long"
	case roomy:
		return "cheaper later"
	}
	return "crew full"
}

func (p *Planned) unplaced() report.Panel {
	columns := []report.Column{left("Asset"), left("Job"), left("Due"), {Name: "Hours"}}
	for n := range delayWeeks {
		columns = append(columns, report.Column{Name: "Week", Unit: fmt.Sprint(n + 1)})
	}
	return report.Panel{Title: "Jobs that do not fit, and what each week's delay costs",
		Caption: "Weeks count from the due date, or from today if that is past. The forecast has these jobs done on " + day(p.Resume) + ".",
		Block: tableOf(append(columns, left("Why")), p.with(plan.Unplaced), func(a *plan.Outlook) report.Row {
			row := cells(a.Asset.Name, jobWord(a.Job), day(a.Job.Due), tenths(a.Job.Hours))
			for n := range delayWeeks {
				row.Cells = append(row.Cells, shown(costed(a.Job, a.Job.DelayCost(n+1)), money))
			}
			row.Cells, row.Text = append(row.Cells, p.hindrance(a.Job)), p.Explain(a)
			return row
		})}
}

func (p *Planned) total() (sum plan.Month) {
	for _, m := range p.Months {
		sum = sum.Plus(m)
	}
	return sum
}

func (p *Planned) months() report.Panel {
	columns := []report.Column{left("Month"), {Name: "PMs"}, {Name: "Replacements"}, {Name: "Failures"}, {Name: "Spares"}, {Name: "Spend", Unit: p.units.Currency}}
	total, decimals := p.total(), 0
	if total.Spend < 1000 {
		decimals = 2
	}
	row := func(name string, m plan.Month) report.Row {
		return cells(name, tenths(m.PMs), tenths(m.Replacements), tenths(m.Failures), tenths(m.Spares), report.Fixed(m.Spend, decimals))
	}
	rows := append(listOf(p.Months, func(m plan.Month) report.Row { return row(m.Start.Format("Jan 2006"), m) }), row("Total", total))
	rows[len(rows)-1].Main = true
	caption := "Spares are the new units that replacements and failures take."
	if n := len(p.where(func(a *plan.Outlook) bool { return a.Fault != nil })); n > 0 {
		caption += fmt.Sprintf(" %s with no policy %s left out.", report.Count(n, "asset"), agree(n, "is", "are"))
	}
	return report.Panel{Title: "Expected work and spend", Block: report.NewTable(columns, rows),
		Caption: caption}
}

// toHold rounds an expected use up, unless it is next to nothing over a whole number.
func toHold(expected float64) float64 { return math.Max(0, math.Ceil(expected-0.05)) }

func (p *Planned) spares() report.Panel {
	spans := slices.Compact([]int{min(3, len(p.Months)), len(p.Months)})
	columns := []report.Column{left("Class or asset")}
	for _, n := range spans {
		end := "to " + p.Months[n-1].Start.Format("Jan 2006")
		columns = append(columns, report.Column{Name: "Expected use", Unit: end}, report.Column{Name: "Hold"})
	}
	return report.Panel{Title: "Spares to hold", Block: tableOf(columns, p.Spares, func(s plan.Spares) report.Row {
		row := cells(s.Name)
		for _, n := range spans {
			use := floats.Sum(s.ByMonth[:n])
			row.Cells = append(row.Cells, tenths(use), report.Fixed(toHold(use), 0))
		}
		return row
	})}
}
