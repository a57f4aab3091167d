package interval

import (
	"encoding/json"

	"overhaul/engine/internal/describe"
	"overhaul/model"
)

type resultJSON struct {
	Interval     *float64 `json:"interval"`
	Cycles       int      `json:"cycles,omitempty"`
	CostRate     float64  `json:"cost_rate"`
	PresentValue *float64 `json:"present_value,omitempty"`
	RunToFailure *float64 `json:"run_to_failure_cost_rate"`
	*windowJSON
	Advised *advisedJSON `json:"advised,omitempty"`
	Present *presentJSON `json:"present,omitempty"`
	Now     *nowJSON     `json:"now,omitempty"`
}

type windowJSON struct {
	Window      *float64 `json:"window"`
	WindowStart *float64 `json:"window_start"`
}

type advisedJSON struct {
	Interval *float64 `json:"interval"`
	CostRate float64  `json:"cost_rate"`
	Reason   Reason   `json:"reason"`
}

type presentJSON struct {
	Interval float64  `json:"interval"`
	CostRate *float64 `json:"cost_rate"`
}

type nowJSON struct {
	MeanResidualLife   *float64 `json:"mean_residual_life"`
	FailureProbability *float64 `json:"failure_probability,omitempty"`
	ReplaceIn          *float64 `json:"replace_in"`
}

// Result writes the exact plan and its cost as JSON, and the Advice too where that differs.
func (s *Solution) Result() (json.RawMessage, error) {
	solved := s.Solved
	r := resultJSON{
		Interval:     describe.FiniteOrNull(solved.Interval),
		CostRate:     solved.CostRate,
		RunToFailure: describe.FiniteOrNull(solved.Alone.CostRate),
		Now:          s.nowJSON(),
	}
	if s.Study.Policy.Counted() {
		r.Cycles = solved.Cycles
	}
	if s.Study.Cost.DiscountRate > 0 {
		r.PresentValue = &solved.PresentValue
	}
	if s.Study.Policy.Rule == model.BringForward {
		r.windowJSON = &windowJSON{describe.FiniteOrNull(solved.Window()), describe.FiniteOrNull(solved.WindowStart)}
	}
	advice := solved.Advice()
	if advice.Reason != AsSolved {
		r.Advised = &advisedJSON{describe.FiniteOrNull(advice.Interval), advice.CostRate, advice.Reason}
	}
	if advice.Present.Interval > 0 {
		r.Present = &presentJSON{advice.Present.Interval, describe.FiniteOrNull(advice.Present.CostRate)}
	}
	return json.Marshal(r)
}

func (s *Solution) nowJSON() *nowJSON {
	now, given := s.Solved.Now()
	if !given {
		return nil
	}
	members := &nowJSON{MeanResidualLife: describe.FiniteOrNull(now.MeanResidualLife)}
	if s.Study.Present.NextStop > 0 {
		members.FailureProbability = &now.FailureProbability
	}
	if now.Dated {
		members.ReplaceIn = describe.FiniteOrNull(now.ReplaceIn)
	}
	return members
}
