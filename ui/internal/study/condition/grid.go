package condition

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"overhaul/engine/condition"
	"overhaul/ui/internal/report"
)

// decisions is the decision table, and the histories that are likely from where things stand.
func (s reporter) decisions(ctx context.Context) ([]report.Panel, error) {
	table, err := s.Table(ctx)
	if err != nil {
		return nil, err
	}
	panels := []report.Panel{{Title: "Decision table", Block: s.grid(table), Caption: s.gridCaption(table)}}
	if !s.Policy.Over(s.Now.Period) {
		panels = append(panels, report.Panel{Title: "Likely histories", Block: s.treeFromNow(table).Likely()})
	}
	return panels, nil
}

func (s reporter) gridCaption(table *condition.Table) string {
	var notes []string
	exceptions := s.standingRule().exceptions()
	if exceptions != nil {
		notes = append(notes, "Exceptions to the standing rule: "+strings.Join(exceptions, "; ")+".")
	}
	if table.Periods < s.Study.Horizon {
		notes = append(notes, "The model is too large to follow beyond "+s.periodCount(table.Periods)+".")
	}
	if table.Pooled > 0 {
		notes = append(notes, "Rare histories are pooled; none is dropped.")
	}
	return strings.Join(notes, " ")
}

func (s reporter) grid(table *condition.Table) *report.PolicyGrid {
	grid := &report.PolicyGrid{
		Noun:    s.periodName(),
		Reading: s.readingHeading(),
		Actions: s.Study.ActionNames(),
		Usual:   table.Usual,
		Start:   s.Now.Period,
	}
	for r, row := range table.Rows {
		reading, which := s.rowName(table, r)
		grid.Rows = append(grid.Rows, report.PolicyRow{Reading: reading, Case: which, Keys: s.rowKeys(row)})
	}
	for _, run := range likePeriods(table) {
		cells := make([]report.PolicyCell, len(table.Rows))
		for r, row := range table.Rows {
			cells[r] = s.summarise(row, run).PolicyCell
		}
		grid.AddColumn(run, cells)
	}
	grid.Describe = func(row int, periods report.PeriodRun) string { return s.describeCell(table.Rows[row], periods) }

	var trees sync.Map // each cell's tree is kept, with all that has been opened in it
	grid.Histories = func(row int, periods report.PeriodRun) *report.HistoryTree {
		place := [2]int{row, likeliestColumn(table.Rows[row], periods)}
		tree, kept := trees.Load(place)
		if !kept {
			tree, _ = trees.LoadOrStore(place, s.treeFromCell(table, place[0], place[1]))
		}
		return tree.(*report.HistoryTree)
	}
	return grid
}

// describeCell says what a cell holds, and how often the policy comes to it.
func (s reporter) describeCell(row condition.TableRow, periods report.PeriodRun) string {
	cell := s.summarise(row, periods)
	if cell.Unreached {
		return "The policy never comes here. It would " + s.actionName(cell.Action) + "."
	}
	text := report.Capitalised(s.actionName(cell.Action))
	if cell.share < 0.995 {
		text += " in " + report.Fixed(100*cell.share, 0) + "% of cases"
	}
	return text + ". Comes up " + report.Percent(cell.chance) + " of the time."
}

// rowName returns a row's reading and, if that has several rows, what sets this one apart.
func (s reporter) rowName(table *condition.Table, r int) (reading, which string) {
	row := table.Rows[r]
	cue := row.Cues[0]
	sameReading := func(other int) bool {
		return other >= 0 && other < len(table.Rows) && table.Rows[other].Cues[0].Reading == cue.Reading
	}
	reading = "none"
	if cue.Reading >= 0 {
		reading = s.readingName(cue.Reading)
	}
	switch {
	case cue.Reading < 0 && row.Action != table.Usual:
		return reading, s.waitRange(row.Cues) + " after " + s.eventsText(row.Cues[:1])
	case sameReading(r - 1):
		return reading, "after " + s.eventsText(row.Cues)
	}
	return reading, "" // the likeliest case, to which the rows below it are exceptions
}

// waitRange writes the periods that some cues have gone without a reading: "4" or "4–6".
func (s reporter) waitRange(cues []condition.Cue) string {
	byPeriods := func(a, b condition.Cue) int { return a.Periods - b.Periods }
	run := report.PeriodRun{First: slices.MinFunc(cues, byPeriods).Periods,
		Last: slices.MaxFunc(cues, byPeriods).Periods}
	return run.String()
}

// rowKeys names a row's cues by the scenario's own words, which hold from one result to the next.
func (s reporter) rowKeys(row condition.TableRow) (keys []string) {
	name := func(names []string, i int) string {
		if i < 0 {
			return ""
		}
		return names[i]
	}
	actions := s.Study.ActionNames()
	for _, cue := range row.Cues {
		readings := s.Study.Readings
		keys = append(keys, fmt.Sprintf("%q %q %q %d",
			name(readings, cue.Reading), name(readings, cue.AfterReading), name(actions, cue.AfterAction), cue.Periods))
	}
	return keys
}
