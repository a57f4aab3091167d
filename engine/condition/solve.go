// Package condition finds what to do on noisy readings of a hidden wear state: a partially observable
// Markov decision process, after Neves, Santiago and Maia (2007).
//
// The least cost to go is the lower envelope of a set of alpha vectors, one set for each period. Solve
// finds the sets exactly, by incremental pruning, while that is cheap. Beyond that it closes in on the
// least cost from both sides: point-based value iteration gives a policy, whose cost lies above it, and an
// information relaxation gives a cost below. Large models take heuristic search value iteration instead.
// docs/condition-method.md explains the methods.
//
// Everything here is a cost. Where a scenario's amounts are rewards, their sign is turned.
package condition

import (
	"cmp"
	"context"
	"time"

	"overhaul/model"
	"overhaul/model/preempt"
)

// What Solve takes where a scenario leaves them blank.
const (
	DefaultTolerance = 0.001
	DefaultTimeLimit = 5 * time.Second
)

// Stop is why a solve ended.
type Stop string

// The reasons to stop.
const (
	Exact     Stop = "exact"      // up to rounding
	Tolerance Stop = "tolerance"  // the error bound is within the scenario's tolerance
	TimeLimit Stop = "time_limit" // the only one whose result depends on the machine
	SizeLimit Stop = "size_limit" // the bound can get no tighter within the limits on memory
	Running   Stop = "running"    // it has not: this is an interim policy
)

// Options tune Solve. The zero value is ready to use.
type Options struct {
	// Progress, if set, is told the share of the work that is done.
	Progress func(done float64)
	// Interim, if set, is handed each policy that is not yet the last. It may keep them.
	Interim func(*Policy)
	// TimeLimit, if set, takes the place of DefaultTimeLimit.
	TimeLimit time.Duration
	// Tolerance, if set, takes the place of DefaultTolerance.
	Tolerance float64
	// WarmStart, if set, is the policy of a neighbouring scenario, whose belief points and vectors the search
	// starts from. The bounds hold whatever it is, and one that does not suit is ignored. The answer depends
	// on it within the tolerance, so start every draw of a run from the same one.
	WarmStart *Policy
}

// Limits on a finite horizon, which keep the first policy quick and in memory.
const (
	maxStatePeriods      = 2_000_000
	maxTransitionPeriods = 500_000_000
)

// Solve finds the policy of least expected cost for a condition scenario, or one that is proven close.
// For an infinite horizon with a discount factor of 1, that is the least long-run average cost of a period.
func Solve(ctx context.Context, scenario *model.Scenario, options Options) (*Policy, error) {
	c, err := studyOf(scenario)
	if err != nil {
		return nil, err
	}
	err = claimNumbers(ctx, sizeOf(c).modelNumbers())
	if err != nil {
		return nil, err
	}
	m := newPOMDP(c)
	most := min(maxStatePeriods/m.states, maxTransitionPeriods/m.transitionCount())
	if c.Horizon > most {
		return nil, model.Errorf("condition.horizon",
			"found %d; for a model of this size the limit is %d periods, or \"infinite\"", c.Horizon, most)
	}
	return m.solve(ctx, c, options)
}

// studyOf validates a scenario, and returns its condition study.
func studyOf(scenario *model.Scenario) (*model.Condition, error) {
	err := scenario.Validate()
	if err != nil {
		return nil, err
	}
	c, ok := scenario.Study.(*model.Condition)
	if !ok {
		return nil, model.Errorf("study", "found %q; this engine solves condition", scenario.Study.Name())
	}
	return c, nil
}

func (m *pomdp) solve(ctx context.Context, c *model.Condition, options Options) (*Policy, error) {
	began := time.Now()
	budget := exactWork
	if m.horizon == 0 {
		budget = infiniteHorizonWork
	}
	if m.averaged() {
		err := m.checkSingleAverage(ctx, c)
		if err != nil {
			return nil, err
		}
	}
	stages := []valueFunction{m.terminalValue()}
	whole := false
	if !options.WarmStart.canWarmStart(m) { // if the neighbour needed a search, so will this
		stages, whole = m.solveExactly(ctx, budget)
	}
	err := preempt.Check(ctx)
	if err != nil {
		return nil, err
	}
	if whole {
		return m.exactPolicy(c, stages), nil
	}
	err = claimRound(ctx, c, 0)
	if err != nil {
		return nil, err
	}
	ownLimit := time.Duration(c.TimeLimit * float64(time.Second))
	options.TimeLimit = cmp.Or(ownLimit, options.TimeLimit, DefaultTimeLimit)
	if suitsHeuristicSearch(m.states, m.horizon, m.discount) {
		return runRounds(ctx, newHeuristicSearch(m, c), began, options)
	}
	return runRounds(ctx, newSearch(m, c, stages), began, options)
}

// suitsHeuristicSearch reports whether a model is large, with an infinite discounted horizon.
func suitsHeuristicSearch(states, horizon int, discount float64) bool {
	return states >= largeModel && horizon == 0 && discount < 1
}

// exactPolicy fills in a missing first period with the plans for the beliefs that it can start from.
func (m *pomdp) exactPolicy(c *model.Condition, stages []valueFunction) *Policy {
	policy := &Policy{study: c, pomdp: m, stages: stages, stop: Exact, partial: len(stages) == m.horizon}
	policy.ownOccupancy = new(occupancyCache)
	if m.averaged() {
		policy.gain = stages[0].offset
		stages[0].offset = 0
	}
	if !policy.partial {
		return policy
	}
	look := m.lookahead()
	first := valueFunction{states: m.states}
	next := &stages[m.horizon-1]
	for o := range m.sensor {
		belief, chance := m.sensor.observe(m.start, o)
		if chance > 0 {
			best, _ := look.bestPlan(next, belief, nil)
			first.add(look.planVector(make([]float64, m.states), next, best), best.action)
		}
	}
	policy.stages = append(stages, first)
	return policy
}
