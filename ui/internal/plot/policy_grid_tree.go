package plot

import (
	"slices"

	"overhaul/ui/internal/report"
)

// Keys opens and closes the tree of histories. Inside it, Enter is left to the history under the cursor.
func (g policyGrid) Keys(c *Cursor) []Key {
	column := g.column(c)
	state := &c.grid
	offPolicyVerb := "other actions"
	if state.offPolicy {
		offPolicyVerb = "policy only"
	}
	return []Key{
		{
			Keys: "enter", Verb: "histories", Disabled: state.inTree || g.Rows[c.Y].Cells[column].Unreached,
			Help: "Open the histories that lead on from this cell",
			Do: func() {
				*state = policyGridCursor{period: g.Columns[column].First, left: state.left, inTree: true}
			},
		},
		{
			Keys: "backspace", Verb: "table", Disabled: !state.inTree,
			Help: "Go back from the histories to the decision table",
			Do:   func() { state.inTree = false },
		},
		{
			Keys: "+", Verb: offPolicyVerb, Disabled: !state.inTree,
			Help: "Show or hide the histories with actions that the policy does not take",
			Do: func() {
				_, lines := g.tree(c)
				state.offPolicy = !state.offPolicy
				if lines != nil {
					g.goToLine(c, lines[state.line].Path)
				}
			},
		},
	}
}

// tree returns the histories of the cursor's cell and those in sight, and keeps the cursor on one of them.
func (g policyGrid) tree(c *Cursor) (*report.HistoryTree, []report.HistoryLine) {
	column := g.column(c)
	tree := g.Histories(c.Y, g.Columns[column])
	lines := tree.Lines(c.grid.opened, c.grid.offPolicy)
	c.grid.line = clampIndex(c.grid.line, len(lines))
	return tree, lines
}

func (g policyGrid) drawTree(a Area, c *Cursor) {
	tree, lines := g.tree(c)
	a.Fit(1, 0, "‹ "+tree.Title, Strong)
	rows := make([]report.Row, len(lines))
	for i, line := range lines {
		mark := "  "
		if line.Open {
			mark = "▼ "
		} else if line.Next != nil {
			mark = "› "
		}
		rows[i] = line.Indented(mark)
	}
	place := Cursor{Shown: c.Shown, X: c.grid.skipped, Y: c.grid.line, top: c.grid.topLine}
	For(report.NewTable(tree.Columns, rows), nil).Draw(a.Below(1), &place)
	c.grid.skipped = place.X
	c.grid.topLine = place.top
}

// moveInTree opens a history with a step to the right. A step to the left goes to the history before it, and
// from a root back to the table. A fine step scrolls the columns.
func (g policyGrid) moveInTree(c *Cursor, right, down int, fine bool) {
	tree, lines := g.tree(c)
	if lines == nil {
		c.grid.inTree = right >= 0
		return
	}
	line := lines[c.grid.line]
	switch {
	case right == 0:
		c.grid.line = clampIndex(c.grid.line+down, len(lines))
	case fine:
		c.grid.skipped = clampIndex(c.grid.skipped+right, len(tree.Columns))
	case right > 0 && line.Next != nil:
		c.grid.opened = line.Path
		g.goToLine(c, append(slices.Clone(line.Path), 0))
	case right < 0 && len(line.Path) == 1:
		c.grid.inTree = false
	case right < 0:
		parent := line.Path[:len(line.Path)-1]
		c.grid.opened = parent[:len(parent)-1]
		g.goToLine(c, parent)
	}
}

// goToLine puts the cursor on the history at a path, if that is in sight.
func (g policyGrid) goToLine(c *Cursor, path []int) {
	_, lines := g.tree(c)
	at := slices.IndexFunc(lines, func(line report.HistoryLine) bool { return slices.Equal(line.Path, path) })
	if at >= 0 {
		c.grid.line = at
	}
}
