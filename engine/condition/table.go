package condition

import (
	"cmp"
	"context"
	"slices"

	"overhaul/model/preempt"
)

// Table is a policy as a decision table: what it does in each period on the last reading. The policy acts on
// the whole history, so a cell holds the action that it takes most often there.
type Table struct {
	Rows []TableRow
	// Periods is how many periods, from the first, have a column. It is under a finite horizon only if the
	// model is too large to follow to the end.
	Periods int
	// Steady reports that one more column follows them, with the steady state of an infinite horizon.
	Steady bool
	// Usual is the action that leaves the unit alone: the cheapest in the first state.
	Usual int
	// Pooled is the largest share of one period's histories that was merged into others with a near belief.
	// No history is dropped. At 0 the chances are exact.
	Pooled float64
}

// Cue is what a crew can go by without working out a belief. A member that does not apply is -1.
type Cue struct {
	Reading int // of this period

	// What came before is the last action, if that did more than run or inspect the unit. Otherwise it is
	// the last reading. At the start it is neither.
	AfterReading, AfterAction int

	Periods int // since then, in a period with no reading; otherwise 0
}

// TableRow is the cues of one reading that the policy treats alike. A reading's likeliest row comes first.
type TableRow struct {
	Cues   []Cue       // the likeliest first
	Action int         // the one that it takes most often, over all periods
	Cells  []TableCell // by column
}

// TableCell is one row in one period.
type TableCell struct {
	Action int     // where Chance is 0, what the policy would do on the row's mean belief
	Chance float64 // that the policy comes here in this period

	arrivals []arrival
}

// ChanceOf is the part of the cell's Chance in which the policy takes an action.
func (c TableCell) ChanceOf(action int) (chance float64) {
	for _, a := range c.arrivals {
		if a.action == action {
			chance += a.chance
		}
	}
	return chance
}

// Histories returns one typical history for each cue and action that the cell holds, the likeliest first,
// and the share of the cell that each stands for.
func (c TableCell) Histories() (histories [][]int, shares []float64) {
	arrivals := slices.Clone(c.arrivals)
	slices.SortStableFunc(arrivals, func(a, b arrival) int { return cmp.Compare(b.chance, a.chance) })
	for _, a := range arrivals {
		histories = append(histories, a.history.steps())
		shares = append(shares, a.chance/c.Chance)
	}
	return histories, shares
}

const (
	firstPeriodsShown = 12   // of an infinite horizon
	maxSteadyPeriods  = 2048 // that are followed to reach the steady state
	steadyChange      = 0.02 // the distance between the mean beliefs of two windows, under which they agree
)

// table follows the policy's own distribution of beliefs, and sorts what it meets into rows.
func (p *Policy) table(ctx context.Context) (*Table, error) {
	flow := p.beliefFlow()
	t := &Table{Usual: flow.usual, Steady: p.pomdp.horizon == 0}
	var columns []tableColumn
	if t.Steady {
		columns = flow.untilSteady(ctx)
		t.Periods = len(columns) - 1
	} else {
		columns = flow.untilHorizon(ctx)
		t.Periods = flow.period
	}
	t.Pooled = flow.pooled
	t.Rows = flow.rows(columns)
	return t, preempt.Check(ctx)
}

// tableColumn is what the policy meets in one period, or on average in the steady state.
type tableColumn struct {
	arrivals []arrival
	weight   float64 // the periods that it stands for
	repeats  int     // how many more columns like it follow
}

// untilSteady returns the first periods, and then the mean of a later window. The windows double in length
// until two agree.
func (f *beliefFlow) untilSteady(ctx context.Context) []tableColumn {
	var columns []tableColumn
	for len(columns) < firstPeriodsShown && (columns == nil || f.mayGoOn(ctx)) {
		columns = append(columns, tableColumn{arrivals: f.step(), weight: 1})
	}
	steady, mean := f.window(ctx, 2*firstPeriodsShown)
	for f.period < maxSteadyPeriods/2 && f.work < maxTableWork/2 && f.mayGoOn(ctx) {
		before := mean
		steady, mean = f.window(ctx, f.period)
		if distance(before, mean) < steadyChange {
			break
		}
	}
	return append(columns, steady)
}

// window follows some more periods, and at least one. It returns their mean column and their mean belief.
func (f *beliefFlow) window(ctx context.Context, periods int) (column tableColumn, belief []float64) {
	var all arrivalSet
	belief = make([]float64, f.policy.pomdp.states)
	for done := 0; done < periods && (done == 0 || f.mayGoOn(ctx)); done++ {
		for _, a := range f.step() {
			all.add(a)
		}
		f.addMeanBelief(belief)
		column.weight++
	}
	for i := range all.list {
		all.list[i].chance /= column.weight
	}
	column.arrivals = all.list
	return column, normalised(belief)
}
