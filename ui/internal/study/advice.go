package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"overhaul/engine/advice"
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
	wording  phrase.Advice // the study's own
}

func newAdviser(solution Solution) adviser {
	s := solution.Scenario
	advised := solution.Advised()
	return adviser{advised, s, report.Units{Units: s.Units}, descriptions[s.Study.Name()].advice(advised)}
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

// AdviceRemarks returns the remarks on a policy that was chosen across the draws of a fit, such as what it saves.
// Any other solution has none.
func AdviceRemarks(solution Solution) []string {
	if solution.Advised() == nil {
		return nil
	}
	return newAdviser(solution).remarks()
}

// answer says what to do, and how sure that is. It is given the answer of the study's own report.
func (a adviser) answer(own string) string {
	if a.KeepsPresent() && !a.wording.InService {
		return "Keep your present plan: on these records no change is expected to save as much as " +
			report.Percent(solver.NegligibleSaving) + "."
	}
	return cmp.Or(a.wording.Order, own) + " " + a.sureness()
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
	if a.wording.QuotesRunToFailure && a.PresentCost == 0 && cost < a.Advice.RunToFailure {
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
