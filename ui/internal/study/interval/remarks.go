package interval

import (
	"math"
	"slices"

	"overhaul/engine/interval"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// remarks are the short facts that follow the cost of a year, the saving first.
func (s reporter) remarks() (remarks []string) {
	solved := s.Solved
	remarks = append(remarks, s.saving())
	if s.units.Year() > 0 && s.units.Year() != 1 {
		remarks = append(remarks, s.units.Rate(s.advice.CostRate))
	}
	if s.advice.PresentValue > 0 {
		remarks = append(remarks, "present value "+s.units.Amount(s.advice.PresentValue))
	}
	if s.fixedByUser() && s.advice.Horizon == 0 && !s.breaksCap() {
		remarks = append(remarks, "your policy is "+phrase.Excess(s.units, solved.CostRate, solved.Optimum.CostRate))
	}
	if solved.Limits.Reliability && s.advice.Horizon == 0 {
		extra := solved.CostRate - solved.Uncapped.CostRate
		remarks = append(remarks, "the cap on risk adds "+phrase.PerYear(s.units, extra))
	}
	remarks = append(remarks, s.nowRemarks()...)
	if solved.Dip.Interval > 0 && s.advice.RunsToFailure() {
		dip := solved.Dip
		remarks = append(remarks, "the cost dips to "+s.units.Amount(dip.CostRate)+" at "+s.units.Span(dip.Interval))
	}
	remarks = append(remarks, s.nearOptimal())
	return slices.DeleteFunc(remarks, func(remark string) bool { return remark == "" })
}

// saving holds the advice against the present plan, or else against having no planned job.
func (s reporter) saving() string {
	advice := s.advice
	switch {
	case s.breaksCap(): // a saving would speak for a plan that misses the target
		failed := -math.Expm1(-s.Solved.Unit.Life().CumHazard(s.Solved.Interval))
		return report.Percent(failed) + " fail before the planned job"
	case advice.Reason == interval.KeepPresent:
		return "no change saves as much as " + report.Percent(solver.NegligibleSaving)
	case math.IsInf(advice.Present.CostRate, 1):
		return "your present plan is too dear to count"
	case advice.Present.Interval > 0:
		return phrase.Saving(s.units, advice.CostRate, advice.Present.CostRate, "your present plan")
	case advice.RunsToFailure():
		return ""
	case advice.RunToFailure < 1e-6*advice.CostRate:
		return "running to failure costs next to nothing"
	case math.IsInf(advice.RunToFailure, 1):
		return "with no planned job, repairs grow without end"
	}
	return phrase.Saving(s.units, advice.CostRate, advice.RunToFailure, s.noPlannedJob())
}

// noPlannedJob names the plan whose cost is Advice.RunToFailure.
func (s reporter) noPlannedJob() string {
	switch {
	case s.advice.Horizon > 0:
		return "running to failure for " + s.units.Span(s.advice.Horizon)
	case s.opensWindow(s.Solved.Alone):
		return "replacing only on failure"
	}
	return "running to failure"
}

func (s reporter) nearOptimal() string {
	solved := s.Solved
	limits := solved.Limits
	if solved.Optimum.RunsToFailure() || s.advice.RunsToFailure() || limits.Shortest || limits.Longest {
		return ""
	}
	shortest, longest := solved.Unit.Within(solved.Optimum, 0.01)
	return phrase.NearOptimal(s.units, shortest, min(longest, solved.Unit.LongestAllowed()))
}

// offer is the cheaper of the round intervals on either side of the advised one.
func (s reporter) offer() report.Offer {
	advised := s.advice.Plan
	if s.Study.Policy.Interval != 0 || s.advice.Reason == interval.KeepPresent || s.Solved.Limits.Shortest {
		return report.Offer{}
	}
	unit := s.Solved.Unit
	costAt := func(t float64) float64 {
		if t > unit.LongestAllowed() {
			return math.Inf(1)
		}
		return unit.Plan(t, advised.Cycles).CostRate
	}
	// Both costs are taken under the scenario's own life, even if the advised one is a mean over a fit's draws.
	offer := phrase.RoundInterval(s.units, advised.Interval, costAt(advised.Interval), costAt)
	if offer.Set != nil && s.Study.Policy.Counted() {
		offer.Set = append(offer.Set, model.Setting{Key: "policy.cycles", Value: model.Number(advised.Cycles)})
	}
	return offer
}
