package condition

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
	"overhaul/model/preempt"
)

// search closes in on the least cost from both sides. Each round solves the relaxation, fits a policy to
// the points that it visits, and adds points where its hints give most away. The clock only ends the
// rounds and never steers them, so a search that reaches its tolerance always gives the same policy.
type search struct {
	*relaxation
	study *model.Condition

	// For an infinite horizon: the policy, its vectors, and how many of the first are best at some point.
	plans      controller
	planValues valueFunction
	active     int

	latest []valueFunction // the policy of the last round
	best   *Policy
	upper  [2]float64 // its ValueAtStart and ExpectedCost
	lower  [2]float64 // the highest bounds on them so far
	round  int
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
	return &search{relaxation: newRelaxation(m, exact), study: c, lower: [2]float64{math.Inf(-1), math.Inf(-1)}}
}

// backupCount is how many points the policy is fitted to in each period.
func (s *search) backupCount() int { return 16 + 4*s.round + len(s.beliefs)/8 }

func (s *search) maxPlans() int { return max(1, maxPlanNumbers/(s.states+1)/max(20, s.horizon)) }

// pointsLeft is how many more points fit. Each has a value for every period, and hints after every action.
func (s *search) pointsLeft() int {
	numbers := s.horizon + 2*s.states
	for _, a := range s.actions {
		numbers += len(s.samples) + len(a.sensor)*min(s.states, 40)
	}
	return max(0, min(maxPoints, maxPointNumbers/numbers)+s.states-len(s.beliefs))
}

func (s *search) gap() float64 { return max(0, s.upper[0]-s.lower[0], s.upper[1]-s.lower[1]) }

// roundingError is the gap that rounding alone may leave.
func (s *search) roundingError() float64 {
	return max(floats.Norm(s.best.lower.values[s.horizon], math.Inf(1)), s.smallestCost()) * max(rounding, 1e-15*s.discountedPeriods(s.periods()))
}

// deadline is a context with a time limit that still asks its caller's Err, where a server shares out its cores.
type deadline struct {
	context.Context
	caller context.Context
}

func (d deadline) Err() error { return cmp.Or(d.caller.Err(), d.Context.Err()) }

func (s *search) run(ctx context.Context, began time.Time, options Options) (*Policy, error) {
	limited, cancel := context.WithDeadline(ctx, began.Add(options.TimeLimit))
	defer cancel()
	timed := deadline{limited, ctx}
	if err := s.initialise(ctx, timed); err != nil {
		return nil, err
	}
	first := s.gap()
	for idle := 0; ; {
		gap := s.gap()
		// The tolerance is a share of the least cost, which is at least this far from 0.
		size := max(0, s.upper[1]-gap, -s.upper[1])
		target := max(s.roundingError(), cmp.Or(s.study.Tolerance, DefaultTolerance)*size)
		switch {
		case gap+s.roundingError() <= target || gap <= s.roundingError():
			return s.snapshot(Tolerance), nil
		case preempt.Check(ctx) != nil:
			return nil, preempt.Check(ctx)
		case preempt.Check(limited) != nil:
			return s.snapshot(TimeLimit), preempt.Check(ctx)
		case idle == maxIdleRounds:
			return s.snapshot(SizeLimit), nil
		}
		if options.Interim != nil {
			options.Interim(s.snapshot(Running))
		}
		if options.Progress != nil {
			options.Progress(min(1, max(math.Pow(math.Log(first/gap)/math.Log(first/target), 3), float64(time.Since(began))/float64(options.TimeLimit))))
		}
		points := len(s.beliefs)
		if err := s.refine(timed); err != nil && preempt.Check(timed) == nil {
			return nil, err
		}
		idle++
		if len(s.beliefs) > points || s.gap() < 0.999*gap {
			idle = 0
		}
	}
}

// initialise finds a first policy, however short the time: only sweeps that may stop anywhere heed it.
func (s *search) initialise(ctx, timed context.Context) error {
	if s.horizon > 0 {
		timed = ctx
	}
	scale := s.largestCost()
	s.solve(timed, 1e-3*scale)
	if preempt.Check(ctx) != nil {
		return ctx.Err()
	}
	if s.horizon == 0 {
		s.plans, s.active = s.blindPolicies(), len(s.actions)
		s.planValues = s.lookahead().evaluate(timed, s.plans, nil, 1e-3*scale)
		s.record([]valueFunction{s.planValues})
		if err := s.improve(timed, s.minGain(s.gap())); preempt.Check(timed) == nil {
			return err
		}
		return ctx.Err()
	}
	return s.improve(ctx, 0)
}

func (s *search) refine(ctx context.Context) error {
	s.round++
	gap := s.gap()
	gaps, err := s.tighten(ctx, s.latest)
	if err == nil {
		err = s.expand(ctx, gaps, min(s.pointsLeft(), 8+len(s.beliefs)/4))
	}
	if err != nil {
		return err
	}
	s.solve(ctx, gap/200)
	if preempt.Check(ctx) != nil {
		return ctx.Err()
	}
	_, err = s.tighten(ctx, nil)
	if err != nil {
		return err
	}
	s.solve(ctx, gap/200)
	if preempt.Check(ctx) != nil {
		return ctx.Err()
	}
	return s.improve(ctx, s.minGain(gap))
}

// minGain is what a plan must save in a period to be kept. Leaving out the others loses a twentieth of the gap at most.
func (s *search) minGain(gap float64) float64 { return gap / 20 / s.discountedPeriods(s.periods()) }

func (s *search) improve(ctx context.Context, minGain float64) error {
	if s.horizon > 0 {
		stages, err := s.pointBasedValueIteration(ctx, minGain)
		if err == nil {
			s.record(stages)
		}
		return err
	}
	at := s.backupPoints(0)
	for range 4 {
		if err := s.pointBasedPolicyIteration(ctx, at, minGain); err != nil {
			return err
		}
	}
	s.record([]valueFunction{s.planValues})
	return nil
}

// record takes the relaxation's bounds, and a policy unless the best so far is cheaper.
func (s *search) record(stages []valueFunction) {
	for i, bound := range s.startBounds() {
		s.lower[i] = max(s.lower[i], bound)
	}
	s.latest = stages
	p := &Policy{study: s.study, pomdp: s.pomdp, stages: stages}
	if upper := [2]float64{p.ValueAtStart(), p.ExpectedCost()}; s.best == nil || upper[0]+upper[1] <= s.upper[0]+s.upper[1] {
		s.best, s.upper = p, upper
	}
	s.best.lower = &lowerBound{beliefSet{s.beliefs, slices.Clone(s.byState)}, s.values, len(s.exact) - 1}
}

func (s *search) snapshot(stop Stop) *Policy {
	p := *s.best
	p.stop, p.bound = stop, s.gap()+s.roundingError()
	return &p
}
