package sequential

import (
	"fmt"
	"strings"

	"overhaul/engine/sequential"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// DescribeAdvice words a solution across the draws of a fit. Fixed says that the user chose its policy, which then
// keeps the words of Describe.
func DescribeAdvice(s *sequential.Solution, fixed bool) phrase.Advice {
	present := s.Study.Present
	advice := phrase.Advice{InService: present.Cycle > 0 || present.Age+present.NextStop > 0, HasCycles: true}
	if !advice.InService && !fixed {
		advice.Order = advisedOrder(report.Units{Units: s.Scenario.Units}, s.Solved.Plan)
	}
	return advice
}

// advisedOrder gives the times of the first stops, and of the replacement.
func advisedOrder(units report.Units, plan sequential.Plan) string {
	const mostListed = 3
	n := len(plan.Cycles)
	length := phrase.AdvisedSpan(units, plan.Length(), false)
	var times []string
	for _, c := range plan.Cycles[:min(n-1, mostListed)] {
		times = append(times, report.Short(report.Significant(c.End(), 3)))
	}
	when := "at " + strings.Join(times, ", ")
	switch {
	case plan.RunsToFailure():
		return phrase.AdviseRunToFailure
	case n == 1:
		return "Do not service. Replace at " + length + ", and repair each failure."
	case plan.Stop.Interval > 0:
		when = "every " + phrase.AdvisedSpan(units, plan.Stop.Interval, false)
	case n-1 > mostListed:
		when += " … " + report.Short(report.Significant(plan.Cycles[n-2].End(), 3))
	}
	return fmt.Sprintf("Service %s. Replace at %s, the %s stop.", when, length, report.Ordinal(n))
}
