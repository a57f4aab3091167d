package plot

import (
	"image"
	"strings"
	"unicode/utf8"
)

type cell struct {
	text      string // empty for a blank
	style     Style
	rightHalf bool // of a wide character
	shared    bool // by several curves
}

// Area is a rectangle of a canvas. What is drawn past its edge is cut, so no frame can break.
type Area struct {
	Look
	Theme *Theme
	W, H  int

	rows [][]cell // of the whole canvas
	x, y int
}

// NewCanvas returns a blank area, with a theme of its own.
func NewCanvas(look Look, width, height int) Area { return NewTheme(look).NewCanvas(width, height) }

// NewCanvas returns a blank area.
func (t *Theme) NewCanvas(width, height int) Area {
	a := Area{Look: t.look, Theme: t, W: max(0, width), H: max(0, height)}
	cells := make([]cell, a.W*a.H)
	for y := range a.H {
		a.rows = append(a.rows, cells[y*a.W:][:a.W])
	}
	return a
}

// Clear makes an area blank.
func (a Area) Clear() {
	for y := range a.H {
		clear(a.rows[a.y+y][a.x:][:a.W])
	}
}

// Part returns what lies inside both a and a rectangle measured from its corner.
func (a Area) Part(x, y, width, height int) Area {
	x, y = max(0, min(x, a.W)), max(0, min(y, a.H))
	a.x += x
	a.y += y
	a.W = max(0, min(width, a.W-x))
	a.H = max(0, min(height, a.H-y))
	return a
}

// Below returns what is left under the first rows.
func (a Area) Below(rows int) Area { return a.Part(0, rows, a.W, a.H) }

// Bounds is the area's place on its canvas.
func (a Area) Bounds() image.Rectangle { return image.Rect(a.x, a.y, a.x+a.W, a.y+a.H) }

func (a *Area) has(x, y int) bool { return x >= 0 && x < a.W && y >= 0 && y < a.H }

// set writes one narrow character that is safe already.
func (a *Area) set(x, y int, text string, style Style) {
	if !a.has(x, y) {
		return
	}
	row := a.rows[a.y+y]
	at := a.x + x
	if row[at].rightHalf {
		row[at-1] = cell{}
	}
	if at+1 < len(row) && row[at+1].rightHalf {
		row[at+1] = cell{}
	}
	row[at] = cell{text: text, style: style}
}

func (a *Area) cell(x, y int) cell  { return a.rows[a.y+y][a.x+x] }
func (a *Area) blank(x, y int) bool { return a.has(x, y) && a.cell(x, y) == cell{} }

// Write puts text at a place, and returns the column after it.
func (a Area) Write(x, y int, text string, style Style) int {
	text = a.Spell(text)
	last := -1 // the cell that a combining mark joins
	for i, r := range text {
		glyph := text[i : i+utf8.RuneLen(r)]
		width := runeWidth(r)
		switch {
		case width == 0 && last >= 0:
			a.rows[a.y+y][a.x+last].text += glyph
		case width > 0 && a.has(x, y) && a.has(x+width-1, y):
			if width > 1 {
				a.set(x+width-1, y, "", style)
			}
			a.set(x, y, glyph, style)
			a.rows[a.y+y][a.x+x+width-1].rightHalf = width > 1
			last = x
		default:
			last = -1
		}
		x += width
	}
	return x
}

// Fit is Write that ends in an ellipsis if the text would pass the edge.
func (a Area) Fit(x, y int, text string, style Style) int {
	return a.Write(x, y, a.Cut(text, a.W-x), style)
}

// Right puts text so that it ends before a column, and returns where it starts.
func (a Area) Right(end, y int, text string, style Style) int {
	x := end - a.Width(text)
	a.Write(x, y, text, style)
	return x
}

// Paragraph wraps text from a row down, and returns the row after it. If the rows run out, the last
// one ends in an ellipsis.
func (a Area) Paragraph(y int, text string, style Style) int {
	lines := a.Wrap(text, a.W)
	for i, line := range lines {
		if y+i == a.H-1 {
			line = strings.Join(lines[i:], " ")
		}
		a.Fit(0, y+i, line, style)
	}
	return y + len(lines)
}

// Fill repeats a narrow glyph over the area.
func (a Area) Fill(glyph string, style Style) {
	glyph = a.Spell(glyph)
	for y := 0; y < a.H && a.W > 0; y++ {
		a.set(0, y, glyph, style) // only at the two edges can a wide character be cut in half
		a.set(a.W-1, y, glyph, style)
		row := a.rows[a.y+y][a.x:][:a.W]
		for x := range row {
			row[x] = cell{text: glyph, style: style}
		}
	}
}

// Restyle gives everything in the area one style.
func (a Area) Restyle(style Style) {
	for y := range a.H {
		for x := range a.W {
			c := &a.rows[a.y+y][a.x+x]
			if c.style.Paper != 0 && style.Paper == 0 { // a surface says nothing without its colours
				c.text = "░"
			}
			c.style = style
		}
	}
}

// Box clears the area, draws a titled border round it, and returns the inside.
func (a Area) Box(title string, focused bool) Area {
	style := a.Theme.frame
	if focused {
		style = a.Theme.focusedFrame
	}
	border := style.border
	edge := style.edge
	a.Fill("", Plain)
	a.Part(0, 0, 1, a.H).Fill(border.Left, edge)
	a.Part(a.W-1, 0, 1, a.H).Fill(border.Right, edge)
	a.Write(0, 0, border.TopLeft+strings.Repeat(border.Top, max(0, a.W-2))+border.TopRight, edge)
	a.Write(0, a.H-1, border.BottomLeft+strings.Repeat(border.Bottom, max(0, a.W-2))+border.BottomRight, edge)
	if title != "" && a.W > 5 {
		a.Write(1, 0, " "+a.Cut(title, a.W-4)+" ", style.title)
	}
	return a.Part(1, 1, a.W-2, a.H-2)
}

// Render returns the area as lines for a terminal. Each line sets and resets its own styles.
func (a Area) Render() string { return a.render(true) }

// String returns the area as plain text.
func (a Area) String() string { return a.render(false) }

func (a Area) render(styled bool) string {
	var b strings.Builder
	b.Grow(2 * a.W * a.H)
	for y := range a.H {
		now := Plain
		for _, c := range trimRight(a.rows[a.y+y][a.x:a.x+a.W], styled) {
			unseen := c.text == "" && !c.style.fillsCell() && !now.fillsCell() && !now.Underline
			if styled && c.style != now && !unseen {
				now = c.style
				b.WriteString(a.Theme.sequence(now))
			}
			b.WriteString(c.text)
			if c.text == "" && !c.rightHalf {
				b.WriteByte(' ')
			}
		}
		if now != Plain {
			b.WriteString(resetSequence)
		}
		if y < a.H-1 {
			b.WriteByte('\n')
		}
	}
	return b.String()
}

// trimRight drops the cells at the end of a row that show nothing.
func trimRight(row []cell, styled bool) []cell {
	for len(row) > 0 {
		last := &row[len(row)-1]
		if strings.TrimSpace(last.text) != "" || styled && last.style.fillsCell() {
			break
		}
		row = row[:len(row)-1]
	}
	return row
}
