package interval

import (
	"context"
	"errors"
	"strconv"

	"overhaul/engine/interval"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// ruleTexts has, for each rule, a note that fits the form and a sentence.
var ruleTexts = map[string]struct{ note, meaning string }{
	model.Age:   {"new at age T or on failure", "Renew at age T, or on failure if that comes first."},
	model.Block: {"new every T and on failure", "Renew every T by the calendar, and also on each failure."},
	model.Minimal: {
		"new every T, repair between", "Renew every T. A failure gets a repair that leaves the unit as worn.",
	},
	model.BringForward: {
		"a late failure renews early", "Renew at age T, or on a failure close to it. An earlier one gets a repair.",
	},
	model.Chance:       {"a PM renews, or misses", "A PM every T renews the unit, but does nothing with the chance p."},
	model.Spend:        {"a PM removes cp/cr of age", "A PM every T removes the share cp/cr of the age."},
	model.Rollback:     {"a PM removes x of age", "A PM every T makes the unit x younger. Replace at stop N."},
	model.AgeFactor:    {"a PM multiplies age by a", "A PM every T multiplies the age by a. Replace at stop N."},
	model.HazardFactor: {"a PM multiplies hazard by b", "A PM every T multiplies the hazard by b. Replace at stop N."},
}

// ranking sets the best of each rule side by side. They assume different things, so they keep their order.
func (s reporter) ranking(ctx context.Context) ([]report.Panel, error) {
	rules, err := s.Scenario.Field("policy.rule")
	if err != nil {
		return nil, err
	}
	year, period := phrase.Yearly(s.units)
	columns := []report.Column{
		{Name: "Rule", Left: true},
		{Name: "Cost", Unit: s.units.Name(model.MoneyPerTime)},
		{Name: "T", Unit: s.units.Times()},
		{Name: "N"},
	}
	if year != 1 {
		columns = append(columns, report.Column{Name: "Cost", Unit: s.units.Currency + "/" + period})
	}
	var rows []report.Row
	for _, rule := range rules.Choices {
		row, err := s.ruleRow(ctx, rule, year)
		if err != nil {
			return nil, err
		}
		row.Cells = row.Cells[:len(columns)]
		rows = append(rows, row)
	}
	const caption = "A failure buys a new unit under age and block, as does a late one under bring-forward, " +
		"and only a repair under the rest. " +
		"A dash is a rule that lacks an input, or takes no discounting."
	table := report.NewTable(columns, rows)
	return []report.Panel{{Title: "The best of each rule", Block: table, Caption: caption}}, nil
}

// ruleRow gives a rule's best policy, or says why the scenario cannot be solved under it.
func (s reporter) ruleRow(ctx context.Context, rule string, year float64) (report.Row, error) {
	settings := []model.Setting{
		{Key: "policy.rule", Value: model.Text(rule)}, {Key: "policy.interval"}, {Key: "policy.cycles"},
	}
	row := report.Row{
		Main:    rule == s.Study.Policy.Rule,
		Reading: report.Reading{Text: ruleTexts[rule].meaning, Set: settings, Verb: "use this"},
	}
	solved, err := s.solveUnder(ctx, rule, settings)
	fault, refused := errors.AsType[*model.Error](err)
	if refused {
		row.Cells = []string{rule, "-", "", "", ""}
		row.Text = "Not priced. " + fault.Key + ": " + fault.Cause
		return row, nil
	}
	if err != nil {
		return row, err
	}
	best := solved.Advice()
	cycles := ""
	if (model.IntervalPolicy{Rule: rule}).Counted() && !best.RunsToFailure() {
		cycles = strconv.Itoa(best.Cycles)
	}
	yearly := report.Number(best.CostRate * year)
	row.Cells = []string{rule, report.Number(best.CostRate), phrase.NumberOrNever(best.Interval), cycles, yearly}
	return row, nil
}

// solveUnder solves under another rule, unless the input that makes that rule's PM imperfect was never given.
func (s reporter) solveUnder(ctx context.Context, rule string, settings []model.Setting) (*interval.Result, error) {
	p := s.Study.Policy
	missing := ""
	switch {
	case rule == p.Rule: // the user chose it as it is
	case rule == model.Chance && p.MissProbability == 0:
		missing = "policy.miss_probability"
	case rule == model.Rollback && p.Rollback == 0:
		missing = "policy.rollback"
	case (rule == model.AgeFactor || rule == model.HazardFactor) && p.Factor == 0:
		missing = "policy.factor"
	}
	if missing != "" {
		return nil, model.Errorf(missing, "choose the rule, and give this")
	}
	other, err := s.Scenario.With(append(settings, model.Setting{Key: "present.interval"})...)
	if err != nil {
		return nil, err
	}
	return interval.Solve(ctx, other)
}
