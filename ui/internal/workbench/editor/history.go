package editor

import (
	"overhaul/model"
)

const maxUndo = 500

// history is the scenarios on either side of the present one.
type history struct {
	past, future []*model.Scenario
	run          string // names the last change, if more of the same should join it
}

// Edited reports whether the user has begun to change the scenario. The footer then puts other keys first.
func (m *Model) Edited() bool { return len(m.history.past) > 0 }

// Change makes another scenario the present one, and solves it. Changes in a row with the same run,
// unless that is empty, are one step to undo.
func (m *Model) Change(run string, s *model.Scenario) {
	if !s.Equal(m.scenario) {
		h := &m.history
		if run == "" || run != h.run {
			oldest := max(0, len(h.past)+1-maxUndo)
			h.past = append(h.past[oldest:], m.scenario)
		}
		h.future = nil
		h.run = run
		m.scenario = s
	}
	m.Solve()
}

// Set is Change for some fields. If the settings are refused, it shows why.
func (m *Model) Set(run string, settings ...model.Setting) {
	s, err := m.scenario.With(settings...)
	if err != nil {
		m.common.ShowError(err)
		return
	}
	m.Change(run, s)
}

// trySet is Set for an answer that the solver may refuse, which is then taken back with the reason.
func (m *Model) trySet(settings []model.Setting) {
	scenario := m.scenario
	history := m.history
	m.Set("", settings...)
	if m.scenario == scenario {
		return
	}
	m.afterSolve = func(err error) {
		m.afterSolve = nil
		if err == nil {
			return
		}
		m.scenario = scenario
		m.history = history
		m.queuedKeys = nil
		m.fault = nil
		m.common.ShowError(err)
		m.Solve()
	}
}

func (m *Model) undo() { m.step(&m.history.past, &m.history.future) }
func (m *Model) redo() { m.step(&m.history.future, &m.history.past) }

// step pops the next scenario from one stack, and pushes the present one on the other.
func (m *Model) step(from, to *[]*model.Scenario) {
	last := len(*from) - 1
	*to = append(*to, m.scenario)
	m.scenario = (*from)[last]
	*from = (*from)[:last]
	m.history.run = ""
	m.Solve()
}
