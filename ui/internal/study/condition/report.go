// Package condition turns a solution of the condition study into a report.
package condition

import (
	"context"

	"overhaul/engine/condition"
	"overhaul/engine/format"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// reporter writes the answer and builds the views of one solution.
type reporter struct {
	*condition.Solution
	units report.Units
}

// Describe fills in a report's answer, remarks, notes and views.
func Describe(solution *condition.Solution, r *report.Report) {
	s := reporter{Solution: solution, units: report.Units{Units: solution.Scenario.Units}}
	rule := s.standingRule()
	r.Answer = s.answer(rule)
	r.Remarks = s.remarks(rule)
	r.Rows = "first"
	if s.Study.Horizon > 0 {
		r.Headline.Text += " over " + s.periodCount(s.Study.Horizon)
	} else if !s.longRun() {
		r.Headline.Text += " with no end"
	}
	r.Found["condition.tolerance"] = condition.DefaultTolerance
	r.Found["condition.time_limit"] = s.TimeLimit.Seconds()
	r.Views = []*report.View{
		{Name: "Decisions", Build: s.decisions},
		report.NewView("Map", s.actionMap),
		report.NewView("Adviser", s.adviser),
		s.finalView("Worth", s.sensorWorth),
		s.finalView("Wall chart", s.wallChart),
	}
}

// finalView is a view that takes further solving, and so waits for the final policy.
func (s reporter) finalView(name string, build func(context.Context) ([]report.Panel, error)) *report.View {
	if s.Policy.Stop() != condition.Running {
		return &report.View{Name: name, Build: build, Slow: !s.Detailed()}
	}
	view := report.NewView(name, func() report.Panel {
		text := report.Text{"This follows once the policy is within its tolerance, or time is up."}
		return report.Panel{Title: "Still solving", Block: text}
	})
	view.Slow = true
	return view
}

// amount writes one of the policy's costs as the scenario counts it: as a cost or as a reward.
func (s reporter) amount(cost float64) string { return s.units.Amount(s.Value(cost)) }

// costOrReward picks the word for costs or the one for rewards.
func (s reporter) costOrReward(cost, reward string) string {
	if s.Study.Rewards {
		return reward
	}
	return cost
}

// longRun reports whether the aim is the long-run average cost, under which there is no cost to go.
func (s reporter) longRun() bool {
	_, averaged := s.Policy.AverageCost()
	return averaged
}

// setHistory returns the setting that makes some steps the scenario's history.
func (s reporter) setHistory(steps []int) []model.Setting {
	return []model.Setting{{Key: "condition.history", Value: model.Text(s.spell(steps))}}
}

// boundText writes an error bound, rounded up, as a share of the least cost where that makes sense.
func (s reporter) boundText(bound, cost float64) string {
	share := bound / max(0, cost-bound, -cost)
	if share < 1 {
		return report.Short(format.Ceil(max(100*share, 1e-4), 2)) + "%"
	}
	return s.units.Amount(format.Ceil(bound, 2))
}
