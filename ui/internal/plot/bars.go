package plot

import (
	"math"
	"slices"

	"overhaul/ui/internal/report"
)

type bars struct{ *report.Bars }

func (b bars) widths(look Look) (name, text int) {
	for _, bar := range b.Bars.Bars {
		name, text = max(name, look.Width(bar.Name)), max(text, look.Width(bar.Text))
	}
	return name, text
}

func (b bars) Draw(a Area, c *Cursor) {
	all := b.Bars.Bars
	nameWidth, textWidth := b.widths(a.Look)
	nameWidth = min(nameWidth, max(a.W/3, a.W-textWidth-14))
	low, high := 0.0, b.Full
	for _, bar := range all {
		if math.Abs(bar.Value) < math.MaxFloat64 {
			low, high = min(low, bar.Value), max(high, bar.Value)
		}
	}
	pitch := 1
	if 2*len(all)+1 <= a.H {
		a, pitch = a.Below(1), 2
	}
	c.Y = within(c.Y, len(all))
	c.top = Follow(c.top, c.Y, a.H, len(all))
	for i, bar := range all[c.top:min(len(all), c.top+a.H)] {
		line, style, ink := a.Part(0, i*pitch, a.W, 1), Plain, Accent
		if bar.Main {
			style, ink = Strong, Good
		}
		line.Right(nameWidth+textWidth+3, 0, bar.Text, style)
		if c.Shown && c.top+i == c.Y {
			style = Picked
		}
		line.Write(1, 0, a.Cut(bar.Name, nameWidth), style)
		if high > low && math.Abs(bar.Value) < math.MaxFloat64 {
			drawBar(line.Part(nameWidth+textWidth+4, 0, a.W-nameWidth-textWidth-5, 1), -low/(high-low), bar.Value/(high-low), ink)
		}
	}
	a.More(c.top > 0, c.top+a.H < len(all))
}

// drawBar draws a length from a zero line, both as shares of the area's width.
func drawBar(a Area, zero, length float64, style Style) {
	start, cells := int(math.Round(zero*float64(a.W))), length*float64(a.W)
	if cells < 0 {
		n := min(start, int(math.Round(-cells)))
		a.Part(start-n, 0, n, 1).Fill("▒", Caution)
		return
	}
	a.Part(start, 0, int(math.Round(cells)), 1).Fill("▇", style)
	if cells > 0 && cells < 0.5 {
		a.Write(start, 0, "▏", style)
	}
}

func (b bars) Move(c *Cursor, _, down int, _ bool) { c.Y = within(c.Y+down, len(b.Bars.Bars)) }

func (b bars) Read(c *Cursor) report.Reading {
	if len(b.Bars.Bars) == 0 {
		return report.Reading{}
	}
	bar := b.Bars.Bars[within(c.Y, len(b.Bars.Bars))]
	if bar.Reading.Text == "" {
		bar.Reading.Text = bar.Name + ": " + bar.Text
	}
	return bar.Reading
}

func (b bars) Needs(look Look, _ int) (int, int) {
	name, text := b.widths(look)
	return name + text + 14, len(b.Bars.Bars)
}

func (bars) Moves() (string, string) { return "", "move" }

type prompt struct{ *report.Prompt }

func (p prompt) Draw(a Area, c *Cursor) {
	p.settle(c)
	body := a.Part(1, 0, a.W-2, a.H)
	body.Write(0, 0, a.CutFront(p.Trail, body.W), Muted)
	y := body.Paragraph(1, p.Status, Strong)
	rows := max(0, min(len(p.Bars.Bars), a.H-y-min(4, len(p.Choices))-3))
	bars{&p.Bars}.Draw(a.Part(0, y+1, min(a.W, 70), rows), &Cursor{})
	y = body.Paragraph(y+rows+1+min(1, rows), p.Question, Heading)

	list, nameWidth := a.Below(y), 0
	for _, choice := range p.Choices {
		nameWidth = max(nameWidth, min(a.W/2, a.Width(choice.Name)))
	}
	c.top = Follow(c.top, c.Y, list.H, len(p.Choices))
	for i, choice := range p.Choices[c.top:] {
		style := Strong
		if c.Shown && c.top+i == c.Y {
			style = Picked
			list.Write(1, i, "›", Heading)
		}
		list.Write(2, i, " "+a.Cut(choice.Name, nameWidth)+" ", style)
		list.Fit(nameWidth+5, i, choice.Note, Plain)
	}
	list.More(c.top > 0, c.top+list.H < len(p.Choices))
}

// settle starts each new question at its default.
func (p prompt) settle(c *Cursor) {
	if c.of != report.Block(p.Prompt) {
		c.of, c.Y = p.Prompt, p.Default
	}
	c.Y = within(c.Y, len(p.Choices))
}

func (p prompt) Move(c *Cursor, right, down int, _ bool) {
	p.settle(c)
	c.Y = within(c.Y+right+down, len(p.Choices))
}

func (p prompt) Read(c *Cursor) report.Reading {
	p.settle(c)
	if len(p.Choices) == 0 {
		return report.Reading{}
	}
	return report.Reading{Text: "Enter, or the capital initial of an answer, keys it in.", Set: slices.Clone(p.Choices[c.Y].Set), Verb: "key in"}
}

func (p prompt) Needs(look Look, width int) (int, int) {
	return 0, 3 + len(look.Wrap(p.Status, width-2)) + len(p.Bars.Bars) + len(look.Wrap(p.Question, width-2)) + len(p.Choices)
}

func (prompt) Moves() (string, string) { return "", "choose" }
