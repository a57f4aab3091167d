package shutdown

import (
	"context"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat"

	"overhaul/model"
	"overhaul/model/preempt"
)

// effort is the size of a simulation. It is counted, not timed, so that the answer is the same on any machine.
type effort struct {
	seed     uint64
	renewals float64 // the fewest, of all parts together
	cycles   float64 // the fewest of the part that is renewed least often
}

var (
	searchEffort  = effort{seed: 1, renewals: 40_000, cycles: 40}
	confirmEffort = effort{seed: 2, renewals: 300_000, cycles: 200}
)

const (
	batches      = 20
	studentT     = 2.093 // the 97.5% point for batches - 1 degrees of freedom
	mostRenewals = 5_000_000
)

// estimator prices the shares of one plan. Goroutines may share it.
type estimator struct {
	line       *Line
	plan       Plan
	seed       uint64
	length     float64 // of a batch
	fixedLives bool
	baseline   []batch // the run with no opportunistic renewal
	once       sync.Once
}

// batch is one stretch of a run.
type batch struct{ cost, time float64 }

func (l *Line) newEstimator(plan Plan, size effort) (*estimator, error) {
	e := &estimator{line: l, plan: plan, seed: size.seed, fixedLives: l.allFixed()}
	var renewalRate, longest float64
	slowest := 0
	for i := range l.parts {
		cycle := l.cycleOf(plan.Policy, i)
		renewalRate += 1 / cycle
		if plan.Multiple(i) > 0 {
			renewalRate += l.Failures(plan.Policy, i)
		}
		if cycle > longest && !math.IsInf(cycle, 1) {
			longest = cycle
			slowest = i
		}
	}
	if renewalRate*longest*confirmEffort.cycles > mostRenewals {
		const text = "the line has %.3g renewals for each planned or expected one of %s; " +
			"opportunistic renewal is limited to %.0f"
		return nil, model.Errorf("policy.opportunistic", text,
			renewalRate*longest, l.parts[slowest].Name, mostRenewals/confirmEffort.cycles)
	}
	e.length = max(size.renewals/renewalRate, size.cycles*longest) / batches
	return e, nil
}

// cycleOf is the time between a part's planned renewals, or its mean life if it has none.
func (l *Line) cycleOf(policy Policy, part int) float64 {
	if policy.Multiple(part) == 0 {
		return l.parts[part].life
	}
	return float64(policy.Multiple(part)) * policy.Interval
}

// saving is exact if the lives are fixed and the line's history repeats. Otherwise it is the difference of two
// runs with common random numbers, with its error by the method of batch means.
func (e *estimator) saving(ctx context.Context, share float64) (Opportunity, error) {
	if share >= 1 || e.plan.Breakdowns == 0 {
		return Opportunity{Share: share, Exact: true}, nil
	}
	if e.fixedLives {
		rate, repeats := e.line.newHistory(e.plan.Policy, share, e.seed).periodicRate()
		if repeats {
			return Opportunity{Share: share, Saving: e.plan.Total() - rate, Exact: true}, nil
		}
	}
	e.once.Do(func() { e.baseline = e.run(ctx, 1) })
	with := e.run(ctx, share)
	err := preempt.Check(ctx)
	if err != nil {
		return Opportunity{}, err
	}
	differences := make([]float64, batches)
	for i := range differences {
		differences[i] = e.baseline[i].cost/e.baseline[i].time - with[i].cost/with[i].time
	}
	saving := min(e.plan.Total(), meanRate(e.baseline)-meanRate(with))
	margin := studentT * stat.StdDev(differences, nil) / math.Sqrt(batches)
	return Opportunity{Share: share, Saving: saving, Error: margin}, nil
}

func meanRate(run []batch) float64 {
	var sum batch
	for _, b := range run {
		sum.cost += b.cost
		sum.time += b.time
	}
	return sum.cost / sum.time
}

// run returns the batches after one of warm-up. With planned stops a batch is a number of them, so that the
// batches of two shares hold the same lives. It is cut short if the context ends.
func (e *estimator) run(ctx context.Context, share float64) []batch {
	h := e.line.newHistory(e.plan.Policy, share, e.seed)
	stops := int(math.Ceil(e.length / e.plan.Interval))
	round := e.plan.Round()
	if round <= stops {
		stops -= stops % round
	}
	var run []batch
	for n := 1; n <= batches+1 && preempt.Check(ctx) == nil; n++ {
		before := batch{h.cost, h.now}
		if e.plan.RunsToFailure() {
			h.runUntil(float64(n) * e.length)
		}
		for h.stop <= n*stops {
			h.step()
		}
		run = append(run, batch{h.cost - before.cost, h.now - before.time})
	}
	return slices.Delete(run, 0, min(1, len(run)))
}

// periodicRate finds the period of a history of fixed lives by Brent's cycle detection, and returns its cost rate.
func (h *history) periodicRate() (rate float64, repeats bool) {
	const longestPeriod = 2048 // events
	saved := &history{}
	for window := 1; window <= longestPeriod; window *= 2 {
		saved.copyFrom(h)
		for range window {
			h.step()
			if h.now > saved.now && h.repeats(saved) {
				return (h.cost - saved.cost) / (h.now - saved.now), true
			}
		}
	}
	return 0, false
}

func (h *history) copyFrom(other *history) {
	units := append(h.units[:0], other.units...)
	*h = *other
	h.units = units
}

// repeats reports whether every part is as old, and as far from its job, as it was in an earlier state.
func (h *history) repeats(earlier *history) bool {
	elapsed := h.now - earlier.now
	same := func(a, b float64) bool { return math.Abs(a-b-elapsed) <= 1e-11*h.now }
	if !h.policy.RunsToFailure() && !same(h.lastStop, earlier.lastStop) {
		return false
	}
	for i := range h.units {
		u, was := &h.units[i], &earlier.units[i]
		if !same(u.fitted, was.fitted) || u.multiple > 0 && u.due-h.stop != was.due-earlier.stop {
			return false
		}
	}
	return true
}
