package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/engine/condition"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func (s *conditionSolution) Describe(r *report.Report) {
	r.Answer, r.Rows = s.answer(), "first"
	if s.study.Horizon > 0 {
		r.Headline.Text += " over " + report.Count(s.study.Horizon, "period")
	} else {
		r.Headline.Text += " with no end"
	}
	r.Remarks = append(r.Remarks, s.closeness())
	if s.keyedIn() {
		cost := s.policy.CostToGo(s.now)
		toGo := s.amount(cost) + " to go from here"
		if bound := s.policy.ErrorAt(s.now); bound > 0 {
			toGo += ", within " + s.errorText(bound, cost)
		}
		r.Remarks = append(r.Remarks, toGo)
	}
	r.Found["condition.tolerance"], r.Found["condition.time_limit"] = condition.DefaultTolerance, s.timeLimit.Seconds()
	r.Views = []*report.View{
		report.NewView("Decisions", s.decisions),
		report.NewView("Map", s.actionMap),
		report.NewView("Adviser", s.adviser),
		s.laterView("Worth", s.worthPanels),
		s.laterView("Wall chart", s.chartPanels),
	}
}

// closeness says how far the answer can be from the best.
func (s *conditionSolution) closeness() string {
	within := "within " + s.errorText(s.policy.ErrorBound(), s.policy.ExpectedCost()) + " of the best"
	switch s.policy.Stop() {
	case condition.Exact:
		return "exact"
	case condition.Running:
		return within + " so far"
	}
	return within
}

// errorText writes a bound, rounded up, as a share of the least cost where that makes sense.
func (s *conditionSolution) errorText(bound, cost float64) string {
	up := func(x float64) float64 {
		unit := math.Pow10(int(math.Floor(math.Log10(max(x, 1e-300)))) - 1)
		return math.Ceil(x/unit) * unit
	}
	if share := bound / max(0, cost-bound, -cost); share < 1 {
		return report.Short(up(max(100*share, 1e-4))) + "%"
	}
	return s.units.Amount(up(bound))
}

func (s *conditionSolution) Warnings() []string {
	if !slices.ContainsFunc(s.study.Actions, func(a model.Action) bool { return slices.Min(a.Cost) != 0 || slices.Max(a.Cost) != 0 }) {
		return []string{"Every amount is 0, so one policy is as good as another. Give each action its " + s.sense("costs.", "rewards.")}
	}
	tolerance := report.Short(100*cmp.Or(s.study.Tolerance, condition.DefaultTolerance)) + "%"
	switch s.policy.Stop() {
	case condition.TimeLimit:
		return []string{fmt.Sprintf("The time limit of %s s came before the tolerance of %s. Raise condition.time_limit for a closer answer.",
			report.Short(cmp.Or(s.study.TimeLimit, s.timeLimit.Seconds())), tolerance)}
	case condition.SizeLimit:
		return []string{"The search reached its limit of size before the tolerance of " + tolerance + ". More time would not help."}
	}
	return nil
}

func (s *conditionSolution) answer() string {
	if s.policy.Over(s.now.Period) {
		return "The plan has reached its horizon."
	}
	if last := len(s.steps) - 1; s.now.Due && s.study.Unread(s.steps[:last]) {
		return fmt.Sprintf("In period %d: %s.", s.now.Period, s.course())
	} else if s.now.Due {
		return fmt.Sprintf("In period %d, after reading %s: %s.", s.now.Period, s.study.Readings[s.steps[last]], s.course())
	}
	on := make([]int, len(s.study.Readings))
	for o := range on {
		on[o] = -1
	}
	for _, o := range s.policy.Outcomes(s.now) {
		on[o.Reading] = o.Action
	}
	return fmt.Sprintf("In period %d, %s.", s.now.Period, s.ruleText(on))
}

// longestCourse is how many periods without a reading the answer looks ahead.
const longestCourse = 100

// course names the action that is due. Where no reading follows, what comes after is known already.
func (s *conditionSolution) course() string {
	at, first, periods := s.now, s.policy.Decide(s.now.Period, s.now.Belief).Action, 0
	name, next := s.study.Actions[first].Name, first
	for next == first && s.study.Actions[first].Blind && periods < longestCourse {
		at, periods = s.policy.Then(at, first), periods+1
		if s.policy.Over(at.Period) {
			break
		}
		at = s.policy.Then(at, 0)
		next = s.policy.Decide(at.Period, at.Belief).Action
	}
	if periods > 1 {
		name += " for " + report.Count(periods, "period")
	}
	if next != first {
		return name + ", then " + s.study.Actions[next].Name
	} else if periods == longestCourse {
		return name + " at least"
	}
	return name
}

// ruleText words an action for each reading; -1 leaves a reading out.
func (s *conditionSolution) ruleText(on []int) string {
	readings := make([][]string, len(s.study.Actions))
	for o, a := range on {
		if a >= 0 {
			readings[a] = append(readings[a], s.study.Readings[o])
		}
	}
	var rules []string
	only := ""
	for a, names := range readings {
		if len(names) > 0 {
			only = s.study.Actions[a].Name
			rules = append(rules, only+" on reading "+strings.Join(names, " or "))
		}
	}
	if len(rules) == 1 {
		return only + ", whatever the reading"
	}
	return strings.Join(rules, "; ")
}
