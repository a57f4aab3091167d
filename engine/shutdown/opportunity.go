package shutdown

import (
	"cmp"
	"context"
	"math"
	"slices"

	"overhaul/engine/parallel"
)

// Opportunity is a rule of opportunistic renewal, with what it saves. While the line stands for a breakdown,
// each part that has run Share of its interval has its planned job done at once, in place of at its stop. If
// that empties the next stop, the later stops count from the breakdown. A part with no planned job is renewed
// if its age is Share of its mean life. A Share of 1 renews nothing early.
type Opportunity struct {
	Share  float64
	Saving float64 // per time unit, against the same plan without the rule; it may be negative
	Error  float64 // half the width of the saving's 95% confidence interval
	Exact  bool    // the saving was not estimated
}

// CostRate is the cost of the plan with its opportunistic renewals, if it has any.
func (r *Result) CostRate() float64 {
	if r.Opportunity == nil {
		return r.Total()
	}
	return r.Total() - r.Opportunity.Saving
}

// RenewsEarly reports whether a breakdown's stop is used to renew other parts.
func (r *Result) RenewsEarly() bool { return r.Opportunity != nil && r.Opportunity.Share < 1 }

// withOpportunities returns a result with the best share, or the scenario's. If the search chose the stops, it
// also tries having none, since breakdowns may give enough chances to renew. A share near which to search may be
// given, or else 0.
func (r *Result) withOpportunities(ctx context.Context, near float64) (*Result, error) {
	policy := r.Line.study.Policy
	if !policy.UsesBreakdowns() {
		return r, nil
	}
	plans := []Plan{r.Plan}
	if policy.Interval == 0 && !r.RunsToFailure() {
		plans = append(plans, r.RunToFailure)
	}
	var best *Result
	for _, plan := range plans {
		candidate := *r
		candidate.Plan = plan
		err := candidate.chooseShare(ctx, near)
		if err != nil {
			return nil, err
		}
		if best == nil || candidate.CostRate()+candidate.Opportunity.Error < best.CostRate()*(1-tieTolerance) {
			best = &candidate
		}
	}
	return best, nil
}

// chooseShare fills in Shares and Opportunity. The best of many estimates is too good, so the chosen share is
// estimated again with other random numbers, and dropped unless it then saves more than its error.
func (r *Result) chooseShare(ctx context.Context, near float64) error {
	share := r.Line.study.Policy.OpportunityShare
	searched := share == 0
	if searched || near == 0 {
		best, err := r.searchShares(ctx, near)
		if err != nil {
			return err
		}
		share = cmp.Or(share, best)
	}
	found, err := r.Line.confirm(ctx, r.Plan, share)
	if searched && found.Saving <= found.Error+tieTolerance*r.Total() {
		found = Opportunity{Share: 1, Exact: true}
	}
	r.Opportunity = &found
	return err
}

// searchShares is a grid search in steps of 5%, with common random numbers. With fixed lives the saving is a
// step function, so it goes on in steps of 1%, and keeps back from the edge of the best step.
func (r *Result) searchShares(ctx context.Context, near float64) (best float64, err error) {
	e, err := r.Line.newEstimator(r.Plan, searchEffort)
	if err != nil {
		return 0, err
	}
	r.Shares = nil
	try := func(from, to, step int) (percent int, err error) {
		found, err := e.savings(ctx, max(1, from), min(100, to), step)
		if err != nil {
			return 0, err
		}
		r.Shares = append(r.Shares, found...)
		slices.SortStableFunc(r.Shares, func(a, b Opportunity) int { return cmp.Compare(a.Share, b.Share) })
		r.Shares = slices.CompactFunc(r.Shares, func(a, b Opportunity) bool { return a.Share == b.Share })
		return int(math.Round(100 * r.bestShare().Share)), nil
	}
	from, to := 5, 100
	if near > 0 && !e.fixedLives {
		middle := 5 * int(math.Round(20*near))
		from, to = max(5, middle-10), middle+10
	}
	percent, err := try(from, to, 5)
	if err != nil || !r.bestShare().Exact || percent == 100 {
		return float64(percent) / 100, err
	}
	percent, err = try(percent-4, percent+4, 1)
	if err != nil {
		return 0, err
	}
	return e.insideStep(ctx, percent, r.bestShare().Saving)
}

// insideStep returns a share with the same saving as the one at the top of a step, and a margin below it: LifeError
// of it, or half of a step that is too narrow for that.
func (e *estimator) insideStep(ctx context.Context, topPercent int, saving float64) (float64, error) {
	bottom := topPercent
	for float64(bottom-1) >= float64(topPercent)*(1-2*LifeError) {
		lower, err := e.saving(ctx, float64(bottom-1)/100)
		if err != nil {
			return 0, err
		}
		if lower.Saving < saving-tieTolerance*e.plan.Total() {
			break
		}
		bottom--
	}
	return float64((bottom+topPercent+1)/2) / 100, nil
}

// bestShare is the highest of the Shares that save most.
func (r *Result) bestShare() Opportunity {
	best := r.Shares[len(r.Shares)-1]
	for _, other := range slices.Backward(r.Shares) {
		if other.Saving > best.Saving+tieTolerance*r.Total() {
			best = other
		}
	}
	return best
}

// savings prices the shares between two percentages.
func (e *estimator) savings(ctx context.Context, from, to, step int) ([]Opportunity, error) {
	found := make([]Opportunity, (to-from)/step+1)
	err := parallel.Each(ctx, len(found), nil, func(i int) (err error) {
		found[i], err = e.saving(ctx, float64(from+i*step)/100)
		return err
	})
	return found, err
}

// confirm prices one share of a plan, in a longer run than the search makes.
func (l *Line) confirm(ctx context.Context, plan Plan, share float64) (Opportunity, error) {
	e, err := l.newEstimator(plan, confirmEffort)
	if err != nil {
		return Opportunity{}, err
	}
	return e.saving(ctx, share)
}
