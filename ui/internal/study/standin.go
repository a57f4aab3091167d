package study

import "overhaul/model"

// StillStandIns is Scenario.UnknownCosts.
func StillStandIns(s *model.Scenario) []string { return s.UnknownCosts() }
