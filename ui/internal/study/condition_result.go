package study

import (
	"context"
	"encoding/json"

	"overhaul/engine/condition"
	"overhaul/ui/internal/report"
)

type conditionResult struct {
	ExpectedCost float64         `json:"expected_cost"`
	ValueAtStart float64         `json:"value_at_start"`
	ErrorBound   float64         `json:"error_bound"`
	StoppedBy    condition.Stop  `json:"stopped_by"`
	Values       string          `json:"values"`
	First        []outcomeResult `json:"first"`
	Now          *nowResult      `json:"now,omitempty"`
	SensorWorth  *worthResult    `json:"sensor_worth,omitempty"`
	WallChart    *chartResult    `json:"wall_chart,omitempty"`
}

type outcomeResult struct {
	Reading     string    `json:"reading"` // "" where none is taken
	Probability float64   `json:"probability"`
	Action      string    `json:"action"`
	Cost        float64   `json:"cost"`
	Belief      []float64 `json:"belief"`
}

type nowResult struct {
	Period     int       `json:"period"`
	Belief     []float64 `json:"belief"`
	Action     string    `json:"action,omitempty"` // left out while a reading is due
	Cost       float64   `json:"cost"`
	ErrorBound float64   `json:"error_bound"`
}

type worthResult struct {
	NoReadings      float64      `json:"no_readings"`
	NoReadingsError float64      `json:"no_readings_error_bound"`
	SimpleRule      float64      `json:"simple_rule"`
	ThisSensor      float64      `json:"this_sensor"`
	Perfect         float64      `json:"perfect_knowledge"`
	Worth           float64      `json:"worth"`
	Rule            []ruleResult `json:"rule"`
}

type ruleResult struct {
	Reading string `json:"reading"` // "" for a period with none
	Action  string `json:"action"`
}

type chartResult struct {
	Cost  float64      `json:"cost"`
	Loss  float64      `json:"loss"`
	First []int        `json:"first"`
	Steps []stepResult `json:"steps"`
}

type stepResult struct {
	Action string `json:"action"`
	Next   []int  `json:"next"`
}

// Result works when it is written, since most callers never write it.
func (s *conditionSolution) Result() report.Result {
	return func() (json.RawMessage, error) {
		r := conditionResult{ExpectedCost: s.own(s.policy.ExpectedCost()), ValueAtStart: s.own(s.policy.ValueAtStart()),
			ErrorBound: s.policy.ErrorBound(), StoppedBy: s.policy.Stop(), Values: s.sense("cost", "reward"), Now: s.nowResult()}
		for _, o := range s.policy.Outcomes(s.start) {
			first := outcomeResult{"", o.Probability, s.study.Actions[o.Action].Name, s.own(o.Cost()), o.Belief}
			if !s.study.BlindStart {
				first.Reading = s.study.Readings[o.Reading]
			}
			r.First = append(r.First, first)
		}
		if s.detailed() {
			worth, err := once(context.Background(), &s.worth, s.policy.Worth)
			if err != nil {
				return nil, err
			}
			r.SensorWorth = s.worthResult(worth)
		}
		if chart := s.chart.Load(); chart != nil && s.study.FullDetail {
			r.WallChart = s.chartResult(*chart)
		}
		return json.Marshal(r)
	}
}

// detailed reports whether the sensor's worth and the wall chart are asked for, or take next to no time.
func (s *conditionSolution) detailed() bool {
	c := s.study
	return s.policy.Stop() != condition.Running && c.FullDetail ||
		s.policy.Stop() == condition.Exact && len(c.States) <= 5 && len(c.Actions)*len(c.Readings) <= 15 && c.Horizon <= 100 && c.Tolerance == 0
}

func (s *conditionSolution) nowResult() *nowResult {
	if !s.keyedIn() {
		return nil
	}
	now := &nowResult{Period: s.now.Period, Belief: s.now.Belief, Cost: s.own(s.policy.CostToGo(s.now)), ErrorBound: s.policy.ErrorAt(s.now)}
	if s.now.Due {
		now.Action = s.study.Actions[s.policy.Decide(s.now.Period, s.now.Belief).Action].Name
	}
	return now
}

// keyedIn reports whether the history has any word.
func (s *conditionSolution) keyedIn() bool {
	return len(s.steps) > 1 || len(s.steps) == 1 && !s.study.BlindStart
}

func (s *conditionSolution) worthResult(w condition.Worth) *worthResult {
	blind, cost := w.Blind.ExpectedCost(), s.policy.ExpectedCost()
	r := &worthResult{NoReadings: s.own(blind), NoReadingsError: w.Blind.ErrorBound(), SimpleRule: s.own(w.Rule.Cost),
		ThisSensor: s.own(cost), Perfect: s.own(w.Perfect), Worth: s.over(blind)}
	for o, a := range w.Rule.On {
		r.Rule = append(r.Rule, ruleResult{s.study.Readings[o], s.study.Actions[a].Name})
	}
	if w.Rule.Unread >= 0 {
		r.Rule = append(r.Rule, ruleResult{"", s.study.Actions[w.Rule.Unread].Name})
	}
	return r
}

func (s *conditionSolution) chartResult(c condition.Chart) *chartResult {
	fromOne := func(steps []int) (numbers []int) {
		for _, step := range steps {
			numbers = append(numbers, step+1)
		}
		return numbers
	}
	r := &chartResult{Cost: s.own(c.Cost), Loss: s.over(c.Cost), First: fromOne(c.First)}
	for _, step := range c.Steps {
		r.Steps = append(r.Steps, stepResult{s.study.Actions[step.Action].Name, fromOne(step.Next)})
	}
	return r
}
