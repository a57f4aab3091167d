package study

import (
	"context"
	"errors"
	"strconv"

	"overhaul/engine/interval"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// intervalRules has a note that fits the form, and a sentence, for each rule.
var intervalRules = map[string]struct{ note, meaning string }{
	model.Age:          {"new at age T or on failure", "Renew at age T, or on failure if that comes first."},
	model.Block:        {"new every T and on failure", "Renew every T by the calendar, and also on each failure."},
	model.Minimal:      {"new every T, repair between", "Renew every T. A failure gets a repair that leaves the unit as worn."},
	model.Chance:       {"a PM renews, or misses", "A PM every T renews the unit, but does nothing with the chance p."},
	model.Spend:        {"a PM removes cp/cr of age", "A PM every T removes the share cp/cr of the age."},
	model.Rollback:     {"a PM removes x of age", "A PM every T makes the unit x younger. Replace at stop N."},
	model.AgeFactor:    {"a PM multiplies age by a", "A PM every T multiplies the age by a. Replace at stop N."},
	model.HazardFactor: {"a PM multiplies hazard by b", "A PM every T multiplies the hazard by b. Replace at stop N."},
}

// ranking sets the best of each rule side by side. They assume different things, so they keep their order.
func (s *intervalSolution) ranking(ctx context.Context) ([]report.Panel, error) {
	rules, err := s.scenario.Field("policy.rule")
	if err != nil {
		return nil, err
	}
	year, period := yearly(s.units)
	var rows []report.Row
	for _, rule := range rules.Choices {
		set := []model.Setting{{Key: "policy.rule", Value: model.Text(rule)}, {Key: "policy.interval"}, {Key: "policy.cycles"}}
		row := report.Row{Main: rule == s.study.Policy.Rule, Reading: report.Reading{Text: intervalRules[rule].meaning, Set: set, Verb: "use this"}}
		other, err := s.solveAs(ctx, rule, set)
		if fault, ok := errors.AsType[*model.Error](err); ok {
			row.Cells, row.Text = []string{rule, "-", "", "", ""}, "Not priced. "+fault.Key+": "+fault.Cause
		} else if err != nil {
			return nil, err
		} else {
			n := ""
			if (model.IntervalPolicy{Rule: rule}).Counted() && !other.Endless() {
				n = strconv.Itoa(other.Cycles)
			}
			row.Cells = []string{rule, report.Number(other.CostRate), numberOrNever(other.Interval), n, report.Number(other.CostRate * year)}
		}
		rows = append(rows, row)
	}
	columns := []report.Column{{Name: "Rule", Left: true}, {Name: "Cost", Unit: s.units.Name(model.MoneyPerTime)},
		{Name: "T", Unit: s.units.Times()}, {Name: "N"}, {Name: "Cost", Unit: s.units.Currency + "/" + period}}
	if year == 1 {
		columns = columns[:4]
		for i := range rows {
			rows[i].Cells = rows[i].Cells[:4]
		}
	}
	caption := "A failure buys a new unit under age and block, and only a repair under the rest. A dash is a rule that lacks an input, or takes no discounting."
	return []report.Panel{{Title: "The best of each rule", Block: report.NewTable(columns, rows), Caption: caption}}, nil
}

// solveAs solves under another rule, unless the input that makes that rule's PM imperfect was never given.
func (s *intervalSolution) solveAs(ctx context.Context, rule string, set []model.Setting) (*interval.Result, error) {
	p, key := s.study.Policy, ""
	switch {
	case rule == p.Rule:
	case rule == model.Chance && p.MissProbability == 0:
		key = "policy.miss_probability"
	case rule == model.Rollback && p.Rollback == 0:
		key = "policy.rollback"
	case (rule == model.AgeFactor || rule == model.HazardFactor) && p.Factor == 0:
		key = "policy.factor"
	}
	if key != "" {
		return nil, model.Errorf(key, "choose the rule, and give this")
	}
	other, err := s.scenario.With(set...)
	if err != nil {
		return nil, err
	}
	return interval.Solve(ctx, other)
}
