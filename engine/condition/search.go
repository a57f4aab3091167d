package condition

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
	"overhaul/model/preempt"
)

// search is a point-based solver with two bounds, in the manner of GapMin (Poupart, Kim and Kim). Each round
// solves the relaxation for a lower bound, fits a policy to the points that it visits for an upper bound,
// and adds points where interpolation loses most. The clock only ends the rounds and never steers them, so
// a search that reaches its tolerance always gives the same policy.
type search struct {
	*relaxation
	study     *model.Condition
	tolerance float64

	// For an infinite horizon: the policy, its vectors, and how many of the first are best at some point.
	plans      controller
	planValues valueFunction
	active     int
	gain       float64 // under the average-cost criterion: one that the policy does not exceed

	latest []valueFunction // the policy of the last round
	best   *Policy
	upper  startCosts // the best policy's
	lower  startCosts // the highest bounds so far
	round  int

	checkpoint *checkpoint
}

// startCosts are the two costs that ErrorBound covers, or bounds on them.
type startCosts struct {
	unread   float64 // Policy.ValueAtStart
	expected float64 // Policy.ExpectedCost
}

// Limits on memory, in numbers.
const (
	maxPoints       = 40_000
	maxPointNumbers = 3_000_000
	maxPlanNumbers  = 3_000_000
)

// maxIdleRounds is how many rounds may pass with no new point and no gain.
const maxIdleRounds = 8

func newSearch(m *pomdp, c *model.Condition, exact []valueFunction) *search {
	return &search{relaxation: newRelaxation(m, exact), study: c, lower: startCosts{math.Inf(-1), math.Inf(-1)}}
}

// backupCount is how many points the policy is fitted to in each period.
func (s *search) backupCount() int {
	if s.averaged() { // only a closed controller lowers the gain, and it needs every belief of a cycle
		return 16 + len(s.beliefs)
	}
	return 16 + 4*s.round + len(s.beliefs)/8
}

func (s *search) maxPlans() int { return max(1, maxPlanNumbers/(s.states+1)/max(20, s.horizon)) }

// pointsLeft is how many more points fit. Each has a value for every period, and successors for every action.
func (s *search) pointsLeft() int {
	numbers := s.horizon + 2*s.states
	for _, a := range s.actions {
		numbers += len(s.samples) + len(a.sensor)*min(s.states, 40)
	}
	return max(0, min(maxPoints, maxPointNumbers/numbers)+s.states-len(s.beliefs))
}

// gap is the distance between the bounds at the start.
func (s *search) gap() float64 {
	return max(0, s.upper.unread-s.lower.unread, s.upper.expected-s.lower.expected)
}

// roundingError is the gap that rounding alone may leave.
func (s *search) roundingError() float64 {
	size := max(floats.Norm(s.best.lower.values[s.horizon], math.Inf(1)), s.smallestCost())
	return size * max(rounding, 1e-15*s.horizonWeight())
}

// targetGap is the tolerance's share of the least cost, whose size is taken at the least that it can be.
func (s *search) targetGap() float64 {
	size := max(0, s.upper.expected-s.gap(), -s.upper.expected)
	return max(s.roundingError(), s.tolerance*size)
}

func (s *search) run(ctx context.Context, began time.Time, options Options) (*Policy, error) {
	timed, cancel := context.WithDeadline(ctx, began.Add(options.TimeLimit))
	defer cancel()
	s.tolerance = cmp.Or(s.study.Tolerance, options.Tolerance, DefaultTolerance)
	if err := s.initialise(ctx, timed, options.WarmStart); err != nil {
		return nil, err
	}
	firstGap := s.gap()
	for idle := 0; ; {
		gap := s.gap()
		target := s.targetGap()
		switch {
		case gap+s.roundingError() <= target || gap <= s.roundingError():
			return s.snapshot(Tolerance), nil
		case preempt.Check(ctx) != nil:
			return nil, ctx.Err()
		case timed.Err() != nil:
			return s.snapshot(TimeLimit), ctx.Err()
		case idle == maxIdleRounds:
			return s.snapshot(SizeLimit), nil
		}
		if options.Interim != nil {
			options.Interim(s.snapshot(Running))
		}
		if options.Progress != nil {
			byGap := math.Pow(math.Log(firstGap/gap)/math.Log(firstGap/target), 3)
			byTime := float64(time.Since(began)) / float64(options.TimeLimit)
			options.Progress(min(1, max(byGap, byTime)))
		}
		points := len(s.beliefs)
		err := s.refine(timed)
		if err != nil && timed.Err() == nil {
			return nil, err
		}
		idle++
		if len(s.beliefs) > points || s.gap() < 0.999*gap {
			idle = 0
		}
	}
}

// initialise finds a first policy, however short the time: only sweeps that may stop anywhere heed the limit.
func (s *search) initialise(ctx, timed context.Context, neighbour *Policy) error {
	if neighbour.canWarmStart(s.pomdp) {
		return s.warmStart(ctx, neighbour)
	}
	if s.horizon > 0 {
		timed = ctx
	}
	precision := 1e-3 * s.largestCost()
	s.solve(timed, precision)
	if err := preempt.Check(ctx); err != nil {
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
	err := s.improve(timed, s.minGain(s.gap()))
	if timed.Err() != nil {
		return ctx.Err()
	}
	return err
}

// refine is one round.
func (s *search) refine(ctx context.Context) error {
	s.round++
	gap := s.gap()
	gaps, err := s.findGaps(ctx, s.latest)
	if err != nil {
		return err
	}
	if err := s.expand(ctx, gaps, min(s.pointsLeft(), 8+len(s.beliefs)/4)); err != nil {
		return err
	}
	precision := gap / 200
	if s.averaged() { // the relaxation's policy is used too, and not only its bound
		precision = s.minGain(gap)
	}
	s.solve(ctx, precision)
	if err := s.tighten(ctx); err != nil {
		return err
	}
	s.solve(ctx, precision)
	if err := preempt.Check(ctx); err != nil {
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
		if err := s.pointBasedPolicyIteration(ctx, points, minGain); err != nil {
			return err
		}
	}
	s.record([]valueFunction{s.planValues})
	return nil
}

// record takes the relaxation's bounds, and a policy unless the best so far is cheaper.
func (s *search) record(stages []valueFunction) {
	bounds := s.startBounds()
	s.lower.unread = max(s.lower.unread, bounds.unread)
	s.lower.expected = max(s.lower.expected, bounds.expected)
	s.latest = stages
	p := &Policy{study: s.study, pomdp: s.pomdp, stages: stages, gain: s.gain}
	upper := startCosts{p.ValueAtStart(), p.ExpectedCost()}
	if s.best == nil || upper.unread+upper.expected <= s.upper.unread+s.upper.expected {
		s.best = p
		s.upper = upper
	}
	s.best.lower = &lowerBound{beliefSet{s.beliefs, slices.Clone(s.byState)}, s.values, len(s.exact) - 1}
	s.saveCheckpoint()
}

func (s *search) snapshot(stop Stop) *Policy {
	p := *s.best
	p.stop = stop
	p.checkpoint = s.checkpoint
	p.ownOccupancy = new(atomic.Pointer[[][]float64])
	p.bound = s.gap() + s.roundingError()
	return &p
}
