package study

import (
	"fmt"
	"slices"
	"strconv"

	"overhaul/engine/condition"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func (s *conditionSolution) periods() report.Pages {
	return report.Pages{Noun: "period", Count: s.study.Horizon, First: min(s.now.Period, s.study.Horizon) - 1}
}

func (s *conditionSolution) history(steps ...int) []model.Setting {
	return []model.Setting{{Key: historyKey, Value: model.Text(s.study.Spell(steps))}}
}

func (s *conditionSolution) decisions() report.Panel {
	columns := []report.Column{{Name: "History", Left: true, Tail: true}, {Name: "Do", Left: true}, {Name: "Cost", Unit: "to go"}}
	for _, state := range s.study.States {
		columns = append(columns, report.Column{Name: state, Unit: "belief"})
	}
	for _, action := range s.study.Actions {
		columns = append(columns, report.Column{Name: action.Name, Unit: "costs"})
	}
	return report.Panel{Title: "Decision table", Block: &report.Browser{
		Columns: columns, Pages: s.periods(), Row: s.decisionRow,
		End:  func(page, direction int) report.Place { return s.policy.EndHistory(page+1, direction) },
		Next: func(at report.Place, direction int) report.Place { return s.policy.NextHistory(at, direction) },
	}}
}

func (s *conditionSolution) decisionRow(steps report.Place) report.Row {
	at, err := s.policy.After(steps)
	if err != nil {
		return report.Row{Cells: []string{err.Error()}}
	}
	d, history := s.policy.Decide(at.Period, at.Belief), s.study.Spell(steps)
	cells := []string{history, s.study.Actions[d.Action].Name, report.Number(d.Cost())}
	for _, p := range at.Belief {
		cells = append(cells, report.Fixed(100*p, 1)+"%")
	}
	for _, cost := range d.Costs {
		cells = append(cells, report.Number(cost))
	}
	return report.Row{Cells: cells, Main: slices.Equal(steps, s.steps), Reading: report.Reading{
		Text: s.verdict(d), Set: []model.Setting{{Key: historyKey, Value: model.Text(history)}}, Verb: "go there",
	}}
}

// verdict names the best action, and what the runner-up would cost.
func (s *conditionSolution) verdict(d condition.Decision) string {
	text, second := fmt.Sprintf("Best: %s, with %s to go.", s.study.Actions[d.Action].Name, s.units.Amount(d.Cost())), -1
	for a, cost := range d.Costs {
		if a != d.Action && (second < 0 || cost < d.Costs[second]) {
			second = a
		}
	}
	if second >= 0 {
		text += fmt.Sprintf(" Next best: %s, at %s more.", s.study.Actions[second].Name, s.units.Amount(max(0, d.Costs[second]-d.Cost())))
	}
	return text
}

// actionMap shows the whole simplex for up to three states. With more, each slice joins the best state,
// the worst, and one between.
func (s *conditionSolution) actionMap() report.Panel {
	states := s.study.States
	regions := &report.Regions{Choices: s.study.ActionNames(), Pages: s.periods()}
	corners := [][]int{{0, len(states) - 1}}
	if len(states) > 2 {
		corners = nil
		for middle := 1; middle < len(states)-1; middle++ {
			corners = append(corners, []int{0, middle, len(states) - 1})
		}
	}
	for i, held := range corners {
		slice := report.Slice{At: func(page int, weights []float64) int {
			belief := make([]float64, len(states))
			for corner, state := range held {
				belief[state] += weights[corner]
			}
			_, action := s.policy.Value(page+1, belief)
			return action
		}}
		for _, state := range held {
			slice.Corners = append(slice.Corners, states[state])
		}
		if len(states) > 3 {
			slice.Name = fmt.Sprintf("slice %d of %d", i+1, len(corners))
		} else if s.now.Due && len(states) > 1 {
			slice.Point = s.now.Belief
		}
		regions.Slices = append(regions.Slices, slice)
	}
	panel := report.Panel{Title: "Best action for each belief", Block: regions}
	if len(states) > 3 {
		panel.Caption = "The states that are not at a corner have no chance in this slice."
	}
	return panel
}

func (s *conditionSolution) adviser() report.Panel {
	p := &report.Prompt{Trail: "Nothing keyed in yet.", Bars: report.Bars{Full: 1}}
	if len(s.steps) > 0 {
		p.Trail, p.Back = s.study.Spell(s.steps), s.history(s.steps[:len(s.steps)-1]...)
	}
	for state, chance := range s.now.Belief {
		p.Bars.Bars = append(p.Bars.Bars, report.Bar{Name: s.study.States[state], Value: chance, Text: report.Fixed(100*chance, 1) + "%"})
	}
	then := func(step int) []model.Setting { return s.history(append(slices.Clone(s.steps), step)...) }
	period := "Period " + strconv.Itoa(s.now.Period)
	switch {
	case s.now.Period > s.study.Horizon:
		p.Status = "The plan is over. Lengthen the horizon to go on."
	case s.now.Due:
		d := s.policy.Decide(s.now.Period, s.now.Belief)
		p.Status, p.Question, p.Default = period+": "+s.study.Actions[d.Action].Name+" now.", "What was done?", d.Action
		for a, action := range s.study.Actions {
			note := s.units.Amount(max(0, d.Costs[a]-d.Cost())) + " more"
			if a == d.Action {
				note = "best, " + s.units.Amount(d.Cost()) + " to go"
			}
			p.Choices = append(p.Choices, report.Choice{Name: action.Name, Note: note, Set: then(a)})
		}
	default:
		p.Status, p.Question = period+": take a reading.", "What does the sensor show?"
		for o, reading := range s.study.Readings {
			p.Choices = append(p.Choices, report.Choice{Name: reading, Note: "cannot happen, by this model", Set: then(o)})
		}
		for _, o := range s.policy.Outcomes(s.now) {
			p.Choices[o.Reading].Note = fmt.Sprintf("%6s likely, then %s", report.Percent(o.Probability), s.study.Actions[o.Action].Name)
		}
	}
	return report.Panel{Title: "Adviser: belief, and what to do now", Block: p}
}
