package study

import (
	"encoding/json"
	"math"

	"overhaul/engine/availability"
	"overhaul/ui/internal/report"
)

type availabilityResult struct {
	linePlan
	Upkeep     float64           `json:"upkeep_cost_rate"`
	Downtime   float64           `json:"downtime_cost_rate"`
	Highest    float64           `json:"highest_availability"`
	NextPoint  *float64          `json:"next_point_cost_rate"`
	Present    *linePlan         `json:"present,omitempty"`
	Components []componentResult `json:"components"`
	Detail     detailResult      `json:"detail"`
}

type linePlan struct {
	Availability float64    `json:"availability"`
	CostRate     float64    `json:"cost_rate"`
	Intervals    []*float64 `json:"intervals"`
}

type componentResult struct {
	Name         string   `json:"name"`
	Stage        string   `json:"stage"`
	Interval     *float64 `json:"interval"`
	CostRate     float64  `json:"cost_rate"`
	FailureRate  float64  `json:"failure_rate"`
	Availability float64  `json:"availability"`
	Share        float64  `json:"downtime_share"`
}

type detailResult struct {
	Component int            `json:"component"`
	Longest   *float64       `json:"longest_interval"`
	Earned    *float64       `json:"earned_interval"`
	Pays      *float64       `json:"target_that_pays"`
	Payoff    []payoffResult `json:"payoff"`
}

type payoffResult struct {
	Target         float64  `json:"target"`
	Interval       *float64 `json:"interval"`
	Preventive     float64  `json:"preventive_cost_rate"`
	Repair         float64  `json:"repair_cost_rate"`
	Downtime       float64  `json:"downtime_cost_rate"`
	Operating      float64  `json:"operating_cost_rate"`
	Fixed          float64  `json:"fixed_cost_rate"`
	Total          float64  `json:"cost_rate"`
	PreventiveTime float64  `json:"preventive_time"`
	RepairTime     float64  `json:"repair_time"`
	Overall        float64  `json:"overall_availability"`
	Calendar       float64  `json:"calendar_time"`
}

func linePlanOf(plan availability.Plan) linePlan {
	r := linePlan{Availability: plan.Availability, CostRate: plan.CostRate()}
	for _, c := range plan.Components {
		r.Intervals = append(r.Intervals, finiteOrNull(c.Interval))
	}
	return r
}

func (s *availabilitySolution) Result() report.Result {
	return func() (json.RawMessage, error) {
		plan := s.solved.Plan
		r := availabilityResult{linePlan: linePlanOf(plan), Upkeep: plan.Upkeep, Downtime: plan.Downtime, Highest: s.solved.Safest.Availability,
			NextPoint: finiteOrNull(s.solved.NextPoint), Detail: s.detailResult()}
		if s.solved.Present != nil {
			r.Present = new(linePlanOf(*s.solved.Present))
		}
		for i, c := range plan.Components {
			given := s.study.Components[i]
			r.Components = append(r.Components, componentResult{given.Name, given.Stage, finiteOrNull(c.Interval), c.CostRate, c.FailureRate, c.Availability, c.Share})
		}
		return json.Marshal(r)
	}
}

func (s *availabilitySolution) detailResult() detailResult {
	i := s.detail()
	r := detailResult{Component: i + 1, Longest: finiteOrNull(s.system.Longest(i, s.study.Target)), Payoff: []payoffResult{}}
	if interval := s.solved.Components[i].Interval; !math.IsInf(interval, 1) {
		r.Earned = finiteOrNull(s.system.Inspect(i, interval).Earned)
	}
	rows, pays := s.system.Payoff(i)
	for n, m := range rows {
		if m.Interval > 0 {
			r.Payoff = append(r.Payoff, payoffResult{m.Target, finiteOrNull(m.Interval), m.Preventive, m.Repair, m.Downtime, m.Operating, m.Fixed, m.Total(),
				m.PreventiveTime, m.RepairTime, m.Overall, m.Calendar})
		}
		if n == pays {
			r.Pays = &m.Target
		}
	}
	return r
}
