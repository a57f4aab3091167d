package plot

import (
	"slices"

	"overhaul/ui/internal/report"
)

// prompt is the widget of a question, such as the adviser's, under the bars of the present belief.
type prompt struct{ *report.Prompt }

func (p prompt) Draw(a Area, c *Cursor) {
	p.placeCursor(c)
	body := a.Part(1, 0, a.W-2, a.H)
	body.Write(0, 0, a.CutFront(p.Trail, body.W), Muted)
	y := body.Paragraph(1, p.Status, Strong)
	rows := max(0, min(len(p.Bars.Bars), a.H-y-min(4, len(p.Choices))-3))
	bars{&p.Bars}.Draw(a.Part(0, y+1, min(a.W, 70), rows), &Cursor{})
	y = body.Paragraph(y+rows+1+min(1, rows), p.Question, Heading)

	list := a.Below(y)
	nameWidth := 0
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

// placeCursor starts each new question at its default.
func (p prompt) placeCursor(c *Cursor) {
	if c.block != report.Block(p.Prompt) {
		c.block = p.Prompt
		c.Y = p.Default
	}
	c.Y = clampIndex(c.Y, len(p.Choices))
}

func (p prompt) Move(c *Cursor, right, down int, _ bool) {
	p.placeCursor(c)
	c.Y = clampIndex(c.Y+right+down, len(p.Choices))
}

func (p prompt) Read(c *Cursor) report.Reading {
	p.placeCursor(c)
	if len(p.Choices) == 0 {
		return report.Reading{}
	}
	return report.Reading{
		Text: "Enter, or the capital initial of an answer, keys it in.",
		Set:  slices.Clone(p.Choices[c.Y].Set),
		Verb: "key in",
	}
}

func (p prompt) Needs(look Look, width int) (int, int) {
	textRows := len(look.Wrap(p.Status, width-2)) + len(look.Wrap(p.Question, width-2))
	return 0, 3 + textRows + len(p.Bars.Bars) + len(p.Choices)
}

func (prompt) Moves() (string, string) { return "", "choose" }
