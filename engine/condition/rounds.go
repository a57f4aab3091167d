package condition

import (
	"cmp"
	"context"
	"math"
	"time"

	"overhaul/model"
	"overhaul/model/preempt"
)

// anytimeSolver closes in on the least cost from both sides, in rounds. The clock only ends the rounds and
// never steers them, so a solve that reaches its tolerance always gives the same policy.
type anytimeSolver interface {
	// initialise finds a first policy, however short the time: only work that may stop anywhere heeds timed.
	initialise(ctx, timed context.Context, neighbour *Policy) error
	// refine is one round.
	refine(ctx context.Context) error
	// pointCount is how many beliefs it has worked on.
	pointCount() int
	state() *incumbent
}

// incumbent is the best policy so far, and the bounds on the least cost.
type incumbent struct {
	study     *model.Condition
	tolerance float64

	best          *Policy
	upper         startCosts // that the best policy does not exceed
	lower         startCosts // the highest bounds so far
	roundingError float64    // the gap that rounding alone may leave
	checkpoint    *checkpoint
}

// startCosts are the two costs that ErrorBound covers, or bounds on them.
type startCosts struct {
	unread   float64 // Policy.ValueAtStart
	expected float64 // Policy.ExpectedCost
}

// maxIdleRounds is how many rounds may pass with no new point and no gain.
const maxIdleRounds = 8

func newIncumbent(c *model.Condition) incumbent {
	return incumbent{study: c, lower: startCosts{math.Inf(-1), math.Inf(-1)}}
}

func (in *incumbent) state() *incumbent { return in }

// gap is the distance between the bounds at the start.
func (in *incumbent) gap() float64 {
	return max(0, in.upper.unread-in.lower.unread, in.upper.expected-in.lower.expected)
}

// targetGap is the tolerance's share of the least cost, whose size is taken at the least that it can be.
func (in *incumbent) targetGap() float64 {
	size := max(0, in.upper.expected-in.gap(), -in.upper.expected)
	return max(in.roundingError, in.tolerance*size)
}

func (in *incumbent) raiseLower(bounds startCosts) {
	in.lower.unread = max(in.lower.unread, bounds.unread)
	in.lower.expected = max(in.lower.expected, bounds.expected)
}

func (in *incumbent) snapshot(stop Stop) *Policy {
	p := *in.best
	p.stop = stop
	p.bound = in.gap() + in.roundingError
	p.checkpoint = in.checkpoint
	p.ownOccupancy = new(occupancyCache)
	return &p
}

// roundingErrorOf is the error that rounding may leave in costs to go of some size.
func (m *pomdp) roundingErrorOf(size float64) float64 {
	return max(size, m.smallestCost()) * max(rounding, 1e-15*m.horizonWeight())
}

// runRounds takes a solver to its tolerance, or to a limit.
func runRounds(ctx context.Context, s anytimeSolver, began time.Time, options Options) (*Policy, error) {
	timed, cancel := context.WithDeadline(ctx, began.Add(options.TimeLimit))
	defer cancel()
	in := s.state()
	in.tolerance = cmp.Or(in.study.Tolerance, options.Tolerance, DefaultTolerance)
	err := s.initialise(ctx, timed, options.WarmStart)
	if err != nil {
		return nil, err
	}
	firstGap := in.gap()
	for idle := 0; ; {
		gap := in.gap()
		target := in.targetGap()
		switch {
		case gap+in.roundingError <= target || gap <= in.roundingError:
			return in.snapshot(Tolerance), nil
		case preempt.Check(ctx) != nil:
			return nil, ctx.Err()
		case timed.Err() != nil:
			return in.snapshot(TimeLimit), ctx.Err()
		case idle == maxIdleRounds || claimRound(ctx, in.study, s.pointCount()) != nil:
			return in.snapshot(SizeLimit), nil
		}
		if options.Interim != nil {
			options.Interim(in.snapshot(Running))
		}
		if options.Progress != nil {
			byGap := math.Pow(math.Log(firstGap/gap)/math.Log(firstGap/target), 3)
			byTime := float64(time.Since(began)) / float64(options.TimeLimit)
			options.Progress(min(1, max(byGap, byTime)))
		}
		points := s.pointCount()
		err := s.refine(timed)
		if err != nil && timed.Err() == nil {
			return nil, err
		}
		idle++
		if s.pointCount() > points || in.gap() < 0.999*gap {
			idle = 0
		}
	}
}
