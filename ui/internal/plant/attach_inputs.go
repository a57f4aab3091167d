package plant

import (
	"context"
	"fmt"
	"strings"

	"overhaul/engine"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/ui/internal/report"
)

// mainInputs gives the inputs of a scenario of the kind that fitScenario makes, so that a fit can be checked
// at a glance. For any other it is empty.
func mainInputs(ctx context.Context, s *model.Scenario) string {
	units := report.Units{Units: s.Units}
	life := lifeInWords(s, units)
	description, err := engine.StudyOf(s)
	if err != nil || life == "" || keptSettings(s) == nil {
		return ""
	}
	policies, err := description.Policies(ctx, s)
	if err != nil {
		return ""
	}
	policy := policies[0]
	repaired := "new"
	if policy.OnFailure == solver.MinimalRepair {
		repaired = "old"
	}
	return fmt.Sprintf("%s; a failure costs %s and a planned job %s; a repair leaves the unit as %s.",
		life, amount(units, policy.FailureCost), amount(units, policy.PMCost), repaired)
}

// lifeInWords names a scenario's distribution and its parameters. It is empty for a life of several parts.
func lifeInWords(s *model.Scenario, units report.Units) string {
	field, err := s.Field("life.distribution")
	if err != nil {
		return ""
	}
	name, _ := field.Value().(model.Text)
	family, known := distribution.Lookup(string(name))
	if !known {
		return ""
	}
	var parameters []string
	for _, parameter := range family.Parameters {
		field, err := s.Field("life." + parameter.Key)
		if err != nil {
			return ""
		}
		value, _ := field.Value().(model.Number)
		text := report.Digits(float64(value), 3)
		if parameter.Unit == distribution.Time {
			text = units.Span(float64(value))
		}
		parameters = append(parameters, parameter.Key+" "+text)
	}
	return family.Label + " " + strings.Join(parameters, ", ")
}
