package sequential

import (
	"fmt"
	"math"

	"overhaul/engine/sequential"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// answer says what to do.
func (s reporter) answer() string {
	plan := s.Solved.Plan
	first := plan.Cycles[0]
	n := len(plan.Cycles)
	lifeLength := s.units.Span(plan.Length())
	when := "when reliability falls to " + report.Percent(first.Reliability())
	if first.Reliability() < 0.001 {
		when = "after every " + report.Digits(first.Failures, 3) + " expected failures"
	}
	switch {
	case plan.RunsToFailure():
		return "Planned stops do not pay: keep running, and repair each failure."
	case s.Solved.Limits.NeverStop:
		return "There is no best time to stop: the longer the cycles, the lower the cost."
	case n == 1:
		return fmt.Sprintf("Do not service. Replace at %s, %s.", lifeLength, when)
	case plan.Stop.Interval > 0:
		when = "every " + s.units.Span(first.Interval)
	case plan.Stop.Failures == 0:
		when = s.freeIntervals(plan)
	}
	return fmt.Sprintf("Service %s. Replace at the %s stop (%s).", when, report.Ordinal(n), lifeLength)
}

// freeIntervals names the times to the first, the second and the last PM of a free plan.
func (s reporter) freeIntervals(plan sequential.Plan) string {
	length := func(c sequential.Cycle) string {
		if plan.Negligible(c) {
			return "0"
		}
		return report.Short(report.Significant(c.Interval, 3))
	}
	text := "after " + s.units.Span(plan.Cycles[0].Interval)
	n := len(plan.Cycles)
	if n == 3 {
		text += ", then " + length(plan.Cycles[1]) + " more"
	} else if n > 3 {
		text += ", then " + length(plan.Cycles[1]) + " … " + length(plan.Cycles[n-2]) + " more"
	}
	return text
}

// remarks are the short facts that follow the cost.
func (s reporter) remarks() (remarks []string) {
	plan, optimum := s.Solved.Plan, s.Solved.Optimum
	if plan.PresentValue > 0 {
		remarks = append(remarks, "present value "+s.units.Amount(plan.PresentValue))
	}
	present, given := s.PresentPlan()
	if given {
		remarks = append(remarks, s.savingOn(present))
	}
	if s.fixedByUser() {
		remarks = append(remarks, "your policy is "+phrase.Excess(s.units, plan.CostRate, optimum.CostRate))
	}
	limits := s.Solved.Limits
	if limits.NeverStop || limits.AlwaysStop || optimum.RunsToFailure() || isFree(optimum) {
		return remarks
	}
	soonest, latest := s.Solved.Unit.Within(optimum, 0.01)
	if soonest.Interval > 0 {
		return append(remarks, phrase.NearOptimal(s.units, soonest.Interval, latest.Interval))
	}
	lowest := report.Percent(math.Exp(-latest.Failures))
	highest := report.Percent(math.Exp(-soonest.Failures))
	return append(remarks, "within 1% of the best for Rs "+lowest+" to "+highest)
}

func (s reporter) savingOn(present sequential.Plan) string {
	year, period := phrase.Yearly(s.units)
	saving := (present.CostRate - s.Solved.CostRate) * year
	switch {
	case math.IsInf(saving, 0):
		return "the gap to the present plan is too wide to count"
	case saving >= 0:
		return fmt.Sprintf("saves %s per %s on the present plan", s.units.Amount(saving), period)
	}
	return fmt.Sprintf("%s per %s dearer than the present plan", s.units.Amount(-saving), period)
}
