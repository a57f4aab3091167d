package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"overhaul/engine/advice"
	"overhaul/engine/fit"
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

// searchViews are the studies' views that search again with the scenario's own life, and so hold another optimum.
var searchViews = []string{"Cost", "Surface", "Cycles", "Rules"}

// describeAdvice puts the advice in place of what the study's report says of its best estimate alone.
func describeAdvice(solution Solution, r *report.Report) {
	a := newAdviser(solution)
	_, isInterval := a.scenario.Study.(*model.Interval)
	if isInterval || !a.Fixed && a.Advice.RunsToFailure() {
		r.Answer = a.order()
	}
	r.Answer += " " + a.sureness()
	r.Headline.Name = "Expected cost"
	r.Remarks = a.remarks()
	opinions := a.Opinions()
	if advice.Disagree(opinions) && !a.Fixed {
		r.Warnings = append(r.Warnings, a.disagreement(opinions))
	}
	r.Views = slices.DeleteFunc(r.Views, func(v *report.View) bool { return slices.Contains(searchViews, v.Name) })
	cost := report.NewView("Cost", a.costPanel)
	cost.Kind = report.ConfidenceView
	r.Views = slices.Insert(r.Views, 0, cost)
}

// order says what to do, for a policy with one interval or none.
func (a adviser) order() string {
	interval := a.Advice.Interval
	study, isInterval := a.scenario.Study.(*model.Interval)
	if a.Fixed {
		interval = study.Policy.Interval
	}
	if !isInterval || math.IsInf(interval, 1) {
		return "Run to failure: on these records no planned job is expected to pay."
	}
	every := a.span(interval)
	switch study.Policy.Rule {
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
	if a.Fixed {
		against := "the advice to run to failure"
		if !a.Advice.RunsToFailure() {
			against = "the advised " + a.units.Span(report.Significant(a.Advice.Interval, 3))
		}
		return []string{"your policy " + phrase.Saving(a.units, cost, a.Advice.Cost, against)}
	}
	// Under minimal repair the cost of running on depends on the horizon, and is no figure to lead with.
	study, isInterval := a.scenario.Study.(*model.Interval)
	renews := isInterval && study.Policy.Rule != model.Minimal && !slices.Contains(a.scenario.Fit.Models, fit.PowerLaw)
	if renews && cost < a.Advice.RunToFailure {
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
		ModelName(dissenter.Model), chanceText(dissenter.Probability), wish, DoubtView)
}
