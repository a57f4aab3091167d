package condition

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"overhaul/engine/condition"
	"overhaul/ui/internal/report"
)

// What a standing rule loses against the policy, as a share of the cost, decides how it is offered.
const (
	unseenLoss  = 0.0005 // under this it is as good as the policy
	notableLoss = 0.05   // from here on the answer says so
	ruinousLoss = 0.25   // from here on it is no answer
)

// standingRule is the rule that the answer leads with, and the table that its exceptions come from.
type standingRule struct {
	reporter
	condition.StandingRule
	table *condition.Table
}

// standingRule needs no context: the engine limits its work, and keeps it for the decision table.
func (s reporter) standingRule() standingRule {
	table, _ := s.Table(context.Background())
	rule, _ := s.StandingRule(context.Background())
	return standingRule{s, rule, table}
}

// lossShare is what the rule loses against the policy, as a share of the policy's cost.
func (r standingRule) lossShare() float64 {
	loss := r.Loss(r.Cost)
	if loss == 0 {
		return 0
	}
	return loss / math.Abs(r.Policy.ExpectedCost())
}

// sentences words the rule: its actions on the readings, and then its waits.
func (r standingRule) sentences() string {
	var sentences []string
	if slices.Max(r.On) >= 0 {
		sentences = append(sentences, report.Capitalised(r.ruleText(r.On))+".")
	}
	var actions []int
	for _, wait := range r.Waits {
		if !slices.Contains(actions, wait.Action) {
			actions = append(actions, wait.Action)
			sentences = append(sentences, r.waitSentence(wait.Action))
		}
	}
	if sentences == nil {
		return report.Capitalised(r.actionName(r.table.Usual)) + " in every " + r.periodName() + "."
	}
	return strings.Join(sentences, " ")
}

// waitSentence says when an action is due with no reading: "Inspect 6 weeks after g1 or repair, 3 after g2."
func (r standingRule) waitSentence(action int) string {
	var waits []int
	cuesOf := map[int][]condition.Cue{}
	for _, wait := range r.Waits {
		if wait.Action != action {
			continue
		}
		if cuesOf[wait.Periods] == nil {
			waits = append(waits, wait.Periods)
		}
		cuesOf[wait.Periods] = append(cuesOf[wait.Periods], wait.Cue)
	}
	var clauses []string
	for i, periods := range waits {
		count := strconv.Itoa(periods)
		if i == 0 {
			count = r.periodCount(periods)
		}
		clauses = append(clauses, count+" after "+r.eventsText(cuesOf[periods]))
	}
	return report.Capitalised(r.actionName(action)) + " " + joinClauses(clauses) + "."
}

// lossRemark says what keeping to the rule loses against the policy.
func (r standingRule) lossRemark() string {
	share := r.lossShare()
	if share < unseenLoss {
		return "the rule alone does as well"
	}
	return "the rule alone loses " + report.Percent(share)
}

// exceptions lists where the policy departs from the rule: on what came before, and near the horizon.
func (r standingRule) exceptions() []string {
	if r.lossShare() == 0 || r.lossShare() >= ruinousLoss {
		return nil
	}
	return slices.Concat(r.exceptionsByHistory(), r.exceptionsAtTheEnd())
}

func (r standingRule) exceptionsByHistory() (exceptions []string) {
	const most = 3
	for _, row := range r.table.Rows {
		reading := row.Cues[0].Reading
		if reading < 0 || r.On[reading] < 0 || row.Action == r.On[reading] || len(exceptions) == most {
			continue
		}
		which := "in most cases"
		if hasSeveralRows(r.table, reading) {
			which = "after " + r.eventsText(row.Cues)
		}
		exceptions = append(exceptions, r.actionName(row.Action)+" "+r.onReadings([]int{reading})+" "+which)
	}
	return exceptions
}

func hasSeveralRows(table *condition.Table, reading int) bool {
	ofReading := func(row condition.TableRow) bool { return row.Cues[0].Reading == reading }
	first := slices.IndexFunc(table.Rows, ofReading)
	return slices.ContainsFunc(table.Rows[first+1:], ofReading)
}

// exceptionsAtTheEnd finds the rule's actions that no longer pay in the last periods.
func (r standingRule) exceptionsAtTheEnd() (exceptions []string) {
	if r.table.Periods != r.Study.Horizon {
		return nil
	}
	for action := range r.Study.Actions {
		waitsFor := func(w condition.Wait) bool { return w.Action == action }
		if action == r.table.Usual || !slices.Contains(r.On, action) && !slices.ContainsFunc(r.Waits, waitsFor) {
			continue
		}
		periods := r.lastPeriodsWithout(action)
		if periods == 1 {
			exceptions = append(exceptions, fmt.Sprintf("no %s in the last %s", r.actionName(action), r.periodName()))
		} else if periods > 1 && periods < r.Study.Horizon {
			exceptions = append(exceptions, fmt.Sprintf("no %s in the last %s", r.actionName(action),
				r.periodCount(periods)))
		}
	}
	return exceptions
}

// lastPeriodsWithout counts the periods at the end in which no cell that is reached holds an action.
func (r standingRule) lastPeriodsWithout(action int) (periods int) {
	for column := r.table.Periods - 1; column >= 0; column-- {
		takesIt := func(row condition.TableRow) bool {
			return row.Cells[column].Action == action && row.Cells[column].Chance > 0
		}
		if slices.ContainsFunc(r.table.Rows, takesIt) {
			break
		}
		periods++
	}
	return periods
}
