package advice

import (
	"slices"

	"overhaul/engine/interval"
	"overhaul/engine/sequential"
	"overhaul/model"
)

// presentPlan is what the scenario says is done today. Its Interval or Cycles is 0 if it does not say.
func (p *problem) presentPlan() Policy {
	switch study := p.scenario.Study.(type) {
	case *model.Interval:
		return Policy{Interval: study.Present.Interval, Cycles: 1}
	case *model.Sequential:
		return Policy{Interval: study.Present.Interval, Cycles: study.Present.Cycles}
	}
	return Policy{}
}

// presentCost is the expected cost rate of the present plan, or 0 if there is none.
func (p *problem) presentCost() (expected float64, err error) {
	present := p.presentPlan()
	if present.Interval == 0 || present.Cycles == 0 {
		return 0, nil
	}
	_, isSequential := p.scenario.Study.(*model.Sequential)
	for _, draw := range p.draws {
		var cost float64
		if isSequential {
			cost, err = sequential.CostRate(p.truth(draw), slices.Repeat([]float64{present.Interval}, present.Cycles))
		} else {
			cost, err = interval.CostRate(p.truth(draw), interval.Plan{Interval: present.Interval, Cycles: 1})
		}
		if err != nil {
			return 0, err
		}
		expected += draw.Weight * min(cost, largestRate)
	}
	return expected, nil
}

// KeepsPresent reports whether the present plan keeps to the cap on risk, and is expected to cost so little more than
// the advice that it is not worth changing.
func (s *Solution) KeepsPresent() bool {
	worthChanging := s.Advice.Cost < (1-leastSaving)*s.PresentCost || s.Advice.RunsToFailure()
	return s.PresentCost > 0 && !s.Fixed && !worthChanging && s.problem.presentPlan().Interval <= s.surface.cap
}
