package workbench

import (
	"fmt"
	"strings"

	"overhaul/ui/internal/plot"
)

const (
	lessonWidth = 100 // longer lines are hard to read
	lessonRows  = 5   // the least that the words are given, so that the plot holds still
	roomyHeight = 26  // below this, the study's own answer moves to the footer
)

func (c *classroom) draw(a plot.Area) {
	if a.H > 10 {
		end := a.Right(a.W-1, 0, fmt.Sprintf("step %d of %d", c.beat/2+1, len(c.scenes)), plot.Muted)
		head := a.Part(0, 0, end-2, 1)
		head.Fit(head.Write(head.Write(1, 0, "overhaul", plot.Heading), 0, " · ", plot.Muted), 0, c.title, plot.Plain)
		a = a.Below(1)
	}
	gap := 0
	if c.roomy() {
		gap = 1
	}
	a = a.Below(gap + c.drawWords(a.Below(gap)) + gap)
	scene := c.shown()
	if scene == nil {
		inside := a.Box("", false)
		const curtain = "Make your prediction. Enter reveals the result."
		inside.Fit(max(0, (inside.W-a.Width(curtain))/2), (inside.H-1)/2, curtain, plot.Muted)
		return
	}
	if c.roomy() {
		a.Fit(1, 0, c.verdict(), plot.Plain)
		a = c.board.drawWarnings(a.Below(1))
	}
	p := pane{Panel: scene.Panel, widget: plot.For(scene.Panel.Block, nil), cursor: &c.cursor}
	if !c.revealed() {
		p.Title = fmt.Sprintf("Still step %d: %s", c.beat/2, p.Title)
	}
	if _, height := p.widget.Needs(a.Look, a.W); !c.roomy() && (height == 0 || height > a.H-6) {
		p.Caption = ""
	}
	c.board.drawPane(a, p, true, false)
	c.w.onClick(a, c.explore)
}

func (c *classroom) roomy() bool { return c.w.height > roomyHeight }

// drawWords writes the question or the answer, and what the step sets. It returns the rows that it took.
func (c *classroom) drawWords(a plot.Area) int {
	type line struct {
		text  string
		style plot.Style
	}
	scene, width := c.scene(), max(1, min(a.W-4, lessonWidth))
	lead, ink, words := "Predict.", plot.Caution, scene.Ask
	if c.revealed() {
		lead, ink, words = "Result.", plot.Good, scene.Reveal
	}
	var lines []line
	for _, text := range a.Wrap(lead+" "+words, width) {
		lines = append(lines, line{text, plot.Plain})
	}
	for i, change := range scene.Changes {
		if last := &lines[max(0, len(lines)-1)]; i > 0 && a.Width(last.text+" · "+change) <= width {
			last.text += " · " + change
		} else {
			lines = append(lines, line{a.Cut(change, width), plot.Accent})
		}
	}
	a = a.Part(0, 0, a.W, min(max(len(lines), lessonRows), max(lessonRows, a.H/2)))
	c.top, c.long = max(0, min(c.top, len(lines)-a.H)), len(lines) > a.H
	for y, l := range lines[c.top:] {
		a.Write(1, y, "│", ink)
		a.Write(3, y, l.text, l.style)
	}
	if c.top == 0 {
		a.Write(3, 0, lead, ink)
	}
	a.More(c.top > 0, c.top+a.H < len(lines))
	return a.H
}

// verdict is the study's own answer for the result in sight.
func (c *classroom) verdict() string {
	r := c.shown().Report
	return r.Answer + " " + r.Headline.String() + "."
}

// hint keeps to one line, so that the plot holds still.
func (c *classroom) hint() note {
	if !c.revealed() || c.roomy() {
		return note{}
	}
	look, width, r := c.w.Look, c.w.width-2, c.shown().Report
	if len(r.Warnings) > 0 {
		first, _, _ := strings.Cut(r.Warnings[0], ". ")
		return note{look.Cut("! "+strings.TrimSuffix(first, ".")+".", width), plot.Style{Ink: plot.Caution.Ink}}
	}
	for _, text := range [...]string{c.verdict(), r.Answer} {
		if look.Width(text) <= width {
			return note{text, plot.Muted}
		}
	}
	return note{look.Cut(r.Headline.String(), width), plot.Muted}
}
