package inspection

import (
	"math"
	"slices"

	"overhaul/engine/format"
	"overhaul/engine/inspection"
	"overhaul/engine/solver"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// answer says what to do, and whether replacing by age would do better.
func (s reporter) answer() string {
	answer := s.instruction()
	least := min(s.Solved.Advised.CostRate, s.Solved.Optimum.CostRate)
	cheaper := s.replacement.Interval > 0 && s.replacement.CostRate < least*(1-solver.NegligibleSaving)
	if !cheaper || s.replacement.Never() {
		return answer
	}
	saving := report.Percent(1 - s.replacement.CostRate/s.Solved.Advised.CostRate)
	age := s.units.Span(s.replacement.Interval)
	if s.Solved.Advised.Never() {
		return s.either("Do not test.", "Do not inspect.") + " Replace at the age of " + age + ": that costs " +
			saving + " less than doing nothing, whose cost is shown."
	}
	return answer + " But replacing at the age of " + age + ", with no " + s.either("tests", "inspections") +
		", costs " + saving + " less."
}

func (s reporter) instruction() string {
	solved := s.Solved
	advised := solved.Advised
	if advised.Never() {
		return s.either("Do not test: ", "Do not inspect: ") + s.whyNever() + "."
	}
	order := s.either("Test every ", "Inspect every ")
	if s.hidden && s.Study.System.Devices > 1 {
		order = "Test each device every "
	}
	order += s.span(advised.Interval) + "."
	switch {
	case !solved.Unit.MeetsTargets(advised):
		return "Testing every " + s.span(advised.Interval) + " misses " + s.missedTarget() + ". Test at least every " +
			s.span(solved.Longest) + "."
	case advised != solved.Plan:
		order = "Keep your present plan. " + order
	}
	if s.hidden {
		if s.Study.Policy.MultipleFailureInterval > 0 {
			order += " That meets " + s.target() + "."
		}
		return order + " The protection then works " + availability(advised) + " of the time."
	}
	if advised.FailureProbability < 1e-9 {
		return order + " That finds every defect in time."
	}
	return order + " That finds " + report.Percent(1-advised.FailureProbability) + " of defects in time."
}

// target names the user's target, with its figure if it is one on accidents.
func (s reporter) target() string {
	between := s.Study.Policy.MultipleFailureInterval
	if between == 0 {
		return "your target"
	}
	return "your target of one accident in " + s.longSpan(between)
}

// missedTarget is target, unless the advised plan misses only the one on availability.
func (s reporter) missedTarget() string {
	between := s.Study.System.DemandInterval / s.Solved.Advised.Unavailability
	if between >= s.Study.Policy.MultipleFailureInterval {
		return "your target"
	}
	return s.target()
}

// span writes an interval in whole units from 20 up, and otherwise to three digits. It rounds to the cheaper side,
// since the cost may rise steeply on one, and never past what the targets allow.
func (s reporter) span(t float64) string {
	if t == s.Study.Policy.Interval || t == s.Study.Present {
		return s.units.Span(t)
	}
	below, above := math.Floor(t), math.Ceil(t)
	if t < 20 {
		below, above = format.Floor(t, 3), format.Ceil(t, 3)
	}
	unit := s.Solved.Unit
	if above <= s.Solved.Longest && unit.Plan(above).CostRate < unit.Plan(below).CostRate {
		return s.units.Span(above)
	}
	return s.units.Span(below)
}

func (s reporter) whyNever() string {
	solved := s.Solved
	switch {
	case !solved.Optimum.Never():
		saving := report.Percent(1 - solved.Optimum.CostRate/solved.Unseen.CostRate)
		return "the best interval, " + s.span(solved.Optimum.Interval) + ", would save only " + saving
	case s.hidden && s.Study.Cost.Unprotected == 0:
		return "demands are rare enough to meet " + s.target() + " with no protection"
	case s.hidden:
		return "keeping the protection costs more than going without it"
	case s.Study.Cost.Failure <= s.Study.Cost.Preventive:
		return "a failure costs no more than the repair"
	}
	return "inspections cost more than the failures that they prevent"
}

func availability(plan inspection.Plan) string { return format.Availability(1 - plan.Unavailability) }

// remarks are the short facts that follow the cost of a year, the saving first.
func (s reporter) remarks() []string {
	solved := s.Solved
	remarks := []string{s.saving()}
	if s.Study.Policy.Interval != 0 && solved.Unit.MeetsTargets(solved.Plan) && solved.Optimum.CostRate > 0 {
		remarks = append(remarks, "your policy is "+phrase.Excess(s.units, solved.CostRate, solved.Optimum.CostRate))
	}
	between := s.Study.System.DemandInterval / solved.Advised.Unavailability
	if s.hidden && between > 0 && !math.IsInf(between, 1) {
		remarks = append(remarks, "a multiple failure every "+s.longSpan(between))
	}
	if s.units.Year() > 0 && s.units.Year() != 1 {
		remarks = append(remarks, s.units.Rate(solved.Advised.CostRate))
	}
	return slices.DeleteFunc(remarks, func(remark string) bool { return remark == "" })
}

// longSpan writes a time of many years in years.
func (s reporter) longSpan(t float64) string {
	year := s.units.Year()
	if year == 0 || t < 3*year {
		return s.units.Span(t)
	}
	return report.Short(report.Significant(t/year, 3)) + " years"
}

// saving holds the advice against the present plan, or else against not looking at all. A plan that misses the
// targets is no fair baseline, so with a target and no present plan it is held against the rule of thumb. Nor
// is such a plan credited with a saving.
func (s reporter) saving() string {
	solved := s.Solved
	against := func(other inspection.Plan, name string) string {
		if other.CostRate < 1e-6*solved.Advised.CostRate {
			return ""
		}
		return phrase.Saving(s.units, solved.Advised.CostRate, other.CostRate, name)
	}
	switch {
	case !solved.Unit.MeetsTargets(solved.Advised):
		return "the protection works only " + availability(solved.Advised) + " of the time"
	case solved.Advised == solved.Present && solved.Advised != solved.Plan:
		return "no change saves as much as " + report.Percent(solver.NegligibleSaving)
	case !solved.Unit.MeetsTargets(solved.Present):
		return "your present plan gives only " + availability(solved.Present)
	case solved.Present.Interval > 0:
		return against(solved.Present, "your present plan")
	case solved.Advised.Never():
		return ""
	case solved.Unseen.CostRate > solved.Advised.CostRate || !s.hidden:
		return against(solved.Unseen, s.either("never testing", "running to failure"))
	case solved.Unit.TolerableUnavailability() >= 1:
		return against(solved.Unseen, "never testing")
	}
	if s.Study.System.Devices > 1 { // the rule of thumb is for one
		return ""
	}
	thumb := solved.RuleOfThumb()
	if !solved.Unit.MeetsTargets(thumb) {
		return "the rule of thumb gives only " + availability(thumb)
	}
	return against(thumb, "the rule of thumb")
}
