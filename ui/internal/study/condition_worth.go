package study

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"overhaul/engine/condition"
	"overhaul/ui/internal/report"
)

// laterView is a view that takes further solving, and so waits for the last policy.
func (s *conditionSolution) laterView(name string, build func(context.Context) ([]report.Panel, error)) *report.View {
	if s.policy.Stop() == condition.Running {
		view := report.NewView(name, func() report.Panel {
			return report.Panel{Title: "Still solving", Block: report.Text{"This follows once the policy is within its tolerance, or time is up."}}
		})
		view.Slow = true
		return view
	}
	return &report.View{Name: name, Build: build, Slow: !s.detailed()}
}

// over is how much worse a cost is than the policy's, and 0 if that is only rounding.
func (s *conditionSolution) over(cost float64) float64 {
	least := s.policy.ExpectedCost()
	if cost-least <= 1e-8*math.Abs(least) {
		return 0
	}
	return cost - least
}

// withShare writes an amount, and its share of the policy's cost.
func (s *conditionSolution) withShare(amount float64) string {
	if share := amount / math.Abs(s.policy.ExpectedCost()); share < 10 {
		return s.units.Amount(amount) + " (" + report.Percent(share) + ")"
	}
	return s.units.Amount(amount)
}

func (s *conditionSolution) worthPanels(ctx context.Context) ([]report.Panel, error) {
	w, err := once(ctx, &s.worth, s.policy.Worth)
	if err != nil {
		return nil, err
	}
	cost, blind := s.policy.ExpectedCost(), w.Blind.ExpectedCost()
	rule := strings.ReplaceAll(s.ruleText(w.Rule.On), " on reading ", " on ")
	if w.Rule.Unread >= 0 {
		rule += "; " + s.study.Actions[w.Rule.Unread].Name + " on no reading"
	}
	bar := func(name string, cost, bound float64, reading string) report.Bar {
		if bound > 0 {
			reading += " Within " + s.errorText(bound, cost) + "."
		}
		return report.Bar{Name: name, Value: s.own(cost), Text: s.amount(cost), Reading: report.Reading{Text: reading}}
	}
	bars := &report.Bars{Bars: []report.Bar{
		bar("No readings", blind, w.Blind.ErrorBound(), "The best that can be done by the calendar alone."),
		bar("Simple rule", w.Rule.Cost, 0, "The last reading alone decides. It loses "+s.lossText(w.Rule.Cost)+"."),
		bar("This sensor", cost, s.policy.ErrorBound(), "The policy, which weighs all readings so far."),
		bar("True state known", w.Perfect, 0, "No sensor, however good, could gain over "+s.units.Amount(max(0, cost-w.Perfect))+" more."),
	}}
	bars.Bars[2].Main = true
	caption := "The readings change nothing that is worth doing."
	if worth := s.over(blind); worth > 0 {
		caption = "The readings are worth " + s.units.Amount(worth) + "."
	} else if s.policy.ErrorBound() > 0 {
		caption = "The readings are worth no more than " + s.units.Amount(s.policy.ErrorBound()) + "."
	}
	caption += " Simple rule: " + rule + "."
	return []report.Panel{{Title: "The sensor's worth: expected " + s.sense("costs", "rewards"), Block: bars, Caption: caption}}, nil
}

// lossText says what another way of acting loses against the optimum.
func (s *conditionSolution) lossText(cost float64) string {
	loss, bound := s.over(cost), s.policy.ErrorBound()
	switch most := max(0, cost-s.policy.ExpectedCost()+bound); {
	case bound == 0 && loss == 0:
		return "nothing"
	case bound == 0:
		return s.withShare(loss)
	case loss == 0:
		return "at most " + s.withShare(most)
	default:
		return s.withShare(loss) + " to " + s.withShare(most)
	}
}

func (s *conditionSolution) chartPanels(ctx context.Context) ([]report.Panel, error) {
	chart, err := once(ctx, &s.chart, s.policy.Chart)
	if err != nil {
		return nil, err
	}
	columns := []report.Column{{Name: "Step", Left: true}, {Name: "Do", Left: true}}
	blind := s.study.BlindStart
	for _, step := range chart.Steps {
		blind = blind || s.study.Actions[step.Action].Blind
	}
	if blind {
		columns = append(columns, report.Column{Name: "Then"})
	}
	for _, reading := range s.study.Readings {
		columns = append(columns, report.Column{Name: reading})
	}
	row := func(step, action string, unread bool, next []int) report.Row {
		cells := make([]string, len(columns))
		cells[0], cells[1] = step, action
		from := len(columns) - len(s.study.Readings)
		if unread {
			from = 2
		}
		on := make([]int, len(next))
		for o, to := range next {
			cells[from+o], on[o] = strconv.Itoa(to+1), chart.Steps[to].Action
		}
		text := fmt.Sprintf("Next: step %d, %s.", next[0]+1, s.study.Actions[on[0]].Name)
		if !unread {
			text = "Next: " + s.ruleText(on) + "."
		}
		return report.Row{Cells: cells, Reading: report.Reading{Text: text}}
	}
	rows := []report.Row{row("Start", "", s.study.BlindStart, chart.First)}
	for i, step := range chart.Steps {
		action := s.study.Actions[step.Action]
		rows = append(rows, row(strconv.Itoa(i+1), action.Name, action.Blind, step.Next))
	}
	caption := "Do one step a period; its reading names the next. Loses " + s.lossText(chart.Cost) + " against the optimum"
	if s.study.Horizon > 0 && s.over(chart.Cost) > 0 {
		caption += ", which knows when the plan ends"
	}
	return []report.Panel{{Title: "Wall chart: step by step", Block: report.NewTable(columns, rows), Caption: caption + "."}}, nil
}
