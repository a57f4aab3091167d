package plot

import (
	"fmt"
	"slices"

	"overhaul/ui/internal/report"
)

// visibleRows is the rows of a table that are in sight.
type visibleRows struct {
	columns []report.Column
	rows    []report.Row
}

const widestColumn = 40

// ColumnWidths returns the room that each column needs for its heading and for these rows.
func ColumnWidths(look Look, columns []report.Column, rows []report.Row) []int {
	widths := make([]int, len(columns))
	for i, column := range columns {
		widths[i] = max(look.Width(column.Name), look.Width(column.Unit))
		for _, row := range rows {
			if i < len(row.Cells) {
				widths[i] = max(widths[i], look.Width(row.Cells[i]))
			}
		}
	}
	return widths
}

func (s visibleRows) widths(look Look, most int) (widths []int, total int) {
	widths = ColumnWidths(look, s.columns, s.rows)
	for i := range widths {
		widths[i] = min(widths[i], most)
		total += widths[i] + 1
	}
	return widths, total + 1
}

func headRows(columns []report.Column) int {
	if slices.ContainsFunc(columns, func(c report.Column) bool { return c.Unit != "" }) {
		return 2
	}
	return 1
}

// draw keeps the first column in sight and skips some after it. It returns how many it skipped, which
// is no more than shows the last.
func (s visibleRows) draw(a Area, picked, skip int) int {
	widths, total := s.widths(a.Look, widestColumn)
	if total > a.W {
		whole := widths
		widths, total = s.widths(a.Look, max(8, a.W*2/5))
		for i := range widths { // what that leaves over goes back
			more := max(0, min(whole[i]-widths[i], a.W-total))
			widths[i] += more
			total += more
		}
	}
	gap := 1 + max(0, min(2, (a.W-total)/max(1, len(widths))))
	if total > a.W { // it scrolls in any case, so what is in sight need not be crowded
		gap = 2
		total += len(widths) - 1
	}
	skipped := 0
	for ; skipped < skip && total > a.W && skipped+2 < len(widths); skipped++ {
		total -= widths[skipped+1] + gap
	}
	head := headRows(s.columns)
	x := 1
	for i, column := range s.columns {
		if i > 0 && i <= skipped {
			a.Write(0, 0, "‹", Heading)
			continue
		}
		if x+widths[i] >= a.W && i > 0 {
			a.Write(a.W-1, 0, "›", Heading)
			break
		}
		cells := a.Part(x, 0, widths[i], a.H)
		cells.align(0, column, column.Name, Heading)
		cells.align(1, column, column.Unit, Muted)
		for y, row := range s.rows {
			if i < len(row.Cells) {
				cells.align(head+y, column, row.Cells[i], Style{Bold: row.Main})
			}
		}
		x += widths[i] + gap
		if gap == 1 && i < a.W-total { // too little is spare to part them all
			x++
		}
	}
	if picked >= 0 {
		a.Part(0, head+picked, min(x, a.W-1), 1).Restyle(Picked)
	}
	return skipped
}

func (a Area) align(y int, column report.Column, text string, style Style) {
	if column.Tail {
		text = a.CutFront(text, a.W)
	}
	if column.Left {
		a.Fit(0, y, text, style)
	} else {
		a.Right(a.W, y, a.Cut(text, a.W), style)
	}
}

// picked returns the row to highlight, or -1 while the cursor is hidden.
func (c *Cursor) picked(row int) int {
	if c.Shown {
		return row
	}
	return -1
}

// table is the widget of a table whose rows are counted.
type table struct{ *report.Table }

func (t table) visibleRows(top, count int) visibleRows {
	s := visibleRows{columns: t.Columns}
	for i := top; i < min(t.Len, top+count); i++ {
		s.rows = append(s.rows, t.Row(i))
	}
	return s
}

func (t table) Draw(a Area, c *Cursor) {
	body := a.Below(headRows(t.Columns))
	c.Y = clampIndex(c.Y, t.Len)
	c.top = Follow(c.top, c.Y, body.H, t.Len)
	c.X = t.visibleRows(c.top, body.H).draw(a, c.picked(c.Y-c.top), c.X)
	body.More(c.top > 0, c.top+body.H < t.Len)
}

func (t table) Move(c *Cursor, right, down int, _ bool) {
	c.X, c.Y = clampIndex(c.X+right, len(t.Columns)), clampIndex(c.Y+down, t.Len)
}

func (t table) Read(c *Cursor) report.Reading {
	if t.Len == 0 {
		return report.Reading{}
	}
	reading := t.Row(clampIndex(c.Y, t.Len)).Reading
	if reading.Text == "" {
		reading.Text = fmt.Sprintf("Row %d of %d", clampIndex(c.Y, t.Len)+1, t.Len)
	}
	return reading
}

func (t table) Needs(look Look, _ int) (int, int) {
	_, total := t.visibleRows(0, 50).widths(look, widestColumn)
	return total, headRows(t.Columns) + t.Len
}

func (table) Moves() (string, string) { return "columns", "rows" }
