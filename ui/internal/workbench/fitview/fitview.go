// Package fitview is the screen of a fit. It shows the report, lets the user choose the model and say how
// the table is to be read, and opens the fitted life as a study on the main screen.
package fitview

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/workbench/editor"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/screen"
)

// fitScreen shows a fit, and makes it again whenever an option changes.
type fitScreen struct {
	*reportview.Screen
	editor  *editor.Model
	fit     func(context.Context, fitting.Options) (*fitting.Outcome, error)
	table   string        // the name of the table that the records come from, if any
	answers sheet.Answers // how it is read
	options fitting.Options
	outcome *fitting.Outcome // of the report in sight
}

// Open opens the screen on a fit of records that come from no table. The function runs as a job.
func Open(main *editor.Model, title string, fit func(context.Context, fitting.Options) (*fitting.Outcome, error)) {
	s := &fitScreen{editor: main, fit: fit}
	s.open(title)
}

func (s *fitScreen) open(title string) {
	s.Screen = reportview.NewScreen(s.editor.Common(), title)
	s.Common().Push(s)
	s.refit()
}

func (s *fitScreen) refit() {
	fit := s.fit
	options := s.options
	var outcome *fitting.Outcome
	s.Load(func(ctx context.Context, t *screen.Tracker) (_ *report.Report, err error) {
		options.Progress = t.Progress
		outcome, err = fit(ctx, options)
		if err != nil {
			return nil, err
		}
		return outcome.Report, nil
	}, func() { s.outcome = outcome })
}

func (s *fitScreen) Bindings() []screen.Binding {
	underCursor := s.Reading().Set
	isModel := len(underCursor) == 1 && underCursor[0].Key == fitting.ModelKey
	useModel := func(string) {
		s.options.Prefer = string(underCursor[0].Value.(model.Text))
		s.refit()
	}
	browse := func(string) {
		s.Common().Dismiss(s)
		s.editor.Browse("")
	}
	own := []screen.Binding{
		{
			Keys: "n", Verb: "on to costs", Disabled: s.outcome == nil || s.NotCurrent() != nil,
			Help: "Carry the fit into a study, where only the costs are left to type",
			Do:   screen.AnyKey(s.openStudy),
		},
		{
			Keys: "I", Verb: "into a component",
			Disabled: s.outcome == nil || s.NotCurrent() != nil || fitting.Components(s.editor.Scenario()) == nil,
			Help:     "Give the fitted life to a component of the scenario on the main screen",
			Do:       screen.AnyKey(s.pickComponent),
		},
		{
			Keys: "enter", Verb: "use this model", Disabled: !isModel,
			Help: "Use the model under the cursor, in the view Models",
			Do:   useModel,
		},
		{
			Keys: "R", Verb: "read as",
			Help: "Choose the model, or say how to read the table",
			Do:   screen.AnyKey(s.pickOption),
		},
		{Keys: "o ctrl+o", Disabled: s.table == "", Help: "Open a preset or a file", Do: browse},
	}
	return append(screen.Group("A fit", own...), s.Screen.Bindings()...)
}

func (s *fitScreen) Hint() screen.Notice {
	hint := s.Screen.Hint()
	if hint.Text == "" && s.Fault != nil && s.table != "" {
		return screen.Notice{Text: "R chooses another model, or says how to read the table."}
	}
	return hint
}

// openStudy puts the fit's scenario on the main screen, and goes there.
func (s *fitScreen) openStudy() {
	common := s.Common()
	scenario := s.outcome.Scenario
	if scenario == nil {
		common.ShowError(cmp.Or(s.outcome.Unusable, errors.New("no study starts from this fit")))
		return
	}
	name := strings.ReplaceAll(cmp.Or(scenario.Title, "fit"), "/", "-") + ".toml"
	s.editor.ConfirmDiscard("use the fit", func() {
		common.DismissAll()
		s.editor.Results.View = ""
		s.editor.Load(library.Document{Scenario: scenario, Name: name})
		if scenario.Fit.Source != "" {
			common.Notify("Type the costs. The view " + study.ConfidenceViewName +
				" then gives the range that the records allow.")
		}
	})
}
