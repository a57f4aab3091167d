package fitting

import (
	"errors"
	"fmt"
	"strings"

	"overhaul/engine"
	"overhaul/model"
	"overhaul/model/records"
)

// Components returns the names of a scenario's components that can take a fitted life, if it has any.
func Components(s *model.Scenario) []string {
	for _, list := range s.Lists() {
		if list.Key == "component" {
			return list.Names
		}
	}
	return nil
}

// Into returns a scenario with the fitted life in place of that of a component, in the scenario's unit of time.
// The name may be empty where there is only one life.
func (o *Outcome) Into(s *model.Scenario, component string) (*model.Scenario, error) {
	study, err := engine.StudyOf(s)
	switch {
	case err != nil:
		return nil, err
	case o.estimate == nil:
		return nil, errors.New("this fit has no life to carry")
	case study.FitKeys == nil:
		return nil, fmt.Errorf("a %s study has no life to take the fit", study.Name)
	}
	names := Components(s)
	position := 0
	switch {
	case component != "" && names == nil:
		return nil, fmt.Errorf("a %s study has no components", study.Name)
	case component != "":
		position, err = records.Find("component", component, names)
	case len(names) > 1:
		err = errors.New("say which component takes the life, with --component: " + strings.Join(names, ", "))
	}
	if err != nil {
		return nil, err
	}
	factor, err := timeFactor(o.units, s.Units)
	if err != nil {
		return nil, err
	}
	changed, err := s.With(o.estimate.LifeSettings(study.FitKeys(position).Life, factor)...)
	if err != nil {
		return nil, fmt.Errorf("this fit lies beyond what the study takes: %w", err)
	}
	changed.Fit = model.Fit{} // it spoke of the life that is gone
	return changed, nil
}

// timeFactor turns the records' times into a scenario's. Records with no unit are refused where the scenario has one.
func timeFactor(records, scenario model.Units) (float64, error) {
	switch {
	case scenario.Time == "" || strings.EqualFold(records.Time, scenario.Time):
		return 1, nil
	case records.Time == "":
		return 0, fmt.Errorf("the scenario counts in %q, and the table names no unit; give it with --unit",
			scenario.Time)
	case records.Year() > 0 && scenario.Year() > 0:
		return scenario.Year() / records.Year(), nil
	}
	return 0, fmt.Errorf("the records are in %q and the scenario in %q, which cannot be converted",
		records.Time, scenario.Time)
}
