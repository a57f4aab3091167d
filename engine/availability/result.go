package availability

import (
	"encoding/json"
	"math"

	"overhaul/engine/internal/describe"
)

type resultJSON struct {
	planJSON
	Upkeep     float64         `json:"upkeep_cost_rate"`
	Downtime   float64         `json:"downtime_cost_rate"`
	WithPM     float64         `json:"availability_with_pm_time"`
	Highest    float64         `json:"highest_availability"`
	NextPoint  *float64        `json:"next_point_cost_rate"`
	Present    *planJSON       `json:"present,omitempty"`
	Components []componentJSON `json:"components"`
	Detail     detailJSON      `json:"detail"`
}

type planJSON struct {
	Availability float64    `json:"availability"`
	CostRate     float64    `json:"cost_rate"`
	Intervals    []*float64 `json:"intervals"`
}

type componentJSON struct {
	Name         string   `json:"name"`
	Stage        string   `json:"stage"`
	Interval     *float64 `json:"interval"`
	CostRate     float64  `json:"cost_rate"`
	FailureRate  float64  `json:"failure_rate"`
	Availability float64  `json:"availability"`
	Share        float64  `json:"downtime_share"`
}

type detailJSON struct {
	Component int          `json:"component"`
	Longest   *float64     `json:"longest_interval"`
	Earned    *float64     `json:"earned_interval"`
	Pays      *float64     `json:"target_that_pays"`
	Payoff    []payoffJSON `json:"payoff"`
}

type payoffJSON struct {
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

// Result writes the plan, each component's figures and the detail of one component as JSON.
func (s *Solution) Result() (json.RawMessage, error) {
	plan := s.Solved.Plan
	r := resultJSON{
		planJSON:  newPlanJSON(plan),
		Upkeep:    plan.Upkeep,
		Downtime:  plan.Downtime,
		WithPM:    s.Solved.System.AvailabilityWithPM(plan),
		Highest:   s.Solved.Safest.Availability,
		NextPoint: describe.FiniteOrNull(s.Solved.NextPoint),
		Detail:    s.detailJSON(),
	}
	if s.Solved.Present != nil {
		r.Present = new(newPlanJSON(*s.Solved.Present))
	}
	for i, c := range plan.Components {
		r.Components = append(r.Components, componentJSON{
			Name:         s.Study.Components[i].Name,
			Stage:        s.Study.Components[i].Stage,
			Interval:     describe.FiniteOrNull(c.Interval),
			CostRate:     c.CostRate,
			FailureRate:  c.FailureRate,
			Availability: c.Availability,
			Share:        c.Share,
		})
	}
	return json.Marshal(r)
}

func newPlanJSON(plan Plan) planJSON {
	r := planJSON{Availability: plan.Availability, CostRate: plan.CostRate()}
	for _, c := range plan.Components {
		r.Intervals = append(r.Intervals, describe.FiniteOrNull(c.Interval))
	}
	return r
}

func (s *Solution) detailJSON() detailJSON {
	i := s.Detail()
	system := s.Solved.System
	r := detailJSON{
		Component: i + 1,
		Longest:   describe.FiniteOrNull(system.Longest(i, s.Study.Target)),
		Payoff:    []payoffJSON{},
	}
	due := s.Solved.Components[i].Interval
	if !math.IsInf(due, 1) {
		r.Earned = describe.FiniteOrNull(system.Inspect(i, due).Earned)
	}
	rows, pays := s.Payoff()
	if pays >= 0 {
		r.Pays = &rows[pays].Target
	}
	for _, row := range rows {
		if row.Interval > 0 { // else no interval meets the target
			r.Payoff = append(r.Payoff, payoffJSON{
				Target:         row.Target,
				Interval:       describe.FiniteOrNull(row.Interval),
				Preventive:     row.Preventive,
				Repair:         row.Repair,
				Downtime:       row.Downtime,
				Operating:      row.Operating,
				Fixed:          row.Fixed,
				Total:          row.Total(),
				PreventiveTime: row.PreventiveTime,
				RepairTime:     row.RepairTime,
				Overall:        row.Overall,
				Calendar:       row.Calendar,
			})
		}
	}
	return r
}
