package workbench

import (
	"fmt"
	"math"
	"strconv"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// The least room in which a second panel is worth showing.
const paneWidth, paneHeight = 70, 16

// drawHead draws the title, the answer, the figures and the tabs, and returns the room under them. A
// status stands at the right of the figures.
func (b *board) drawHead(a plot.Area, title string, status note, stale bool) plot.Area {
	y, r := 0, b.report
	if r == nil {
		r = &report.Report{}
	}
	tabsWidth := b.tabsWidth(a.Look, 0, len(r.Views)) + len(r.Views)
	tabsAbove := a.W >= tabsWidth+a.Width(title)+15
	if a.H > 10 {
		a.Fit(a.Write(a.Write(1, 0, "overhaul", plot.Heading), 0, " · ", plot.Muted), 0, title, plot.Plain)
		y++
	}
	text := a.Part(1, 0, a.W-2, min(a.H, y+1+min(2, a.H/10)))
	answer, figure := plot.Strong, plot.Heading
	if stale {
		answer, figure = plot.Muted, plot.Muted
	}
	y = max(y+1, min(text.H, text.Paragraph(y, r.Answer, answer)))

	line := a.Part(1, y, a.W-2, 1)
	if status.text != "" {
		line = line.Part(0, 0, line.Right(line.W, 0, status.text, status.style)-2, 1)
	}
	x := line.Fit(0, 0, r.Headline.String(), figure)
	if change, ok := b.againstPinned(); ok {
		x = line.Fit(x+2, 0, change, plot.Caution)
	}
	for i, remark := range r.Remarks {
		if x > 0 {
			remark = " · " + remark
		}
		if x+line.Width(remark) <= line.W || i == 0 && b.pinned == nil {
			x = line.Fit(x, 0, remark, plot.Muted)
		}
	}
	y++
	if tabsAbove && a.H > 10 {
		b.drawTabs(a.Part(a.W-tabsWidth, 0, tabsWidth, 1))
	} else if a.H > 8 {
		b.drawTabs(a.Part(0, y, a.W, 1))
		y++
	}
	return a.Below(y)
}

func (b *board) againstPinned() (string, bool) {
	if b.pinned == nil || b.report == nil || b.pinned.Headline.Name != b.report.Headline.Name {
		return "", false
	}
	now, then := b.report.Headline.Value, b.pinned.Headline.Value
	arrow := "▲ "
	if now < then {
		arrow = "▼ "
	}
	switch change := math.Abs(now - then); {
	case change <= 1e-9*math.Abs(then):
		return "the same as pinned", true
	case then == 0:
		return arrow + report.Number(change) + " against pinned", true
	default:
		return arrow + report.Percent(change/math.Abs(then)) + " against pinned", true
	}
}

func (b *board) tabsWidth(look plot.Look, from, to int) (width int) {
	for i := from; i < to; i++ {
		width += look.Width(b.report.Views[i].Name) + 3
	}
	return width + 1
}

// drawTabs scrolls the tabs so that the current one is in sight.
func (b *board) drawTabs(a plot.Area) {
	current, first, x := b.current(), 0, 1
	if current < 0 {
		return
	}
	count, gap := len(b.report.Views), 1
	if b.tabsWidth(a.Look, 0, count)+count <= a.W {
		gap = 2
	}
	for first < current && b.tabsWidth(a.Look, first, min(count, current+2)) > a.W {
		first++
		a.Write(0, 0, "‹", plot.Accent)
	}
	for i := first; i < count; i++ {
		name, number := b.report.Views[i].Name, " "
		if i < 9 {
			number = strconv.Itoa(i + 1)
		}
		tab := a.Part(x, 0, a.Width(name)+2, 1)
		if tab.W < a.Width(name)+2 && i > current {
			a.Write(a.W-1, 0, "›", plot.Accent)
			break
		}
		tab.Write(tab.Write(0, 0, number, plot.Accent)+1, 0, name, plot.Plain)
		if i == current {
			tab.Restyle(plot.Picked)
		}
		b.w.onClick(tab, func() { b.choose(i) })
		x += tab.W + gap
	}
}

// drawPanes fills an area with the front panel, and with companions where there is room and it is not alone.
func (b *board) drawPanes(a plot.Area, alone, stale bool) {
	a = b.drawWarnings(a)
	across, down := max(1, min(2, a.W/paneWidth)), max(1, min(2, a.H/paneHeight))
	if front, ok := b.front(); ok {
		if width, height := front.widget.Needs(a.Look, a.W); width > a.W/2-2 {
			across = 1
		} else if height > a.H/2 && across > 1 {
			down = 1
		}
	}
	if alone {
		across, down = 1, 1
	}
	panes := b.panes(across * down)
	if len(panes) == 0 {
		a.Box("", false)
	}
	upper, split := min(across, len(panes)), a.H
	if len(panes) > upper {
		split = upperHeight(a, panes[:upper], panes[upper:])
	}
	for i, p := range panes {
		y, height, column, columns := 0, split, i, upper
		if i >= upper {
			y, height, column, columns = split, a.H-split, i-upper, len(panes)-upper
		}
		left := a.W * column / columns
		b.drawPane(a.Part(left, y, a.W*(column+1)/columns-left, height), p, i == 0, stale)
	}
}

// upperHeight parts an area between two rows of panes. A row of short tables gives its room to the charts.
func upperHeight(a plot.Area, upper, lower []pane) int {
	even, above, below := a.H*11/20, rowNeeds(a, upper), rowNeeds(a, lower)
	switch {
	case above < even:
		return above
	case below < a.H-even:
		return a.H - below
	}
	return even
}

// rowNeeds is the height that shows a row of panes whole, or all of the area if one of them stretches.
func rowNeeds(a plot.Area, row []pane) (height int) {
	width := a.W/len(row) - 2
	for _, p := range row {
		if _, asks := p.Block.(*report.Prompt); p.widget == nil || asks {
			return a.H
		}
		_, needs := p.widget.Needs(a.Look, width)
		if needs == 0 {
			return a.H
		}
		// Rounded up, so that the panels hold still as a table gains a row.
		height = max(height, (needs+2*len(a.Wrap(p.Caption, width-2))+2)/6*6+6, paneHeight-4)
	}
	return height
}

// drawWarnings puts them under the panels, and returns the room that is left.
func (b *board) drawWarnings(a plot.Area) plot.Area {
	if b.report == nil {
		return a
	}
	rows, most := 0, a.H/4
	for _, warning := range b.report.Warnings {
		rows += len(a.Wrap(warning, a.W-3))
	}
	rows = min(rows, most)
	strip, y := a.Below(a.H-rows), 0
	for _, warning := range b.report.Warnings {
		strip.Write(0, y, " !", plot.Caution)
		y = strip.Part(3, 0, a.W-3, rows).Paragraph(y, warning, plot.Style{Ink: plot.Caution.Ink})
	}
	return a.Part(0, 0, a.W, a.H-rows)
}

func (b *board) drawPane(a plot.Area, p pane, front, stale bool) {
	inside := a.Box(p.Title, front && b.focused)
	if p.widget == nil {
		inside.Fit(1, 0, b.building.status(), plot.Accent)
		return
	}
	b.w.onClick(a, func() { b.view, b.panel = p.id.view, p.id.panel; b.focus(true) })
	corner := ""
	if _, asks := p.Block.(*report.Prompt); asks && front && !b.focused {
		corner = " tab to answer "
	} else if p.of > 1 && front {
		corner = fmt.Sprintf(" %d of %d, v for the next ", p.id.panel+1, p.of)
	}
	if a.W > a.Width(corner)+4 {
		a.Right(a.W-2, a.H-1, corner, plot.Accent)
	}
	if rows := min(len(a.Wrap(p.Caption, inside.W-2)), inside.H/4); rows > 0 {
		inside.Part(1, inside.H-rows, inside.W-2, rows).Paragraph(0, p.Caption, plot.Muted)
		inside = inside.Part(0, 0, inside.W, inside.H-rows)
	}
	p.cursor.Shown = front && b.focused
	p.widget.Draw(inside, p.cursor)
	if stale {
		inside.Restyle(plot.Muted)
	}
}
