package inspection

import (
	"context"
	"errors"
	"math"

	"overhaul/model"
)

// RuleOfThumb prices the usual rule: half the mean delay (the P-F interval), or 2·(1 - A)·MTBF for a hidden failure.
// A is the target, or with none the availability of the optimum.
func (r *Result) RuleOfThumb() Plan {
	u := r.Unit
	switch {
	case !u.hidden():
		return u.Plan(u.delay.Mean() / 2)
	case u.tolerable < 1:
		return u.Plan(2 * u.tolerable * u.mean)
	}
	return u.Plan(2 * max(shortestShare, r.Optimum.Unavailability) * u.mean)
}

// Replacement is the best plan that renews at an age, its Interval, and never inspects. It returns false if the
// scenario gives such a renewal no cost, or no age meets the targets.
func (r *Result) Replacement(ctx context.Context) (plan Plan, priced bool, err error) {
	u := r.Unit
	if u.replacementsAlone(1) == 0 {
		return Plan{}, false, nil
	}
	price := u.ageReplacement
	if u.hidden() {
		price = u.blindReplacement
	}
	longest, err := u.longestInterval(ctx, price)
	_, outOfReach := errors.AsType[*model.Error](err)
	if outOfReach {
		return Plan{}, false, nil
	}
	if err != nil {
		return Plan{}, false, err
	}
	plan, err = u.cheapest(ctx, price, u.replacementsAlone, longest)
	return plan, err == nil && !math.IsInf(plan.CostRate, 1), err
}

// replacementsAlone is a lower bound on the cost rate of renewing at an age, and at every lower one.
func (u *Unit) replacementsAlone(age float64) float64 {
	cost := u.study.Cost
	if u.hidden() {
		return float64(u.study.System.Devices) * cost.Repair / age
	}
	return min(cost.Preventive, cost.Failure) / age
}
