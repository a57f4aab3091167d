package condition

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
	"overhaul/model/preempt"
)

// search is a point-based solver with two bounds, in the manner of GapMin (Poupart, Kim and Kim). Each round
// solves the relaxation for a lower bound, fits a policy to the points that it visits for an upper bound,
// and adds points where interpolation loses most.
type search struct {
	*relaxation
	incumbent

	// For an infinite horizon: the policy, its vectors, and how many of the first are best at some point.
	plans      controller
	planValues valueFunction
	active     int
	gain       float64 // under the average-cost criterion: one that the policy does not exceed

	latest []valueFunction // the policy of the last round
	round  int
}

// Limits on memory, in numbers.
const (
	maxPoints       = 40_000
	maxPointNumbers = 3_000_000
	maxPlanNumbers  = 3_000_000
)

func newSearch(m *pomdp, c *model.Condition, exact []valueFunction) *search {
	return &search{relaxation: newRelaxation(m, exact), incumbent: newIncumbent(c)}
}

func (s *search) pointCount() int { return len(s.beliefs) }

// backupCount is how many points the policy is fitted to in each period.
func (s *search) backupCount() int {
	if s.averaged() { // only a closed controller lowers the gain, and it needs every belief of a cycle
		return 16 + len(s.beliefs)
	}
	return 16 + 4*s.round + len(s.beliefs)/8
}

func (s *search) maxPlans() int { return planLimit(s.states, s.horizon) }

func planLimit(states, horizon int) int { return max(1, maxPlanNumbers/(states+1)/max(20, horizon)) }

// pointsLeft is how many more points fit.
func (s *search) pointsLeft() int {
	var readings []int
	for _, a := range s.actions {
		readings = append(readings, len(a.sensor))
	}
	return max(0, pointLimit(s.states, s.horizon, len(s.samples), readings)+s.states-len(s.beliefs))
}

// pointLimit is how many points fit beside the corners. Each has a value for every period, and successors for
// the readings after every action.
func pointLimit(states, horizon, samples int, readings []int) int {
	numbers := horizon + 2*states
	for _, count := range readings {
		numbers += samples + count*min(states, 40)
	}
	return min(maxPoints, maxPointNumbers/numbers)
}

func (s *search) initialise(ctx, timed context.Context, neighbour *Policy) error {
	if neighbour.canWarmStart(s.pomdp) {
		return s.warmStart(ctx, neighbour)
	}
	if s.horizon > 0 {
		timed = ctx
	}
	precision := 1e-3 * s.largestCost()
	s.solve(timed, precision)
	err := preempt.Check(ctx)
	if err != nil {
		return err
	}
	if s.horizon > 0 {
		return s.improve(ctx, 0)
	}
	if s.averaged() {
		s.startFromBestBlindPolicy(timed, precision)
	} else {
		blind := s.blindPolicies()
		s.replaceController(blind, s.lookahead().evaluate(timed, blind, nil, precision), 0)
	}
	s.record([]valueFunction{s.planValues})
	err = s.improve(timed, s.minGain(s.gap()))
	if timed.Err() != nil {
		return ctx.Err()
	}
	return err
}

func (s *search) refine(ctx context.Context) error {
	s.round++
	gap := s.gap()
	gaps, err := s.findGaps(ctx, s.latest)
	if err != nil {
		return err
	}
	err = s.expand(ctx, gaps, min(s.pointsLeft(), 8+len(s.beliefs)/4))
	if err != nil {
		return err
	}
	precision := gap / 200
	if s.averaged() { // the relaxation's policy is used too, and not only its bound
		precision = s.minGain(gap)
	}
	s.solve(ctx, precision)
	err = s.tighten(ctx)
	if err != nil {
		return err
	}
	s.solve(ctx, precision)
	err = preempt.Check(ctx)
	if err != nil {
		return err
	}
	return s.improve(ctx, s.minGain(gap))
}

// minGain is what a plan must save in a period to be kept. Leaving out the others loses at most a twentieth
// of the gap.
func (s *search) minGain(gap float64) float64 {
	if s.averaged() {
		// Two steps of a long cycle differ little, and one plan for both would repeat itself for good.
		return min(gap, 4*s.targetGap()) / 20
	}
	return gap / 20 / s.horizonWeight()
}

// improve fits a policy to the points, and records it.
func (s *search) improve(ctx context.Context, minGain float64) error {
	if s.horizon > 0 {
		stages, err := s.pointBasedValueIteration(ctx, minGain)
		if err == nil {
			s.record(stages)
		}
		return err
	}
	points := s.backupPoints(0)
	steps := 4
	if s.averaged() {
		s.tryGridController(ctx, minGain/4)
		steps = 12 // no discount shortens how far ahead a plan must see
	}
	for range steps {
		err := s.pointBasedPolicyIteration(ctx, points, minGain)
		if err != nil {
			return err
		}
	}
	s.record([]valueFunction{s.planValues})
	return nil
}

// record takes the relaxation's bounds, and a policy unless the best so far is cheaper.
func (s *search) record(stages []valueFunction) {
	s.raiseLower(s.startBounds())
	s.roundingError = s.roundingErrorOf(floats.Norm(s.values[s.horizon], math.Inf(1)))
	s.latest = stages
	p := &Policy{study: s.study, pomdp: s.pomdp, stages: stages, gain: s.gain, exactLeft: len(s.exact) - 1}
	upper := startCosts{p.ValueAtStart(), p.ExpectedCost()}
	if s.best == nil || upper.unread+upper.expected <= s.upper.unread+s.upper.expected {
		s.best = p
		s.upper = upper
	}
	s.best.lower = &gridBound{beliefSet{s.beliefs, slices.Clone(s.byState)}, s.values}
	s.saveCheckpoint()
}
