// Package importview is the screen on which a user says how a table is to be read: each column's role, each code's
// meaning, and which rows to leave out. It reads the table again at every change, and shows what would be taken.
package importview

import (
	"context"
	"errors"
	"path/filepath"

	"overhaul/model/sheet"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/workbench/screen"
)

// Use is one thing that a table can be read for.
type Use struct {
	Name string // for the title: "Import", "Fit"
	Verb string // for the keys: "import", "fit"

	// Remembered returns the answers that earlier tables needed. It runs as a job, as do Try and Claims.
	Remembered func(context.Context) ([]sheet.Answers, error)
	// Try reads the table, changes nothing, and says what would be taken: "4 work orders".
	Try func(ctx context.Context, name string, data []byte, options sheet.Options) (string, error)
	// Claims reports whether a table is for this use, given whether the first use refused it. It may be nil.
	Claims func(s sheet.Survey, refused bool) bool
	// Accept goes on with the table, after the screen has closed. The answers are to be remembered.
	Accept func(name string, data []byte, answers sheet.Answers)

	Confirm bool // it changes something, so the screen is shown even if nothing is in doubt
}

// Model is the import screen.
type Model struct {
	common *screen.Common
	name   string
	data   []byte
	uses   []Use
	use    int

	answers *answers // nil until the table has been read for this use
	trial   trial    // the last reading
	reading screen.Job
	enter   bool // the user accepted the table while it was being read

	cursor string // the key of the row that has it
	top    int    // the first row in sight
}

// trial is one reading of the table.
type trial struct {
	survey  *sheet.Survey  // nil if the file could not be read at all
	choices [][]sheet.Role // by column: the roles that its cells fit
	summary string
	err     error
}

func (t trial) refused() bool {
	_, refused := errors.AsType[*sheet.Refusal](t.err)
	return refused
}

// Open reads a table of the library. If nothing is in doubt it goes straight on to the first use, and otherwise it
// shows the screen, on the use that claims the table.
func Open(common *screen.Common, name string, uses ...Use) { open(common, name, false, uses) }

// Review is Open that always shows the screen, on the first use.
func Review(common *screen.Common, name string, uses ...Use) { open(common, name, true, uses) }

func open(common *screen.Common, name string, always bool, uses []Use) {
	m := &Model{common: common, name: name, uses: uses}
	common.Push(m)
	from := common.Library
	common.Start(&m.reading, func(ctx context.Context, _ *screen.Tracker) (func(), error) {
		data, err := from.Read(name)
		if err != nil {
			return nil, err
		}
		use, first := 0, tryRemembered(ctx, uses[0], name, data)
		for i := 1; i < len(uses) && use == 0 && !always; i++ {
			if uses[i].Claims == nil {
				continue
			}
			other := tryRemembered(ctx, uses[i], name, data)
			if other.survey != nil &&
				uses[i].Claims(*other.survey, first.refused()) {
				use, first = i, other
			}
		}
		return func() {
			m.data, m.use = data, use
			m.enter = m.enter || !always && !uses[use].Confirm && first.isSettled()
			m.begin(first)
		}, nil
	}, func(err error) {
		common.Dismiss(m)
		common.ShowError(err)
	})
}

// isSettled reports whether a table leaves nothing to ask: it has no warning, or was answered for before.
func (t trial) isSettled() bool {
	return t.err == nil && (len(t.survey.Warnings) == 0 || t.survey.Recalled)
}

func tryRemembered(ctx context.Context, use Use, name string, data []byte) trial {
	remembered, err := use.Remembered(ctx)
	if err != nil {
		return trial{err: err}
	}
	return try(ctx, use, name, data, sheet.Options{Remembered: remembered})
}

func try(ctx context.Context, use Use, name string, data []byte, options sheet.Options) (t trial) {
	options.Observe = func(s sheet.Survey) {
		t.survey = &s
		t.choices = make([][]sheet.Role, len(s.Headings))
		for column := range t.choices {
			t.choices[column] = s.Choices(column)
		}
	}
	t.summary, t.err = use.Try(ctx, name, data, options)
	return t
}

// begin starts from the first reading for a use.
func (m *Model) begin(first trial) {
	m.answers, m.cursor, m.top = newAnswers(first.survey), "", 0
	m.show(first)
}

// show takes a reading. If that leaves something to guess, the guesses are filled in and the table is read again.
func (m *Model) show(t trial) {
	m.trial = t
	if t.survey != nil && m.answers.guess(*t.survey) {
		m.enter = false // guesses are to be seen before they are taken
		m.reread()
		return
	}
	if m.enter {
		m.accept()
	}
}

func (m *Model) reread() {
	use, name, data, options := m.uses[m.use], m.name, m.data, m.answers.current().Under(sheet.Options{})
	m.common.Start(&m.reading, func(ctx context.Context, _ *screen.Tracker) (func(), error) {
		t := try(ctx, use, name, data, options)
		return func() { m.show(t) }, nil
	}, func(err error) { m.trial.err = err })
}

// restart drops the answers, and reads the table as for the first time.
func (m *Model) restart(use Use) {
	m.answers, m.trial = nil, trial{}
	name, data := m.name, m.data
	m.common.Start(&m.reading, func(ctx context.Context, _ *screen.Tracker) (func(), error) {
		first := tryRemembered(ctx, use, name, data)
		return func() { m.begin(first) }, nil
	}, func(err error) { m.trial.err = err })
}

func (m *Model) switchUse() {
	m.use = (m.use + 1) % len(m.uses)
	m.restart(m.uses[m.use])
}

func (m *Model) reset() {
	use := m.uses[m.use]
	use.Remembered = func(context.Context) ([]sheet.Answers, error) { return nil, nil }
	m.restart(use)
}

func (m *Model) accept() {
	m.enter = m.reading.Running()
	switch {
	case m.enter:
	case m.trial.err != nil:
		m.common.ShowError(errors.New("the table cannot be read yet: see the top of the screen"))
	default:
		m.common.Dismiss(m)
		m.uses[m.use].Accept(m.name, m.data, m.trial.survey.Answers)
	}
}

// Close stops the reading.
func (m *Model) Close() { m.reading.Stop() }

// stem is the table's name without its folder and its extension.
func (m *Model) stem() string {
	base := filepath.Base(m.name)
	return base[:len(base)-len(library.Extension(base))]
}
