package interval

import (
	"slices"

	"overhaul/engine/fit"
	"overhaul/engine/interval"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// DescribeAdvice words a solution across the draws of a fit. Fixed says that the user chose its policy.
func DescribeAdvice(s *interval.Solution, fixed bool) phrase.Advice {
	repairsMinimally := s.Study.Policy.Rule == model.Minimal || slices.Contains(s.Scenario.Fit.Models, fit.PowerLaw)
	advice := phrase.Advice{
		InService:          s.Study.Present.Age+s.Study.Present.NextStop > 0,
		QuotesRunToFailure: !repairsMinimally,
		IntervalKey:        "policy.interval",
	}
	if !advice.InService {
		advice.Order = advisedOrder(s, fixed)
	}
	return advice
}

func advisedOrder(s *interval.Solution, fixed bool) string {
	if s.Solved.RunsToFailure() {
		return phrase.AdviseRunToFailure
	}
	every := phrase.AdvisedSpan(report.Units{Units: s.Scenario.Units}, s.Solved.Interval, fixed)
	switch s.Study.Policy.Rule {
	case model.Age:
		return "Replace at the age of " + every + ", or on failure."
	case model.Block:
		return "Replace every " + every + ", whatever the age, and also on failure."
	}
	return "Replace every " + every + ", and repair each failure in between."
}
