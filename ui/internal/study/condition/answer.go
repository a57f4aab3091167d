package condition

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/engine/condition"
	"overhaul/ui/internal/report"
)

// answer says what to do in the present period.
func (s reporter) answer() string {
	period := s.Now.Period
	if s.Policy.Over(period) {
		return "The plan has reached its horizon."
	}
	if s.Now.Due {
		last := len(s.Steps) - 1
		if s.Study.Unread(s.Steps[:last]) {
			return fmt.Sprintf("In period %d: %s.", period, s.dueActions())
		}
		return fmt.Sprintf("In period %d, after reading %s: %s.", period, s.Study.Readings[s.Steps[last]], s.dueActions())
	}
	actionOn := slices.Repeat([]int{-1}, len(s.Study.Readings))
	for _, outcome := range s.Policy.Outcomes(s.Now) {
		actionOn[outcome.Reading] = outcome.Action
	}
	return fmt.Sprintf("In period %d, %s.", period, s.ruleText(actionOn, "on reading"))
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
		text += " for " + report.Count(periods, "period")
	}
	switch {
	case next != first:
		return text + ", then " + s.actionName(next)
	case periods == mostPeriodsAhead:
		return text + " at least"
	}
	return text
}

// ruleText words an action for each reading, with link between the two. An action of -1 leaves a reading out.
func (s reporter) ruleText(actionOn []int, link string) string {
	readingsOf := make([][]string, len(s.Study.Actions))
	for reading, action := range actionOn {
		if action >= 0 {
			readingsOf[action] = append(readingsOf[action], s.Study.Readings[reading])
		}
	}
	var rules []string
	name := ""
	for action, readings := range readingsOf {
		if len(readings) > 0 {
			name = s.actionName(action)
			rules = append(rules, name+" "+link+" "+strings.Join(readings, " or "))
		}
	}
	if len(rules) == 1 {
		return name + ", whatever the reading"
	}
	return strings.Join(rules, "; ")
}

// remarks say how far the answer can be from the best, and what is still to pay after the history.
func (s reporter) remarks() []string {
	accuracy := "within " + s.boundText(s.Policy.ErrorBound(), s.Policy.ExpectedCost()) + " of the best"
	switch s.Policy.Stop() {
	case condition.Exact:
		accuracy = "exact"
	case condition.Running:
		accuracy += " so far"
	}
	if !s.HasHistory() {
		return []string{accuracy}
	}
	cost := s.Policy.CostToGo(s.Now)
	toGo := s.amount(cost) + " to go from here"
	bound := s.Policy.ErrorAt(s.Now)
	if bound > 0 {
		toGo += ", within " + s.boundText(bound, cost)
	}
	return []string{accuracy, toGo}
}
