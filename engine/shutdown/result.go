package shutdown

import (
	"encoding/json"

	"overhaul/engine/internal/describe"
)

type resultJSON struct {
	Interval      *float64           `json:"interval"`
	CostRate      float64            `json:"cost_rate"`
	StopCost      float64            `json:"stop_cost"`
	ResidualCost  float64            `json:"residual_cost"`
	RunToFailure  float64            `json:"run_to_failure_cost_rate"`
	Horizon       float64            `json:"horizon"`
	Stops         float64            `json:"stops"`
	StopLength    float64            `json:"stop_length"`
	TotalCost     float64            `json:"total_cost"`
	Split         splitJSON          `json:"split"`
	Grouping      *groupingJSON      `json:"grouping,omitempty"`
	Components    []componentJSON    `json:"components"`
	Advice        adviceJSON         `json:"advice"`
	Cliff         *cliffJSON         `json:"cliff,omitempty"`
	Cash          *planJSON          `json:"cash,omitempty"`
	Present       *planJSON          `json:"present,omitempty"`
	Opportunistic *opportunisticJSON `json:"opportunistic,omitempty"`
}

type opportunisticJSON struct {
	shareJSON
	Without float64     `json:"cost_rate_without"`
	Shares  []shareJSON `json:"shares"`
}

type shareJSON struct {
	Share  float64 `json:"share"`
	Saving float64 `json:"saving"`
	Error  float64 `json:"error"`
	Exact  bool    `json:"exact"`
}

type planJSON struct {
	Interval *float64 `json:"interval"`
	CostRate float64  `json:"cost_rate"`
}

func newPlanJSON(plan Plan) planJSON {
	return planJSON{describe.FiniteOrNull(plan.Interval), plan.Total()}
}

type adviceJSON struct {
	planJSON
	OnCash bool    `json:"on_cash"`
	Share  float64 `json:"opportunity_share,omitempty"`
}

type cliffJSON struct {
	Component string   `json:"component"`
	Rise      float64  `json:"rise"`
	Robust    planJSON `json:"robust"`
}

type splitJSON struct {
	Parts      float64 `json:"parts"`
	StopLoss   float64 `json:"stop_loss"`
	Residual   float64 `json:"residual"`
	Breakdowns float64 `json:"breakdowns"`
}

type groupingJSON struct {
	Multiples []*float64 `json:"multiples"`
	RenewAll  float64    `json:"renew_all_cost_rate"`
	Saving    float64    `json:"saving"`
	Gap       float64    `json:"gap"`
}

type componentJSON struct {
	Name        string   `json:"name"`
	Multiple    *float64 `json:"multiple"`
	Interval    *float64 `json:"interval"`
	FailureRate float64  `json:"failure_rate"`
	CostRate    float64  `json:"cost_rate"`
}

// Result writes the plan, the parts of its cost and each component's share as JSON.
func (s *Solution) Result() (json.RawMessage, error) {
	plan := s.Solved.Plan
	line := s.Solved.Line
	r := resultJSON{
		Interval:     describe.FiniteOrNull(plan.Interval),
		CostRate:     s.Solved.CostRate(),
		StopCost:     s.StopCost(),
		ResidualCost: s.PerStop(plan.Residual),
		RunToFailure: s.Solved.RunToFailure.Total(),
		Horizon:      line.Horizon(),
		Stops:        s.StopCount(),
		StopLength:   s.LongestStop(),
		TotalCost:    s.Solved.CostRate() * line.Horizon(),
		Split:        splitJSON(plan.Split),
	}
	s.addAlternatives(&r)
	if s.Solved.Opportunity != nil {
		r.Opportunistic = &opportunisticJSON{shareJSON: shareJSON(*s.Solved.Opportunity), Without: plan.Total()}
		for _, tried := range s.Solved.Shares {
			r.Opportunistic.Shares = append(r.Opportunistic.Shares, shareJSON(tried))
		}
	}
	if s.Study.Policy.Grouping {
		r.Grouping = &groupingJSON{RenewAll: s.Solved.RenewAll.Total(), Saving: s.GroupingSaving(), Gap: s.Solved.Gap}
	}
	for i, given := range s.Study.Parts {
		component := componentJSON{
			Name:        given.Name,
			FailureRate: line.Failures(plan.Policy, i),
			CostRate:    line.Share(plan.Policy, i).Total(),
		}
		multiple := float64(plan.Multiple(i))
		if multiple > 0 {
			component.Multiple = &multiple
			component.Interval = new(multiple * plan.Interval)
		}
		r.Components = append(r.Components, component)
		if r.Grouping != nil {
			r.Grouping.Multiples = append(r.Grouping.Multiples, component.Multiple)
		}
	}
	return json.Marshal(r)
}

// addAlternatives gives the plans that stand beside the solved one.
func (s *Solution) addAlternatives(r *resultJSON) {
	advice := s.Advice()
	r.Advice = adviceJSON{planJSON: newPlanJSON(advice.Plan), OnCash: advice.OnCash}
	r.Advice.CostRate = advice.CostRate()
	if advice.Opportunity != nil {
		r.Advice.Share = advice.Opportunity.Share
	}
	cliff := s.Solved.Line.Cliff(s.Solved.Plan)
	if cliff != nil {
		r.Cliff = &cliffJSON{s.Study.Parts[cliff.Part].Name, cliff.Rise, newPlanJSON(s.Solved.Robust())}
	}
	if s.cash != nil {
		r.Cash = new(newPlanJSON(s.cash.Plan))
	}
	present, given := s.Solved.Line.Present()
	if given {
		r.Present = new(newPlanJSON(present))
	}
}
