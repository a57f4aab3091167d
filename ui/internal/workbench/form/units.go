package form

import (
	"errors"
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/workbench/dialog"
)

const (
	timeUnitKey = "units.time"
	perYearKey  = "units.per_year"
)

// changeTimeUnit takes a scenario whose time unit has a new name, after asking if its numbers are to follow.
func (m *Model) changeTimeUnit(renamed *model.Scenario, take func(*model.Scenario)) {
	s := m.host.Scenario()
	from, to := s.Units, renamed.Units
	isSameUnit := from.Time == to.Time || from.Calendar() != "" && from.Calendar() == to.Calendar()
	converted, err := s.ConvertTime(to.Time, 0)
	fault, _ := errors.AsType[*model.Error](err)
	if isSameUnit || to.Time == "" || fault != nil && fault.Key == timeUnitKey {
		take(renamed)
		return
	}
	convert := func() {
		switch {
		case err == nil:
			take(converted)
		case fault != nil && fault.Key == perYearKey && from.Year() > 0:
			m.askForPerYear(to.Time, take)
		default:
			m.common.ShowError(err)
		}
	}
	rename := func() {
		if to.Calendar() != "" { // the count of the former unit in a year means nothing now
			renamed, _ = renamed.With(model.Setting{Key: perYearKey}) // that field may always be blank
		}
		take(renamed)
	}
	old, next := report.Units{Units: from}.Times(), report.Units{Units: to}.Times()
	dialog.Ask(m.common, "Time unit", "The times are in "+old+". Convert them, or only rename the unit?",
		dialog.Answer{Key: "c", Text: "convert every life, time and rate to " + next, Do: convert},
		dialog.Answer{Key: "r", Text: "rename only: the numbers stay as they are", Do: rename})
}

func (m *Model) askForPerYear(unit string, take func(*model.Scenario)) {
	dialog.Prompt(m.common, "Time unit", "How many "+unit+" make a year?", "", func(text string) error {
		values := parseNumber(strings.TrimSpace(text))
		if len(values) == 0 {
			return model.Errorf(perYearKey, "found %s; it takes a number, such as 20000", model.Text(text))
		}
		converted, err := m.host.Scenario().ConvertTime(unit, values[0])
		if err == nil {
			take(converted)
		}
		return err
	})
}
