package lessonview

import (
	"fmt"
	"strings"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/screen"
)

const (
	maxTextWidth = 100 // longer lines are hard to read
	minTextRows  = 5   // kept for the text, so that the plot holds still
	shortHeight  = 26  // up to this, the study's own answer moves to the footer
)

func (s *lessonScreen) tall() bool { return s.common.Height > shortHeight }

func (s *lessonScreen) Draw(a plot.Area) {
	if a.H > 10 {
		end := a.Right(a.W-1, 0, fmt.Sprintf("step %d of %d", s.step()+1, len(s.scenes)), plot.Muted)
		reportview.DrawTitle(a.Part(0, 0, end-2, 1), s.title)
		a = a.Below(1)
	}
	gap := 0
	if s.tall() {
		gap = 1
	}
	textRows := s.drawText(a.Below(gap))
	a = a.Below(gap + textRows + gap)
	scene := s.shown()
	if scene == nil {
		const placeholder = "Make your prediction. Enter reveals the result."
		inside := a.Box("", false)
		inside.Fit(max(0, (inside.W-a.Width(placeholder))/2), (inside.H-1)/2, placeholder, plot.Muted)
		return
	}
	if s.tall() {
		a.Fit(1, 0, s.answer(), plot.Plain)
		a = s.results.DrawWarnings(a.Below(1))
	}
	p := reportview.Pane{Panel: scene.Panel, Widget: plot.For(scene.Panel.Block, nil), Cursor: &s.cursor}
	if !s.revealed() {
		p.Title = fmt.Sprintf("Still step %d: %s", s.step(), p.Title)
	}
	_, height := p.Widget.Needs(a.Look, a.W)
	if !s.tall() && (height == 0 || height > a.H-6) {
		p.Caption = ""
	}
	s.results.DrawPane(a, p, true, false)
	s.common.OnClick(a, s.explore)
}

// drawText writes the question or the result, and what the step sets. It returns the rows that it took.
func (s *lessonScreen) drawText(a plot.Area) int {
	type line struct {
		text  string
		style plot.Style
	}
	scene := s.scene()
	width := max(1, min(a.W-4, maxTextWidth))
	lead := line{"Predict.", plot.Caution}
	paragraph := scene.Ask
	if s.revealed() {
		lead = line{"Result.", plot.Good}
		paragraph = scene.Reveal
	}
	var lines []line
	for _, text := range a.Wrap(lead.text+" "+paragraph, width) {
		lines = append(lines, line{text, plot.Plain})
	}
	for i, change := range scene.Changes {
		last := &lines[max(0, len(lines)-1)]
		if i > 0 && a.Width(last.text+" · "+change) <= width {
			last.text += " · " + change
		} else {
			lines = append(lines, line{a.Cut(change, width), plot.Accent})
		}
	}
	a = a.Part(0, 0, a.W, max(minTextRows, min(len(lines), a.H/2)))
	s.top = max(0, min(s.top, len(lines)-a.H))
	s.overflows = len(lines) > a.H
	for y, l := range lines[s.top:] {
		a.Write(1, y, "│", lead.style)
		a.Write(3, y, l.text, l.style)
	}
	if s.top == 0 {
		a.Write(3, 0, lead.text, lead.style)
	}
	a.More(s.top > 0, s.top+a.H < len(lines))
	return a.H
}

// answer is the study's own answer for the result in sight.
func (s *lessonScreen) answer() string {
	r := s.shown().Report
	return r.Answer + " " + r.Headline.String() + "."
}

// Hint keeps to one line, so that the plot holds still.
func (s *lessonScreen) Hint() screen.Notice {
	if !s.revealed() || s.tall() {
		return screen.Notice{}
	}
	look := s.common.Look
	width := s.common.Width - 2
	r := s.shown().Report
	if len(r.Warnings) > 0 {
		sentence, _, _ := strings.Cut(r.Warnings[0], ". ")
		text := look.Cut("! "+strings.TrimSuffix(sentence, ".")+".", width)
		return screen.Notice{Text: text, Style: plot.Style{Ink: plot.Caution.Ink}}
	}
	for _, text := range []string{s.answer(), r.Answer} {
		if look.Width(text) <= width {
			return screen.Notice{Text: text, Style: plot.Muted}
		}
	}
	return screen.Notice{Text: look.Cut(r.Headline.String(), width), Style: plot.Muted}
}
