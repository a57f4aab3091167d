package sequential

import (
	"fmt"
	"math"
	"slices"

	"overhaul/engine/advice"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// offer returns the nearest plan in whole weeks or months, or in round numbers, with what the rounding costs.
func (s reporter) offer(chosen choice) report.Offer {
	plan := chosen.plan
	policy := s.Study.Policy
	datesGiven := policy.Times.Value != nil || policy.Interval != 0
	if datesGiven || chosen.simpler || plan.RunsToFailure() || s.hasNoBestTime() || advice.Applies(s.Scenario) {
		return report.Offer{}
	}
	shortest := math.Inf(1)
	for _, c := range plan.Cycles {
		shortest = min(shortest, c.Interval)
	}
	if !(shortest > 1e-3*plan.MeanInterval() && shortest > 1e-9 && plan.Length() < 1e12) {
		return report.Offer{}
	}
	step := phrase.RoundStepNear(s.units, max(shortest, plan.MeanInterval()/3))
	periodic := s.isPeriodic(plan)
	round := s.Solved.Round(plan, step.Length, periodic)
	if math.IsInf(round.CostRate, 1) {
		return report.Offer{}
	}
	times := round.Times
	settings := policySettings(model.Periodic, 0, times[0], len(times))
	if !periodic {
		settings = timesSettings(times)
	}
	if plan.Window > 0 {
		settings = append(settings, windowSetting(plan.Window))
	}
	text := s.roundPlanInWords(times, step, periodic) + ": " + roundingCost(round.CostRate, plan.CostRate)
	return report.Offer{Text: text, Set: settings}
}

// roundPlanInWords writes "5 and 9 months, replace at 12".
func (s reporter) roundPlanInWords(times []float64, step phrase.RoundStep, periodic bool) string {
	steps := func(i int) float64 { return math.Round(times[i] / step.Length) }
	numbers := make([]string, len(times))
	for i, time := range times {
		if step.Unit != "" {
			time = steps(i)
		}
		numbers[i] = report.Exact(time)
	}
	withUnit := func(i int) string {
		if step.Unit != "" {
			return report.Count(int(steps(i)), step.Unit)
		}
		return numbers[i] + " " + s.units.Times()
	}
	last := len(times) - 1
	if last == 0 {
		return "replace at " + withUnit(0)
	}
	services := report.JoinAnd(append(slices.Clone(numbers[:last-1]), withUnit(last-1)))
	switch {
	case periodic:
		services = "every " + withUnit(0)
	case last > 4:
		services = fmt.Sprintf("%s, %s … %s", numbers[0], numbers[1], withUnit(last-1))
	}
	return services + ", replace at " + numbers[last]
}

// roundingCost may be a saving, since round times are not bound by the rule.
func roundingCost(round, exact float64) string {
	excess := round/exact - 1
	switch {
	case !(math.Abs(excess) >= 0.0005):
		return "the same cost"
	case excess < 0:
		return report.Fixed(-100*excess, 1) + "% less"
	}
	return report.Fixed(100*excess, 1) + "% more"
}
