package engine

import (
	"slices"

	"overhaul/engine/availability"
	"overhaul/engine/condition"
	"overhaul/engine/inspection"
	"overhaul/engine/interval"
	"overhaul/engine/sequential"
	"overhaul/engine/shutdown"
	"overhaul/engine/solver"
	"overhaul/model"
)

// studies is every study that can be solved. A new study adds a line here.
var studies = []solver.Study{
	interval.Study(),
	sequential.Study(),
	condition.Study(),
	shutdown.Study(),
	availability.Study(),
	inspection.Study(),
}

// Studies returns the description of every study.
func Studies() []solver.Study { return slices.Clone(studies) }

// StudyOf returns the description of a scenario's study.
func StudyOf(s *model.Scenario) (solver.Study, error) {
	if s.Study == nil {
		return solver.Study{}, s.Validate()
	}
	for _, study := range studies {
		if study.Name == s.Study.Name() {
			return study, nil
		}
	}
	return solver.Study{}, model.Errorf("study", "no engine solves %q", s.Study.Name())
}
