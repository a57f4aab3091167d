package inspection

import (
	"context"
	"math"

	"overhaul/engine/life"
	"overhaul/engine/solver"
	"overhaul/model"
)

// planPolicies gives the work plan the advised interval.
func planPolicies(ctx context.Context, s *model.Scenario) ([]solver.Policy, error) {
	solved, err := Solve(ctx, s)
	if err != nil {
		return nil, err
	}
	u := solved.Unit
	plan := solved.Advised
	cost := u.study.Cost
	job := &solver.Inspection{
		Interval:    plan.Interval,
		Cost:        cost.Inspection,
		Test:        u.hidden(),
		CostRate:    func(interval float64) float64 { return u.Plan(interval).CostRate },
		RenewalRate: 1 / plan.LifeLength,
	}
	policy := solver.Policy{Life: u.life, Inspection: job}
	if u.hidden() {
		devices := float64(u.study.System.Devices)
		job.Cost *= devices
		job.RenewalRate *= devices
		job.FailureRate = job.RenewalRate
		job.FailureChance = u.protectionLost
		policy.ReplacementCost = cost.Repair
		policy.FailureCost = cost.Repair
		return []solver.Policy{policy}, nil
	}
	job.FailureRate = plan.FailureProbability * job.RenewalRate
	job.FailureChance = func(age, ago, ahead float64) float64 { return u.failsAhead(plan.Interval, age, ago, ahead) }
	policy.ReplacementCost = cost.Preventive
	policy.FailureCost = cost.Failure
	return []solver.Policy{policy}, nil
}

// protectionLost is solver.Inspection.FailureChance for devices that are all of one age.
func (u *Unit) protectionLost(age, ago, ahead float64) float64 {
	return u.systemFailed(-math.Expm1(-life.Accrued(u.life, max(0, age-ago), ago+ahead)))
}

// failsAhead is solver.Inspection.FailureChance by Bayes' rule. The defect may have arisen since the last
// inspection, or in an earlier interval if every inspection since then missed it.
func (u *Unit) failsAhead(interval, age, ago, ahead float64) float64 {
	const unlikely = 1e-4 // a run of misses that is left out
	miss := 1 - u.study.Policy.Detection
	end := age + ahead
	var failing, survived float64 // by the end, and until now; for a unit that is sound at the age from
	survived = 1
	from := max(0, age-ago)
	to := end
	for weight := 1.0; weight > unlikely && to > 0; weight *= miss {
		sound := math.Exp(-life.Accrued(u.life, from, to-from))
		failedAlready := u.convolve(from, min(to, age), age).failed
		failing = sound*failing + weight*(u.convolve(from, to, end).failed-failedAlready)
		survived = sound*survived + weight*(1-sound-failedAlready)
		to = from
		from = max(0, from-interval)
	}
	if !(survived > 1e-9) { // it has outlived every unit of this life
		return 1
	}
	return max(0, min(1, failing/survived))
}
