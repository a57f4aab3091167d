package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/engine/advice"
	"overhaul/engine/fit"
	"overhaul/engine/interval"
	"overhaul/engine/sequential"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// adviser words the advice across the draws of a fit.
type adviser struct {
	*advice.Solution
	scenario *model.Scenario
	units    report.Units
}

func newAdviser(solution Solution) adviser {
	return adviser{solution.Advised(), solution.Scenario, report.Units{Units: solution.Scenario.Units}}
}

// describeAdvice puts the advice in place of what the study's report says of its best estimate alone.
func describeAdvice(solution Solution, r *report.Report) {
	a := newAdviser(solution)
	r.Answer = a.answer(r.Answer)
	expected := a.Outlook.Cost
	r.Headline = report.Figure{Name: "Expected cost", Value: expected, Text: phrase.PerYear(a.units, expected)}
	r.Offer = report.Offer{} // it was priced under the scenario's own life
	r.Remarks = a.remarks()
	opinions := a.Opinions()
	if advice.Disagree(opinions) && !a.Fixed {
		r.Warnings = append(r.Warnings, a.disagreement(opinions))
	}
	r.RemoveViews(report.SearchView)
	r.Views = slices.Insert(r.Views, 0, report.NewView("Cost", a.costPanel).As(report.ConfidenceView))
}

// answer says what to do, and how sure that is. It keeps the study's own words where they lead with a unit in
// service, or give a sequential policy that the user fixed.
func (a adviser) answer(order string) string {
	inService := false
	switch own := a.Solution.Solution.(type) {
	case *interval.Solution:
		inService = own.Study.Present.Age+own.Study.Present.NextStop > 0
		if !inService {
			order = a.intervalOrder(own)
		}
	case *sequential.Solution:
		present := own.Study.Present
		inService = present.Cycle > 0 || present.Age+present.NextStop > 0
		if !inService && !a.Fixed {
			order = a.sequentialOrder(own.Solved.Plan)
		}
	}
	if a.KeepsPresent() && !inService {
		return "Keep your present plan: on these records no change is expected to save as much as " +
			report.Percent(solver.NegligibleSaving) + "."
	}
	return order + " " + a.sureness()
}

const runToFailure = "Run to failure: on these records no planned job is expected to pay."

// sequentialOrder gives the times of the first stops, and of the replacement.
func (a adviser) sequentialOrder(plan sequential.Plan) string {
	const mostListed = 3
	n := len(plan.Cycles)
	length := a.span(plan.Length())
	var times []string
	for _, c := range plan.Cycles[:min(n-1, mostListed)] {
		times = append(times, report.Short(report.Significant(c.End(), 3)))
	}
	when := "at " + strings.Join(times, ", ")
	switch {
	case plan.RunsToFailure():
		return runToFailure
	case n == 1:
		return "Do not service. Replace at " + length + ", and repair each failure."
	case plan.Stop.Interval > 0:
		when = "every " + a.span(plan.Stop.Interval)
	case n-1 > mostListed:
		when += " … " + report.Short(report.Significant(plan.Cycles[n-2].End(), 3))
	}
	return fmt.Sprintf("Service %s. Replace at %s, the %s stop.", when, length, report.Ordinal(n))
}

func (a adviser) intervalOrder(own *interval.Solution) string {
	if own.Solved.RunsToFailure() {
		return runToFailure
	}
	every := a.span(own.Solved.Interval)
	switch own.Study.Policy.Rule {
	case model.Age:
		return "Replace at the age of " + every + ", or on failure."
	case model.Block:
		return "Replace every " + every + ", whatever the age, and also on failure."
	}
	return "Replace every " + every + ", and repair each failure in between."
}

// span writes a time to the digits that records can support, unless the user gave it.
func (a adviser) span(t float64) string {
	switch {
	case math.IsInf(t, 1):
		return "never"
	case !a.Fixed:
		t = report.Significant(t, 3)
	}
	if a.units.Time == "" {
		return report.Short(t)
	}
	return a.units.Span(t)
}

// sureness gives the 95% point of the regret.
func (a adviser) sureness() string {
	regret := a.Outlook.Regret
	bound := "19 times in 20 it costs at most " + roundPercent(regret) + " more than the best policy."
	switch {
	case a.Fixed:
		return bound
	case regret < 0.05:
		return "This is firm: " + bound
	case regret < 0.25:
		return "This is fairly sure: " + bound
	}
	return "This is rough: " + bound
}

// roundPercent rounds a bound up to a whole percent.
func roundPercent(share float64) string {
	return report.Short(report.Significant(max(1, math.Ceil(100*share)), 3)) + "%"
}

func (a adviser) remarks() (remarks []string) {
	cost := a.Outlook.Cost
	if a.PresentCost > 0 && !a.KeepsPresent() {
		remarks = append(remarks, phrase.Saving(a.units, cost, a.PresentCost, "your present plan"))
	}
	if a.Fixed {
		against := "the advised " + a.units.Span(report.Significant(a.Advice.Length, 3))
		if a.Advice.RunsToFailure() {
			against = "the advice to run to failure"
		} else if a.Advice.Cycles > 1 {
			against += " in " + report.Count(a.Advice.Cycles, "cycle")
		}
		return append(remarks, "your policy "+phrase.Saving(a.units, cost, a.Advice.Cost, against))
	}
	// Under minimal repair the cost of running on depends on the horizon, and is no figure to lead with.
	study, isInterval := a.scenario.Study.(*model.Interval)
	renews := isInterval && study.Policy.Rule != model.Minimal && !slices.Contains(a.scenario.Fit.Models, fit.PowerLaw)
	if renews && a.PresentCost == 0 && cost < a.Advice.RunToFailure {
		remarks = append(remarks, phrase.Saving(a.units, cost, a.Advice.RunToFailure, "running to failure"))
	}
	return append(remarks, a.information())
}

// isSettled reports whether the regret is under 2%, on average or 19 times in 20.
func (a adviser) isSettled() bool { return min(a.Advice.MeanRegret, a.Advice.Regret) < 0.02 }

// information gives the expected value of perfect information.
func (a adviser) information() string {
	if a.isSettled() {
		return "more records are not worth waiting for"
	}
	return "more records could save each unit up to " + phrase.PerYear(a.units, a.Advice.MeanLoss)
}

func (a adviser) disagreement(opinions []advice.Opinion) string {
	dissenter := slices.MaxFunc(opinions, func(x, y advice.Opinion) int {
		return cmp.Compare(x.Probability*x.Dissent, y.Probability*y.Dissent)
	})
	wish := "stopping sooner"
	switch {
	case dissenter.RunsToFailure():
		wish = "no planned job"
	case dissenter.Interval > a.Advice.Interval:
		wish = "stopping later"
	case a.Advice.RunsToFailure():
		wish = "a planned job"
	}
	return fmt.Sprintf("Plausible models disagree about what to do: one (%s, %s likely) favours %s. "+
		"The advice weighs them all; see the view %s.",
		ModelName(dissenter.Model), chanceText(dissenter.Probability), wish, ConfidenceViewName)
}
