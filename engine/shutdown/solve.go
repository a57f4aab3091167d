package shutdown

import (
	"context"
	"math"

	"overhaul/model"
	"overhaul/model/preempt"
)

// Result is a solved scenario.
type Result struct {
	Plan              // the user's interval if one is fixed, and otherwise the optimum
	Optimum      Plan // over all intervals
	RenewAll     Plan // as Plan, but without grouping
	RunToFailure Plan
	// Gap is the share of Plan's cost that a grouping which the search did not reach could save, at most.
	// It is 0 for most small lines.
	Gap float64
	// Endless says that the cost falls for as long as the interval shrinks, because stops are free.
	//
	// Deprecated: Use ShorterIsCheaper. In the other engines, Endless means that longer is always cheaper.
	Endless bool
	Line    *Line

	// Opportunity is the rule for a breakdown's stop, or nil if the scenario asks for none. Plan's costs leave it
	// out, and CostRate takes it in. Plan has no stops if the rule does better without those of the Optimum.
	Opportunity *Opportunity
	Shares      []Opportunity // that the search tried for Plan, in rising order

	shorterIsCheaper bool
}

// Solve finds the cheapest policy for a shutdown scenario.
func Solve(ctx context.Context, s *model.Scenario) (*Result, error) {
	l, err := New(s)
	if err != nil {
		return nil, err
	}
	return l.Solve(ctx)
}

// A plan must be cheaper by this share to displace a simpler one.
const tieTolerance = 1e-9

func cheaper(a, b Plan) bool { return a.Total() < b.Total()*(1-tieTolerance) }

// Solve finds the line's cheapest policy.
func (l *Line) Solve(ctx context.Context) (*Result, error) {
	r, err := l.Schedule(ctx)
	if err != nil {
		return nil, err
	}
	return r.withOpportunities(ctx, 0)
}

// Schedule is Solve for the planned stops alone, with no opportunistic renewal.
func (l *Line) Schedule(ctx context.Context) (*Result, error) { return l.solve(ctx, nil) }

// solve groups the parts from the optimum of a like line, if it is given one.
func (l *Line) solve(ctx context.Context, near *Result) (*Result, error) {
	r := &Result{Line: l, RunToFailure: l.Price(Policy{Interval: math.Inf(1)})}
	whole := 0.0
	shortest := l.longest
	for _, p := range l.parts {
		whole += p.Cost
		shortest = min(shortest, p.life)
	}
	// A shorter interval than low spends more on its stops alone than running to failure does.
	low := (whole + l.parts[l.slowestFirst[0]].loss) / r.RunToFailure.Total()
	lowestTried := shortest * 1e-6
	var err error
	r.Optimum = r.RunToFailure
	if low < l.Reach() {
		r.Optimum, err = l.bestInterval(ctx, nil, max(low, lowestTried), l.Reach(), r.RunToFailure)
		if err != nil {
			return nil, err
		}
	}
	policy := l.study.Policy
	r.RenewAll = r.Optimum
	r.shorterIsCheaper = r.Optimum.Interval < 1.1*lowestTried
	r.Endless = r.shorterIsCheaper
	if policy.Interval > 0 {
		r.RenewAll = l.Price(Policy{Interval: policy.Interval})
	}
	if policy.RunToFailure {
		r.RenewAll = r.RunToFailure
	}
	r.Plan = r.RenewAll
	if !policy.Grouping || r.RunToFailure.Total() == 0 {
		return r, preempt.Check(ctx)
	}
	g := newGrouping(l)
	if near != nil {
		r.Optimum, r.Gap, err = g.searchNear(ctx, r.Optimum, near, shortest)
	} else {
		r.Optimum, r.Gap, err = g.search(ctx, r.Optimum, shortest)
	}
	if err != nil {
		return nil, err
	}
	if !policy.RunToFailure {
		r.Plan = r.Optimum
	}
	if policy.Interval > 0 {
		r.Plan, r.Gap = g.at(r.RenewAll)
		if cheaper(r.Plan, r.Optimum) {
			r.Optimum = r.Plan
		}
	}
	return r, preempt.Check(ctx)
}
