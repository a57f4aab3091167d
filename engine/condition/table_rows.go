package condition

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A reading gets another row only if that gives the right action in splitGain more of its cases.
const (
	splitGain         = 0.02
	maxRowsPerReading = 4
	maxUnreadRows     = 24
)

// cueGroup is some cues, with the chance that the policy takes each action on them.
type cueGroup struct {
	cues     []Cue
	byColumn sparse    // at column·actions + action, in order
	byAction []float64 // over all columns
}

func (g *cueGroup) chance() float64 { return floats.Sum(g.byAction) }

func (g *cueGroup) join(other *cueGroup) {
	g.cues = append(g.cues, other.cues...)
	g.byColumn = mergeEntries(slices.Concat(g.byColumn, other.byColumn))
	floats.Add(g.byAction, other.byAction)
}

// hits is the chance of the cases in which the commonest action of a column is the policy's.
func hits(byColumn sparse, actions int) (sum float64) {
	most, column := 0.0, 0
	for _, e := range byColumn {
		if e.index/actions != column {
			sum += most
			most, column = 0, e.index/actions
		}
		most = max(most, e.weight)
	}
	return sum + most
}

// lossOnJoining is the chance of the cases that two groups get right apart, and wrong as one row.
func (g *cueGroup) lossOnJoining(other *cueGroup) float64 {
	actions := len(g.byAction)
	joined := mergeEntries(slices.Concat(g.byColumn, other.byColumn))
	return hits(g.byColumn, actions) + hits(other.byColumn, actions) - hits(joined, actions)
}

// rows gives each reading its rows, and then the periods with no reading theirs.
func (f *beliefFlow) rows(columns []tableColumn) []TableRow {
	byReading := map[int][]*cueGroup{}
	for _, g := range f.cueGroups(columns) {
		reading := g.cues[0].Reading
		byReading[reading] = append(byReading[reading], g)
	}
	var groups []*cueGroup
	for reading := range f.policy.study.Readings {
		met := byReading[reading]
		if met == nil {
			met = f.unmetReading(reading)
		}
		groups = append(groups, splitWhereItMatters(met)...)
	}
	groups = append(groups, f.splitByWait(byReading[-1])...)

	rows := make([]TableRow, len(groups))
	rowOf := map[Cue]int{}
	for i, g := range groups {
		rows[i] = TableRow{Cues: g.cues, Action: floats.MaxIdx(g.byAction), Cells: make([]TableCell, len(columns))}
		for _, cue := range g.cues {
			rowOf[cue] = i
		}
	}
	for c, column := range columns {
		for _, a := range column.arrivals {
			cell := &rows[rowOf[a.cue]].Cells[c]
			cell.arrivals = append(cell.arrivals, a)
		}
	}
	for i := range rows {
		f.fillCells(&rows[i], columns)
	}
	return rows
}

// cueGroups returns a group for each cue that was met, the likeliest first.
func (f *beliefFlow) cueGroups(columns []tableColumn) (groups []*cueGroup) {
	actions := len(f.passive)
	byCue := map[Cue]*cueGroup{}
	for c, column := range columns {
		for _, a := range column.arrivals {
			g := byCue[a.cue]
			if g == nil {
				g = &cueGroup{cues: []Cue{a.cue}, byAction: make([]float64, actions)}
				byCue[a.cue] = g
				groups = append(groups, g)
			}
			g.byColumn = append(g.byColumn, entry{c*actions + a.action, a.chance * column.weight})
			g.byAction[a.action] += a.chance * column.weight
		}
	}
	slices.SortStableFunc(groups, func(a, b *cueGroup) int { return cmp.Compare(b.chance(), a.chance()) })
	return groups
}

// unmetReading returns a group for a reading that the policy never meets, with the belief that it gives
// when nothing else is known. It returns nil if no sensor can show the reading.
func (f *beliefFlow) unmetReading(reading int) []*cueGroup {
	for _, action := range f.policy.pomdp.actions {
		if action.blind || floats.Sum(action.sensor[reading]) == 0 {
			continue
		}
		cue := Cue{Reading: reading, AfterReading: -1, AfterAction: -1}
		f.beliefs[cue] = normalised(action.sensor[reading])
		byAction := make([]float64, len(f.passive))
		byAction[f.policy.Action(1, f.beliefs[cue])] = 1
		return []*cueGroup{{cues: []Cue{cue}, byAction: byAction}}
	}
	return nil
}

// splitWhereItMatters clusters the cues of one reading greedily: each joins the row that suits it best, unless
// a row of its own gains enough.
func splitWhereItMatters(cues []*cueGroup) (rows []*cueGroup) {
	total := 0.0
	for _, g := range cues {
		total += g.chance()
	}
	for _, g := range cues {
		var best *cueGroup
		least := math.Inf(1)
		for _, row := range rows {
			loss := row.lossOnJoining(g)
			if loss < least-1e-9*g.chance() {
				best, least = row, loss
			}
		}
		if least > splitGain*total && len(rows) < maxRowsPerReading {
			rows = append(rows, g)
		} else {
			best.join(g)
		}
	}
	return rows
}

// splitByWait sorts the cues of periods with no reading. The first row has those that call for the usual
// action. Each other has those that call for one other action after one event.
func (f *beliefFlow) splitByWait(cues []*cueGroup) (rows []*cueGroup) {
	var usual *cueGroup
	byEvent := map[particleKind]*cueGroup{}
	for _, g := range cues {
		event := Cue{AfterReading: g.cues[0].AfterReading, AfterAction: g.cues[0].AfterAction}
		key := particleKind{event, floats.MaxIdx(g.byAction)}
		switch {
		case byEvent[key] != nil:
			byEvent[key].join(g)
		case key.lastAction != f.usual && len(rows) < maxUnreadRows:
			byEvent[key] = g
			rows = append(rows, g)
		case usual == nil:
			usual = g
		default:
			usual.join(g)
		}
	}
	slices.SortStableFunc(rows, func(a, b *cueGroup) int { return compareEvents(a.cues[0], b.cues[0]) })
	if usual != nil {
		rows = slices.Insert(rows, 0, usual)
	}
	return rows
}

// compareEvents orders what came before: the start, the readings, and then the actions.
func compareEvents(a, b Cue) int {
	return cmp.Or(cmp.Compare(a.AfterAction, b.AfterAction), cmp.Compare(a.AfterReading, b.AfterReading))
}

// fillCells works out each cell of a row from its arrivals, and repeats the cells of the columns that repeat.
func (f *beliefFlow) fillCells(row *TableRow, columns []tableColumn) {
	mean := make([]float64, f.policy.pomdp.states)
	for _, cue := range row.Cues {
		floats.Add(mean, f.beliefs[cue])
	}
	mean = normalised(mean)
	byAction := make([]float64, len(f.passive))
	count := 0
	for _, column := range columns {
		count += 1 + column.repeats
	}
	cells := make([]TableCell, 0, count)
	for c, cell := range row.Cells {
		clear(byAction)
		for _, a := range cell.arrivals {
			byAction[a.action] += a.chance
		}
		cell.Action = floats.MaxIdx(byAction)
		cell.Chance = floats.Sum(byAction)
		if cell.arrivals == nil {
			cell.Action = f.policy.Action(len(cells)+1, mean)
		}
		for range 1 + columns[c].repeats {
			cells = append(cells, cell)
		}
	}
	row.Cells = cells
}
