package workbench

import (
	"cmp"
	"context"
	"errors"

	"overhaul/model"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// desk is the main screen: a scenario's form beside the board that shows its result.
type desk struct {
	w        *Workbench
	document library.Document
	scenario *model.Scenario
	history  history
	form     form
	board    *board
	alone    bool // the pane with the cursor has the whole screen
	covered  bool // the form had it, in the last frame

	lens     *lens
	solving  job
	reading  job
	solution study.Solution // the last good one
	fault    error          // why the result on the board is stale
	settled  func(error)    // runs once, when the solve in hand ends
	queued   []string       // answers to a prompt that came before its next question did

	lesson     *classroom // the one in hand, which t goes on with
	borrowedBy *classroom // if this is not the user's own desk, but a copy for exploring a lesson
}

// lens puts a what-if tool's report on the board in place of the plain result. The form stays live.
type lens struct {
	name string
	run  func(context.Context, *model.Scenario, study.Watch) (*report.Report, error)
	back string // the view to return to
	seed uint64 // of a simulation, from 1; 0 for any other tool
}

func newDesk(w *Workbench) *desk { return &desk{w: w, board: newBoard(w)} }

// load starts on another document. A pinned result stays, so that scenarios can be compared.
func (d *desk) load(document library.Document) {
	if d.lesson != nil {
		d.lesson.leave()
	}
	d.document, d.scenario, d.history, d.form = document, document.Scenario, history{}, form{}
	d.lens, d.solution, d.board.focused, d.alone = nil, nil, false, false
	clear(d.board.cursors)
	d.board.show(nil)
	d.solve(d.scenario)
}

func (d *desk) close() {
	d.solving.stop()
	d.board.building.stop()
}

func (d *desk) unsaved() bool { return !d.scenario.Equal(d.document.Scenario) }

// solve puts the result of a scenario on the board. That is the desk's own, or one still being typed.
func (d *desk) solve(s *model.Scenario) {
	d.settled = nil
	lens, previous, prepare := d.lens, d.solution, d.board.prepare()
	d.w.start(&d.solving, func(ctx context.Context, t *tracker) (func(), error) {
		watch := study.Watch{Progress: t.progress, Previous: previous, Interim: func(r *report.Report) {
			prepare(ctx, r)
			t.interim(func() { d.fault = nil; d.board.show(r) })
		}}
		var r *report.Report
		solution, err := previous, s.Validate()
		if err == nil && lens != nil {
			r, err = lens.run(ctx, s, watch)
		} else if err == nil {
			solution, err = study.Solve(ctx, s, watch)
			if err == nil {
				r = study.Report(s, solution)
			}
		}
		if err != nil {
			return nil, err
		}
		prepare(ctx, r)
		return func() { d.solution = solution; d.board.show(r); d.finish(nil) }, nil
	}, d.finish)
}

func (d *desk) finish(err error) {
	d.fault = err
	if d.settled != nil {
		d.settled(err)
	}
	d.answerQueued()
}

// look puts a lens over the result, or with nil takes it off.
func (d *desk) look(through *lens) {
	back := d.board.view
	if d.lens != nil {
		back = d.lens.back
	}
	d.lens, d.board.view, d.board.panel = through, back, 0
	if through != nil {
		through.back, d.board.view = back, ""
	}
	d.alone = d.alone && d.board.focused
	d.board.show(nil)
	d.solve(d.scenario)
}

// faultKey is the key of the field that the fault belongs to, if any.
func (d *desk) faultKey() string {
	if fault, ok := errors.AsType[*model.Error](d.fault); ok {
		return fault.Key
	}
	return ""
}

// Below the first width, one pane shows at a time. Below the second, a plot is too narrow to follow.
const twoPaneWidth, leastBoardWidth = 76, 40

func (d *desk) draw(a plot.Area) {
	title, status, stale := study.Title(d.scenario), note{cmp.Or(d.solving.status(), d.reading.status()), plot.Accent}, d.fault != nil
	if d.borrowedBy != nil {
		title = "Lesson copy: " + title
	} else if d.unsaved() {
		title += "*"
	}
	if d.lens != nil {
		title += " · " + d.lens.name
	}
	if stale && status.text == "" {
		status = (note{" STALE ", plot.Style{Ink: plot.Fault.Ink, Bold: true, Reverse: true}})
		if d.board.report == nil {
			status.text = " NO RESULT "
		}
	}
	a = d.board.drawHead(a, title, status, stale)
	width := d.formWidth(a)
	d.covered = width == a.W
	if width > 0 {
		d.drawForm(a.Part(0, 0, width, a.H))
	}
	if width < a.W {
		d.board.drawPanes(a.Part(width, 0, a.W, a.H), d.alone, stale)
	}
}

func (d *desk) formWidth(a plot.Area) int {
	width := max(34, min(46, a.W*3/10))
	if !d.board.focused {
		if d.alone || a.W < twoPaneWidth {
			return a.W
		}
		most := min(a.W/2, a.W-leastBoardWidth)
		if d.row().isGrid() { // it takes all that the plot can spare, and scrolls for the rest
			most = a.W - leastBoardWidth
		}
		return max(width, min(d.form.needs, most))
	}
	if front, ok := d.board.front(); ok {
		if needs, _ := front.widget.Needs(a.Look, a.W); needs > a.W-width-2 {
			return 0
		}
	}
	if d.alone || a.W < twoPaneWidth {
		return 0
	}
	return width
}

// cramped reports whether the grid under the cursor is cut, to leave room for the plot.
func (d *desk) cramped() bool {
	return !d.board.focused && !d.alone && d.w.width >= twoPaneWidth && d.row().isGrid() && d.form.needs > d.w.width-leastBoardWidth
}

func (d *desk) hint() note {
	switch {
	case d.fault != nil && (d.board.focused || !d.form.faultShown):
		return note{d.fault.Error(), plot.Fault}
	case d.board.focused:
		return note{text: d.board.reading().Text}
	case d.form.entry != nil:
		return note{text: d.typingHint()}
	}
	return note{text: d.field().Help}
}
