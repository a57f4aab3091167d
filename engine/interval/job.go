package interval

import (
	"context"

	"overhaul/engine/solver"
	"overhaul/model"
)

// planPolicies gives the work plan the best policy.
func planPolicies(ctx context.Context, s *model.Scenario) ([]solver.Policy, error) {
	solved, err := Solve(ctx, s)
	if err != nil {
		return nil, err
	}
	study := s.Study.(*model.Interval)
	every := solved.Interval
	policy := solver.Policy{
		Life:            solved.Unit.Life(),
		OnFailure:       failureEffect(study.Policy.Rule),
		Interval:        func(solver.Cycle) float64 { return every },
		PMCost:          study.Cost.Preventive,
		ReplacementCost: study.Cost.Replacement,
		FailureCost:     study.Cost.Failure,
	}
	if study.Policy.Renews() {
		policy.ReplaceAt = 1
		policy.ReplacementCost = study.Cost.Preventive
		return []solver.Policy{policy}, nil
	}
	if study.Policy.Counted() && !solved.RunsToFailure() {
		policy.ReplaceAt = solved.Cycles
	}
	if study.Policy.Rule == model.Chance {
		policy.MissProbability = study.Policy.MissProbability
	}
	policy.AfterPM = func(c solver.Cycle, ran float64) solver.Cycle { return cycleAfterPM(study, c, ran) }
	return []solver.Policy{policy}, nil
}

func failureEffect(rule string) solver.FailureEffect {
	switch rule {
	case model.Age:
		return solver.AgeReplacement
	case model.Block:
		return solver.BlockReplacement
	}
	return solver.MinimalRepair
}

// cycleAfterPM applies one of Nakagawa's five models of imperfect PM to a unit that has run for a time.
func cycleAfterPM(study *model.Interval, c solver.Cycle, ran float64) solver.Cycle {
	p := study.Policy
	c.PMs++
	c.Age += ran
	switch p.Rule {
	case model.Chance:
		if p.MissProbability == 0 {
			c.Age = 0
		}
	case model.Spend:
		c.Age *= max(0, 1-study.Cost.Preventive/study.Cost.Replacement)
	case model.Rollback:
		c.Age = max(0, c.Age-p.Rollback)
	case model.AgeFactor:
		c.Age *= p.Factor
	case model.HazardFactor:
		c.Multiplier *= p.Factor
	}
	return c
}
