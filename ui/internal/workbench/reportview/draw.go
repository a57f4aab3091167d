package reportview

import (
	"fmt"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// The least room in which a second panel is worth showing.
const (
	PaneWidth  = 70
	paneHeight = 16
)

// DrawPanes fills an area with the front pane and, unless that is to be alone, as many others as fit.
func (m *Model) DrawPanes(a plot.Area, alone, stale bool) {
	a = m.DrawWarnings(a)
	across, down := m.paneGrid(a)
	if alone {
		across, down = 1, 1
	}
	panes := m.panes(across * down)
	if len(panes) == 0 {
		a.Box("", false)
		return
	}
	upper := panes[:min(across, len(panes))]
	lower := panes[len(upper):]
	split := a.H
	if len(lower) > 0 {
		split = upperHeight(a, upper, lower)
	}
	for i, p := range upper {
		m.DrawPane(column(a, 0, split, i, len(upper)), p, i == 0, stale)
	}
	for i, p := range lower {
		m.DrawPane(column(a, split, a.H-split, i, len(lower)), p, false, stale)
	}
}

// column returns the i-th of n equal columns in some rows of an area.
func column(a plot.Area, y, height, i, n int) plot.Area {
	left := a.W * i / n
	right := a.W * (i + 1) / n
	return a.Part(left, y, right-left, height)
}

// paneGrid returns how many panes fit each way: two at most, and one where the front pane needs the room.
func (m *Model) paneGrid(a plot.Area) (across, down int) {
	across = max(1, min(2, a.W/PaneWidth))
	down = max(1, min(2, a.H/paneHeight))
	front, ok := m.Front()
	if !ok {
		return across, down
	}
	width, height := front.Widget.Needs(a.Look, a.W)
	if width > a.W/2-2 {
		across = 1
	} else if height > a.H/2 && across > 1 {
		down = 1
	}
	return across, down
}

// upperHeight divides an area between two rows of panes. A row of short tables gives its room to the charts.
func upperHeight(a plot.Area, upper, lower []Pane) int {
	usual := a.H * 11 / 20
	above, below := rowHeight(a, upper), rowHeight(a, lower)
	switch {
	case above < usual:
		return above
	case below < a.H-usual:
		return a.H - below
	}
	return usual
}

// rowHeight is the height that shows a row of panes whole, or all of the area if one of them stretches.
func rowHeight(a plot.Area, row []Pane) (height int) {
	width := a.W/len(row) - 2
	for _, p := range row {
		_, isPrompt := p.Block.(*report.Prompt)
		if p.Widget == nil || isPrompt {
			return a.H
		}
		_, needs := p.Widget.Needs(a.Look, width)
		if needs == 0 {
			return a.H
		}
		needs += 2*len(a.Wrap(p.Caption, width-2)) + 2
		// Rounded up, so that the panels hold still as a table gains a row.
		height = max(height, needs/6*6+6, paneHeight-4)
	}
	return height
}

// DrawWarnings puts the report's warnings at the foot of an area, and returns the room that is left.
func (m *Model) DrawWarnings(a plot.Area) plot.Area {
	if m.Report == nil {
		return a
	}
	rows := 0
	for _, warning := range m.Report.Warnings {
		rows += len(a.Wrap(warning, a.W-3))
	}
	rows = min(rows, a.H/4)
	strip := a.Below(a.H - rows)
	y := 0
	for _, warning := range m.Report.Warnings {
		strip.Write(0, y, " !", plot.Caution)
		y = strip.Part(3, 0, a.W-3, rows).Paragraph(y, warning, plot.Style{Ink: plot.Caution.Ink})
	}
	return a.Part(0, 0, a.W, a.H-rows)
}

// DrawPane draws one pane in its box, with its caption.
func (m *Model) DrawPane(a plot.Area, p Pane, front, stale bool) {
	inside := a.Box(p.Title, front && m.Focused)
	if p.Widget == nil {
		inside.Fit(1, 0, m.building.Status(), plot.Accent)
		return
	}
	m.common.OnClick(a, func() {
		m.View = p.ID.View
		m.Panel = p.ID.Position
		m.Focus(true)
	})
	corner := ""
	_, isPrompt := p.Block.(*report.Prompt)
	if isPrompt && front && !m.Focused {
		corner = " tab to answer "
	} else if p.count > 1 && front {
		corner = fmt.Sprintf(" %d of %d, v for the next ", p.ID.Position+1, p.count)
	}
	if a.W > a.Width(corner)+4 {
		a.Right(a.W-2, a.H-1, corner, plot.Accent)
	}
	captionRows := min(len(a.Wrap(p.Caption, inside.W-2)), inside.H/4)
	if captionRows > 0 {
		inside.Part(1, inside.H-captionRows, inside.W-2, captionRows).Paragraph(0, p.Caption, plot.Muted)
		inside = inside.Part(0, 0, inside.W, inside.H-captionRows)
	}
	p.Cursor.Shown = front && m.Focused
	p.Widget.Draw(inside, p.Cursor)
	if stale {
		inside.Restyle(plot.Muted)
	}
}
