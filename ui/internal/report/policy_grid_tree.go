package report

import (
	"slices"
	"strings"
)

// HistoryTree is the histories that a policy leads to from some place. It is worked out as it is opened.
type HistoryTree struct {
	Title   string
	Columns []Column // the first holds the history
	Roots   []*History
}

// History is one node of a HistoryTree.
type History struct {
	Row
	Chance    float64           // of coming here from where the tree starts
	OffPolicy bool              // it takes an action that the policy does not
	Next      func() []*History // the likeliest first; nil at the horizon
}

// HistoryLine is a node that is in sight.
type HistoryLine struct {
	*History
	Path []int // its place among the roots, then among that root's Next, and so on
	Open bool
}

// A tree starts with its nodes of openChance or more open, down to openDepth. On paper, it leaves out those
// under printedChance.
const (
	openChance    = 0.2
	openDepth     = 3
	printedChance = 0.03
)

// Lines lists the nodes in sight. The likely ones are open, and so is each on the path opened.
func (t *HistoryTree) Lines(opened []int, offPolicy bool) (lines []HistoryLine) {
	var list func(nodes []*History, parent []int)
	list = func(nodes []*History, parent []int) {
		for i, node := range nodes {
			if node.OffPolicy && !offPolicy {
				continue
			}
			path := append(slices.Clone(parent), i)
			likely := node.Chance >= openChance && len(path) <= openDepth && !node.OffPolicy
			asked := len(path) <= len(opened) && slices.Equal(path, opened[:len(path)])
			open := node.Next != nil && (likely || asked)
			lines = append(lines, HistoryLine{node, path, open})
			if open {
				list(node.Next(), path)
			}
		}
	}
	list(t.Roots, nil)
	return lines
}

// Likely returns the likely histories as a table.
func (t *HistoryTree) Likely() *Table {
	unlikely := func(line HistoryLine) bool { return line.Chance < printedChance && len(line.Path) > 1 }
	var rows []Row
	for _, line := range slices.DeleteFunc(t.Lines(nil, false), unlikely) {
		rows = append(rows, line.Indented(""))
	}
	return NewTable(t.Columns, rows)
}

// Indented returns the node's row, with its history set in by its depth and led by a mark.
func (l HistoryLine) Indented(mark string) Row {
	const deepest = 8
	row := l.Row
	row.Cells = slices.Clone(row.Cells)
	row.Cells[0] = strings.Repeat(" ", min(len(l.Path)-1, deepest)) + mark + row.Cells[0]
	return row
}
