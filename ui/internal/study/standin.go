package study

import (
	"overhaul/engine"
	"overhaul/model"
)

// StandIns returns the settings that leave a study's costs unknown, as they are after a fit.
func StandIns(name string) (settings []model.Setting) {
	for _, description := range engine.Studies() {
		if description.Name == name && description.FitKeys != nil {
			for _, key := range description.FitKeys(0).Costs {
				settings = append(settings, model.Setting{Key: key})
			}
		}
	}
	return settings
}

// StillStandIns returns the keys of the costs that are yet to be typed.
func StillStandIns(s *model.Scenario) []string { return s.UnknownCosts() }
