package wizard

import (
	"errors"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/workbench/reportview"
)

const (
	questionWidth = 46 // the longest question, where there is room for it
	inputWidth    = 20
	helpHeight    = 3

	guessNote = "? guess"
)

// line is a question, or the heading over it.
type line struct {
	question  int
	isHeading bool
}

func (s *questionScreen) lines() (lines []line, atCursor int) {
	group := ""
	for i, q := range s.interview.questions {
		if q.group != group {
			lines = append(lines, line{question: i, isHeading: true})
			group = q.group
		}
		if i == s.cursor {
			atCursor = len(lines)
		}
		lines = append(lines, line{question: i})
	}
	return lines, atCursor
}

// Draw shows the questions in a box, and under it the help for the one that has the cursor.
func (s *questionScreen) Draw(a plot.Area) {
	const usualLines = 16 // so that the box keeps its size as answers add questions
	reportview.DrawTitle(a, "New study")
	lines, atCursor := s.lines()
	a = a.Part(0, 1, min(a.W, maxWidth), a.H)
	box := a.Part(0, 0, a.W, min(max(usualLines, len(lines))+2, max(3, a.H-helpHeight)))
	list := box.Box(s.decision.question, true)
	s.top = plot.Follow(s.top, atCursor-1, list.H, len(lines))
	s.top = plot.Follow(s.top, atCursor, list.H, len(lines))
	for y, shown := range lines[s.top:min(len(lines), s.top+list.H)] {
		row := list.Part(0, y, list.W-1, 1)
		if shown.isHeading {
			row.Fit(1, 0, s.interview.questions[shown.question].group, plot.Heading)
		} else {
			s.drawQuestion(row, shown.question)
		}
	}
	box.Part(0, 1, box.W, list.H).More(s.top > 0, s.top+list.H < len(lines))
	s.drawHelp(a.Part(1, box.H, a.W-2, helpHeight))
}

func (s *questionScreen) drawQuestion(row plot.Area, i int) {
	s.common.OnClick(row, func() { s.commit(func() { s.moveTo(i) }) })
	q := s.interview.questions[i]
	width := min(questionWidth, row.W*3/5)
	style := plot.Plain
	if i == s.cursor {
		row.Write(0, 0, "›", plot.Heading)
		style = plot.Strong
	}
	row.Write(2, 0, row.Cut(q.text, width-1), style)
	cell := row.Part(width+2, 0, row.W, 1)
	switch {
	case i == s.cursor && s.input != nil:
		s.input.Draw(cell.Part(0, 0, inputWidth, 1))
		if q.isGuess && !s.typed {
			cell.Fit(inputWidth+1, 0, guessNote, plot.Caution)
		}
	case i == s.cursor && q.kind == choiceKind:
		row.Write(width+1, 0, "‹", plot.Accent)
		end := cell.Fit(0, 0, q.shown, plot.Picked)
		row.Write(width+2+end, 0, "›", plot.Accent)
	default:
		drawAnswer(cell, q)
	}
}

// drawAnswer writes an answer, and after it what it was taken to mean, or that it is a guess.
func drawAnswer(cell plot.Area, q question) {
	text, note := q.shown, q.meaning
	isBareNumber := q.kind == numberKind && q.fault == nil && (q.unit != model.Time || !hasLetter(text))
	if isBareNumber || note == text {
		text, note = note, ""
	}
	switch {
	case text == "":
		cell.Fit(0, 0, "none", plot.Muted)
	case q.fault != nil:
		cell.Fit(0, 0, text+" !", plot.Fault)
	case q.isGuess:
		end := cell.Fit(0, 0, text, plot.Plain)
		cell.Fit(end+1, 0, guessNote, plot.Caution)
	default:
		end := cell.Fit(0, 0, text, plot.Plain)
		cell.Fit(end+2, 0, note, plot.Muted)
	}
}

func hasLetter(text string) bool { return strings.ToUpper(text) != strings.ToLower(text) }

// drawHelp says what is wrong with the answer under the cursor, or else explains its question.
func (s *questionScreen) drawHelp(a plot.Area) {
	if s.fault != nil {
		text := s.fault.Error()
		fault, ok := errors.AsType[*model.Error](s.fault)
		if ok && fault.Key == s.question().key {
			text = fault.Cause
		}
		a.Paragraph(0, "! "+text, plot.Fault)
		return
	}
	q := s.question()
	var labels []string
	for _, c := range q.choices {
		labels = append(labels, c.label)
	}
	y := 0
	if labels != nil {
		a.Fit(0, 0, strings.Join(labels, " · "), plot.Accent)
		y++
	}
	a.Paragraph(y, q.help, plot.Plain)
}
