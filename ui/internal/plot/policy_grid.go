package plot

import (
	"slices"
	"strconv"
	"strings"

	"overhaul/ui/internal/report"
)

// policyGridCursor is what a Cursor remembers of a policy grid, beside its row Y.
type policyGridCursor struct {
	opened []int // the path of the history whose branches are in sight
	period int   // rather than a column, which moves as costs change; 0 until the user has moved
	left   int   // the first column in sight

	// While the cell's tree of histories is open, Cursor.row is the path that the user has opened in it.
	inTree    bool
	offPolicy bool
	line      int
	topLine   int
	skipped   int // of the tree's columns
}

// policyGrid is the widget of a decision table.
type policyGrid struct {
	*report.PolicyGrid
	letters []string
}

// newPolicyGrid returns the widget of a policy grid. The pinned grid may be nil.
func newPolicyGrid(grid, pinned *report.PolicyGrid) Widget {
	if pinned != nil {
		grid = grid.Against(pinned)
	}
	return policyGrid{grid, grid.Letters()}
}

const (
	policyHeadRows   = 2
	policyCellWidth  = 3 // a letter between two marks
	widestPolicyCell = 14
)

// column returns the cursor's column, and keeps its row within the grid.
func (g policyGrid) column(c *Cursor) int {
	c.Y = clampIndex(c.Y, len(g.Rows))
	if c.grid.period == 0 {
		return g.ColumnOf(g.Start)
	}
	return g.ColumnOf(c.grid.period)
}

func (g policyGrid) Draw(a Area, c *Cursor) {
	if c.grid.inTree {
		g.drawTree(a, c)
		return
	}
	column := g.column(c)
	keys := g.legend()
	legendRows := min(legendHeight(a, keys), a.H/3)
	body := a.Part(0, policyHeadRows, a.W, min(len(g.Rows), a.H-policyHeadRows-legendRows))
	flowLegend(a.Below(min(policyHeadRows+body.H+1, a.H-legendRows)), keys)
	c.top = Follow(c.top, c.Y, body.H, len(g.Rows))

	x := min(g.labelWidth(a.Look), max(a.W*2/5, a.W-1-g.leastWidth()))
	labels := a.Part(1, 0, x-2, policyHeadRows+body.H)
	g.drawLabels(labels, c.top)
	widths, shown := g.columnWidths(a.W - x - 1)
	c.grid.left = Follow(c.grid.left, column, shown, len(g.Columns))
	if c.grid.left > 0 {
		a.Write(x-1, 1, "‹", Heading)
	}
	if c.grid.left+shown < len(g.Columns) {
		a.Write(a.W-1, 1, "›", Heading)
	}
	for i := c.grid.left; i < min(len(g.Columns), c.grid.left+shown); i++ {
		if drawPeriods(a.Part(x, 0, widths[i], policyHeadRows), g.Columns[i]) {
			labels.Right(labels.W, 1, "to", Muted)
		}
		for y := range body.H {
			picked := c.Shown && i == column && c.top+y == c.Y
			g.drawCell(body.Part(x, y, widths[i], 1), g.Rows[c.top+y].Cells[i], picked)
		}
		x += widths[i]
	}
	body.More(c.top > 0, c.top+body.H < len(g.Rows))
}

// labelWidth is the room that the rows' names take, with a blank on each side.
func (g policyGrid) labelWidth(look Look) int {
	widest := max(look.Width(g.Reading+" to"), look.Width(g.Noun))
	for _, row := range g.Rows {
		widest = max(widest, look.Width(strings.TrimSpace(row.Reading+" "+row.Case)))
	}
	return widest + 2
}

func (g policyGrid) drawLabels(a Area, top int) {
	a.Right(a.W, 0, a.Cut(g.Noun, a.W), Muted)
	a.Fit(0, 1, g.Reading, Muted)
	for y, row := range g.Rows[top:min(len(g.Rows), top+a.H)] {
		x := 0
		tooLong := a.Width(row.Reading+" "+row.Case) > a.W
		if !tooLong || y == 0 || row.Reading != g.Rows[top+y-1].Reading { // else the row above names the reading
			x = a.Fit(0, policyHeadRows+y, row.Reading, Strong)
		}
		a.Fit(x+1, policyHeadRows+y, row.Case, Plain)
	}
}

// narrowestColumn is the width that any column's heading fits in, on two lines.
func (g policyGrid) narrowestColumn() int {
	last := g.Columns[len(g.Columns)-1]
	if last.Last == report.SteadyState {
		return max(policyCellWidth, len(strconv.Itoa(last.First))+1)
	}
	return max(policyCellWidth, len(strconv.Itoa(last.Last))+1)
}

// columnWidths shares out some room, and says how many columns fit in it. What is spare goes to the columns
// with the most periods for their width, so the picture is as near to scale as it can be.
func (g policyGrid) columnWidths(room int) (widths []int, shown int) {
	narrowest := g.narrowestColumn()
	widths = slices.Repeat([]int{narrowest}, len(g.Columns))
	last := len(widths) - 1
	periods := func(i int) int { return g.Columns[i].Last - g.Columns[i].First + 1 }
	if g.Columns[last].Last == report.SteadyState {
		widths[last] = len(g.Columns[last].String()) + 1
		periods = func(i int) int { return min(g.Columns[i].Last-g.Columns[i].First+1, g.Columns[last].First) }
	}
	spare := room - narrowest*last - widths[last]
	if spare < 0 {
		return widths, max(1, (room-widths[last])/narrowest+1)
	}
	for i, run := range g.Columns { // first, room for each heading on one line
		more := min(spare, max(0, Look{}.Width(run.String())+1-widths[i]))
		widths[i] += more
		spare -= more
	}
	for range spare {
		best := -1
		for i, width := range widths {
			roomy := width >= widestPolicyCell*periods(i)
			if !roomy && (best < 0 || (periods(i)+4)*widths[best] > (periods(best)+4)*width) {
				best = i
			}
		}
		if best >= 0 {
			widths[best]++
		}
	}
	return widths, len(widths)
}

// drawPeriods heads a column. A run that does not fit on one line has its first period above its last.
func drawPeriods(a Area, run report.PeriodRun) (stacked bool) {
	centre := func(y int, text string) { a.Write((a.W-a.Width(text))/2, y, text, Heading) }
	if a.Width(run.String()) < a.W || run.Last == report.SteadyState {
		centre(0, run.String())
		return false
	}
	centre(0, strconv.Itoa(run.First))
	centre(1, strconv.Itoa(run.Last))
	return true
}

// actionStyle fills the cells of an action with its colour. The usual action has none, so the others stand out.
func (g policyGrid) actionStyle(action int) Style {
	if action == g.Usual {
		return Accent
	}
	if action > g.Usual {
		action--
	}
	return Style{Ink: seriesInks[action%len(seriesInks)], Bold: true, Reverse: true}
}

func (g policyGrid) drawCell(a Area, cell report.PolicyCell, picked bool) {
	text, style := g.letters[cell.Action], g.actionStyle(cell.Action)
	if cell.Unreached {
		text, style = strings.ToLower(text), Muted
	}
	if a.W > policyCellWidth+1 {
		a.W-- // a gap parts it from the next
	}
	if picked {
		style = Style{Bold: true, Reverse: true, Underline: true}
	}
	style.Underline = style.Underline || cell.Changed
	if style.Reverse {
		a.Fill(" ", style)
	}
	x := (a.W - 1) / 2
	a.Write(x, 0, text, style)
	if cell.Mixed {
		a.Write(x+1, 0, report.MixedMark, style)
	}
	if cell.Changed {
		a.Write(x-1, 0, report.ChangedMark, style)
	}
	if picked && a.W >= policyCellWidth+2 {
		a.Write(0, 0, "[", style)
		a.Write(a.W-1, 0, "]", style)
	}
}

// legend names the actions and the marks that the grid holds.
func (g policyGrid) legend() (keys []legendEntry) {
	for action, name := range g.Actions {
		if g.Any(func(cell report.PolicyCell) bool { return cell.Action == action }) {
			keys = append(keys, legendEntry{glyph: g.letters[action], name: name, style: g.actionStyle(action)})
		}
	}
	if g.Any(func(cell report.PolicyCell) bool { return cell.Changed }) {
		keys = append(keys, legendEntry{glyph: report.ChangedMark, name: report.ChangedMeaning, style: Caution})
	}
	if g.Any(func(cell report.PolicyCell) bool { return cell.Mixed }) {
		keys = append(keys, legendEntry{glyph: report.MixedMark, name: report.MixedMeaning, style: Strong})
	}
	if g.Any(func(cell report.PolicyCell) bool { return cell.Unreached }) {
		keys = append(keys, legendEntry{glyph: "a-z", name: report.UnreachedMeaning, style: Muted})
	}
	return keys
}

func (g policyGrid) Move(c *Cursor, right, down int, fine bool) {
	if c.grid.inTree {
		g.moveInTree(c, right, down, fine)
		return
	}
	column := g.column(c)
	c.Y = clampIndex(c.Y+down, len(g.Rows))
	if right != 0 {
		c.grid.period = g.Columns[clampIndex(column+right, len(g.Columns))].First
	}
}

func (g policyGrid) Read(c *Cursor) report.Reading {
	column := g.column(c)
	if !c.grid.inTree {
		return report.Reading{Text: g.Describe(c.Y, g.Columns[column])}
	}
	_, lines := g.tree(c)
	if lines == nil {
		return report.Reading{}
	}
	return lines[c.grid.line].Reading
}

func (g policyGrid) Needs(look Look, width int) (int, int) {
	legendRows := legendHeight(NewCanvas(look, width, 0), g.legend())
	return g.labelWidth(look) + g.leastWidth() + 1, policyHeadRows + len(g.Rows) + 1 + legendRows
}

// leastWidth is the room in which all columns fit.
func (g policyGrid) leastWidth() (width int) {
	widths, _ := g.columnWidths(0)
	for _, w := range widths {
		width += w
	}
	return width
}

func (policyGrid) Moves() (string, string) { return "across", "rows" }
