package workbench

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

func init() {
	for _, extension := range fitting.Extensions {
		openers[extension] = (*Workbench).openTable
	}
}

// fitScreen shows a fit, and carries it to the desk.
type fitScreen struct {
	*viewer
	fit     func(context.Context, sheet.Options, fitting.Options) (*fitting.Outcome, error)
	isTable bool
	reading sheet.Options
	options fitting.Options
	outcome *fitting.Outcome // of the report on the board
}

func (w *Workbench) openTable(name string) {
	from := w.Library
	s := &fitScreen{viewer: newViewer(w, "Fit of "+filepath.Base(name)), isTable: true}
	s.fit = func(ctx context.Context, reading sheet.Options, o fitting.Options) (*fitting.Outcome, error) {
		data, err := from.Read(name)
		if err != nil {
			return nil, err
		}
		return fitting.File(ctx, name, data, reading, o)
	}
	w.push(s)
	s.refit()
}

// showFit opens the screen on a fit of records that come from no table.
func (w *Workbench) showFit(title string, fit func(context.Context, fitting.Options) (*fitting.Outcome, error)) {
	s := &fitScreen{viewer: newViewer(w, title)}
	s.fit = func(ctx context.Context, _ sheet.Options, o fitting.Options) (*fitting.Outcome, error) {
		return fit(ctx, o)
	}
	w.push(s)
	s.refit()
}

func (s *fitScreen) refit() {
	fit, reading, options := s.fit, s.reading, s.options
	var outcome *fitting.Outcome
	s.make(func(ctx context.Context, t *tracker) (_ *report.Report, err error) {
		options.Progress = t.progress
		outcome, err = fit(ctx, reading, options)
		if err != nil {
			return nil, err
		}
		return outcome.Report, nil
	}, func() { s.outcome = outcome })
}

func (s *fitScreen) bindings() []binding {
	offer := s.board.reading().Set
	offered := len(offer) == 1 && offer[0].Key == fitting.ModelKey
	return append(grouped("A fit", false,
		binding{keys: "n", verb: "on to costs", help: "Carry the fit into a study, where only the costs are left to type",
			off: s.outcome == nil || s.fault != nil || s.making.running(), do: plain(s.carry)},
		binding{keys: "enter", verb: "use this model", help: "Use the model under the cursor, in the view Models", off: !offered, do: func(string) {
			s.options.Prefer = string(offer[0].Value.(model.Text))
			s.refit()
		}},
		binding{keys: "R", verb: "read as", help: "Choose the model, or say how to read the table", do: plain(s.readAs)},
		binding{keys: "o ctrl+o", help: "Open a preset or a file", off: !s.isTable, do: func(string) { s.w.dismiss(s); s.w.browse("") }},
	), s.viewer.bindings()...)
}

func (s *fitScreen) hint() note {
	if hint := s.viewer.hint(); hint.text != "" || s.fault == nil || !s.isTable {
		return hint
	}
	return note{text: "R does what the flags do: columns, sheet, decimal mark, dates and model."}
}

// carry puts the study on the desk, and goes there.
func (s *fitScreen) carry() {
	w, scenario := s.w, s.outcome.Scenario
	if scenario == nil {
		w.complain(cmp.Or(s.outcome.Unusable, errors.New("no study starts from this fit")))
		return
	}
	w.unlessUnsaved("use the fit", func() {
		for _, above := range slices.Clone(w.screens[1:]) {
			w.dismiss(above)
		}
		w.desk.board.view = ""
		w.desk.load(library.Document{Scenario: scenario, Name: strings.ReplaceAll(cmp.Or(scenario.Title, "fit"), "/", "-") + ".toml"})
		if scenario.Fit.Source != "" {
			w.say("Type the costs. The view " + study.DoubtView + " then gives the range that the records allow.")
		}
	})
}

// readAs offers what the command's flags do.
func (s *fitScreen) readAs() {
	change := func(flag, note string, do func()) item {
		return item{name: flag, note: note, do: func() { do(); s.refit() }}
	}
	typed := func(flag, note, question, now string, take func(string) error) item {
		return item{name: flag, note: note, do: func() {
			s.w.request(flag, question, now, func(text string) error {
				err := take(strings.TrimSpace(text))
				if err == nil {
					s.refit()
				}
				return err
			})
		}}
	}
	var items []item
	models := fitting.Models()
	if s.isTable {
		items = []item{
			typed("--column", "say which column is which", "NAME=HEADING, such as time=Hours run, or event=C for the third column:", "", s.setColumn),
			typed("--sheet", "another sheet of a workbook", "The sheet's name or position:", s.reading.Sheet, func(text string) error { s.reading.Sheet = text; return nil }),
			typed("--unit", "the unit of the times", "hour, day, week, month, year, or a word such as km:", s.options.Unit, func(text string) error { s.options.Unit = text; return nil }),
			change("--decimal point", "1.234 is a little over one", func() { s.reading.Decimal = sheet.Point }),
			change("--decimal comma", "1.234 is over a thousand", func() { s.reading.Decimal = sheet.Comma }),
			change("--dates dmy", "03/04/2025 is in April", func() { s.reading.Dates = sheet.DayFirst }),
			change("--dates mdy", "03/04/2025 is in March", func() { s.reading.Dates = sheet.MonthFirst }),
			change("no flags", "leave it all to the file again", func() { s.reading, s.options = sheet.Options{}, fitting.Options{} }),
		}
	} else {
		models = fitting.RepairModels()
	}
	for _, name := range models {
		items = append(items, change("--model "+name, fitting.About(name), func() { s.options.Model, s.options.Prefer = name, "" }))
	}
	s.w.pick("Read as", items, nil)
}

func (s *fitScreen) setColumn(text string) error {
	name, heading, ok := strings.Cut(text, "=")
	if !ok {
		return errors.New("it takes NAME=HEADING")
	}
	columns := map[string]string{} // a fit in hand may be reading the old one
	maps.Copy(columns, s.reading.Columns)
	columns[strings.TrimSpace(name)], s.reading.Columns = strings.TrimSpace(heading), columns
	return nil
}
