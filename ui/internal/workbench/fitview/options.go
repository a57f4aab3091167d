package fitview

import (
	"strings"

	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/workbench/dialog"
)

// pickOption offers what the flags of the fit command do.
func (s *fitScreen) pickOption() {
	var items []dialog.Item
	models := fitting.RepairModels()
	if s.table != "" {
		items = []dialog.Item{
			{Name: "the table", Note: "columns, codes, rows, sheet, decimal mark and dates", Do: s.reviewTable},
			{Name: "--unit", Note: "the unit of the times", Do: s.askForUnit},
			{Name: "any model", Note: "rank all that apply again", Do: func() { s.useModel("") }},
		}
		models = fitting.Models()
	}
	for _, name := range models {
		items = append(items, dialog.Item{Name: "--model " + name, Note: fitting.About(name), Do: func() { s.useModel(name) }})
	}
	dialog.Pick(s.Common(), "Read as", items, nil)
}

func (s *fitScreen) useModel(name string) {
	s.options.Model = name
	s.options.Prefer = ""
	s.refit()
}

func (s *fitScreen) askForUnit() {
	dialog.Prompt(s.Common(), "--unit", "hour, day, week, month, year, or a word such as km:", s.options.Unit, func(text string) error {
		s.options.Unit = strings.TrimSpace(text)
		s.refit()
		return nil
	})
}
