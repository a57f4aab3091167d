package condition

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/engine/condition"
	"overhaul/engine/solver"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/phrase"
)

// answer is the standing rule. With a history, or if no such rule is any good, it is what to do now.
func (s reporter) answer(rule standingRule) string {
	loss := rule.lossShare()
	switch {
	case s.HasHistory():
		return s.presentAction()
	case loss >= ruinousLoss:
		return s.presentAction() + " After that follow the adviser: no simple rule comes close."
	case loss >= notableLoss:
		return rule.sentences() + " This costs " + report.Percent(loss) + " more than following the adviser."
	}
	return rule.sentences()
}

// presentAction says what to do in the present period.
func (s reporter) presentAction() string {
	when := fmt.Sprintf("In %s %d", s.periodName(), s.Now.Period)
	if s.Policy.Over(s.Now.Period) {
		return "The plan has reached its horizon."
	}
	if s.Now.Due {
		last := len(s.Steps) - 1
		if s.Study.Unread(s.Steps[:last]) {
			return when + ": " + s.dueActions() + "."
		}
		return fmt.Sprintf("%s, after reading %s: %s.", when, s.lastReading(), s.dueActions())
	}
	actionOn := slices.Repeat([]int{-1}, len(s.Study.Readings))
	for _, outcome := range s.Policy.Outcomes(s.Now) {
		actionOn[outcome.Reading] = outcome.Action
	}
	return when + ", " + s.ruleText(actionOn) + "."
}

// mostPeriodsAhead is how many periods without a reading the answer looks ahead.
const mostPeriodsAhead = 100

// dueActions names the action that is due. Where no reading follows it, what comes after is known already,
// and is named too.
func (s reporter) dueActions() string {
	at := s.Now
	first := s.Policy.Decide(at.Period, at.Belief).Action
	next := first
	periods := 0
	for next == first && s.Study.Actions[first].Blind && periods < mostPeriodsAhead {
		at = s.Policy.Then(at, first)
		periods++
		if s.Policy.Over(at.Period) {
			break
		}
		at = s.Policy.Then(at, 0)
		next = s.Policy.Decide(at.Period, at.Belief).Action
	}
	text := s.actionName(first)
	if periods > 1 {
		text += " for " + s.periodCount(periods)
	}
	switch {
	case next != first:
		return text + ", then " + s.actionName(next)
	case periods == mostPeriodsAhead:
		return text + " at least"
	}
	return text
}

// remarks follow the headline, the most useful first.
func (s reporter) remarks(rule standingRule) []string {
	var remarks []string
	if s.HasHistory() && !s.longRun() {
		remarks = append(remarks, s.costFromHere())
	}
	remarks = append(remarks, s.yearlyCost(), s.saving(rule))
	if !s.HasHistory() && rule.lossShare() < notableLoss { // else the answer has said it
		remarks = append(remarks, rule.lossRemark())
	}
	exceptions := rule.exceptions()
	if !s.HasHistory() && exceptions != nil {
		remarks = append(remarks, "exceptions: "+strings.Join(exceptions, "; "))
	}
	accuracy := "within " + s.boundText(s.Policy.ErrorBound(), s.Policy.ExpectedCost()) + " of the best"
	switch s.Policy.Stop() {
	case condition.Exact:
		remarks = append(remarks, "exact")
	case condition.Running:
		remarks = slices.Insert(remarks, 0, accuracy+" so far")
	default:
		remarks = append(remarks, accuracy)
	}
	return slices.DeleteFunc(remarks, func(remark string) bool { return remark == "" })
}

func (s reporter) costFromHere() string {
	cost := s.Policy.CostToGo(s.Now)
	text := s.amount(cost) + " to go from here"
	bound := s.Policy.ErrorAt(s.Now)
	if bound > 0 {
		text += ", within " + s.boundText(bound, cost)
	}
	return text
}

// yearlyCost is empty if the scenario has no year. A period is one unit of its time.
func (s reporter) yearlyCost() string {
	if s.units.Year() == 0 {
		return ""
	}
	return phrase.PerYear(s.units, s.Value(s.PerPeriod(s.Policy.ExpectedCost())))
}

// saving compares the policy with doing next to nothing: never acting or, if that is cheaper, acting only on the last
// reading, since nobody leaves a machine broken for ever. It is empty for rewards, and if there is nothing to save.
func (s reporter) saving(rule standingRule) string {
	plan, other := "never acting", rule.NeverActing
	if rule.LastResort < other*(1-solver.NegligibleSaving) {
		plan, other = "waiting for "+s.Study.Readings[len(s.Study.Readings)-1], rule.LastResort
	}
	cost := s.Policy.ExpectedCost()
	saving := other - cost
	switch {
	case s.Study.Rewards || cost < 0 || saving <= solver.NegligibleSaving*other:
		return ""
	case s.units.Year() > 0:
		return phrase.Saving(s.units, s.PerPeriod(cost), s.PerPeriod(other), plan)
	}
	return "saves " + report.Percent(saving/other) + " against " + plan
}
