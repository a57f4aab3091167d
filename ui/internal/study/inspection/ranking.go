package inspection

import (
	"cmp"
	"slices"

	"overhaul/engine/inspection"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// alternative is one way to look after the unit.
type alternative struct {
	name, meaning string
	plan          inspection.Plan
	inspects      bool // its interval is a policy.interval
}

// alternatives returns the plans in order of cost, with those that miss the targets last.
func (s reporter) alternatives() []alternative {
	solved := s.Solved
	all := []alternative{
		{"best interval", "The cheapest interval" + s.either(" that meets any target.", "."), solved.Optimum, true},
		{"rule of thumb", s.either("2 × (1 − A) × MTBF, as for one device.", "Half the mean P-F interval."),
			solved.RuleOfThumb(), true},
		{"present", "The interval in use today.", solved.Present, true},
		{"replace by age", "Renew at the age T, and never look.", s.replacement, false},
		{s.either("never test", "run to failure"), "No planned jobs.", solved.Unseen, false},
	}
	if s.Study.Policy.Interval != 0 {
		all = append(all, alternative{"yours", "The interval that you fixed.", solved.Plan, true})
	}
	all = slices.DeleteFunc(all, func(a alternative) bool { return a.plan.Interval == 0 })
	slices.SortStableFunc(all, func(a, b alternative) int {
		tolerable := solved.Unit.TolerableUnavailability()
		byRisk := cmp.Compare(max(tolerable, a.plan.Unavailability), max(tolerable, b.plan.Unavailability))
		return cmp.Or(byRisk, cmp.Compare(a.plan.CostRate, b.plan.CostRate))
	})
	return all
}

// ranking sets the best interval beside the usual other ways.
func (s reporter) ranking() report.Panel {
	year, period := phrase.Yearly(s.units)
	columns := []report.Column{
		{Name: "Plan", Left: true},
		{Name: "T", Unit: s.units.Times()},
		{Name: "Cost", Unit: s.units.Currency + "/" + period},
		{Name: s.either("Available", "Fail")},
	}
	panel := report.Panel{Title: "The plans, cheapest first"}
	var rows []report.Row
	for i, r := range s.alternatives() {
		risk := s.either(availability(r.plan), report.Percent(r.plan.FailureProbability))
		if !s.Solved.Unit.MeetsTargets(r.plan) {
			risk = "*" + risk
			panel.Caption = "* misses the target. "
		}
		yearly := report.Number(r.plan.CostRate * year)
		row := report.Row{
			Cells:   []string{r.name, phrase.NumberOrNever(r.plan.Interval), yearly, risk},
			Main:    i == 0,
			Reading: report.Reading{Text: r.meaning},
		}
		if r.inspects && !r.plan.Never() {
			row.Set = []model.Setting{{Key: "policy.interval", Value: model.Number(r.plan.Interval)}}
		}
		rows = append(rows, row)
	}
	panel.Block = report.NewTable(columns, rows)
	panel.Caption += "The rule of thumb is " + s.either("2 × (1 − A) × MTBF.", "half the mean P-F interval.")
	return panel
}
