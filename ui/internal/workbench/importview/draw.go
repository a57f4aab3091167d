package importview

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/reportview"
)

// Draw shows what Enter would do, what is still open, and the answers.
func (m *Model) Draw(a plot.Area) {
	reportview.DrawTitle(a, m.uses[m.use].Name+" of "+filepath.Base(m.name))
	head := a.Part(1, 1, a.W-2, a.H/2)
	if m.answers == nil {
		head.Fit(0, 0, "Reading… "+m.reading.Status(), plot.Muted)
		return
	}
	verdict, style := m.verdict()
	head.Fit(0, 0, verdict, style)
	head.Fit(0, 1, m.counts(), plot.Plain)
	head.Right(head.W, 1, m.reading.Status(), plot.Muted)
	y := 2
	for _, remark := range m.remarks() {
		if y < head.H {
			y = head.Part(0, 0, head.W, min(head.H, y+3)).Paragraph(y, remark, plot.Style{Ink: plot.Caution.Ink})
		}
	}
	m.drawRows(a.Below(1+y).Box("How to read it", true))
}

func (m *Model) verdict() (string, plot.Style) {
	switch t := m.trial; {
	case t.err == nil && len(m.answers.guessed) > 0:
		return "Check the guesses. Enter then takes " + t.summary + ".", plot.Strong
	case t.err == nil:
		return "Enter takes " + t.summary + ".", plot.Good
	case t.refused():
		return "This table needs answers before it can be read.", plot.Caution
	}
	return "This file cannot be read.", plot.Fault
}

// counts says what becomes of the rows.
func (m *Model) counts() string {
	s := m.trial.survey
	if s == nil {
		return ""
	}
	waiting := 0
	for _, code := range s.Codes {
		if code.Meaning == "" {
			waiting += code.Rows
		}
	}
	taken := max(0, s.Taken()-s.Omitted-waiting)
	leftOut := s.Filtered + s.Skipped() + s.Omitted
	text := fmt.Sprintf("%s: %s taken · %s left out · %s refused", report.Count(s.Rows+s.Filtered, "row"),
		report.Exact(float64(taken)), report.Exact(float64(leftOut)), report.Exact(float64(s.Bad)))
	if waiting > 0 {
		text += " · " + report.Exact(float64(waiting)) + " with an unknown code"
	}
	return text
}

// flagAdvice is the end of a message from the sentence or clause that names a flag, for which this screen has a row.
var flagAdvice = regexp.MustCompile(`[.;] [^.;]*--[a-z].*$`)

// remarks are the open questions or, with none, the warnings.
func (m *Model) remarks() (remarks []string) {
	t := m.trial
	switch {
	case t.err != nil && !t.refused():
		return []string{t.err.Error()}
	case len(t.survey.Questions) > 0:
		for _, q := range t.survey.Questions {
			remarks = append(remarks, q.Text)
		}
	default:
		remarks = t.survey.Warnings
	}
	shown := make([]string, len(remarks))
	for i, remark := range remarks {
		shown[i] = strings.TrimSuffix(flagAdvice.ReplaceAllString(remark, ""), ".") + "."
	}
	return shown
}

const valueWidth = 16

func (m *Model) drawRows(a plot.Area) {
	rows := m.rows()
	cursor := m.cursorIn(rows)
	m.top = max(0, min(m.top, cursor-1, len(rows)-a.H), cursor-a.H+1)
	labelWidth := min(32, a.W/3)
	for y := 0; y < a.H && m.top+y < len(rows); y++ {
		r, line := rows[m.top+y], a.Part(0, y, a.W, 1)
		detail := line.Part(labelWidth+valueWidth+3, 0, line.W, 1)
		switch {
		case r.key == "" && r.label == "":
			line.Fit(4, 0, r.detail, plot.Muted)
			continue
		case r.key == "":
			line.Fit(1, 0, r.label, plot.Heading)
			detail.Fit(0, 0, r.detail, plot.Muted)
			continue
		}
		line.Part(2, 0, labelWidth-1, 1).Fit(0, 0, r.label, plot.Plain)
		value, style := "  "+r.value, plot.Strong
		switch {
		case m.top+y == cursor:
			line.Write(0, 0, "›", plot.Heading)
			value, style = "‹ "+r.value+" ›", plot.Picked
		case r.open:
			style = plot.Fault
		case r.value == notUsed:
			style = plot.Muted
		}
		line.Part(labelWidth+2, 0, valueWidth, 1).Fit(0, 0, value, style)
		x := 0
		if m.answers.guessed[r.key] {
			x = detail.Write(0, 0, "a guess", plot.Caution) + 2
		} else if r.open {
			x = detail.Write(0, 0, "needs an answer", plot.Fault) + 2
		}
		detail.Fit(x, 0, r.detail, plot.Muted)
		m.common.OnClick(line, func() { m.cursor = cmp.Or(r.key, m.cursor) })
	}
	if m.top+a.H < len(rows) {
		a.Right(a.W, a.H-1, " ↓", plot.Muted)
	}
}
