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
	candidates, err := s.bestOfEachRule(ctx)
	if err != nil {
		return nil, err
	}
	noPM, err := s.Solved.Unit.Best(ctx, model.Threshold, 1)
	if err != nil {
		return nil, err
	}
	baseline := candidate{name: "no PM", plan: noPM, settings: withoutWindow(s.Study.Policy.Rule, 0, 1)}
	caption := "Savings are against no PM: replacing at the best age. Fill in Present plan, in the form, to rank yours."
	fading := s.Solved.Fading
	if fading.Horizon > 0 {
		baseline = candidate{name: "no stops", plan: noPM, current: s.Solved.RunsToFailure()}
		baseline.plan.CostRate = fading.CostRate
		caption = "Savings are against running to failure, priced over the first " + s.units.Span(fading.Horizon) + "."
	}
	candidates = append(candidates, baseline)
	present, given := s.PresentPlan()
	if given {
		settings := withoutWindow(model.Periodic, present.Stop.Interval, len(present.Cycles))
		baseline = candidate{name: "present", plan: present, settings: settings}
		candidates = append(candidates, baseline)
		caption = "Savings are against the present plan. With no PM, the unit is only replaced, at the best age."
	}
	if slices.ContainsFunc(candidates, func(c candidate) bool { return c.plan.Window > 0 }) {
		caption += " With a window, a failure near a stop brings it forward, " + s.lateFailureInWords()
	}
	if s.fixedByUser() {
		candidates = append(candidates, candidate{name: "yours", plan: s.Solved.Plan, current: true})
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Compare(roundedCost(a.plan), roundedCost(b.plan))
	})
	table := s.rankingTable(candidates, baseline.plan)
	return []report.Panel{{Title: "The rules, cheapest first", Block: table, Caption: caption}}, nil
}

func withoutWindow(rule string, interval float64, cycles int) []model.Setting {
	return append(policySettings(rule, 0, interval, cycles), windowSetting(0))
}

// bestOfEachRule also gives the scenario's own rule with a window, if one pays. Where the hazard fades, every rule
// would run to failure, so it gives only the best plan that stops before then.
func (s reporter) bestOfEachRule(ctx context.Context) (candidates []candidate, err error) {
	policy := s.Study.Policy
	searched := !s.fixedByUser()
	if s.Solved.Fading.Horizon > 0 {
		plan := s.Solved.Fading.Optimum
		if plan.Cycles == nil {
			return nil, nil
		}
		settings := withoutWindow(model.Periodic, plan.Stop.Interval, len(plan.Cycles))
		return []candidate{{model.Periodic, plan, settings, searched}}, nil
	}
	for _, rule := range stopRules {
		plan, err := s.Solved.Unit.Best(ctx, rule, 0)
		if err != nil {
			return nil, err
		}
		current := searched && rule == policy.Rule && s.Solved.Window == 0
		candidates = append(candidates, candidate{rule, plan, withoutWindow(rule, 0, 0), current})
	}
	plan, err := s.bestWithWindow(ctx)
	if err != nil || plan.Window == 0 {
		return candidates, err
	}
	settings := append(policySettings(policy.Rule, 0, 0, 0), model.Setting{Key: "policy.window"})
	return append(candidates, candidate{"window", plan, settings, searched && policy.BringsForward()}), nil
}

// bestWithWindow returns the best plan with a window under the scenario's rule. Its Window is 0 if none pays.
func (s reporter) bestWithWindow(ctx context.Context) (sequential.Plan, error) {
	if s.Study.Policy.BringsForward() {
		return s.Solved.Optimum, nil
	}
	return s.Solved.Unit.BestWithWindow(ctx, s.Study.Policy.Rule)
}

func (s reporter) lateFailureInWords() string {
	if s.Study.Cost.LateFailure > 0 {
		return "at the cost of a late failure."
	}
	return "and only the dearer of the repair and the job is paid."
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
				phrase.NumberOrNever(c.plan.MeanLength()),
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
