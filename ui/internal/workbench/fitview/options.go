package fitview

import (
	"errors"
	"maps"
	"strings"

	"overhaul/model/sheet"
	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/workbench/dialog"
)

// pickOption offers what the flags of the fit command do.
func (s *fitScreen) pickOption() {
	var items []dialog.Item
	models := fitting.RepairModels()
	if s.isTable {
		items = s.tableOptions()
		models = fitting.Models()
	}
	for _, name := range models {
		items = append(items, s.option("--model "+name, fitting.About(name), func() {
			s.options.Model = name
			s.options.Prefer = ""
		}))
	}
	dialog.Pick(s.Common(), "Read as", items, nil)
}

// tableOptions are the options that say how to read a table.
func (s *fitScreen) tableOptions() []dialog.Item {
	read := &s.readOptions
	return []dialog.Item{
		s.typedOption("--column", "say which column is which",
			"NAME=HEADING, such as time=Hours run, or event=C for the third column:", "", s.setColumn),
		s.typedOption("--sheet", "another sheet of a workbook",
			"The sheet's name or position:", read.Sheet, storeIn(&read.Sheet)),
		s.typedOption("--unit", "the unit of the times",
			"hour, day, week, month, year, or a word such as km:", s.options.Unit, storeIn(&s.options.Unit)),
		s.option("--decimal point", "1.234 is a little over one", func() { read.Decimal = sheet.Point }),
		s.option("--decimal comma", "1.234 is over a thousand", func() { read.Decimal = sheet.Comma }),
		s.option("--dates dmy", "03/04/2025 is in April", func() { read.Dates = sheet.DayFirst }),
		s.option("--dates mdy", "03/04/2025 is in March", func() { read.Dates = sheet.MonthFirst }),
		s.option("no flags", "leave it all to the file again", func() {
			s.readOptions = sheet.Options{}
			s.options = fitting.Options{}
		}),
	}
}

// option is an item that sets something, and fits again.
func (s *fitScreen) option(flag, note string, set func()) dialog.Item {
	return dialog.Item{Name: flag, Note: note, Do: func() {
		set()
		s.refit()
	}}
}

// typedOption is an item that asks for a value, and fits again once set has taken it.
func (s *fitScreen) typedOption(flag, note, question, present string, set func(string) error) dialog.Item {
	submit := func(text string) error {
		err := set(strings.TrimSpace(text))
		if err != nil {
			return err
		}
		s.refit()
		return nil
	}
	return dialog.Item{Name: flag, Note: note, Do: func() { dialog.Prompt(s.Common(), flag, question, present, submit) }}
}

func storeIn(option *string) func(string) error {
	return func(text string) error {
		*option = text
		return nil
	}
}

func (s *fitScreen) setColumn(text string) error {
	name, heading, ok := strings.Cut(text, "=")
	if !ok {
		return errors.New("it takes NAME=HEADING")
	}
	columns := map[string]string{} // a fit in hand may be reading the old map
	maps.Copy(columns, s.readOptions.Columns)
	columns[strings.TrimSpace(name)] = strings.TrimSpace(heading)
	s.readOptions.Columns = columns
	return nil
}
