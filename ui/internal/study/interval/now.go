package interval

import (
	"math"
	"strings"

	"overhaul/engine/interval"
	"overhaul/ui/internal/report"
)

// answer leads with the unit in service, if there is one.
func (s reporter) answer() string {
	standing := s.standingAnswer()
	now, given := s.Solved.Now()
	if !given {
		return standing
	}
	if now.Dated && !s.advice.RunsToFailure() {
		standing = "From then on, " + strings.ToLower(standing[:1]) + standing[1:]
	}
	if !now.Dated {
		return "This unit " + s.outlook(now) + " " + standing
	}
	return s.whenToReplace(now) + " It " + s.outlook(now) + " " + standing
}

func (s reporter) whenToReplace(now interval.Now) string {
	due := s.units.Span(now.ReplaceIn)
	switch {
	case math.IsInf(now.ReplaceIn, 1):
		return "Keep this unit running."
	case now.ReplaceIn == 0:
		return "Replace this unit now."
	case now.ReplaceIn >= s.Study.Present.NextStop:
		return "Keep this unit, and replace it in " + due + "."
	case now.WaitingCost > 0 || s.Study.Present.Age+s.Study.Present.NextStop > s.Solved.Unit.LongestAllowed():
		return "Replace this unit in " + due + ", or now if there is no chance before the next stop."
	}
	return "Replace this unit in " + due + ", or else at the next stop."
}

// outlook is a sentence about the unit in service, less its subject.
func (s reporter) outlook(now interval.Now) string {
	switch {
	case s.Study.Present.NextStop > 0:
		return "would last to the next stop with a chance of " + report.Percent(1-now.FailureProbability) + "."
	case math.IsInf(now.MeanResidualLife, 1):
		return "may last a very long time."
	}
	return "would last another " + s.units.Span(now.MeanResidualLife) + " on average."
}

// nowRemarks are what the answer leaves out about the unit in service.
func (s reporter) nowRemarks() (remarks []string) {
	now, given := s.Solved.Now()
	nextStop := s.Study.Present.NextStop
	if !given || nextStop == 0 {
		return nil
	}
	if now.Dated && now.ReplaceIn < nextStop && now.WaitingCost > 0 && !math.IsInf(now.WaitingCost, 1) {
		remarks = append(remarks, "waiting for the stop costs "+s.units.Amount(now.WaitingCost)+" more than acting now")
	}
	if !math.IsInf(now.MeanResidualLife, 1) {
		remarks = append(remarks, "mean life left "+s.units.Span(now.MeanResidualLife))
	}
	return remarks
}
