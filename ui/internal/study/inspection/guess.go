package inspection

import (
	"strings"

	"overhaul/model"
	"overhaul/ui/internal/study/phrase"
)

// DescribeGuess words a guess at the delay, at the demands or at a device's life, given its value in words.
func DescribeGuess(s *model.Scenario, f model.Field, value string) (guess phrase.Guess) {
	if strings.HasPrefix(f.Key, "delay") {
		guess.Rank = phrase.WarningTime
	}
	switch f.Key {
	case "delay", "delay.typical":
		guess.Words = value + " of warning"
	case "delay.earliest":
		guess.Words = value + " of warning in the quickest cases"
	case "system.demand_interval":
		guess.Words = value + " between demands"
	case "life.mean":
		if s.Study.(*model.Inspection).Policy.Rule == model.HiddenRule {
			guess.Words = value + " between failures"
		}
	}
	return guess
}
