package plot

import (
	"fmt"
	"math"

	"overhaul/ui/internal/report"
)

// regions is the widget of a map of the best choice for each belief.
type regions struct {
	*report.Regions
	fillsArea
}

var textures = [...]string{"░", "█", "▒", "/", "=", "○", "\\", "×"}

func regionKey(choice int) legendEntry {
	style := Accent
	if choice > 0 {
		style = Style{Ink: seriesInks[(choice-1)%len(seriesInks)]}
	}
	return legendEntry{glyph: textures[choice%len(textures)], style: style}
}

func (r regions) Draw(a Area, c *Cursor) {
	r.Move(c, 0, 0, false)
	slice := r.Slices[c.Y]
	x := 1
	if r.Count > 1 {
		x = a.Fit(1, 0, pageName(r.Pages, c.page), Strong) + 2
	}
	a.Fit(x, 0, slice.Name, Plain)
	if c.page != r.First {
		slice.Point = nil
	}
	keys := make([]legendEntry, len(r.Choices))
	for i, name := range r.Choices {
		keys[i] = regionKey(i)
		keys[i].name = name
	}
	if slice.Point != nil {
		keys = append(keys, legendEntry{"●", "now", Strong})
	}
	legendRows := min(3, legendHeight(a, keys))
	flowLegend(a.Below(a.H-legendRows), keys)
	body := a.Part(0, 1, a.W, a.H-1-legendRows)
	if len(slice.Corners) == 3 {
		drawTriangle(body, slice, c.page)
	} else {
		drawStrip(body, slice, c.page)
	}
}

func drawStrip(a Area, s report.Slice, page int) {
	a = a.Part(0, max(0, a.H-axisRows-5)/2, a.W, axisRows+5)
	x := report.Scale{Axis: report.Axis{Name: "Chance of " + s.Corners[len(s.Corners)-1], Max: 1, Percent: true}}
	f := drawAxes(a, x, report.Scale{}, nil)
	for at := range f.W {
		p := (float64(at) + 0.5) / float64(f.W)
		k := regionKey(s.At(page, []float64{1 - p, p}))
		f.Part(at, 0, 1, f.H).Fill(k.glyph, k.style)
	}
	if len(s.Point) == 2 {
		f.Write(f.column(s.Point[1]), f.H/2, "●", Strong)
	}
}

// drawTriangle puts the first corner at the left, the second at the top and the third at the right.
func drawTriangle(a Area, s report.Slice, page int) {
	height := min(a.H-2, (a.W-2)/2)
	width := min(a.W-2, height*7/2) | 1
	if height < 1 {
		return
	}
	a = a.Part((a.W-width)/2, (a.H-2-height)/2, width, height+2)
	sure := func(corner int) string { return a.Cut("surely "+s.Corners[corner], width/2) }
	a.Write((width-a.Width(sure(1)))/2, 0, sure(1), Plain)
	a.Write(0, height+1, sure(0), Plain)
	a.Right(width, height+1, sure(2), Plain)
	weights := make([]float64, 3)
	for y := range height {
		for x := range width {
			weights[1] = 1 - (float64(y)+0.5)/float64(height)
			weights[2] = (float64(x)+0.5)/float64(width) - weights[1]/2
			weights[0] = 1 - weights[1] - weights[2]
			if weights[0] >= 0 && weights[2] >= 0 {
				k := regionKey(s.At(page, weights))
				a.Write(x, 1+y, k.glyph, k.style)
			}
		}
	}
	p := s.Point
	if p != nil {
		row := clampIndex(int(math.Floor((1-p[1])*float64(height))), height)
		a.Write(cellAt(p[2]+p[1]/2, width), 1+row, "●", Strong)
	}
}

func (r regions) Move(c *Cursor, right, down int, _ bool) {
	c.turnPage(r.Pages, right)
	c.Y = clampIndex(c.Y+down, len(r.Slices))
}

func (regions) Read(*Cursor) report.Reading {
	return report.Reading{Text: "Each place is a belief: the nearer a corner, the likelier that state."}
}

func (r regions) Moves() (across, down string) {
	if r.Count > 1 {
		across = r.Noun
	}
	if len(r.Slices) > 1 {
		down = "slice"
	}
	return across, down
}

// turnPage keeps the cursor on a page that exists, after moving it by some.
func (c *Cursor) turnPage(pages report.Pages, by int) {
	if !c.placed {
		c.page = pages.First
	}
	c.page = clampIndex(c.page+by, pages.Count)
	c.placed = c.placed || by != 0
}

func pageName(pages report.Pages, page int) string {
	return fmt.Sprintf("‹ %s %d of %d ›", pages.Noun, page+1, pages.Count)
}
