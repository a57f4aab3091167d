package reportview

import (
	"fmt"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// DrawPanes fills an area with the front pane and, unless that is to be alone, as many others as fit.
func (m *Model) DrawPanes(a plot.Area, alone, stale bool) {
	room := m.drawWarnings(a, m.common.KeyHeld())
	columns := []stack{{{height: room.H}}}
	count := 1
	if !alone {
		l := m.arrange(room)
		columns = l.columns
		count = l.count()
	}
	panes := m.panes(count)
	if len(panes) == 0 {
		room.Box("", false)
		return
	}
	for i, column := range columns {
		left, right := a.W*i/len(columns), a.W*(i+1)/len(columns)
		y := 0
		for _, slot := range column {
			place := room.Part(left, y, right-left, slot.height)
			if slot.pane < len(panes) {
				m.DrawPane(place, panes[slot.pane], slot.pane == 0, stale)
			} else {
				place.Box("", false)
			}
			y += slot.height
		}
	}
	if room.H == a.H && len(m.Report.Warnings) > 0 { // it came while a key is held, so it goes on the frame
		edge := a.Part(1, a.H-1, a.W-2, 1)
		edge.Fit(0, 0, " ! "+m.Report.Warnings[0]+" ", plot.Caution)
	}
}

// DrawWarnings puts the report's warnings at the foot of an area, and returns the room that is left.
func (m *Model) DrawWarnings(a plot.Area) plot.Area { return m.drawWarnings(a, false) }

// drawWarnings is DrawWarnings that can hold the warnings to the rows that they last had.
func (m *Model) drawWarnings(a plot.Area, hold bool) plot.Area {
	if m.Report == nil {
		return a
	}
	if !hold {
		m.warningRows = 0
		for _, warning := range m.Report.Warnings {
			m.warningRows += len(a.Wrap(warning, a.W-3))
		}
	}
	rows := min(m.warningRows, a.H/4)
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
	captionRows := captionHeight(inside, p, front)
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

// captionHeight returns the rows of a pane's inside that its caption gets: a quarter at most, or all that a
// short table leaves. A plot that only fills a gap has none to spare.
func captionHeight(inside plot.Area, p Pane, front bool) int {
	rows := len(inside.Wrap(p.Caption, inside.W-2))
	if rows == 0 {
		return 0
	}
	_, needs := p.Widget.Needs(inside.Look, inside.W)
	switch {
	case needs > 0:
		return min(rows, max(inside.H/4, inside.H-needs))
	case !front && inside.H-rows < leastPlotHeight-2:
		return 0
	}
	return min(rows, inside.H/4)
}
