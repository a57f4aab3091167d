package sequential

import (
	"context"
	"fmt"
	"math"
	"slices"

	"overhaul/engine/advice"
	"overhaul/engine/sequential"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// choice is the plan that the answer gives.
type choice struct {
	plan    sequential.Plan
	simpler bool // it is not the solved plan, which saves too little against it to be worth the trouble
	present bool // it is the present plan
}

// baseline is a plan that the solved one is measured against.
type baseline struct {
	name    string
	plan    sequential.Plan
	present bool
}

// baselines returns the present plan, running to failure, and replacing with no PM, where each applies.
// Advice across the draws of a fit has none, since these are priced on one life.
func (s reporter) baselines() (baselines []baseline) {
	if advice.Applies(s.Scenario) {
		return nil
	}
	plan := s.Solved.Plan
	present, given := s.PresentPlan()
	if given {
		baselines = append(baselines, baseline{name: "your plan", plan: present, present: true})
	}
	if plan.RunsToFailure() {
		return baselines
	}
	// A unit that wears out fails ever more often, so the cost of leaving it alone may have no useful bound.
	// Where the hazard fades it is no measure either.
	noStop := s.Solved.Unit.RunToFailure()
	fades := distribution.HazardFades(s.Solved.Unit.Life()) && s.Study.Cost.DiscountRate == 0
	if noStop.CostRate < 10*plan.CostRate && !fades {
		baselines = append(baselines, baseline{name: "doing nothing", plan: noStop})
	}
	if len(plan.Cycles) > 1 {
		noPM, err := s.Solved.Unit.Best(context.Background(), model.Threshold, 1)
		if err == nil && !noPM.RunsToFailure() {
			baselines = append(baselines, baseline{name: "no PM", plan: noPM})
		}
	}
	return baselines
}

// choose returns the first baseline that costs next to nothing more than the solved plan, or else that plan.
func (s reporter) choose(baselines []baseline) choice {
	for _, b := range baselines {
		asCheap := s.Solved.CostRate >= b.plan.CostRate*(1-solver.NegligibleSaving)
		if asCheap && !s.fixedByUser() && s.Solved.Unit.Allows(b.plan) {
			return choice{plan: b.plan, simpler: true, present: b.present}
		}
	}
	return choice{plan: s.Solved.Plan}
}

// remarks are the short facts that follow the cost. The screen shows as many as fit.
func (s reporter) remarks(chosen choice, baselines []baseline) []string {
	plan := s.Solved.Plan
	var remarks []string
	if s.fixedByUser() {
		remarks = append(remarks, "your policy is "+phrase.Excess(s.units, plan.CostRate, s.Solved.Optimum.CostRate))
	}
	remarks = append(remarks, s.perYear())
	switch {
	case chosen.simpler:
		remarks = append(remarks, negligible(plan.CostRate, chosen.plan.CostRate))
	case len(baselines) > 0:
		remarks = append(remarks, shortSaving(plan.CostRate, baselines[0]), policyInSymbols(plan))
		remarks = append(remarks, s.yearlySaving(baselines[0]))
	default:
		remarks = append(remarks, policyInSymbols(plan))
	}
	if s.Study.Policy.BringsForward() && plan.Window == 0 && s.Solved.Fading.Horizon == 0 {
		remarks = append(remarks, "bringing a stop forward does not pay")
	}
	if plan.PresentValue > 0 {
		remarks = append(remarks, "present value "+s.units.Amount(plan.PresentValue))
	}
	now, given := s.InService(chosen.plan)
	if given && !chosen.plan.RunsToFailure() && !math.IsInf(now.MeanResidualLife, 1) {
		remarks = append(remarks, "left alone, this unit fails in "+s.units.Span(now.MeanResidualLife)+" on average")
	}
	if !chosen.simpler {
		remarks = append(remarks, s.nearOptimal())
	}
	return slices.DeleteFunc(remarks, func(remark string) bool { return remark == "" })
}

// perYear is the cost of a year, unless the headline says that already.
func (s reporter) perYear() string {
	if s.units.Year() == 0 || s.units.Year() == 1 {
		return ""
	}
	return phrase.PerYear(s.units, s.Solved.CostRate)
}

func negligible(best, simpler float64) string {
	if !(simpler > best*(1+1e-9)) {
		return "no other plan costs less"
	}
	return "the exact optimum saves only " + report.Percent(1-best/simpler)
}

// shortSaving leaves room on 80 columns for the yearly cost and the policy.
func shortSaving(rate float64, against baseline) string {
	share := 1 - rate/against.plan.CostRate
	size := report.Percent(math.Abs(share))
	if math.Abs(share) >= 0.1 && math.Abs(share) < 0.99 {
		size = report.Fixed(100*math.Abs(share), 0) + "%"
	}
	switch {
	case math.IsInf(against.plan.CostRate, 1):
		return against.name + " is too dear to count"
	case !(math.Abs(share) >= 1e-4):
		return "the same as " + against.name
	case share < 0:
		return size + " dearer than " + against.name
	case against.present:
		return "saves " + size + " on " + against.name
	}
	return "saves " + size + " against " + against.name
}

// yearlySaving is the saving on the present plan in money.
func (s reporter) yearlySaving(against baseline) string {
	saving := against.plan.CostRate - s.Solved.CostRate
	if !against.present || !(saving > 1e-4*against.plan.CostRate) || math.IsInf(saving, 1) {
		return ""
	}
	return phrase.PerYear(s.units, saving) + " saved"
}

// policyInSymbols gives N, and the threshold if the plan has one.
func policyInSymbols(plan sequential.Plan) string {
	switch {
	case plan.RunsToFailure():
		return ""
	case plan.Stop.Failures == 0:
		return report.Count(len(plan.Cycles), "cycle")
	case plan.MeanReliability() < 0.001:
		return fmt.Sprintf("%s failures a cycle, N %d", report.Digits(plan.Stop.Failures, 3), len(plan.Cycles))
	}
	return fmt.Sprintf("Rs %s, N %d", report.Percent(plan.MeanReliability()), len(plan.Cycles))
}

// nearOptimal gives the thresholds or intervals that cost at most 1% more than the best.
func (s reporter) nearOptimal() string {
	optimum := s.Solved.Optimum
	if s.hasNoBestTime() || optimum.RunsToFailure() || isFree(optimum) || optimum.Window > 0 {
		return ""
	}
	soonest, latest := s.Solved.Unit.Within(optimum, 0.01)
	if soonest.Interval > 0 {
		return phrase.NearOptimal(s.units, soonest.Interval, latest.Interval)
	}
	lowest := report.Percent(math.Exp(-latest.Failures))
	highest := report.Percent(math.Exp(-soonest.Failures))
	return "within 1% of the best for Rs " + lowest + " to " + highest
}
