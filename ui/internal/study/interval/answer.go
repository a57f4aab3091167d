package interval

import (
	"fmt"
	"math"

	"overhaul/engine/interval"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/ui/internal/report"
)

// standingAnswer says what to do with every unit, and why if that is not plain.
func (s reporter) standingAnswer() string {
	solved := s.Solved
	instruction := s.instruction(s.advice.Plan)
	switch {
	case s.breaksCap():
		return fmt.Sprintf("An interval of %s misses your target for reliability, which allows at most %s.",
			s.units.Span(solved.Interval), s.units.Span(solved.Unit.LongestAllowed()))
	case s.LongerIsCheaper():
		return "No interval is best: the longer, the cheaper. The cost is that of no PM."
	case s.advice.Reason == interval.SmallSaving:
		saving := report.Percent(1 - solved.CostRate/s.advice.CostRate)
		return fmt.Sprintf("%s The best interval, %s, would save only %s.",
			instruction, s.units.Span(solved.Interval), saving)
	case s.advice.Reason == interval.KeepPresent:
		return "Keep your present plan. " + instruction
	case s.advice.Reason == interval.LocalDip:
		return instruction + " Never replacing looks cheaper only because " + s.whyFailuresFade() + "."
	case s.advice.Reason == interval.FadingFailure:
		return fmt.Sprintf("Run to failure, since %s. The cost is the mean over the first %s.",
			s.whyNoIntervalPays(), s.units.Span(s.advice.Horizon))
	case s.advice.RunsToFailure() && !s.opensWindow(s.advice.Plan):
		return instruction + " No interval pays, since " + s.whyNoIntervalPays() + "."
	case solved.Limits.Reliability && s.noWear():
		return instruction + " That meets your cap, but prevents nothing: the unit does not wear out."
	}
	return instruction
}

// breaksCap reports whether the interval that the user fixed is longer than their least reliability allows.
func (s reporter) breaksCap() bool {
	return s.Study.Policy.MinReliability > 0 && s.Study.Policy.Interval > s.Solved.Unit.LongestAllowed()
}

// instruction puts a plan in words.
func (s reporter) instruction(plan interval.Plan) string {
	every := s.units.Span(plan.Interval)
	rule := s.Study.Policy.Rule
	switch {
	case s.opensWindow(plan) && plan.RunsToFailure():
		return "Repair failures up to the age of " + s.units.Span(plan.WindowStart) + ". Replace at the next one."
	case s.opensWindow(plan):
		return fmt.Sprintf("Replace at the age of %s, or on a failure after %s. Repair earlier ones.",
			every, s.units.Span(plan.WindowStart))
	case plan.RunsToFailure():
		return "Run to failure."
	case rule == model.Age || rule == model.BringForward && plan.WindowStart == 0:
		failed := -math.Expm1(-s.Solved.Unit.Life().CumHazard(plan.Interval))
		return fmt.Sprintf("Replace at the age of %s, or on failure. %s fail first.", every, report.Percent(failed))
	case rule == model.Block:
		return fmt.Sprintf("Replace every %s, whatever the age, and also on failure.", every)
	case rule == model.Chance || rule == model.Spend:
		return fmt.Sprintf("Service every %s, and repair each failure in between.", every)
	case !s.Study.Policy.Counted():
		return fmt.Sprintf("Replace every %s, and repair each failure in between.", every)
	case plan.Cycles == 1:
		return fmt.Sprintf("Do not service. Replace every %s, and repair each failure.", every)
	}
	lifeLength := s.units.Span(plan.Interval * float64(plan.Cycles))
	return fmt.Sprintf("Service every %s. Replace at the %s stop (%s).", every, report.Ordinal(plan.Cycles), lifeLength)
}

// opensWindow reports whether a plan repairs early failures and renews at late ones.
func (s reporter) opensWindow(plan interval.Plan) bool {
	return plan.WindowStart > 0 && plan.WindowStart < plan.Interval
}

func (s reporter) noWear() bool {
	shape := distribution.ShapeOf(s.Solved.Unit.Life())
	return shape == distribution.Constant || shape == distribution.Falling
}

func (s reporter) whyNoIntervalPays() string {
	cost := s.Study.Cost
	if s.Study.Policy.Rule == model.BringForward && !s.RepairsFailures() {
		cost.Failure = cost.LateFailureOrDefault()
	}
	switch {
	case cost.Failure == 0:
		return "a failure costs nothing"
	case !s.RepairsFailures() && cost.Failure <= cost.Preventive:
		return "a failure costs no more than the job"
	case s.noWear():
		return "the unit does not wear out"
	case s.advice.Horizon > 0 || s.RepairsFailures() && distribution.HazardFades(s.Solved.Unit.Life()):
		return s.whyFailuresFade()
	}
	return "each costs more than it saves"
}

func (s reporter) whyFailuresFade() string {
	neverFail := math.Exp(-s.Solved.Unit.Life().CumHazard(math.Inf(1)))
	if neverFail > 0 {
		return report.Percent(neverFail) + " of units never fail"
	}
	return "the hazard falls in old age"
}
