package editor

import (
	"cmp"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/workbench/screen"
)

const (
	twoPaneWidth    = 76 // below this, the form and the report show one at a time
	minResultsWidth = 40 // below this, a plot is too narrow to follow
)

// Draw shows the answer, with the form and the report's panes under it.
func (m *Model) Draw(a plot.Area) {
	stale := m.fault != nil
	a = m.Results.DrawHead(a, m.title(), m.status(), stale)
	width := m.formWidth(a)
	m.formOnly = width == a.W
	if width > 0 {
		m.Form.Draw(a.Part(0, 0, width, a.H))
	}
	if width < a.W {
		m.Results.DrawPanes(a.Part(width, 0, a.W, a.H), m.maximised, stale)
	}
}

func (m *Model) title() string {
	title := study.Title(m.scenario)
	if m.IsCopy() {
		title = "Lesson copy: " + title
	} else if m.Unsaved() {
		title += "*"
	}
	if m.mode != nil {
		title += " · " + m.mode.name
	}
	return title
}

// status is the progress of slow work, or else a mark that the report is not that of the inputs.
func (m *Model) status() screen.Notice {
	progress := cmp.Or(m.solving.Status(), m.opening.Status())
	if progress != "" || m.fault == nil {
		return screen.Notice{Text: progress, Style: plot.Accent}
	}
	alert := plot.Style{Ink: plot.Fault.Ink, Bold: true, Reverse: true}
	if m.Results.Report == nil {
		return screen.Notice{Text: " NO RESULT ", Style: alert}
	}
	return screen.Notice{Text: " STALE ", Style: alert}
}

// formWidth returns the form's part of an area, from none of it to all.
func (m *Model) formWidth(a plot.Area) int {
	usual := max(34, min(46, a.W*3/10))
	onePane := m.maximised || a.W < twoPaneWidth
	if !m.Results.Focused {
		if onePane {
			return a.W
		}
		most := min(a.W/2, a.W-minResultsWidth)
		if m.Form.Row().IsGrid() { // it takes all that the plot can spare, and scrolls for the rest
			most = a.W - minResultsWidth
		}
		return max(usual, min(m.Form.WantedWidth(), most))
	}
	front, ok := m.Results.Front()
	if ok {
		needs, _ := front.Widget.Needs(a.Look, a.W)
		if needs > a.W-usual-2 {
			return 0
		}
	}
	if onePane {
		return 0
	}
	return usual
}

// gridIsCut reports whether the grid under the cursor is cut, to leave room for the plot.
func (m *Model) gridIsCut() bool {
	width := m.common.Width
	if m.Results.Focused || m.maximised || width < twoPaneWidth {
		return false
	}
	return m.Form.Row().IsGrid() && m.Form.WantedWidth() > width-minResultsWidth
}

// Hint gives a fault that the form does not show, or else what is under the cursor.
func (m *Model) Hint() screen.Notice {
	switch {
	case m.fault != nil && (m.Results.Focused || !m.Form.ShowsFault()):
		return screen.Notice{Text: m.fault.Error(), Style: plot.Fault}
	case m.Results.Focused:
		return screen.Notice{Text: m.Results.Reading().Text}
	}
	return screen.Notice{Text: m.Form.Hint()}
}
