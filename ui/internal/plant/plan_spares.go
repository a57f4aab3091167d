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

// meanUseRoundedUp leaves alone a mean that is next to nothing over a whole number.
func meanUseRoundedUp(mean float64) float64 { return math.Max(0, math.Ceil(mean-0.05)) }

// stockTarget is what the stock is sized for: "last 90 days with a chance of 95%".
func (p *Planned) stockTarget() string {
	days := report.Short(p.Options.LeadDays) + " days"
	if p.Options.LeadDays == 1 {
		days = "1 day"
	}
	return fmt.Sprintf("last %s with a chance of %s%%", days, report.Exact(report.Tidy(100*p.Options.Service)))
}

// stockAdvice is the stock in a sentence, or "" if no spare is used.
func (p *Planned) stockAdvice() string {
	if len(p.Spares) == 0 {
		return ""
	}
	stocks := report.ListOf(p.Spares, func(s plan.Spares) string { return report.Fixed(s.Stock, 0) + " for " + s.Name })
	return fmt.Sprintf("Stock spares to %s: %s.", p.stockTarget(), report.Some(stocks))
}

// whyNoSpares names, in a sentence that follows another, the assets whose policy calls for PMs alone.
func (p *Planned) whyNoSpares() string {
	names := p.names(func(a *plan.Outlook) bool {
		isOther := func(j *plan.Job) bool { return j.Type != records.PM || j.Action != "" || j.Reason == plan.ByLine }
		return a.Fault == nil && a.Job != nil && !a.Job.PolicyDue.IsZero() && !slices.ContainsFunc(a.Jobs, isOther)
	})
	if len(names) == 0 {
		return ""
	}
	return fmt.Sprintf(" %s %s none, since failures are repaired in place and the planned jobs are PMs; if those "+
		"take a new unit, record them as replacements.", report.Some(names), report.Agree(len(names), "takes", "take"))
}

func (p *Planned) spares() report.Panel {
	columns := []report.Column{
		left("Class or asset"), {Name: "Stock"}, {Name: "Runs out"},
		{Name: "Mean use", Unit: "in " + report.Short(p.Options.LeadDays) + " d"},
		{Name: "Mean use", Unit: "to " + p.Months[len(p.Months)-1].Start.Format("Jan 2006")},
	}
	row := func(s plan.Spares) report.Row {
		return cells(s.Name, report.Fixed(s.Stock, 0), chance(s.RunOut()),
			tenths(s.LeadTimeUse), tenths(floats.Sum(s.ByMonth)))
	}
	how := "--service and --lead-time change the target."
	if p.InWorkbench {
		how = "S changes the chance, and L the lead time."
	}
	return report.Panel{
		Title:   "Spares to " + p.stockTarget(),
		Block:   tableOf(columns, p.Spares, row),
		Caption: "The stock covers planned use and failures at the units' present ages. " + how,
	}
}

// stockLevels shows the levels on each side of the stock.
func (p *Planned) stockLevels() report.Panel {
	columns := []report.Column{
		left("Class or asset"),
		{Name: "Lower"}, {Name: "Next lower"}, {Name: "Stock"}, {Name: "Next higher"}, {Name: "Higher"},
	}
	row := func(s plan.Spares) report.Row {
		row := cells(s.Name)
		middle := slices.IndexFunc(s.Levels, func(level plan.StockLevel) bool { return level.Stock == s.Stock })
		for i := middle - 2; i <= middle+2; i++ {
			text := ""
			if i >= 0 && i < len(s.Levels) {
				text = report.Fixed(s.Levels[i].Stock, 0) + ": " + chance(s.Levels[i].RunOut)
			}
			row.Cells = append(row.Cells, text)
		}
		return row
	}
	return report.Panel{Title: "Chance of running out, by the number in stock", Block: tableOf(columns, p.Spares, row)}
}
