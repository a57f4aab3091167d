package reportview

import (
	"cmp"
	"math"
	"strconv"

	"overhaul/model"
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

// DrawHead draws the title, the answer, the figures, the offer and the tabs, and returns the room under
// them. The status stands at the right of the figures.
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
	rows := m.summaryRows(a, r)
	summary := a.Part(1, y, a.W-2, rows)
	y += rows

	answer := summary.Part(0, 0, summary.W, max(1, rows-1))
	figures := summary.Below(max(1, min(answer.H, answer.Paragraph(0, r.Answer, answerStyle))))
	if r.Offer.Text != "" && figures.H > 1 {
		figures = figures.Part(0, 0, figures.W, figures.H-1)
		drawOffer(summary.Below(rows-1), r.Offer, stale)
	}
	m.drawFigures(figures, r, status, figureStyle)

	tabsWidth := m.tabsWidth(a.Look, 0, len(r.Views)) + len(r.Views)
	if hasTitle && a.W >= tabsWidth+a.Width(title)+15 {
		m.drawTabs(a.Part(a.W-tabsWidth, 0, tabsWidth, 1))
	} else if a.H > 8 {
		m.drawTabs(a.Part(0, y, a.W, 1))
		y++
	}
	return a.Below(y)
}

// headRoom is the rows that the answer, the figures and the offer have on a terminal of one size.
type headRoom struct{ width, height, rows int }

// summaryRows returns the rows for the answer, the figures and the offer. A scenario has a row to spare
// from the start, for an offer or a longer answer. The rows never shrink from one edit to the next, and grow
// only if words would be lost and no key is held.
func (m *Model) summaryRows(a plot.Area, r *report.Report) int {
	const roomy = 18 // the height from which a row can be spared
	if m.head.width != m.common.Width || m.head.height != m.common.Height {
		m.head = headRoom{width: m.common.Width, height: m.common.Height}
	} else if m.common.KeyHeld() {
		return m.head.rows
	}
	mostAnswerRows := 1 + min(2, a.H/10)
	if r.Inputs != nil && len(r.Inputs.Guessed()) > 0 {
		mostAnswerRows++ // for the sentence that says so, which comes last
	}
	rows := max(1, min(len(a.Wrap(r.Answer, a.W-2)), mostAnswerRows)) + 1
	if a.H >= roomy && r.Offer.Text != "" {
		rows++
	}
	if a.H >= roomy && r.Inputs != nil {
		rows = max(rows, 3)
	}
	m.head.rows = max(m.head.rows, rows)
	return m.head.rows
}

// AdoptKey is the key that the header names beside a round plan. The screen that edits a scenario binds it.
const AdoptKey = "R"

// drawOffer writes the round plan and, if there is room, the key that adopts it.
func drawOffer(line plot.Area, offer report.Offer, stale bool) {
	const verb = " adopts it"
	if stale {
		line.Fit(0, 0, offer.String(), plot.Muted)
		return
	}
	x := line.Fit(0, 0, offer.String(), plot.Plain) + 2
	if offer.Set != nil && x+len(AdoptKey+verb) <= line.W {
		x = line.Write(x, 0, AdoptKey, plot.Heading)
		line.Write(x, 0, verb, plot.Muted)
	}
}

// drawFigures writes the headline, its change against the pinned report, and the remarks that fit. The
// remarks run on to a second row if there is one.
func (m *Model) drawFigures(a plot.Area, r *report.Report, status screen.Notice, style plot.Style) {
	line := a.Part(0, 0, a.W, 1)
	if status.Text != "" {
		start := line.Right(line.W, 0, status.Text, status.Style)
		line = line.Part(0, 0, start-2, 1)
	}
	x := line.Fit(0, 0, r.Headline.String(), style)
	change, pinned := m.againstPinned()
	if pinned {
		x = line.Fit(x+2, 0, change, plot.Caution)
	}
	const separator = " · "
	rest := a.Below(1)
	for i, remark := range r.Remarks {
		if x > 0 && x+line.Width(separator+remark) > line.W && rest.H > 0 {
			line = rest.Part(0, 0, rest.W, 1)
			rest = rest.Below(1)
			x = 0
		}
		if x > 0 {
			remark = separator + remark
		}
		if x == 0 || x+line.Width(remark) <= line.W || i == 0 && m.Pinned == nil {
			x = line.Fit(x, 0, remark, plot.Muted)
		}
	}
}

// inSameUnits is false only if two scenarios name different units of time or currencies.
func inSameUnits(a, b *model.Scenario) bool {
	if a == nil || b == nil {
		return true
	}
	differ := func(x, y string) bool { return x != "" && y != "" && x != y }
	timeOf := func(u model.Units) string { return cmp.Or(u.Calendar(), u.Time) }
	return !differ(timeOf(a.Units), timeOf(b.Units)) && !differ(a.Units.Currency, b.Units.Currency)
}

// againstPinned words the headline's change, if a report with the same kind of headline is pinned.
func (m *Model) againstPinned() (string, bool) {
	if m.Pinned == nil || m.Report == nil || m.Pinned.Headline.Name != m.Report.Headline.Name {
		return "", false
	}
	if !inSameUnits(m.Pinned.Inputs, m.Report.Inputs) {
		return "pinned is in other units", true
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
		end := tab.Write(0, 0, number, a.Theme.TabNumber)
		tab.Write(end+1, 0, name, a.Theme.Tab)
		if i == current {
			tab.Restyle(a.Theme.ActiveTab)
		}
		m.common.OnClick(tab, func() { m.Choose(i) })
		x += tab.W + gap
	}
}
