package interval

import (
	"math"

	"overhaul/engine/internal/aging"
	"overhaul/engine/life"
	"overhaul/model"
)

// Now is the outlook for the unit in service. Its times count from now.
type Now struct {
	MeanResidualLife   float64 // the expected time to its next failure; it may be +Inf
	FailureProbability float64 // by the next stop; 0 if none is given

	// Dated is set under the rules in which a unit's age says when its job is due.
	Dated bool
	// ReplaceIn is 0 if the unit is due, and +Inf if it should run until it fails.
	ReplaceIn float64
	// WaitingCost is the expected extra cost of replacing it at the next stop in place of now. It is negative if
	// waiting is cheaper, and 0 with no next stop.
	WaitingCost float64
}

// Now gives the outlook under the Advice, or false if the scenario has no unit in service.
func (r *Result) Now() (Now, bool) {
	u := r.Unit
	age := u.present.Age
	if age == 0 && u.present.NextStop == 0 {
		return Now{}, false
	}
	rule := u.policy.Rule
	now := Now{
		MeanResidualLife:   residualLife(u.life, age, math.Inf(1)),
		FailureProbability: -math.Expm1(-life.Accrued(u.life, age, u.present.NextStop)),
		Dated:              rule == model.Age || rule == model.Minimal || rule == model.BringForward,
	}
	if !now.Dated {
		return now, true
	}
	advice := r.Advice()
	now.ReplaceIn = max(0, advice.Interval-age)
	if advice.RunsToFailure() {
		return now, true
	}
	now.WaitingCost = u.waitingCost(advice.Plan, u.present.NextStop)
	freeToWait := u.policy.Interval == 0 && math.IsInf(u.longest, 1)
	if now.ReplaceIn == 0 && freeToWait && !aging.WearsOut(u.life) {
		now.ReplaceIn = u.bestWait(advice.Plan)
	}
	return now, true
}

// waitingCost is the cost of the failures that a wait risks, less the worth of the running time that it gains.
// Running time is worth the plan's cost rate, and with discounting also the interest on the job that is put off.
func (u *Unit) waitingCost(plan Plan, wait float64) float64 {
	age := u.present.Age
	worth := plan.CostRate + u.discount*u.cost.Preventive
	repairing := 0.0 // the part of the wait in which a failure gets a minimal repair
	renewal := u.cost.Failure
	switch u.policy.Rule {
	case model.Minimal:
		repairing = wait
	case model.BringForward:
		repairing = min(wait, max(0, plan.WindowStart-age))
		renewal = u.lateFailure
	}
	cost := -worth * repairing
	if u.cost.Failure > 0 {
		cost += u.cost.Failure * life.Accrued(u.life, age, repairing)
	}
	age += repairing
	wait -= repairing
	failed := -math.Expm1(-life.Accrued(u.life, age, wait))
	return cost + (renewal-u.cost.Preventive)*failed - worth*residualLife(u.life, age, wait)
}

// bestWait is for a unit past its interval whose hazard may have fallen again, as when it has outlived the weak
// units of a mixture. It returns the wait of least cost, or 0 if none saves 5% of the cost of a job.
func (u *Unit) bestWait(plan Plan) (best float64) {
	const steps = 60
	least := -0.05 * u.cost.Preventive
	longest := min(u.life.TimeToAccrue(u.present.Age, 5), 20*max(u.present.Age, aging.Median(u.life)))
	for step := 1; step <= steps; step++ {
		wait := longest * float64(step) / steps
		cost := u.waitingCost(plan, wait)
		if cost < least {
			least = cost
			best = wait
		}
	}
	// Under minimal repair a fading hazard makes any very long wait look cheap, and that is no reason to wait.
	if best == longest && u.policy.Rule == model.Age {
		return math.Inf(1)
	}
	if best == longest {
		return 0
	}
	return best
}
