package study

import (
	"fmt"
	"math"
	"slices"

	"overhaul/engine/sequential"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func (s *sequentialSolution) remarks() (remarks []string) {
	plan, optimum := s.solved.Plan, s.solved.Optimum
	if plan.PresentValue > 0 {
		remarks = append(remarks, "present value "+s.units.Amount(plan.PresentValue))
	}
	if present, ok := s.present(); ok {
		year, period := yearly(s.units)
		if saving := (present.CostRate - plan.CostRate) * year; math.IsInf(saving, 0) {
			remarks = append(remarks, "the gap to the present plan is too wide to count")
		} else if saving >= 0 {
			remarks = append(remarks, fmt.Sprintf("saves %s per %s on the present plan", s.units.Amount(saving), period))
		} else {
			remarks = append(remarks, fmt.Sprintf("%s per %s dearer than the present plan", s.units.Amount(-saving), period))
		}
	}
	if s.fixed() {
		remarks = append(remarks, "your policy is "+excess(plan.CostRate, optimum.CostRate, s.units.Amount))
	}
	if limits := s.solved.Limits; limits.NeverStop || limits.AlwaysStop || optimum.Endless() || optimum.Stop == (sequential.Stop{}) {
		return remarks
	}
	soonest, latest := s.solved.Unit.Within(optimum, 0.01)
	if soonest.Interval > 0 {
		return append(remarks, withinIntervals(s.units, soonest.Interval, latest.Interval))
	}
	return append(remarks, fmt.Sprintf("within 1%% of the best for Rs %s to %s", report.Percent(math.Exp(-latest.Failures)), report.Percent(math.Exp(-soonest.Failures))))
}

func withinIntervals(units report.Units, shortest, longest float64) string {
	if math.IsInf(longest, 1) {
		return "within 1% of the best from " + units.Span(shortest) + " up"
	}
	return "within 1% of the best from " + report.Short(significant(shortest, 3)) + " to " + units.Span(longest)
}

func (s *sequentialSolution) answer() string {
	plan := s.solved.Plan
	first, n, life := plan.Cycles[0], len(plan.Cycles), s.units.Span(plan.Length())
	when := "when reliability falls to " + report.Percent(first.Reliability())
	if first.Reliability() < 0.001 {
		when = "after every " + report.Digits(first.Failures, 3) + " expected failures"
	}
	switch {
	case plan.Endless():
		return "Planned stops do not pay: keep running, and repair each failure."
	case s.solved.Limits.NeverStop:
		return "There is no best time to stop: the longer the cycles, the lower the cost."
	case n == 1:
		return fmt.Sprintf("Do not service. Replace at %s, %s.", life, when)
	case plan.Stop.Interval > 0:
		when = "every " + s.units.Span(first.Interval)
	case plan.Stop.Failures == 0:
		when = "after " + s.units.Span(first.Interval)
		length := func(i int) string {
			if vanishes(plan)(plan.Cycles[i]) {
				return "0"
			}
			return report.Short(significant(plan.Cycles[i].Interval, 3))
		}
		if n == 3 {
			when += ", then " + length(1) + " more"
		} else if n > 3 {
			when += ", then " + length(1) + " … " + length(n-2) + " more"
		}
	}
	return fmt.Sprintf("Service %s. Replace at the %s stop (%s).", when, report.Ordinal(n), life)
}

func (s *sequentialSolution) Warnings() (warnings []string) {
	limits, policy := s.solved.Limits, s.study.Policy
	switch {
	case s.solved.Endless():
		warnings = append(warnings, "No finite optimum: no plan beats repairing for ever, and the cost is that of doing so.")
		for _, fading := range fadingHazard(s.study.Life) {
			warnings = append(warnings, fading+" Set policy.min_reliability to rule that out.")
		}
	case limits.NeverStop:
		warnings = append(warnings, "No finite optimum: the cost still falls where the search ends, and the figures are those of that end.")
	case limits.AlwaysStop:
		warnings = append(warnings, "No optimum: the cost falls for as long as the cycles shrink. Give a stop its true cost.")
	case limits.MinReliability:
		warnings = append(warnings, fmt.Sprintf("Rs sits on the limit of the search, policy.min_reliability = %s. A lower one costs less.", report.Percent(policy.MinReliability)))
	case limits.OneFailure:
		warnings = append(warnings, "Rs sits on a limit, one failure a cycle. Liao's accounting takes failures for a probability, so it understates the cost, and goes negative beyond.")
	}
	if i := slices.IndexFunc(s.solved.Cycles, vanishes(s.solved.Plan)); i >= 0 && s.solved.Stop == (sequential.Stop{}) {
		warnings = append(warnings, fmt.Sprintf("Cycle %d shrinks to nothing, so its stop comes at once. Check N, and what each PM does.", i+1))
	}
	if limits.MaxCycles {
		warnings = append(warnings, cycleLimit(policy.MaxCycles))
	}
	if s.study.Cost.Accounting == model.Liao && !limits.OneFailure {
		warnings = append(warnings, "Liao's accounting, kept to compare with that paper, takes expected failures for a probability, and so understates the cost.")
	}
	switch timed := s.solved.Stop.Interval > 0; {
	case policy.Interval != 0 && !timed:
		warnings = append(warnings, "policy.reliability ends every cycle, so policy.interval is not used.")
	case policy.Reliability != 0 && policy.Interval != 0:
		warnings = append(warnings, "policy.interval ends every cycle, so policy.reliability is not used.")
	case policy.Interval != 0 && policy.Rule != model.Periodic:
		warnings = append(warnings, "policy.interval ends every cycle. Leave it blank for the rule "+policy.Rule+" to choose.")
	case policy.Reliability != 0 && policy.Rule != model.Threshold:
		warnings = append(warnings, "policy.reliability ends every cycle. Leave it blank for the rule "+policy.Rule+" to choose.")
	}
	if present := s.study.Present; (present.Interval == 0) != (present.Cycles == 0) {
		warnings = append(warnings, "The present plan is priced once it has both present.interval and present.cycles.")
	}
	return warnings
}

func cycleLimit(most int) string {
	return fmt.Sprintf("N sits on the limit of the search, policy.max_cycles = %d. More cycles may cost less.", most)
}

// vanishes picks out the cycles of a free plan that the search has squeezed to nothing.
func vanishes(plan sequential.Plan) func(sequential.Cycle) bool {
	mean := meanInterval(plan)
	return func(c sequential.Cycle) bool { return c.Interval < 1e-3*mean }
}
