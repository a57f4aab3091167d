package wizard

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"

	"overhaul/model/sheet"
	"overhaul/ui/internal/answers"
	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/workbench/importview"
	"overhaul/ui/internal/workbench/screen"
)

// chooseFile has the user pick a table for the question under the cursor, and say how to read it if that is in doubt.
func (s *questionScreen) chooseFile() {
	key := s.question().key
	use := importview.Use{
		Name: "Fit",
		Verb: "fit",
		Try: func(ctx context.Context, name string, data []byte, read sheet.Options) (string, error) {
			return fitting.Check(ctx, name, data, read, fitting.Options{})
		},
		Accept: func(name string, data []byte, read sheet.Answers) { s.fit(key, name, data, read) },
	}
	importview.Browse(s.common, "Records of failures", "", func(name string) {
		importview.Open(s.common, name, use.Remembering(s.common, answers.Fit))
	})
}

// fit fits a table, and makes the result the answer to the question with a key.
func (s *questionScreen) fit(key, name string, data []byte, read sheet.Answers) {
	s.common.Start(&s.fitting, func(ctx context.Context, t *screen.Tracker) (func(), error) {
		options := fitting.Options{Progress: t.Progress}
		outcome, err := fitting.File(ctx, name, data, read.Under(sheet.Options{}), options)
		if err != nil {
			return nil, err
		}
		if outcome.Scenario == nil {
			return nil, cmp.Or(outcome.Unusable, errors.New("no study starts from these records"))
		}
		return func() {
			s.give(key, answer{text: filepath.Base(name), fitted: outcome.Scenario})
			s.moveTo(s.cursor)
		}, nil
	}, func(err error) { s.fault = err })
}
