package condition

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"overhaul/engine/condition"
	"overhaul/ui/internal/report"
)

// wallChart lists the steps of a finite-state controller: each has an action, and a next step for each reading.
func (s reporter) wallChart(ctx context.Context) ([]report.Panel, error) {
	chart, err := s.Chart(ctx)
	if err != nil {
		return nil, err
	}
	columns := []report.Column{{Name: "Step", Left: true}, {Name: "Do", Left: true}}
	unreadColumn := len(columns) // for the next step where no reading is taken
	blind := func(step condition.Step) bool { return s.Study.Actions[step.Action].Blind }
	if s.Study.BlindStart || slices.ContainsFunc(chart.Steps, blind) {
		columns = append(columns, report.Column{Name: "Then"})
	}
	firstReadingColumn := len(columns)
	for _, reading := range s.Study.Readings {
		columns = append(columns, report.Column{Name: reading})
	}
	row := func(step, action string, unread bool, next []int) report.Row {
		cells := make([]string, len(columns))
		cells[0] = step
		cells[1] = action
		from := firstReadingColumn
		if unread {
			from = unreadColumn
		}
		actionOn := make([]int, len(next))
		for reading, to := range next {
			cells[from+reading] = strconv.Itoa(to + 1)
			actionOn[reading] = chart.Steps[to].Action
		}
		text := fmt.Sprintf("Next: step %d, %s.", next[0]+1, s.actionName(actionOn[0]))
		if !unread {
			text = "Next: " + s.ruleText(actionOn, "on reading") + "."
		}
		return report.Row{Cells: cells, Reading: report.Reading{Text: text}}
	}
	rows := []report.Row{row("Start", "", s.Study.BlindStart, chart.First)}
	for i, step := range chart.Steps {
		rows = append(rows, row(strconv.Itoa(i+1), s.actionName(step.Action), blind(step), step.Next))
	}
	caption := "Do one step a period; its reading names the next. Loses " + s.lossText(chart.Cost) + " against the optimum"
	if s.Study.Horizon > 0 && s.Loss(chart.Cost) > 0 {
		caption += ", which knows when the plan ends"
	}
	table := report.NewTable(columns, rows)
	return []report.Panel{{Title: "Wall chart: step by step", Block: table, Caption: caption + "."}}, nil
}
