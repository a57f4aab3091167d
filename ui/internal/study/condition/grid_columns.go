package condition

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/condition"
	"overhaul/ui/internal/report"
)

const (
	// A cell is marked where the policy takes another action in this share of its cases, or more.
	mixedShare = 0.05
	// A period can join a run while the run's action is taken in this share of its cases. So a near tie does
	// not break the run each time that it tips.
	tieShare = 0.4
	// Up to this many periods, each has a column of its own.
	fewPeriods = 8
)

// likePeriods cuts a table's columns into runs in which each row keeps its action.
func likePeriods(table *condition.Table) (runs []report.PeriodRun) {
	var actions []int // of the last run, by row; -1 until the row is reached
	for column := range table.Periods {
		if column == 0 || table.Periods <= fewPeriods || !keepsActions(table, column, actions) {
			runs = append(runs, report.PeriodRun{First: column + 1})
			actions = slices.Repeat([]int{-1}, len(table.Rows))
		}
		runs[len(runs)-1].Last = column + 1
		for r, row := range table.Rows {
			if actions[r] < 0 && row.Cells[column].Chance > 0 {
				actions[r] = row.Cells[column].Action
			}
		}
	}
	if table.Steady {
		runs = append(runs, report.PeriodRun{First: table.Periods + 1, Last: report.SteadyState})
	}
	return runs
}

// keepsActions reports whether a column goes on as the run before it. For a row that the run has not reached,
// that is what the policy would have done.
func keepsActions(table *condition.Table, column int, actions []int) bool {
	for r, row := range table.Rows {
		cell := row.Cells[column]
		switch {
		case actions[r] < 0 && cell.Action != row.Cells[column-1].Action:
			return false
		case actions[r] >= 0 && cell.ChanceOf(actions[r]) < tieShare*cell.Chance:
			return false
		}
	}
	return true
}

func cellsIn(row condition.TableRow, periods report.PeriodRun) []condition.TableCell {
	return row.Cells[periods.First-1 : min(periods.Last, len(row.Cells))]
}

// cellSummary is one row over a run of periods.
type cellSummary struct {
	report.PolicyCell
	chance float64 // of coming to the row, in the mean period
	share  float64 // of those cases, in which the action is taken
}

func (s reporter) summarise(row condition.TableRow, periods report.PeriodRun) cellSummary {
	cells := cellsIn(row, periods)
	byAction := make([]float64, len(s.Study.Actions))
	for _, cell := range cells {
		for action := range byAction {
			byAction[action] += cell.ChanceOf(action)
		}
	}
	total := floats.Sum(byAction)
	if total == 0 {
		return cellSummary{PolicyCell: report.PolicyCell{Action: cells[0].Action, Unreached: true}}
	}
	action := floats.MaxIdx(byAction)
	share := byAction[action] / total
	return cellSummary{report.PolicyCell{Action: action, Mixed: 1-share >= mixedShare}, total / float64(len(cells)),
		share}
}

// likeliestColumn returns the table's column, among some periods, in which the policy most often comes to a row.
// Of those that are much alike it takes the first, whose histories are the shortest.
func likeliestColumn(row condition.TableRow, periods report.PeriodRun) int {
	cells := cellsIn(row, periods)
	most := slices.MaxFunc(cells, func(a, b condition.TableCell) int { return cmp.Compare(a.Chance, b.Chance) }).Chance
	return periods.First - 1 + slices.IndexFunc(cells, func(c condition.TableCell) bool { return c.Chance >= 0.9*most })
}
