package workbench

import (
	"overhaul/model"
	"overhaul/ui/internal/study"
)

const maxUndo = 500

// history is the scenarios on either side of the present one.
type history struct {
	past, future []*model.Scenario
	run          string // names the last change, if more of the same should join it
}

// change makes another scenario the present one. Changes in a row with the same run are one step to undo.
func (d *desk) change(run string, s *model.Scenario) {
	if h := &d.history; !s.Equal(d.scenario) {
		if run == "" || run != h.run {
			h.past = append(h.past[max(0, len(h.past)+1-maxUndo):], d.scenario)
		}
		h.future, h.run, d.scenario = nil, run, s
	}
	d.solve(d.scenario)
}

func (d *desk) set(run string, settings ...model.Setting) {
	if s, err := study.Apply(d.scenario, settings...); err != nil {
		d.w.complain(err)
	} else {
		d.change(run, s)
	}
}

// try is set for an answer that the model may refuse, which is then taken back with the reason.
func (d *desk) try(settings []model.Setting) {
	before, history := d.scenario, d.history
	d.set("", settings...)
	if d.scenario == before {
		return
	}
	d.settled = func(err error) {
		d.settled = nil
		if err != nil {
			d.scenario, d.history, d.queued, d.fault = before, history, nil, nil
			d.w.complain(err)
			d.solve(before)
		}
	}
}

func (d *desk) undo() { d.travel(&d.history.past, &d.history.future) }
func (d *desk) redo() { d.travel(&d.history.future, &d.history.past) }

func (d *desk) travel(from, to *[]*model.Scenario) {
	last := len(*from) - 1
	*to = append(*to, d.scenario)
	d.scenario, *from, d.history.run = (*from)[last], (*from)[:last], ""
	d.solve(d.scenario)
}
