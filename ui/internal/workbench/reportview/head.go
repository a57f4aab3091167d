package reportview

import (
	"math"
	"strconv"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/screen"
)

// DrawTitle writes the program's name and a title on the first line of an area.
func DrawTitle(a plot.Area, title string) {
	x := a.Write(1, 0, "overhaul", plot.Heading)
	x = a.Write(x, 0, " · ", plot.Muted)
	a.Fit(x, 0, title, plot.Plain)
}

// DrawHead draws the title, the answer, the figures and the tabs, and returns the room under them. The
// status stands at the right of the figures.
func (m *Model) DrawHead(a plot.Area, title string, status screen.Notice, stale bool) plot.Area {
	r := m.Report
	if r == nil {
		r = &report.Report{}
	}
	answerStyle, figureStyle := plot.Strong, plot.Heading
	if stale {
		answerStyle, figureStyle = plot.Muted, plot.Muted
	}
	y := 0
	hasTitle := a.H > 10
	if hasTitle {
		DrawTitle(a, title)
		y++
	}
	answer := a.Part(1, 0, a.W-2, min(a.H, y+1+min(2, a.H/10)))
	y = max(y+1, min(answer.H, answer.Paragraph(y, r.Answer, answerStyle)))

	line := a.Part(1, y, a.W-2, 1)
	if status.Text != "" {
		start := line.Right(line.W, 0, status.Text, status.Style)
		line = line.Part(0, 0, start-2, 1)
	}
	m.drawFigures(line, r, figureStyle)
	y++

	tabsWidth := m.tabsWidth(a.Look, 0, len(r.Views)) + len(r.Views)
	if hasTitle && a.W >= tabsWidth+a.Width(title)+15 {
		m.drawTabs(a.Part(a.W-tabsWidth, 0, tabsWidth, 1))
	} else if a.H > 8 {
		m.drawTabs(a.Part(0, y, a.W, 1))
		y++
	}
	return a.Below(y)
}

// drawFigures writes the headline, its change against the pinned report, and the remarks that fit.
func (m *Model) drawFigures(line plot.Area, r *report.Report, style plot.Style) {
	x := line.Fit(0, 0, r.Headline.String(), style)
	if change, ok := m.againstPinned(); ok {
		x = line.Fit(x+2, 0, change, plot.Caution)
	}
	for i, remark := range r.Remarks {
		if x > 0 {
			remark = " · " + remark
		}
		if x+line.Width(remark) <= line.W || i == 0 && m.Pinned == nil {
			x = line.Fit(x, 0, remark, plot.Muted)
		}
	}
}

// againstPinned words the headline's change, if a report with the same kind of headline is pinned.
func (m *Model) againstPinned() (string, bool) {
	if m.Pinned == nil || m.Report == nil || m.Pinned.Headline.Name != m.Report.Headline.Name {
		return "", false
	}
	now, then := m.Report.Headline.Value, m.Pinned.Headline.Value
	arrow := "▲ "
	if now < then {
		arrow = "▼ "
	}
	change := math.Abs(now - then)
	switch {
	case change <= 1e-9*math.Abs(then):
		return "the same as pinned", true
	case then == 0:
		return arrow + report.Number(change) + " against pinned", true
	default:
		return arrow + report.Percent(change/math.Abs(then)) + " against pinned", true
	}
}

// tabsWidth is the width of the tabs from one up to another, with the narrow gap between them.
func (m *Model) tabsWidth(look plot.Look, from, to int) (width int) {
	for i := from; i < to; i++ {
		width += look.Width(m.Report.Views[i].Name) + 3
	}
	return width + 1
}

// drawTabs scrolls the tabs so that the current one is in sight.
func (m *Model) drawTabs(a plot.Area) {
	current := m.Current()
	if current < 0 {
		return
	}
	count := len(m.Report.Views)
	gap := 1
	if m.tabsWidth(a.Look, 0, count)+count <= a.W {
		gap = 2
	}
	first := 0
	for first < current && m.tabsWidth(a.Look, first, min(count, current+2)) > a.W {
		first++
		a.Write(0, 0, "‹", plot.Accent)
	}
	x := 1
	for i := first; i < count; i++ {
		name := m.Report.Views[i].Name
		number := " "
		if i < numberedViews {
			number = strconv.Itoa(i + 1)
		}
		tab := a.Part(x, 0, a.Width(name)+2, 1)
		if tab.W < a.Width(name)+2 && i > current {
			a.Write(a.W-1, 0, "›", plot.Accent)
			break
		}
		end := tab.Write(0, 0, number, plot.Accent)
		tab.Write(end+1, 0, name, plot.Plain)
		if i == current {
			tab.Restyle(plot.Picked)
		}
		m.common.OnClick(tab, func() { m.Choose(i) })
		x += tab.W + gap
	}
}
