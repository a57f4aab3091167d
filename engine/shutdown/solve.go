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
	Endless bool
	Line    *Line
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
const tie = 1e-9

func cheaper(a, b Plan) bool { return a.Total() < b.Total()*(1-tie) }

// Solve finds the line's cheapest policy.
func (l *Line) Solve(ctx context.Context) (*Result, error) {
	r := &Result{Line: l, RunToFailure: l.Price(Policy{Interval: math.Inf(1)})}
	whole, shortest := 0.0, l.longest
	for _, p := range l.parts {
		whole, shortest = whole+p.Cost, min(shortest, p.life)
	}
	// A shorter interval than low spends more on its stops alone than running to failure does.
	low, floor := (whole+l.parts[l.bySlow[0]].loss)/r.RunToFailure.Total(), shortest*1e-6
	var err error
	r.Optimum = r.RunToFailure
	if low < l.Reach() {
		r.Optimum, err = l.bestInterval(ctx, nil, max(low, floor), l.Reach(), r.RunToFailure)
		if err != nil {
			return nil, err
		}
	}
	policy := l.study.Policy
	r.RenewAll, r.Endless = r.Optimum, r.Optimum.Interval < 1.1*floor
	if policy.Interval > 0 {
		r.RenewAll = l.Price(Policy{Interval: policy.Interval})
	}
	r.Plan = r.RenewAll
	if !policy.Grouping || r.RunToFailure.Total() == 0 {
		return r, preempt.Check(ctx)
	}
	g := newGrouping(l)
	r.Optimum, r.Gap, err = g.search(ctx, r.Optimum, shortest)
	if err != nil {
		return nil, err
	}
	r.Plan = r.Optimum
	if policy.Interval > 0 {
		r.Plan, r.Gap = g.at(r.RenewAll)
		if cheaper(r.Plan, r.Optimum) {
			r.Optimum = r.Plan
		}
	}
	return r, preempt.Check(ctx)
}
