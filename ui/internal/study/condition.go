package study

import (
	"context"
	"fmt"
	"strings"

	"overhaul/engine/condition"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func init() { solvers["condition"] = solveCondition }

type conditionSolution struct {
	scenario *model.Scenario
	study    *model.Condition
	units    report.Units
	policy   *condition.Policy
	start    condition.Situation
	steps    []int
	now      condition.Situation // after the steps
}

const historyKey = "condition.history"

func solveCondition(ctx context.Context, scenario *model.Scenario, watch Watch) (Solution, error) {
	err := scenario.Validate()
	if err != nil {
		return nil, err
	}
	s := &conditionSolution{scenario: scenario, study: scenario.Study.(*model.Condition), units: report.Units{Units: scenario.Units}}
	if previous, ok := watch.Previous.(*conditionSolution); ok && previous.differsOnlyInHistory(scenario) {
		s.policy = previous.policy
	} else if s.policy, err = condition.Solve(ctx, scenario, condition.Options{Progress: watch.Progress}); err != nil {
		return nil, err
	}
	if s.steps, err = s.study.Steps(); err != nil {
		return nil, err
	}
	if s.start, err = s.policy.After(nil); err != nil {
		return nil, err
	}
	s.now, err = s.policy.After(s.steps)
	return s, err
}

func (s *conditionSolution) differsOnlyInHistory(other *model.Scenario) bool {
	other, err := other.With(model.Setting{Key: historyKey, Value: model.Text(s.study.History)})
	return err == nil && other.Equal(s.scenario)
}

func (s *conditionSolution) Summary() Summary {
	summary := Summary{Cost: Quantity{Name: "Expected cost", Unit: s.units.Currency, Value: s.policy.CostToGo(s.start), Format: s.units.Amount}}
	actionName := func(a float64) string {
		if a < 0 {
			return "cannot happen"
		}
		return s.study.Actions[int(a)].Name
	}
	for _, reading := range s.study.Readings {
		summary.Policy = append(summary.Policy, Quantity{Name: "First on " + reading, Value: -1, Format: actionName, Kind: Whole})
	}
	for _, o := range s.policy.Outcomes(s.start) {
		summary.Policy[o.Reading].Value = float64(o.Action)
	}
	return summary
}

func (s *conditionSolution) CostUnder(ctx context.Context, truth *model.Scenario) (float64, error) {
	return s.policy.CostUnder(ctx, truth)
}

type conditionResult struct {
	ExpectedCost float64         `json:"expected_cost"`
	ValueAtStart float64         `json:"value_at_start"`
	ErrorBound   float64         `json:"error_bound"`
	First        []outcomeResult `json:"first"`
	Now          *nowResult      `json:"now,omitempty"`
}

type outcomeResult struct {
	Reading     string    `json:"reading"`
	Probability float64   `json:"probability"`
	Action      string    `json:"action"`
	Cost        float64   `json:"cost"`
	Belief      []float64 `json:"belief"`
}

type nowResult struct {
	Period int       `json:"period"`
	Belief []float64 `json:"belief"`
	Action string    `json:"action,omitempty"` // left out while a reading is due
	Cost   float64   `json:"cost"`
}

func (s *conditionSolution) Result() report.Result {
	r := conditionResult{ExpectedCost: s.policy.CostToGo(s.start), ValueAtStart: s.policy.ValueAtStart()}
	for _, o := range s.policy.Outcomes(s.start) {
		r.First = append(r.First, outcomeResult{s.study.Readings[o.Reading], o.Probability, s.study.Actions[o.Action].Name, o.Cost(), o.Belief})
	}
	if len(s.steps) > 0 {
		r.Now = &nowResult{Period: s.now.Period, Belief: s.now.Belief, Cost: s.policy.CostToGo(s.now)}
		if s.now.Due {
			r.Now.Action = s.study.Actions[s.policy.Decide(s.now.Period, s.now.Belief).Action].Name
		}
	}
	return report.Encoded(r)
}

func (s *conditionSolution) Warnings() []string { return nil }

func (s *conditionSolution) Describe(r *report.Report) {
	r.Answer, r.Rows = s.answer(), "first"
	r.Headline.Text += " over " + report.Count(s.study.Horizon, "period")
	if len(s.steps) > 0 {
		r.Remarks = append(r.Remarks, s.units.Amount(s.policy.CostToGo(s.now))+" to go from here")
	}
	r.Remarks = append(r.Remarks, "exact")
	r.Views = []*report.View{
		report.NewView("Decisions", s.decisions),
		report.NewView("Map", s.actionMap),
		report.NewView("Adviser", s.adviser),
	}
}

func (s *conditionSolution) answer() string {
	switch {
	case s.now.Period > s.study.Horizon:
		return "The plan has reached its horizon."
	case s.now.Due:
		action := s.policy.Decide(s.now.Period, s.now.Belief).Action
		return fmt.Sprintf("In period %d, after reading %s: %s.", s.now.Period, s.study.Readings[s.steps[len(s.steps)-1]], s.study.Actions[action].Name)
	}
	readings := make([][]string, len(s.study.Actions))
	outcomes := s.policy.Outcomes(s.now)
	for _, o := range outcomes {
		readings[o.Action] = append(readings[o.Action], s.study.Readings[o.Reading])
	}
	var rules []string
	for a, names := range readings {
		if len(names) == len(outcomes) {
			rules = append(rules, s.study.Actions[a].Name+", whatever the reading")
		} else if len(names) > 0 {
			rules = append(rules, s.study.Actions[a].Name+" on reading "+strings.Join(names, " or "))
		}
	}
	return fmt.Sprintf("In period %d, %s.", s.now.Period, strings.Join(rules, "; "))
}
