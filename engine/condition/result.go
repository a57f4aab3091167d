package condition

import (
	"context"
	"encoding/json"
)

type resultJSON struct {
	ExpectedCost float64       `json:"expected_cost"`
	AverageCost  *float64      `json:"average_cost,omitempty"`
	ValueAtStart float64       `json:"value_at_start"`
	ErrorBound   float64       `json:"error_bound"`
	StoppedBy    Stop          `json:"stopped_by"`
	Values       string        `json:"values"`
	First        []outcomeJSON `json:"first"`
	Now          *nowJSON      `json:"now,omitempty"`
	StandingRule standingJSON  `json:"standing_rule"`
	SensorWorth  *worthJSON    `json:"sensor_worth,omitempty"`
	WallChart    *chartJSON    `json:"wall_chart,omitempty"`
}

type outcomeJSON struct {
	Reading     string    `json:"reading"` // "" where none is taken
	Probability float64   `json:"probability"`
	Action      string    `json:"action"`
	Cost        float64   `json:"cost"`
	Belief      []float64 `json:"belief"`
}

type nowJSON struct {
	Period     int       `json:"period"`
	Belief     []float64 `json:"belief"`
	Action     string    `json:"action,omitempty"` // left out while a reading is due
	Cost       float64   `json:"cost"`
	ErrorBound float64   `json:"error_bound"`
}

type worthJSON struct {
	NoReadings      float64    `json:"no_readings"`
	NoReadingsError float64    `json:"no_readings_error_bound"`
	SimpleRule      float64    `json:"simple_rule"`
	ThisSensor      float64    `json:"this_sensor"`
	Perfect         float64    `json:"perfect_knowledge"`
	Worth           float64    `json:"worth"`
	Rule            []ruleJSON `json:"rule"`
}

type ruleJSON struct {
	Reading string `json:"reading"` // "" for a period with none
	Action  string `json:"action"`
}

type standingJSON struct {
	Rule        []ruleJSON `json:"rule"`
	Waits       []waitJSON `json:"waits,omitempty"`
	Cost        float64    `json:"cost"`
	Loss        float64    `json:"loss"`
	NeverActing float64    `json:"never_acting"`
	LastResort  float64    `json:"last_resort"`
}

// waitJSON follows a reading, an action, or with neither the start.
type waitJSON struct {
	AfterReading string `json:"after_reading,omitempty"`
	AfterAction  string `json:"after_action,omitempty"`
	Periods      int    `json:"periods"`
	Action       string `json:"action"`
}

type chartJSON struct {
	Cost  float64    `json:"cost"`
	Loss  float64    `json:"loss"`
	First []int      `json:"first"`
	Steps []stepJSON `json:"steps"`
}

type stepJSON struct {
	Action string `json:"action"`
	Next   []int  `json:"next"`
}

// Result writes the cost, the standing rule, the first decisions and the present one as JSON. It adds the
// sensor's worth if the solution is Detailed, and the wall chart if the scenario asks for it.
func (s *Solution) Result() (json.RawMessage, error) {
	r := resultJSON{
		ExpectedCost: s.Value(s.Policy.ExpectedCost()),
		ValueAtStart: s.Value(s.Policy.ValueAtStart()),
		ErrorBound:   s.Policy.ErrorBound(),
		StoppedBy:    s.Policy.Stop(),
		Values:       s.valueName(),
	}
	average, longRun := s.Policy.AverageCost()
	if longRun {
		r.AverageCost = new(s.Value(average))
	}
	rule, err := s.StandingRule(context.Background())
	if err != nil {
		return nil, err
	}
	r.StandingRule = s.standingJSON(rule)
	for _, outcome := range s.Policy.Outcomes(s.Start) {
		first := outcomeJSON{
			Probability: outcome.Probability,
			Action:      s.Study.Actions[outcome.Action].Name,
			Cost:        s.Value(outcome.Cost()),
			Belief:      outcome.Belief,
		}
		if !s.Study.BlindStart {
			first.Reading = s.Study.Readings[outcome.Reading]
		}
		r.First = append(r.First, first)
	}
	if s.HasHistory() {
		r.Now = s.nowJSON()
	}
	if s.Detailed() {
		worth, err := s.ValueOfInformation(context.Background())
		if err != nil {
			return nil, err
		}
		r.SensorWorth = s.worthJSON(worth)
	}
	chart := s.derived.chart.Load()
	if chart != nil && s.Study.FullDetail {
		r.WallChart = s.chartJSON(*chart)
	}
	return json.Marshal(r)
}

func (s *Solution) nowJSON() *nowJSON {
	now := &nowJSON{
		Period:     s.Now.Period,
		Belief:     s.Now.Belief,
		Cost:       s.Value(s.Policy.CostToGo(s.Now)),
		ErrorBound: s.Policy.ErrorAt(s.Now),
	}
	if s.Now.Due {
		now.Action = s.Study.Actions[s.Policy.Decide(s.Now.Period, s.Now.Belief).Action].Name
	}
	return now
}

func (s *Solution) standingJSON(rule StandingRule) standingJSON {
	r := standingJSON{
		Rule:        []ruleJSON{},
		Cost:        s.Value(rule.Cost),
		Loss:        s.Loss(rule.Cost),
		NeverActing: s.Value(rule.NeverActing),
		LastResort:  s.Value(rule.LastResort),
	}
	for reading, action := range rule.On {
		if action >= 0 {
			r.Rule = append(r.Rule, ruleJSON{Reading: s.Study.Readings[reading], Action: s.Study.Actions[action].Name})
		}
	}
	for _, wait := range rule.Waits {
		w := waitJSON{Periods: wait.Periods, Action: s.Study.Actions[wait.Action].Name}
		if wait.AfterReading >= 0 {
			w.AfterReading = s.Study.Readings[wait.AfterReading]
		}
		if wait.AfterAction >= 0 {
			w.AfterAction = s.Study.Actions[wait.AfterAction].Name
		}
		r.Waits = append(r.Waits, w)
	}
	return r
}

func (s *Solution) worthJSON(w ValueOfInformation) *worthJSON {
	blind := w.Blind.ExpectedCost()
	r := &worthJSON{
		NoReadings:      s.Value(blind),
		NoReadingsError: w.Blind.ErrorBound(),
		SimpleRule:      s.Value(w.Rule.Cost),
		ThisSensor:      s.Value(s.Policy.ExpectedCost()),
		Perfect:         s.Value(w.Perfect),
		Worth:           s.Loss(blind),
	}
	for reading, action := range w.Rule.On {
		r.Rule = append(r.Rule, ruleJSON{Reading: s.Study.Readings[reading], Action: s.Study.Actions[action].Name})
	}
	if w.Rule.Unread >= 0 {
		r.Rule = append(r.Rule, ruleJSON{Action: s.Study.Actions[w.Rule.Unread].Name})
	}
	return r
}

func (s *Solution) chartJSON(c Chart) *chartJSON {
	fromOne := func(steps []int) (numbers []int) {
		for _, step := range steps {
			numbers = append(numbers, step+1)
		}
		return numbers
	}
	r := &chartJSON{Cost: s.Value(c.Cost), Loss: s.Loss(c.Cost), First: fromOne(c.First)}
	for _, step := range c.Steps {
		r.Steps = append(r.Steps, stepJSON{Action: s.Study.Actions[step.Action].Name, Next: fromOne(step.Next)})
	}
	return r
}
