package study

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
)

var stopRules = [...]string{model.Threshold, model.Free, model.Periodic}

// present prices what is done today, if the scenario says.
func (s *sequentialSolution) present() (plan sequential.Plan, given bool) {
	p := s.study.Present
	if p.Interval == 0 || p.Cycles == 0 {
		return plan, false
	}
	return s.solved.Unit.Plan(sequential.Stop{Interval: p.Interval}, p.Cycles), true
}

// policySettings chooses a rule and fixes what is not 0.
func policySettings(rule string, reliability, interval float64, cycles int) []model.Setting {
	return []model.Setting{
		{Key: "policy.rule", Value: model.Text(rule)}, {Key: "policy.reliability", Value: blankIfZero(reliability)},
		{Key: "policy.interval", Value: blankIfZero(interval)}, {Key: "policy.cycles", Value: blankIfZero(float64(cycles))},
	}
}

func blankIfZero(x float64) model.Value {
	if x == 0 {
		return nil
	}
	return model.Number(x)
}

// ranking sets each rule's best against the present plan, or without one against no PM.
func (s *sequentialSolution) ranking(ctx context.Context) ([]report.Panel, error) {
	type entry struct {
		name string
		plan sequential.Plan
		set  []model.Setting
	}
	var entries []entry
	for _, rule := range stopRules {
		plan, err := s.solved.Unit.Best(ctx, rule, 0)
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry{rule, plan, policySettings(rule, 0, 0, 0)})
	}
	base, err := s.solved.Unit.Best(ctx, model.Threshold, 1)
	if err != nil {
		return nil, err
	}
	own := s.study.Policy.Rule
	entries = append(entries, entry{"no PM", base, policySettings(own, 0, 0, 1)})
	caption := "Savings are against no PM: replacing at the best age. Fill in Present plan, in the form, to rank yours."
	if present, ok := s.present(); ok {
		entries = append(entries, entry{"present", present, policySettings(model.Periodic, 0, present.Stop.Interval, len(present.Cycles))})
		base, caption = present, "Savings are against the present plan. With no PM, the unit is only replaced, at the best age."
	}
	if s.fixed() {
		own = "yours"
		entries = append(entries, entry{name: own, plan: s.solved.Plan})
	}
	slices.SortStableFunc(entries, func(a, b entry) int {
		return cmp.Compare(significant(a.plan.CostRate, 9), significant(b.plan.CostRate, 9))
	})
	year, period := yearly(s.units)
	var rows []report.Row
	for _, e := range entries {
		saving := significant(base.CostRate, 9) - significant(e.plan.CostRate, 9)
		rows = append(rows, report.Row{
			Cells:   []string{e.name, report.Number(e.plan.CostRate), report.Number(saving * year), strconv.Itoa(len(e.plan.Cycles)), numberOrNever(e.plan.Length())},
			Main:    e.name == own,
			Reading: report.Reading{Text: s.brief(e.plan), Set: e.set, Verb: "use this"},
		})
	}
	columns := []report.Column{{Name: "Rule", Left: true}, {Name: "Cost", Unit: s.units.Name(model.MoneyPerTime)},
		{Name: "Saving", Unit: s.units.Currency + "/" + period}, {Name: "N"}, {Name: "Life", Unit: s.units.Times()}}
	return []report.Panel{{Title: "The rules, cheapest first", Block: report.NewTable(columns, rows), Caption: caption}}, nil
}

func numberOrNever(t float64) string {
	if math.IsInf(t, 1) {
		return "never"
	}
	return report.Number(t)
}

// brief says what a plan does.
func (s *sequentialSolution) brief(plan sequential.Plan) string {
	when := "at a reliability of each cycle's own"
	switch {
	case plan.Endless():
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
func (s *sequentialSolution) rulesByCycles(ctx context.Context) ([]report.Panel, error) {
	const mostPoints = 30 // each is a search of its own
	most := s.cyclesShown()
	counts := sample(spaced(1, float64(most), min(most, mostPoints)), math.Round)
	chart := &report.Chart{X: report.Axis{Name: "Cycles in a life N", Whole: true}}
	for _, rule := range stopRules {
		series := report.Series{Name: rule, X: counts, Role: mainIf(rule == model.Free)}
		for _, n := range counts {
			plan, err := s.solved.Unit.Best(ctx, rule, int(n))
			if err != nil {
				return nil, err
			}
			series.Y = append(series.Y, plan.CostRate)
		}
		chart.Series = append(chart.Series, series)
	}
	chart.Y = valley(s.units.Titled("Cost"), chart.Series, s.solved.CostRate)
	chart.Marks = s.marks(func(p sequential.Plan) (x, y float64) { return float64(len(p.Cycles)), p.CostRate })
	chart.Read = func(series, i int) report.Reading {
		rule, n, rate := stopRules[series], int(counts[i]), chart.Series[series].Y[i]
		text := fmt.Sprintf("%s N=%d: %s, %s", rule, n, s.units.Rate(rate), excess(rate, s.solved.Optimum.CostRate, s.units.Amount))
		return report.Reading{Text: text, Set: policySettings(rule, 0, 0, n)}
	}
	return []report.Panel{{Title: "Least cost of each rule, by cycles", Block: chart}}, nil
}
