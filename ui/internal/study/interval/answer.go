package interval

import (
	"fmt"
	"math"

	"overhaul/model"
	"overhaul/model/distribution"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// answer says what to do.
func (s reporter) answer() string {
	plan := s.Solved.Plan
	if s.LongerIsCheaper() {
		return "No interval is best: the longer, the cheaper. The cost is that of no PM."
	}
	if plan.RunsToFailure() {
		return "Run to failure. No interval pays, since " + s.whyNoIntervalPays() + "."
	}
	every := s.units.Span(plan.Interval)
	switch s.Study.Policy.Rule {
	case model.Age:
		failed := -math.Expm1(-s.Solved.Unit.Life().CumHazard(plan.Interval))
		return fmt.Sprintf("Replace at the age of %s, or on failure. %s fail first.", every, report.Percent(failed))
	case model.Block:
		return fmt.Sprintf("Replace every %s, whatever the age, and also on failure.", every)
	case model.Chance, model.Spend:
		return fmt.Sprintf("Service every %s, and repair each failure in between.", every)
	case model.Minimal:
		return fmt.Sprintf("Replace every %s, and repair each failure in between.", every)
	}
	if plan.Cycles == 1 {
		return fmt.Sprintf("Do not service. Replace every %s, and repair each failure.", every)
	}
	lifeLength := s.units.Span(plan.Interval * float64(plan.Cycles))
	return fmt.Sprintf("Service every %s. Replace at the %s stop (%s).", every, report.Ordinal(plan.Cycles), lifeLength)
}

func (s reporter) whyNoIntervalPays() string {
	law := s.Solved.Unit.Life()
	shape := distribution.ShapeOf(law)
	cost := s.Study.Cost
	switch {
	case cost.Failure == 0:
		return "a failure costs nothing"
	case !s.RepairsFailures() && cost.Failure <= cost.Preventive:
		return "a failure costs no more than the job"
	case shape == distribution.Constant || shape == distribution.Falling:
		return "the unit does not wear out"
	case s.RepairsFailures() && law.Hazard(math.Inf(1)) == 0:
		return "the hazard falls in old age"
	}
	return "each costs more than it saves"
}

// remarks are the short facts that follow the cost.
func (s reporter) remarks() (remarks []string) {
	plan, optimum := s.Solved.Plan, s.Solved.Optimum
	if plan.PresentValue > 0 {
		remarks = append(remarks, "present value "+s.units.Amount(plan.PresentValue))
	}
	if s.fixedByUser() {
		remarks = append(remarks, "your policy is "+phrase.Excess(s.units, plan.CostRate, optimum.CostRate))
	}
	runToFailure := s.Solved.Alone.CostRate
	if plan.CostRate < runToFailure && runToFailure < math.Inf(1) {
		remarks = append(remarks, report.Percent(1-plan.CostRate/runToFailure)+" less than running to failure")
	}
	dip := s.Solved.Dip
	if dip.Interval > 0 {
		remarks = append(remarks, "the cost dips to "+s.units.Amount(dip.CostRate)+" at "+s.units.Span(dip.Interval))
	}
	limits := s.Solved.Limits
	if !optimum.RunsToFailure() && !limits.Shortest && !limits.Longest {
		shortest, longest := s.Solved.Unit.Within(optimum, 0.01)
		remarks = append(remarks, phrase.NearOptimal(s.units, shortest, longest))
	}
	return remarks
}
