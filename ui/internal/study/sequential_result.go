package study

import (
	"encoding/json"

	"overhaul/ui/internal/report"
)

type sequentialResult struct {
	Cycles        int            `json:"cycles"`
	CostRate      float64        `json:"cost_rate"`
	PresentValue  *float64       `json:"present_value,omitempty"`
	LifeLength    *float64       `json:"life_length"`
	Intervals     []*float64     `json:"intervals"`
	Reliabilities []float64      `json:"reliabilities"`
	Schedule      []cycleResult  `json:"schedule"`
	Split         *splitResult   `json:"split"`
	Present       *presentResult `json:"present_plan,omitempty"`
}

type cycleResult struct {
	Cycle      int     `json:"cycle"`
	Interval   float64 `json:"interval"`
	Clock      float64 `json:"clock"`
	VirtualAge float64 `json:"virtual_age"`
	Failures   float64 `json:"failures"`
	Cost       float64 `json:"cost"`
}

type splitResult struct {
	Repairs     float64 `json:"minimal_repair"`
	Preventive  float64 `json:"preventive"`
	Replacement float64 `json:"replacement"`
	Stoppage    float64 `json:"stoppage"`
	Operating   float64 `json:"operating"`
}

type presentResult struct {
	CostRate      *float64 `json:"cost_rate"`
	SavingPerYear *float64 `json:"saving_per_year"`
}

func (s *sequentialSolution) Result() report.Result {
	return func() (json.RawMessage, error) {
		plan := s.solved.Plan
		r := sequentialResult{Cycles: len(plan.Cycles), CostRate: plan.CostRate, LifeLength: finiteOrNull(plan.Length()), Schedule: []cycleResult{}}
		if s.study.Cost.DiscountRate > 0 {
			r.PresentValue = &plan.PresentValue
		}
		for i, c := range plan.Cycles {
			r.Intervals, r.Reliabilities = append(r.Intervals, finiteOrNull(c.Interval)), append(r.Reliabilities, c.Reliability())
			if !plan.Endless() {
				r.Schedule = append(r.Schedule, cycleResult{i + 1, c.Interval, c.End(), c.VirtualAge, c.Failures, c.Cost.Total()})
			}
		}
		if !plan.Endless() {
			r.Split = new(splitResult(plan.Split()))
		}
		if present, ok := s.present(); ok {
			r.Present = &presentResult{CostRate: finiteOrNull(present.CostRate)}
			if year := s.units.Year(); year > 0 {
				r.Present.SavingPerYear = finiteOrNull((present.CostRate - plan.CostRate) * year)
			}
		}
		return json.Marshal(r)
	}
}
