package fitview

import (
	"context"
	"path/filepath"

	"overhaul/model/sheet"
	"overhaul/ui/internal/answers"
	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/workbench/editor"
	"overhaul/ui/internal/workbench/importview"
)

// TableUse is the fitting of a table, for the import screen. It opens the screen of the fit.
func TableUse(main *editor.Model) importview.Use {
	s := &fitScreen{editor: main}
	return s.tableUse(func() { s.open("Fit of " + filepath.Base(s.table)) })
}

// tableUse reads a table under the screen's present options, and then has the screen fit it.
func (s *fitScreen) tableUse(then func()) importview.Use {
	options := s.options
	use := importview.Use{
		Name: "Fit",
		Verb: "fit",
		Try: func(ctx context.Context, name string, data []byte, read sheet.Options) (string, error) {
			return fitting.Check(ctx, name, data, read, options)
		},
		Accept: func(name string, data []byte, answers sheet.Answers) {
			s.table, s.answers = name, answers
			s.fit = func(ctx context.Context, options fitting.Options) (*fitting.Outcome, error) {
				return fitting.File(ctx, name, data, answers.Under(sheet.Options{}), options)
			}
			if !answers.IsEmpty() {
				s.editor.Common().Notify("Read with " + sheet.CommandLine(answers.Flags()...) + ". R changes that.")
			}
			then()
		},
	}
	return use.Remembering(s.editor.Common(), answers.Fit)
}

// reviewTable goes back to the import screen, with the answers in force.
func (s *fitScreen) reviewTable() {
	use, inForce := s.tableUse(s.refit), s.answers
	use.Remembered = func(context.Context) ([]sheet.Answers, error) { return []sheet.Answers{inForce}, nil }
	importview.Review(s.Common(), s.table, use)
}
