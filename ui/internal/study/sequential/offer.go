package sequential

import (
	"fmt"
	"math"
	"slices"

	"overhaul/engine/advice"
	"overhaul/engine/sequential"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// roundPlan is a plan whose stops fall on whole numbers of a step.
type roundPlan struct {
	steps []float64 // from new to each stop
	cost  float64   // +Inf if the plan is not allowed
}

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
	var round roundPlan
	if periodic {
		round = s.roundInterval(plan, step)
	} else {
		round = s.roundTimes(plan, step)
	}
	if math.IsInf(round.cost, 1) {
		return report.Offer{}
	}
	times := timesOf(round.steps, step)
	settings := policySettings(model.Periodic, 0, times[0], len(times))
	if !periodic {
		settings = timesSettings(times)
	}
	if plan.Window > 0 {
		settings = append(settings, windowSetting(plan.Window))
	}
	text := s.roundPlanInWords(round.steps, step, periodic) + ": " + roundingCost(round.cost, plan.CostRate)
	return report.Offer{Text: text, Set: settings}
}

func timesOf(steps []float64, step phrase.RoundStep) []float64 {
	times := make([]float64, len(steps))
	for i, count := range steps {
		times[i] = report.Significant(count*step.Length, 12)
	}
	return times
}

// priced keeps the window of the plan that is being rounded.
func (s reporter) priced(steps []float64, step phrase.RoundStep) roundPlan {
	round := roundPlan{steps: steps, cost: math.Inf(1)}
	if steps[0] < 1 || len(slices.Compact(slices.Clone(steps))) < len(steps) {
		return round
	}
	plan := s.Solved.Unit.PlanAt(timesOf(steps, step), s.Solved.Window)
	if s.keepsToLowestThreshold(plan) {
		round.cost = plan.CostRate
	}
	return round
}

// roundInterval takes the cheaper of the round intervals on either side.
func (s reporter) roundInterval(plan sequential.Plan, step phrase.RoundStep) roundPlan {
	every := func(interval float64) roundPlan {
		steps := make([]float64, len(plan.Cycles))
		for i := range steps {
			steps[i] = interval * float64(i+1)
		}
		return s.priced(steps, step)
	}
	below := math.Floor(plan.Cycles[0].Interval/step.Length + 1e-9)
	return cheaper(every(below), every(below+1))
}

// roundTimes starts from the cheaper of the nearest times and the intervals rounded down, which keep to any limit
// that the plan keeps to. In a short plan it then moves each stop to its other neighbour, if that costs less.
func (s reporter) roundTimes(plan sequential.Plan, step phrase.RoundStep) roundPlan {
	const mostMoved = 8
	var nearest, sooner []float64
	clock := 0.0
	for _, c := range plan.Cycles {
		nearest = append(nearest, math.Round(c.End()/step.Length))
		clock += math.Floor(c.Interval/step.Length + 1e-9)
		sooner = append(sooner, clock)
	}
	best := cheaper(s.priced(nearest, step), s.priced(sooner, step))
	if len(plan.Cycles) > mostMoved {
		return best
	}
	for i, c := range slices.Backward(plan.Cycles) {
		moved := slices.Clone(best.steps)
		moved[i] += math.Copysign(1, c.End()/step.Length-moved[i])
		best = cheaper(best, s.priced(moved, step))
	}
	return best
}

func cheaper(a, b roundPlan) roundPlan {
	if b.cost < a.cost {
		return b
	}
	return a
}

// roundPlanInWords writes "5 and 9 months, replace at 12".
func (s reporter) roundPlanInWords(steps []float64, step phrase.RoundStep, periodic bool) string {
	numbers := make([]string, len(steps))
	for i, time := range timesOf(steps, step) {
		if step.Unit != "" {
			time = steps[i]
		}
		numbers[i] = report.Exact(time)
	}
	withUnit := func(i int) string {
		if step.Unit != "" {
			return report.Count(int(steps[i]), step.Unit)
		}
		return numbers[i] + " " + s.units.Times()
	}
	last := len(steps) - 1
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
