package study

import (
	"strings"

	"overhaul/model"
)

// StandIns hold the place of the costs in a study that has just been made from a fit. Nobody would type
// these, and Solve gives no answer while one is left.
func StandIns(study string) []model.Setting {
	cost := func(key string, x float64) model.Setting {
		return model.Setting{Key: "cost." + key, Value: model.Number(x)}
	}
	if study == "sequential" {
		return []model.Setting{cost("replacement", 0.3333), cost("preventive", 0.1111), cost("minimal_repair", 0.2222)}
	}
	return []model.Setting{cost("preventive", 0.1111), cost("failure", 0.2222)}
}

// StillStandIns returns the keys of the costs that are yet to be typed.
func StillStandIns(s *model.Scenario) (keys []string) {
	if s.Fit.Source == "" {
		return nil
	}
	for _, standIn := range StandIns(s.Study.Name()) {
		if f, err := s.Field(standIn.Key); err == nil && f.Value() == standIn.Value {
			keys = append(keys, standIn.Key)
		}
	}
	return keys
}

func refuseStandIns(s *model.Scenario) error {
	keys := StillStandIns(s)
	if keys == nil {
		return nil
	}
	return model.Errorf(keys[0], "this is a stand-in; give your own %s", strings.Join(keys, ", "))
}
