package shutdown

import (
	"cmp"
	"fmt"
	"slices"

	"overhaul/engine/shutdown"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
	"overhaul/ui/internal/study/phrase"
)

func wholePercent(share float64) string { return report.Short(report.Tidy(100*share)) + "%" }

// breakdownRule says what else to renew at a breakdown.
func (s reporter) breakdownRule() string {
	share := s.Solved.Opportunity.Share
	life := "life"
	if slices.ContainsFunc(s.Study.Parts, hasRandomLife) {
		life = "mean life"
	}
	switch {
	case !s.hasStops():
		return "Then also renew any other that is past " + wholePercent(share) + " of its " + life + "."
	case !s.grouped():
		return "At a breakdown after " + s.units.Span(share*s.Solved.Interval) + ", renew all and restart the count."
	}
	of := "interval"
	for i := range s.Study.Parts {
		if s.Solved.Multiple(i) == 0 {
			of = "interval, or of its " + life + " if it has none"
		}
	}
	return fmt.Sprintf("At a breakdown, also renew what is past %s of its %s.", wholePercent(share), of)
}

// opportunityRemark gives what the rule saves, with its error.
func (s reporter) opportunityRemark() string {
	found := s.Solved.Opportunity
	switch {
	case found == nil:
		return ""
	case !s.Solved.RenewsEarly() && s.Study.Policy.OpportunityShare > 0:
		return "nothing is renewed at a breakdown's stop"
	case !s.Solved.RenewsEarly():
		return "using breakdowns is not worth it"
	}
	return "using breakdowns " + s.savingWithError(*found)
}

func (s reporter) savingWithError(found shutdown.Opportunity) string {
	text := "saves " + phrase.PerYear(s.units, found.Saving)
	if found.Saving < 0 {
		text = "adds " + phrase.PerYear(s.units, -found.Saving)
	}
	if found.Exact {
		return text
	}
	factor, _ := phrase.Yearly(s.units)
	return text + " ± " + report.Short(report.Significant(factor*found.Error, 2))
}

// costByShare draws the cost of the plan against the share from which a breakdown's stop is used.
func (s reporter) costByShare() report.Panel {
	panel := report.Panel{Title: "Cost of using a breakdown's stop"}
	chosen := s.Solved.Opportunity
	switch {
	case chosen == nil:
		panel.Block = report.Text{"The shares are still being priced."}
		return panel
	case s.Solved.Breakdowns == 0:
		panel.Block = report.Text{"Nothing breaks down under this plan, so there is no stop to use."}
		return panel
	}
	points := slices.DeleteFunc(slices.Clone(s.Solved.Shares), func(o shutdown.Opportunity) bool {
		return o.Share == chosen.Share
	})
	points = append(points, *chosen)
	slices.SortFunc(points, func(a, b shutdown.Opportunity) int { return cmp.Compare(a.Share, b.Share) })
	without := s.Solved.Total()
	curve := report.Series{Name: "cost", Role: report.Main}
	for _, point := range points {
		curve.X = append(curve.X, point.Share)
		curve.Y = append(curve.Y, without-point.Saving)
	}
	of := "interval"
	if !s.hasStops() {
		of = "life"
	}
	chart := &report.Chart{
		X:      report.Axis{Name: "Renew from this share of the " + of, Percent: true, Zero: true},
		Series: []report.Series{curve, charts.Level("no early renewal", []float64{0, 1}, without)},
		Marks:  []report.Mark{{Name: "advised", X: chosen.Share, Y: s.Solved.CostRate()}},
		Read:   func(_, i int) report.Reading { return s.readShare(points[min(i, len(points)-1)]) },
	}
	if s.Study.Policy.OpportunityShare > 0 {
		chart.Marks[0].Name = "yours"
		chart.Marks[0].Kind = report.Chosen
	}
	gain := max(without-slices.Min(curve.Y), 0.02*without)
	top := max(s.Solved.CostRate(), min(slices.Max(curve.Y), without+gain))
	chart.Y = charts.CostAxis(s.units, chart.Series, top)
	panel.Block = chart
	panel.Caption = "Exact, from new components: fixed lives repeat their history."
	if slices.ContainsFunc(points, func(o shutdown.Opportunity) bool { return !o.Exact }) {
		panel.Caption = "Simulated, with the same random lives at every share. ± is a 95% interval."
	}
	return panel
}

func (s reporter) readShare(point shutdown.Opportunity) report.Reading {
	return report.Reading{
		Text: "Renewing from " + wholePercent(point.Share) + " on " + s.savingWithError(point),
		Set:  []model.Setting{{Key: "policy.opportunity_share", Value: model.Number(point.Share)}},
	}
}
