package reportview

import (
	"slices"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// The least room in which a second panel is worth showing.
const (
	PaneWidth  = 70
	paneHeight = 16
)

// The least heights of panes that use room which a short table or text would leave blank.
const (
	leastPlotHeight = 11
	leastListHeight = 5 // of a table or a text, which scrolls
)

const maxPanes = 6

// layout places panes in one column or two.
type layout struct {
	width, height int
	front         PanelID
	columns       []stack
}

// stack is the panes of one column, from the top.
type stack []slot

// slot is the place of one pane.
type slot struct {
	pane      int // its position among the panes
	height    int
	stretches bool
}

func (s stack) height() (total int) {
	for _, slot := range s {
		total += slot.height
	}
	return total
}

func (s stack) stretching() (count int) {
	for _, slot := range s {
		if slot.stretches {
			count++
		}
	}
	return count
}

func (l layout) count() (panes int) {
	for _, column := range l.columns {
		panes += len(column)
	}
	return panes
}

// arrange gives each pane in turn to the column with the most room, until one does not fit. A table or a
// text takes the rows that it needs, and plots share the rest. The layout holds while a key is held.
func (m *Model) arrange(a plot.Area) layout {
	front, _ := m.Front()
	last := m.layout
	if m.common.KeyHeld() && last.width == a.W && last.height == a.H && last.front == front.ID {
		return last
	}
	across := max(1, min(2, a.W/PaneWidth))
	if front.Widget != nil {
		width, _ := front.Widget.Needs(a.Look, a.W)
		if width > a.W/2-2 {
			across = 1
		}
	}
	l := layout{a.W, a.H, front.ID, make([]stack, across)}
	for n := range maxPanes {
		column := &l.columns[0]
		if l.columns[across-1].height() < column.height() {
			column = &l.columns[across-1]
		}
		if !column.hasRoom(a.H) { // so no view is built in vain
			break
		}
		panes := m.panes(n + 1)
		if len(panes) <= n || !column.add(n, neededHeight(a.Look, panes[n], a.W/across), a.H) {
			break
		}
	}
	l.columns = slices.DeleteFunc(l.columns, func(s stack) bool { return s == nil })
	for _, column := range l.columns {
		column.fill(a.H)
	}
	m.layout = l
	return l
}

// neededHeight returns the height that shows a pane whole, with its frame, or 0 if the pane stretches.
func neededHeight(look plot.Look, p Pane, width int) int {
	_, isPrompt := p.Block.(*report.Prompt)
	if p.Widget == nil || isPrompt {
		return 0
	}
	_, rows := p.Widget.Needs(look, width-2)
	if rows == 0 {
		return 0
	}
	return rows + len(look.Wrap(p.Caption, width-4)) + 2
}

// hasRoom reports whether a column could take another pane.
func (s stack) hasRoom(height int) bool {
	left := height - s.height()
	switch s.stretching() {
	case 0:
		return s == nil || left >= leastListHeight
	case 1:
		return left >= paneHeight
	}
	return false
}

// add puts a pane at the foot of a column, and reports whether it fits. It needs 0 rows if it stretches.
func (s *stack) add(pane, needs, height int) bool {
	left := height - s.height()
	most := left
	if s.stretching() > 0 { // the plot above keeps the larger part
		most = min(left, height*9/20)
	}
	switch {
	case needs > 0 && needs <= most:
		*s = append(*s, slot{pane: pane, height: needs})
	case needs > 0 && *s == nil:
		*s = append(*s, slot{pane: pane, height: height})
	case needs > 0 || *s == nil || left >= leastPlotHeight:
		*s = append(*s, slot{pane: pane, height: min(left, paneHeight), stretches: true})
	default:
		return false
	}
	return true
}

// fill shares a column's spare rows among the panes that stretch, or else gives them to the last.
func (s stack) fill(height int) {
	spare := height - s.height()
	takers := s.stretching()
	for i := range s {
		if s[i].stretches {
			share := (spare + takers - 1) / takers
			s[i].height += share
			spare -= share
			takers--
		}
	}
	s[len(s)-1].height += spare
}
