package interval

import (
	"context"

	"overhaul/engine/solver"
	"overhaul/model"
)

// planPolicies gives the work plan the advised policy, so that it orders no work that is not worth doing.
func planPolicies(ctx context.Context, s *model.Scenario) ([]solver.Policy, error) {
	solved, err := Solve(ctx, s)
	if err != nil {
		return nil, err
	}
	study := s.Study.(*model.Interval)
	advised := solved.Advice().Plan
	policy := solver.Policy{
		Life:            solved.Unit.Life(),
		OnFailure:       solved.Unit.failureEffect(advised),
		Interval:        func(solver.Cycle) float64 { return advised.Interval },
		PMCost:          study.Cost.Preventive,
		ReplacementCost: study.Cost.Replacement,
		FailureCost:     study.Cost.Failure,
	}
	bringsForward := study.Policy.Rule == model.BringForward
	if bringsForward && policy.OnFailure == solver.AgeReplacement {
		policy.FailureCost = solved.Unit.lateFailure
	}
	if study.Policy.Renews() || bringsForward {
		policy.ReplaceAt = 1
		policy.ReplacementCost = study.Cost.Preventive
		return []solver.Policy{policy}, nil
	}
	if study.Policy.Counted() && !advised.RunsToFailure() {
		policy.ReplaceAt = advised.Cycles
	}
	if study.Policy.Rule == model.Chance {
		policy.MissProbability = study.Policy.MissProbability
	}
	policy.AfterPM = func(c solver.Cycle, ran float64) solver.Cycle { return cycleAfterPM(study, c, ran) }
	return []solver.Policy{policy}, nil
}

// failureEffect is what a failure does under a plan. Under BringForward, it is what most failures
// do: they renew the unit if the window holds more of them than the time before it.
func (u *Unit) failureEffect(plan Plan) solver.FailureEffect {
	switch u.policy.Rule {
	case model.BringForward:
		if u.life.CumHazard(plan.WindowStart) < min(u.life.CumHazard(plan.Interval), 2)/2 {
			return solver.AgeReplacement
		}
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
