package sequential

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"overhaul/engine/sequential"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/charts"
	"overhaul/ui/internal/study/phrase"
)

var stopRules = [...]string{model.Threshold, model.Free, model.Periodic}

// policySettings chooses a rule and fixes what is not 0.
func policySettings(rule string, reliability, interval float64, cycles int) []model.Setting {
	return []model.Setting{
		{Key: "policy.rule", Value: model.Text(rule)},
		{Key: "policy.reliability", Value: blankIfZero(reliability)},
		{Key: "policy.interval", Value: blankIfZero(interval)},
		{Key: "policy.cycles", Value: blankIfZero(float64(cycles))},
	}
}

func blankIfZero(x float64) model.Value {
	if x == 0 {
		return nil
	}
	return model.Number(x)
}

// candidate is one row of the ranking.
type candidate struct {
	name     string
	plan     sequential.Plan
	settings []model.Setting // that choose it
	current  bool            // it is the scenario's policy
}

// roundedCost drops the noise of the search, so that equal plans rank as equal.
func roundedCost(plan sequential.Plan) float64 { return report.Significant(plan.CostRate, 9) }

// ranking sets each rule's best against the present plan, or without one against no PM.
func (s reporter) ranking(ctx context.Context) ([]report.Panel, error) {
	ownRule := s.Study.Policy.Rule
	var candidates []candidate
	for _, rule := range stopRules {
		plan, err := s.Solved.Unit.Best(ctx, rule, 0)
		if err != nil {
			return nil, err
		}
		current := rule == ownRule && !s.fixedByUser()
		candidates = append(candidates, candidate{rule, plan, policySettings(rule, 0, 0, 0), current})
	}
	baseline, err := s.Solved.Unit.Best(ctx, model.Threshold, 1)
	if err != nil {
		return nil, err
	}
	candidates = append(candidates, candidate{name: "no PM", plan: baseline, settings: policySettings(ownRule, 0, 0, 1)})
	caption := "Savings are against no PM: replacing at the best age. Fill in Present plan, in the form, to rank yours."
	present, given := s.PresentPlan()
	if given {
		settings := policySettings(model.Periodic, 0, present.Stop.Interval, len(present.Cycles))
		candidates = append(candidates, candidate{name: "present", plan: present, settings: settings})
		baseline = present
		caption = "Savings are against the present plan. With no PM, the unit is only replaced, at the best age."
	}
	if s.fixedByUser() {
		candidates = append(candidates, candidate{name: "yours", plan: s.Solved.Plan, current: true})
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Compare(roundedCost(a.plan), roundedCost(b.plan))
	})
	table := s.rankingTable(candidates, baseline)
	return []report.Panel{{Title: "The rules, cheapest first", Block: table, Caption: caption}}, nil
}

func (s reporter) rankingTable(candidates []candidate, baseline sequential.Plan) *report.Table {
	year, period := phrase.Yearly(s.units)
	var rows []report.Row
	for _, c := range candidates {
		saving := roundedCost(baseline) - roundedCost(c.plan)
		rows = append(rows, report.Row{
			Cells: []string{
				c.name,
				report.Number(c.plan.CostRate),
				report.Number(saving * year),
				strconv.Itoa(len(c.plan.Cycles)),
				phrase.NumberOrNever(c.plan.Length()),
			},
			Main:    c.current,
			Reading: report.Reading{Text: s.planInWords(c.plan), Set: c.settings, Verb: "use this"},
		})
	}
	return report.NewTable([]report.Column{
		{Name: "Rule", Left: true},
		{Name: "Cost", Unit: s.units.Name(model.MoneyPerTime)},
		{Name: "Saving", Unit: s.units.Currency + "/" + period},
		{Name: "N"},
		{Name: "Life", Unit: s.units.Times()},
	}, rows)
}

func (s reporter) planInWords(plan sequential.Plan) string {
	when := "at a reliability of each cycle's own"
	switch {
	case plan.RunsToFailure():
		return "Never stop, and repair each failure."
	case len(plan.Cycles) == 1:
		return "Replace every " + s.units.Span(plan.Length()) + ", with no PM."
	case plan.Stop.Interval > 0:
		when = "every " + s.units.Span(plan.Stop.Interval)
	case plan.Stop.Failures > 0:
		when = "at reliability " + report.Percent(plan.Cycles[0].Reliability())
	}
	return fmt.Sprintf("Stop %s, and replace at the %s stop.", when, report.Ordinal(len(plan.Cycles)))
}

// rulesByCycles is Lopes's figure 23: the least cost of each N, with one threshold and with many.
func (s reporter) rulesByCycles(ctx context.Context) ([]report.Panel, error) {
	const mostPoints = 30 // each is a search of its own
	most := s.cyclesShown()
	counts := charts.Sample(charts.Spaced(1, float64(most), min(most, mostPoints)), math.Round)
	chart := &report.Chart{X: cyclesAxis, Marks: s.marks(cyclesAndCost)}
	for _, rule := range stopRules {
		series := report.Series{Name: rule, X: counts, Role: charts.MainIf(rule == model.Free)}
		for _, n := range counts {
			plan, err := s.Solved.Unit.Best(ctx, rule, int(n))
			if err != nil {
				return nil, err
			}
			series.Y = append(series.Y, plan.CostRate)
		}
		chart.Series = append(chart.Series, series)
	}
	chart.Y = charts.CostAxis(s.units, chart.Series, s.Solved.CostRate)
	chart.Read = func(series, i int) report.Reading {
		rule := stopRules[series]
		n := int(counts[i])
		cost := phrase.RateAndExcess(s.units, chart.Series[series].Y[i], s.Solved.Optimum.CostRate)
		return report.Reading{Text: fmt.Sprintf("%s N=%d: %s", rule, n, cost), Set: policySettings(rule, 0, 0, n)}
	}
	return []report.Panel{{Title: "Least cost of each rule, by cycles", Block: chart}}, nil
}
