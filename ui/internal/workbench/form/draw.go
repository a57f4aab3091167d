package form

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

// line draws one line of the form. It is called only if the line is in sight.
type line func(plot.Area)

func textLine(indent int, text string, style plot.Style) line {
	return func(a plot.Area) { a.Fit(indent, 0, text, style) }
}

// page is the lines of the rows near the cursor. Only those are made, since a table can have thousands.
type page struct {
	from, to  int // the rows that it covers
	lines     []line
	starts    []int // the first line of each row, and last the number of lines
	faultLine int   // the first line of the fault, or -1
	layout    tableLayout
}

// start returns the first line of a row.
func (p *page) start(row int) int { return p.starts[row-p.from] }

// tableHeadLines are the table's title and headings, which stay over its rows as they scroll.
const tableHeadLines = 3

// Draw shows the form in a box, scrolled so that the cursor is in sight.
func (m *Model) Draw(box plot.Area) {
	a := box.Box("Inputs", m.host.FormFocused())
	p := m.makePage(a)
	roomForHead := a.H > tableHeadLines+2
	top := m.scroll(p, a.H, roomForHead)
	shown := p.lines[top:min(len(p.lines), top+a.H)]
	m.showsFault = p.faultLine >= top && p.faultLine < top+a.H-1
	if roomForHead && m.needsTableHead() {
		copy(shown, m.tableHead(p.layout))
		m.showsFault = m.showsFault && p.faultLine >= top+tableHeadLines
	}
	for y, draw := range shown {
		draw(a.Part(0, y, a.W, 1))
	}
	moreAbove := top > 0 || p.from > 0
	moreBelow := top+a.H < len(p.lines) || p.to < len(m.rows)
	box.Part(0, 1, box.W, a.H).More(moreAbove, moreBelow)
}

func (m *Model) makePage(a plot.Area) *page {
	m.unfoldFault()
	rows := m.Rows()
	p := &page{from: max(0, m.cursor-a.H), to: min(len(rows), m.cursor+a.H+1), faultLine: -1}
	m.wantedWidth = 0
	firstInTable := slices.IndexFunc(rows[p.from:p.to], Row.inTable)
	if rows[m.cursor].inTable() {
		p.layout = m.layoutTable(a, rows[m.cursor].line)
	} else if firstInTable >= 0 {
		p.layout = m.layoutTable(a, rows[p.from+firstInTable].line)
	}
	for i := p.from; i < p.to; i++ {
		p.starts = append(p.starts, len(p.lines))
		p.lines = m.appendRow(p.lines, i, p.layout)
		m.appendRemark(p, a, i)
	}
	if p.to == len(rows) && m.hasFoldedRows() {
		p.lines = append(p.lines, m.drawFold)
	}
	p.starts = append(p.starts, len(p.lines))
	return p
}

// minNotesHeight is the least form that shows notes. A shorter one needs their lines for the policy.
const minNotesHeight = 15

// appendRemark adds the fault or the note that goes under a row. During a run of nudges the row keeps the room that it
// had: a fault that does not fit is left to the footer.
func (m *Model) appendRemark(p *page, a plot.Area, i int) {
	r := m.rows[i]
	id := rowID{r.Key, r.line}
	fits := func(lines int) bool { return !m.Nudging() || lines <= m.room[id] }
	var fault []string
	if p.faultLine < 0 && m.faultGoesUnder(i) {
		fault = a.Wrap(m.faultText(r), a.W-3)
	}
	start := len(p.lines)
	result := m.host.Report()
	switch {
	case fault != nil && fits(len(fault)):
		p.faultLine = start
		for _, text := range fault {
			p.lines = append(p.lines, textLine(2, text, plot.Style{Ink: plot.Fault.Ink}))
		}
	case result != nil && result.Notes[r.Key] != "" && m.endsField(i) && a.H >= minNotesHeight:
		_, wasDrawn := m.room[id]
		if fits(1) || !wasDrawn {
			p.lines = append(p.lines, textLine(3, result.Notes[r.Key], plot.Muted))
		}
	}
	for m.Nudging() && len(p.lines)-start < m.room[id] {
		p.lines = append(p.lines, func(plot.Area) {})
	}
	if !m.Nudging() {
		m.room[id] = len(p.lines) - start
	}
}

// scroll moves as little as brings the cursor's row in sight, and returns the page's first line to show.
func (m *Model) scroll(p *page, height int, roomForHead bool) int {
	top := p.start(max(p.from, min(m.top, p.to))) + m.topSkipped
	first := p.start(m.cursor)
	r := m.rows[m.cursor]
	if roomForHead && r.inTable() && r.line > 0 {
		first -= tableHeadLines
	}
	top = plot.Follow(top, p.start(m.cursor+1), height, len(p.lines))
	top = plot.Follow(top, first, height, len(p.lines))
	next, _ := slices.BinarySearch(p.starts, top+1)
	m.top = p.from + next - 1
	m.topSkipped = top - p.start(m.top)
	return top
}

// needsTableHead reports whether the table's head has scrolled away while its rows still matter.
func (m *Model) needsTableHead() bool {
	top := m.rows[m.top]
	if !top.inTable() || top.line+m.topSkipped == 0 {
		return false
	}
	return m.rows[m.cursor].inTable() || len(top.table.Names)-top.line > tableHeadLines
}

// endsField reports whether a row is the last of its field.
func (m *Model) endsField(i int) bool { return i+1 == len(m.rows) || m.rows[i+1].Key != m.rows[i].Key }

// faultGoesUnder reports whether the host has a fault that a row is to blame for.
func (m *Model) faultGoesUnder(i int) bool {
	if m.host.Fault() == nil {
		return false
	}
	r := m.rows[i]
	key := m.faultKey()
	return i == m.cursor && m.Typing() || r.Key == key && m.endsField(i) || r.hasCell(key)
}

// faultText leaves out the key when the fault stands under its own field.
func (m *Model) faultText(under Row) string {
	fault, ok := errors.AsType[*model.Error](m.host.Fault())
	if ok && strings.HasPrefix(fault.Key, under.Key) {
		return "! " + fault.Cause
	}
	return "! " + m.host.Fault().Error()
}

// appendRow adds a row's own line, with the headings that start there and the text being typed.
func (m *Model) appendRow(lines []line, i int, layout tableLayout) []line {
	r := m.rows[i]
	switch {
	case r.inTable() && r.line == 0:
		lines = append(lines, m.tableHead(layout)...)
	case i == 0 || r.Section != m.rows[i-1].Section:
		lines = append(lines, textLine(1, r.Section, plot.Heading))
	}
	if r.inTable() {
		lines = append(lines, func(a plot.Area) { m.drawTableRow(a, i, layout) })
	} else {
		sharesHead := i > 0 && isItemCost(r.Field) && isItemCost(m.rows[i-1].Field)
		if r.IsGrid() && r.line == 0 && !sharesHead {
			lines = append(lines, func(a plot.Area) { m.drawGridHead(a, r) })
		}
		lines = append(lines, func(a plot.Area) { m.drawRow(a, i) })
	}
	if i == m.cursor && m.Typing() {
		lines = append(lines, m.drawInput)
	}
	return lines
}

func (m *Model) drawInput(a plot.Area) {
	x := 2
	if m.Row().inTable() {
		x = a.Write(x, 0, m.Field().Label+" ", plot.Muted)
	}
	m.input.Draw(a.Part(x, 0, a.W-x-1, 1))
}

// drawRow draws a row that is not in the table.
func (m *Model) drawRow(a plot.Area, i int) {
	m.common.OnClick(a, func() {
		if !m.Typing() {
			m.moveTo(i)
			m.host.FocusForm()
		}
	})
	style := rowStyle{label: plot.Plain, value: plot.Plain}
	if i == m.cursor {
		a.Write(0, 0, "›", plot.Heading)
		style = rowStyle{label: plot.Strong, value: plot.Strong, hasCursor: true}
		if m.host.FormFocused() {
			style.value = plot.Picked
		}
	}
	r := m.rows[i]
	if r.IsGrid() {
		m.drawGridRow(a, r, style)
	} else {
		m.drawField(a, *r.Field, style)
	}
}

type rowStyle struct {
	label, value plot.Style
	hasCursor    bool
}

// drawField writes a field's label and symbol, and at the right its value and unit.
func (m *Model) drawField(a plot.Area, f model.Field, style rowStyle) {
	const unitWidth, usualWidth = 6, 44
	mayBeLong := f.Kind == model.NamesField || f.Kind == model.FactorField ||
		f.Kind == model.TextField && a.Width(TypedText(f)) >= usualWidth/2
	if a.W > usualWidth+unitWidth && !mayBeLong {
		a = a.Part(0, 0, usualWidth, 1) // in a form that a grid has widened, a value stays near its label
	}
	x := a.Write(2, 0, a.Cut(f.Label, a.W/2+2), style.label)
	x = a.Write(x+1, 0, f.Symbol, plot.Muted)

	text, unit := m.valueText(f)
	end := a.W - max(unitWidth, min(a.Width(unit)+1, a.W/3))
	if unit == "" && x+1+a.Width(text) > end {
		end = a.W - 1
		if f.Kind == model.ChoiceField && x+2+a.Width(text) < end {
			end-- // for the arrow
		}
	}
	a.Fit(end+1, 0, unit, plot.Muted)
	if f.Value() == nil && !style.hasCursor {
		style.value = plot.Muted
		if isUnknownCost(f) {
			style.value = plot.Caution
		}
	}
	text = a.Cut(text, max(4, end-x-1))
	start := end - a.Width(text)
	if m.isGuess(f.Key) && start-2 > x {
		a.Write(start-2, 0, guessMark, plot.Caution)
	} else if m.isGuess(f.Key) {
		a.Write(1, 0, guessMark, plot.Caution)
	}
	if f.Kind == model.ChoiceField && style.hasCursor && start > x+1 && end < a.W-1 {
		a.Write(start-1, 0, "‹", plot.Accent)
		a.Write(end, 0, "›", plot.Accent)
	}
	a.Right(end, 0, text, style.value)
}

// valueText writes a field's value and its unit. A blank shows what the search chose.
func (m *Model) valueText(f model.Field) (text, unit string) {
	switch v := f.Value().(type) {
	case nil:
		if isUnknownCost(f) {
			return "type it", m.units().Beside(f)
		}
		found, ok := m.found(f)
		switch {
		case !ok:
			return f.LabelOf(f.Blank), ""
		case readsAsPercentage(f):
			return f.Blank + " " + report.Short(percentage(found)) + "%", m.units().Beside(f)
		}
		return f.Blank + " " + report.Short(found), m.units().Beside(f)
	case model.Number:
		if readsAsPercentage(f) {
			return numberText(percentage(float64(v)), 10, 6) + "%", m.units().Beside(f)
		}
		return numberText(float64(v), 11, 6), m.units().Beside(f)
	}
	return TypedText(f), ""
}

// readsAsPercentage reports whether a field's number is shown as 80%. A grid of chances keeps its
// decimals, which add up to the 1 beside them.
func readsAsPercentage(f model.Field) bool { return f.Unit.IsShare() && !f.Stochastic }

// percentage returns 100 times a share, by moving the decimal point so that 0.07 gives exactly 7.
func percentage(share float64) float64 {
	x, _ := strconv.ParseFloat(strconv.FormatFloat(share, 'f', -1, 64)+"e2", 64) // it reads what was just written
	return x
}

// numberText writes a number exactly if that fits in a width, and otherwise to some significant digits.
func numberText(x float64, width, digits int) string {
	text := report.Exact(x)
	if len(text) > width {
		return report.Digits(x, digits)
	}
	return text
}
