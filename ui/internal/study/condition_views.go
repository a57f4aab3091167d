package study

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"overhaul/engine/condition"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// endlessPages is how far past the present the table of an infinite horizon goes.
const endlessPages = 100

func (s *conditionSolution) periods() report.Pages {
	count := cmp.Or(s.study.Horizon, s.now.Period-1+endlessPages)
	return report.Pages{Noun: "period", Count: count, First: min(s.now.Period, count) - 1}
}

func (s *conditionSolution) history(steps ...int) []model.Setting {
	return []model.Setting{{Key: historyKey, Value: model.Text(s.study.Spell(steps))}}
}

func (s *conditionSolution) decisions() report.Panel {
	columns := []report.Column{{Name: "History", Left: true, Tail: true}, {Name: "Do", Left: true}, {Name: s.sense("Cost", "Reward"), Unit: "to go"}}
	for _, state := range s.study.States {
		columns = append(columns, report.Column{Name: state, Unit: "belief"})
	}
	for _, action := range s.study.Actions {
		columns = append(columns, report.Column{Name: action.Name, Unit: s.sense("costs", "earns")})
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
	cells := []string{cmp.Or(history, "(start)"), s.study.Actions[d.Action].Name, report.Number(s.own(d.Cost()))}
	for _, p := range at.Belief {
		cells = append(cells, report.Fixed(100*p, 1)+"%")
	}
	for _, cost := range d.Costs {
		cells = append(cells, report.Number(s.own(cost)))
	}
	return report.Row{Cells: cells, Main: slices.Equal(steps, s.steps), Reading: report.Reading{
		Text: s.verdict(d), Set: []model.Setting{{Key: historyKey, Value: model.Text(history)}}, Verb: "go there",
	}}
}

// verdict names the best action, and what the runner-up would cost.
func (s *conditionSolution) verdict(d condition.Decision) string {
	text, second := fmt.Sprintf("Best: %s, with %s to go.", s.study.Actions[d.Action].Name, s.amount(d.Cost())), -1
	for a, cost := range d.Costs {
		if a != d.Action && (second < 0 || cost < d.Costs[second]) {
			second = a
		}
	}
	if second >= 0 {
		text += fmt.Sprintf(" Next best: %s, at %s.", s.study.Actions[second].Name, s.worse(d, second))
	}
	return text
}

func (s *conditionSolution) worse(d condition.Decision, action int) string {
	return s.units.Amount(max(0, d.Costs[action]-d.Cost())) + s.sense(" more", " less")
}

// actionMap shows the whole simplex for up to three states. With more, each slice joins the best state,
// the worst, and one between.
func (s *conditionSolution) actionMap() report.Panel {
	states := s.study.States
	regions := &report.Regions{Choices: s.study.ActionNames(), Pages: s.periods()}
	if s.study.Horizon == 0 { // every period is the same
		regions.Pages = report.Pages{}
	}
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
			return s.policy.Action(page+1, belief)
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

// mostBars leaves a small screen room for the adviser's question.
const mostBars = 6

// beliefBars shows every state, or else the likeliest in their own order and the rest as one.
func (s *conditionSolution) beliefBars() (bars []report.Bar) {
	belief := s.now.Belief
	bar := func(name string, chance float64) {
		bars = append(bars, report.Bar{Name: name, Value: chance, Text: report.Fixed(100*chance, 1) + "%"})
	}
	shown, rest := make([]int, len(belief)), 0.0
	for state := range shown {
		shown[state] = state
	}
	if len(shown) > mostBars {
		slices.SortStableFunc(shown, func(a, b int) int { return cmp.Compare(belief[b], belief[a]) })
		for _, state := range shown[mostBars-1:] {
			rest += belief[state]
		}
		shown = slices.Sorted(slices.Values(shown[:mostBars-1]))
	}
	for _, state := range shown {
		bar(s.study.States[state], belief[state])
	}
	if len(shown) < len(belief) {
		bar(report.Count(len(belief)-len(shown), "other"), rest)
	}
	return bars
}

func (s *conditionSolution) adviser() report.Panel {
	p := &report.Prompt{Trail: "Nothing keyed in yet.", Bars: report.Bars{Full: 1, Bars: s.beliefBars()}}
	if s.keyedIn() {
		before := s.steps[:len(s.steps)-1]
		if s.study.Unread(before) {
			before = before[:len(before)-1]
		}
		p.Trail, p.Back = s.study.Spell(s.steps), s.history(before...)
	}
	then := func(step int) []model.Setting { return s.history(append(slices.Clone(s.steps), step)...) }
	period := "Period " + strconv.Itoa(s.now.Period)
	switch {
	case s.policy.Over(s.now.Period):
		p.Status = "The plan is over. Lengthen the horizon to go on."
	case s.now.Due:
		d := s.policy.Decide(s.now.Period, s.now.Belief)
		p.Status, p.Question, p.Default = period+": "+s.study.Actions[d.Action].Name+" now.", "What was done?", d.Action
		for a, action := range s.study.Actions {
			note := s.worse(d, a)
			if a == d.Action {
				note = "best, " + s.amount(d.Cost()) + " to go"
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
	panel := report.Panel{Title: "Adviser: belief, and what to do now", Block: p}
	if bound := s.policy.ErrorAt(s.now); bound > 3*s.policy.ErrorBound() {
		panel.Caption = "From here: within " + s.errorText(bound, s.policy.CostToGo(s.now)) + " of the best."
	}
	return panel
}
