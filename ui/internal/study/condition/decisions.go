package condition

import (
	"cmp"
	"fmt"
	"slices"

	"overhaul/engine/condition"
	"overhaul/ui/internal/report"
)

// periods returns a page for each period. With an infinite horizon they go on for 100 from the present one.
func (s reporter) periods() report.Pages {
	count := cmp.Or(s.Study.Horizon, s.Now.Period-1+100)
	return report.Pages{Noun: "period", Count: count, First: min(s.Now.Period, count) - 1}
}

// decisions is the decision table: a row for each history, with its belief and the cost of each action.
func (s reporter) decisions() report.Panel {
	columns := []report.Column{
		{Name: "History", Left: true, Tail: true},
		{Name: "Do", Left: true},
		{Name: s.costOrReward("Cost", "Reward"), Unit: "to go"},
	}
	for _, state := range s.Study.States {
		columns = append(columns, report.Column{Name: state, Unit: "belief"})
	}
	for _, action := range s.Study.Actions {
		columns = append(columns, report.Column{Name: action.Name, Unit: s.costOrReward("costs", "earns")})
	}
	return report.Panel{Title: "Decision table", Block: &report.Browser{
		Columns: columns,
		Pages:   s.periods(),
		End:     func(page, direction int) report.Place { return s.Policy.EndHistory(page+1, direction) },
		Next:    func(at report.Place, direction int) report.Place { return s.Policy.NextHistory(at, direction) },
		Row:     s.decisionRow,
	}}
}

func (s reporter) decisionRow(steps report.Place) report.Row {
	at, err := s.Policy.After(steps)
	if err != nil {
		return report.Row{Cells: []string{err.Error()}}
	}
	decision := s.Policy.Decide(at.Period, at.Belief)
	cells := []string{
		cmp.Or(s.Study.Spell(steps), "(start)"),
		s.actionName(decision.Action),
		report.Number(s.Value(decision.Cost())),
	}
	for _, chance := range at.Belief {
		cells = append(cells, beliefText(chance))
	}
	for _, cost := range decision.Costs {
		cells = append(cells, report.Number(s.Value(cost)))
	}
	return report.Row{
		Cells:   cells,
		Main:    slices.Equal(steps, s.Steps),
		Reading: report.Reading{Text: s.bestAndNextBest(decision), Set: s.setHistory(steps), Verb: "go there"},
	}
}

func beliefText(chance float64) string { return report.Fixed(100*chance, 1) + "%" }

func (s reporter) bestAndNextBest(d condition.Decision) string {
	text := fmt.Sprintf("Best: %s, with %s to go.", s.actionName(d.Action), s.amount(d.Cost()))
	second := -1
	for action, cost := range d.Costs {
		if action != d.Action && (second < 0 || cost < d.Costs[second]) {
			second = action
		}
	}
	if second >= 0 {
		text += fmt.Sprintf(" Next best: %s, at %s.", s.actionName(second), s.worseBy(d, second))
	}
	return text
}

// worseBy says what an action loses against the best one.
func (s reporter) worseBy(d condition.Decision, action int) string {
	return s.units.Amount(max(0, d.Costs[action]-d.Cost())) + s.costOrReward(" more", " less")
}

// actionMap shows the whole simplex of beliefs for up to three states. With more, each slice joins the best
// state, the worst, and one between.
func (s reporter) actionMap() report.Panel {
	states := len(s.Study.States)
	regions := &report.Regions{Choices: s.Study.ActionNames()}
	if s.Study.Horizon > 0 { // else every period is the same
		regions.Pages = s.periods()
	}
	if states <= 2 {
		regions.Slices = append(regions.Slices, s.beliefSlice(0, states-1))
	}
	for middle := 1; middle < states-1; middle++ {
		regions.Slices = append(regions.Slices, s.beliefSlice(0, middle, states-1))
	}
	panel := report.Panel{Title: "Best action for each belief", Block: regions}
	if states > 3 {
		for i := range regions.Slices {
			regions.Slices[i].Name = fmt.Sprintf("slice %d of %d", i+1, len(regions.Slices))
		}
		panel.Caption = "The states that are not at a corner have no chance in this slice."
	} else if s.Now.Due && states > 1 {
		regions.Slices[0].Point = s.Now.Belief
	}
	return panel
}

// beliefSlice covers the beliefs that give a chance only to the states at its corners.
func (s reporter) beliefSlice(corners ...int) report.Slice {
	slice := report.Slice{At: func(page int, weights []float64) int {
		belief := make([]float64, len(s.Study.States))
		for corner, state := range corners {
			belief[state] += weights[corner]
		}
		return s.Policy.Action(page+1, belief)
	}}
	for _, state := range corners {
		slice.Corners = append(slice.Corners, s.Study.States[state])
	}
	return slice
}
