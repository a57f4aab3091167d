package fitview

import (
	"errors"
	"strings"

	"overhaul/model"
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
			{Name: "--by", Note: "compare the groups of a column", Do: s.askForGroups},
			{Name: "any model", Note: "rank all that apply again", Do: func() { s.useModel("") }},
		}
		models = fitting.Models()
	}
	items = append(items, dialog.Item{Name: "--fix", Note: "take the shape of a life as known", Do: s.askForShape})
	for _, name := range models {
		items = append(items, dialog.Item{Name: "--model " + name, Note: fitting.About(name),
			Do: func() { s.useModel(name) }})
	}
	dialog.Pick(s.Common(), "Read as", items, nil)
}

func (s *fitScreen) useModel(name string) {
	s.options.Model = name
	s.options.Prefer = ""
	s.refit()
}

func (s *fitScreen) askForUnit() {
	dialog.Prompt(s.Common(), "--unit", "hour, day, week, month, year, or a word such as km:", s.options.Unit,
		func(text string) error {
			s.options.Unit = strings.TrimSpace(text)
			s.refit()
			return nil
		})
}

func (s *fitScreen) askForGroups() {
	dialog.Prompt(s.Common(), "--by", "The column's heading, or blank for none:", s.options.By,
		func(text string) error {
			s.options.By = strings.TrimSpace(text)
			s.refit()
			return nil
		})
}

func (s *fitScreen) askForShape() {
	present := ""
	if s.options.Shape != 0 {
		present = model.Number(s.options.Shape).String()
	}
	dialog.Prompt(s.Common(), "--fix", "The known shape, or blank to fit it:", present, func(text string) (err error) {
		shape := 0.0
		if strings.TrimSpace(text) != "" {
			shape, err = fitting.ParseFix("shape=" + strings.TrimPrefix(text, "shape="))
		}
		if err != nil {
			return errors.New("it takes a number above 0")
		}
		s.options.Shape = shape
		s.refit()
		return nil
	})
}

// pickComponent offers the components of the main screen's scenario, and gives the fitted life to the chosen one.
func (s *fitScreen) pickComponent() {
	common := s.Common()
	var items []dialog.Item
	for _, name := range fitting.Components(s.editor.Scenario()) {
		items = append(items, dialog.Item{Name: name, Do: func() {
			changed, err := s.outcome.Into(s.editor.Scenario(), name)
			if err != nil {
				common.ShowError(err)
				return
			}
			common.DismissAll()
			s.editor.Change("", changed)
			common.Notify(name + " now has the fitted life.")
		}})
	}
	dialog.Pick(common, "Give the life to", items, nil)
}
