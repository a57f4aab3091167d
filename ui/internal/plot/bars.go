package plot

import (
	"math"

	"overhaul/ui/internal/report"
)

// bars is the widget of a horizontal bar chart.
type bars struct{ *report.Bars }

func (b bars) widths(look Look) (name, text int) {
	for _, bar := range b.Bars.Bars {
		name = max(name, look.Width(bar.Name))
		text = max(text, look.Width(bar.Text))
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
	pitch := 1 // rows from one bar to the next
	if 2*len(all)+1 <= a.H {
		a = a.Below(1)
		pitch = 2
	}
	c.Y = clampIndex(c.Y, len(all))
	c.top = Follow(c.top, c.Y, a.H, len(all))
	for i, bar := range all[c.top:min(len(all), c.top+a.H)] {
		line := a.Part(0, i*pitch, a.W, 1)
		style, ink := Plain, Accent
		if bar.Main {
			style, ink = Strong, Good
		}
		line.Right(nameWidth+textWidth+3, 0, bar.Text, style)
		if c.Shown && c.top+i == c.Y {
			style = Picked
		}
		line.Write(1, 0, a.Cut(bar.Name, nameWidth), style)
		if high > low && math.Abs(bar.Value) < math.MaxFloat64 {
			track := line.Part(nameWidth+textWidth+4, 0, a.W-nameWidth-textWidth-5, 1)
			drawBar(track, -low/(high-low), bar.Value/(high-low), ink)
		}
	}
	a.More(c.top > 0, c.top+a.H < len(all))
}

// drawBar draws a length from a zero line, both as shares of the area's width.
func drawBar(a Area, zero, length float64, style Style) {
	start := int(math.Round(zero * float64(a.W)))
	cells := length * float64(a.W)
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

func (b bars) Move(c *Cursor, _, down int, _ bool) { c.Y = clampIndex(c.Y+down, len(b.Bars.Bars)) }

func (b bars) Read(c *Cursor) report.Reading {
	if len(b.Bars.Bars) == 0 {
		return report.Reading{}
	}
	bar := b.Bars.Bars[clampIndex(c.Y, len(b.Bars.Bars))]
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
