package report

import (
	"math"
	"slices"
	"strconv"
	"unicode"
)

// PolicyGrid is a whole policy at a glance: periods across, readings down, and an action in each cell.
type PolicyGrid struct {
	Noun    string // what a period is called: "week"
	Reading string // heads the rows: "reading", or the gauge's unit
	Actions []string
	Usual   int // the action that leaves the unit alone, which is drawn plainly
	Columns []PeriodRun
	Rows    []PolicyRow
	Start   int // the period that the cursor starts in

	// Describe words one row over some periods, and Histories returns the tree that starts there.
	Describe  func(row int, periods PeriodRun) string
	Histories func(row int, periods PeriodRun) *HistoryTree
}

func (*PolicyGrid) isBlock() {}

// PeriodRun is the periods from First to Last, counted from 1.
type PeriodRun struct{ First, Last int }

// SteadyState is the Last of the column that stands for the long run.
const SteadyState = math.MaxInt32

// String heads a column: "3", "4–47" or "later".
func (r PeriodRun) String() string {
	switch r.Last {
	case r.First:
		return strconv.Itoa(r.First)
	case SteadyState:
		return "later"
	}
	return strconv.Itoa(r.First) + "–" + strconv.Itoa(r.Last)
}

// PolicyRow is a reading, or one case of it.
type PolicyRow struct {
	Reading string
	Case    string   // "after v3 or v4"; empty if the reading has one row
	Keys    []string // name its situations, the likeliest first, so that it can be found in another grid
	Cells   []PolicyCell
}

// PolicyCell is what to do in one row over one run of periods.
type PolicyCell struct {
	Action    int
	Mixed     bool // older history decides, and Action is the commonest
	Unreached bool // the policy never comes here, and Action is what it would do
	Changed   bool // the pinned result does something else
}

// The marks beside a cell's letter, and what the legend says of them.
const (
	MixedMark   = "*"
	ChangedMark = "!"

	MixedMeaning     = "older history decides"
	UnreachedMeaning = "never reached"
	ChangedMeaning   = "changed from pinned"
)

// Letters gives each action a capital of its own: its initial if that is free, or else the first letter that
// tells it from the action that has the initial. So repair and replace are R and L.
func (g *PolicyGrid) Letters() []string {
	const spare = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	letters := make([]string, len(g.Actions))
	for i, name := range g.Actions {
		own := []rune(name)
		if len(own) > 0 {
			earlier := slices.Index(letters[:i], string(unicode.ToUpper(own[0])))
			if earlier >= 0 {
				own = own[sharedPrefix(own, []rune(g.Actions[earlier])):]
			}
		}
		letters[i] = "?"
		for _, r := range string(own) + name + spare {
			letter := string(unicode.ToUpper(r))
			if r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) &&
				!slices.Contains(letters, letter) {
				letters[i] = letter
				break
			}
		}
	}
	return letters
}

func sharedPrefix(a, b []rune) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}

// Any reports whether some cell meets a condition.
func (g *PolicyGrid) Any(holds func(PolicyCell) bool) bool {
	return slices.ContainsFunc(g.Rows, func(row PolicyRow) bool { return slices.ContainsFunc(row.Cells, holds) })
}

// ColumnOf returns the column that holds a period, or else the last.
func (g *PolicyGrid) ColumnOf(period int) int {
	column, _ := slices.BinarySearchFunc(g.Columns, period,
		func(r PeriodRun, period int) int { return r.Last - period })
	return min(column, len(g.Columns)-1)
}

// Against returns the grid with its cells marked where a pinned one does something else. It parts a run of
// periods that changed only in part.
func (g *PolicyGrid) Against(pinned *PolicyGrid) *PolicyGrid {
	matches := g.matchingRows(pinned)
	marked := *g
	marked.Columns = nil
	marked.Rows = slices.Clone(g.Rows)
	for r := range marked.Rows {
		marked.Rows[r].Cells = nil
	}
	for c, run := range g.Columns {
		var before []PolicyCell
		for first := run.First; ; {
			old := pinned.ColumnOf(first)
			last := min(run.Last, pinned.Columns[old].Last)
			if run.Last == SteadyState {
				old = pinned.ColumnOf(SteadyState)
			}
			if old == len(pinned.Columns)-1 {
				last = run.Last
			}
			cells := make([]PolicyCell, len(g.Rows))
			for r, row := range g.Rows {
				cells[r] = row.Cells[c]
				differs := func(match int) bool {
					return pinned.Actions[pinned.Rows[match].Cells[old].Action] != g.Actions[cells[r].Action]
				}
				cells[r].Changed = !cells[r].Unreached &&
					(matches[r] == nil || slices.ContainsFunc(matches[r], differs))
			}
			if slices.Equal(cells, before) {
				marked.Columns[len(marked.Columns)-1].Last = last
			} else {
				marked.AddColumn(PeriodRun{first, last}, cells)
			}
			if last == run.Last {
				break
			}
			before = cells
			first = last + 1
		}
	}
	return &marked
}

// AddColumn adds a run of periods, with a cell for each row.
func (g *PolicyGrid) AddColumn(run PeriodRun, cells []PolicyCell) {
	g.Columns = append(g.Columns, run)
	for r, cell := range cells {
		g.Rows[r].Cells = append(g.Rows[r].Cells, cell)
	}
}

// matchingRows returns for each row those of another grid that hold its likeliest situation, or whose likeliest
// situation it holds. A rare one that has changed rows does not count.
func (g *PolicyGrid) matchingRows(other *PolicyGrid) [][]int {
	matches := make([][]int, len(g.Rows))
	for r, row := range g.Rows {
		for o, otherRow := range other.Rows {
			if slices.Contains(otherRow.Keys, row.Keys[0]) || slices.Contains(row.Keys, otherRow.Keys[0]) {
				matches[r] = append(matches[r], o)
			}
		}
	}
	return matches
}
