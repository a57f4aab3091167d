// Package editor is the main screen: a scenario's form beside its report, solved again at every edit. It
// holds the undo history, opening and saving, the autosaved drafts, and the what-if tools, each of which
// is a mode that shows another report of the same scenario.
package editor

import (
	"context"

	"overhaul/model"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/workbench/form"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/screen"
)

// Model is the user's own main screen, or a copy of it for exploring a lesson.
type Model struct {
	Form    *form.Model
	Results *reportview.Model

	// The rest of the workbench sets these on the user's own screen. A copy uses the same.
	Tools   []Tool
	Openers []Opener
	OnLoad  func() // runs before another document is loaded; may be nil

	common   *screen.Common
	main     *Model // the user's own screen: this one, unless it is a copy
	document library.Document
	scenario *model.Scenario
	history  history
	isNew    bool            // the document was made from the user's answers, and is in no file yet
	recent   *library.Recent // may be nil

	maximised bool // the pane with the cursor has the whole screen
	formOnly  bool // the form had the whole screen in the last frame

	mode       *toolMode // nil for the plain result
	solving    screen.Job
	opening    screen.Job
	solution   study.Solution // the last good one
	fault      error          // why the report in sight is stale
	afterSolve func(error)    // runs once, when the solve in hand ends
	queuedKeys []string       // answers to a prompt that came before its next question did

	autosaver       *autosaver
	unsavedQuestion screen.Screen // the last dialog that asked about unsaved edits
	discarded       bool          // the user chose to quit without the edits
}

// Tool returns the keys that a tool adds to a main screen.
type Tool func(*Model) []screen.Binding

// toolMode shows a tool's report in place of the plain result. The form stays live.
type toolMode struct {
	name string
	run  func(context.Context, *model.Scenario, study.Watch) (*report.Report, error)
	back string // the view to return to
	seed uint64 // of a simulation, from 1; 0 for any other tool
}

// New returns the user's own main screen. Load gives it a document.
func New(common *screen.Common) *Model {
	m := &Model{common: common, Results: reportview.New(common)}
	m.main = m
	m.Results.NotCurrent = func() error { return reportview.WhyNotCurrent(&m.solving, m.fault) }
	m.Results.RemoteExports = m.remoteExports
	return m
}

// NewCopy returns a second main screen, whose edits leave the user's own scenario alone.
func (m *Model) NewCopy() *Model {
	other := New(m.common)
	other.main = m.main
	return other
}

// IsCopy reports whether the screen came from NewCopy.
func (m *Model) IsCopy() bool { return m.main != m }

// Common returns the state of the connection.
func (m *Model) Common() *screen.Common { return m.common }

// Scenario returns the scenario with its edits.
func (m *Model) Scenario() *model.Scenario { return m.scenario }

// Unsaved reports whether the scenario differs from what was opened or last saved.
func (m *Model) Unsaved() bool { return m.isNew || !m.scenario.Equal(m.document.Scenario) }

// Fault returns why the report in sight is stale, or nil.
func (m *Model) Fault() error { return m.fault }

// SolveJob returns the job that solves the scenario.
func (m *Model) SolveJob() *screen.Job { return &m.solving }

// Load starts on another document. A pinned result stays, so that scenarios can be compared.
func (m *Model) Load(document library.Document) {
	if m.OnLoad != nil {
		m.OnLoad()
	}
	m.document = document
	m.scenario = document.Scenario
	m.history = history{}
	m.isNew = false
	if document.IsFile {
		m.remember(document.Name)
	}
	m.mode = nil
	m.solution = nil
	m.maximised = false
	m.Form = form.New(m.common, formHost{m})
	m.Results.Reset()
	m.Solve()
}

// Close stops the screen's jobs.
func (m *Model) Close() {
	m.solving.Stop()
	m.Results.Close()
}

// Solve starts to solve the scenario as it stands.
func (m *Model) Solve() { m.solve(m.scenario) }

// solve shows the result of a scenario: the screen's own, or one with a value that is still being typed.
func (m *Model) solve(s *model.Scenario) {
	m.afterSolve = nil
	mode := m.mode
	previous := m.solution
	prepare := m.Results.Prepare()
	m.common.Start(&m.solving, func(ctx context.Context, t *screen.Tracker) (func(), error) {
		interim := func(r *report.Report) {
			prepare(ctx, r)
			t.Interim(func() {
				m.fault = nil
				m.Results.Show(r)
			})
		}
		watch := study.Watch{Progress: t.Progress, Previous: previous, Interim: interim}
		r, solution, err := compute(ctx, s, mode, watch)
		if err != nil {
			return nil, err
		}
		prepare(ctx, r)
		return func() {
			m.solution = solution
			m.Results.Show(r)
			m.finish(nil)
		}, nil
	}, m.finish)
}

// compute makes the report of a scenario, or of a tool on it. A tool leaves the previous solution standing.
func compute(
	ctx context.Context, s *model.Scenario, mode *toolMode, watch study.Watch,
) (*report.Report, study.Solution, error) {
	if mode != nil {
		err := s.Validate()
		if err != nil {
			return nil, nil, err
		}
		r, err := mode.run(ctx, s, watch)
		return r, watch.Previous, err
	}
	solution, err := study.Solve(ctx, s, watch)
	if err != nil {
		return nil, nil, err
	}
	return study.Report(s, solution), solution, nil
}

func (m *Model) finish(err error) {
	m.fault = err
	if m.afterSolve != nil {
		m.afterSolve(err)
	}
	m.answerQueued()
}

// setMode shows a tool's report, or with nil the plain result again.
func (m *Model) setMode(mode *toolMode) {
	plainView := m.Results.View
	if m.mode != nil {
		plainView = m.mode.back
	}
	m.mode = mode
	m.Results.View = plainView
	m.Results.Panel = 0
	if mode != nil {
		mode.back = plainView
		m.Results.View = ""
	}
	m.maximised = m.maximised && m.Results.Focused
	m.Results.Show(nil)
	m.Solve()
}

// formHost is the main screen as its form sees it.
type formHost struct{ *Model }

func (h formHost) Saved() *model.Scenario    { return h.document.Scenario }
func (h formHost) Report() *report.Report    { return h.Results.Report }
func (h formHost) Preview(s *model.Scenario) { h.solve(s) }
func (h formHost) EndRun()                   { h.history.run = "" }
func (h formHost) FormFocused() bool         { return !h.Results.Focused }
func (h formHost) FocusForm()                { h.Results.Focused = false }
func (h formHost) SpareWidth() int           { return h.common.Width - 2*reportview.PaneWidth }

func (h formHost) Reject(err error) {
	h.solving.Stop()
	h.fault = err
}
