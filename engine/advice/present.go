package advice

import "overhaul/engine/solver"

// presentCost is the expected cost rate of the present plan, or 0 if there is none.
func (p *problem) presentCost() (float64, error) {
	present := p.adapter.presentPlan()
	if present.Interval == 0 || present.Cycles == 0 {
		return 0, nil
	}
	expected := 0.0
	for _, draw := range p.draws {
		cost, err := p.adapter.presentCostUnder(p.truth(draw))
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
	worthChanging := s.Advice.Cost < (1-solver.NegligibleSaving)*s.PresentCost || s.Advice.RunsToFailure()
	withinCap := s.problem.adapter.presentPlan().Interval <= s.surface.cap
	return s.PresentCost > 0 && !s.Fixed && !worthChanging && withinCap
}
