package sequential

import (
	"math"
	"slices"

	"overhaul/engine/format"
)

// Rounded is a plan whose stops fall on whole multiples of a step, such as a week.
type Rounded struct {
	Times    []float64 // from new to each stop
	CostRate float64   // +Inf if the plan is not allowed
}

// Round moves the stops of a plan onto multiples of a step, by a local search that keeps the result's Window. If
// periodic, every cycle gets the same interval. The plan must have stops, and the step must be positive.
func (r *Result) Round(plan Plan, step float64, periodic bool) Rounded {
	search := roundSearch{unit: r.Unit, step: step, window: r.Window}
	if periodic {
		return search.interval(plan).Rounded
	}
	return search.times(plan).Rounded
}

// Allows reports whether every cycle of a plan keeps to policy.min_reliability and, under Liao's accounting,
// expects at most one failure.
func (u *Unit) Allows(plan Plan) bool {
	return !slices.ContainsFunc(plan.Cycles, func(c Cycle) bool {
		return c.Reliability() < u.study.Policy.MinReliability || u.liao && c.Failures > 1
	})
}

type roundSearch struct {
	unit         *Unit
	step, window float64
}

// roundCandidate is a Rounded with the number of steps from new to each stop.
type roundCandidate struct {
	Rounded
	counts []float64
}

func (s roundSearch) priced(counts []float64) roundCandidate {
	c := roundCandidate{Rounded: Rounded{CostRate: math.Inf(1)}, counts: counts}
	for _, count := range counts {
		c.Times = append(c.Times, format.Significant(count*s.step, 12))
	}
	hasEmptyCycle := counts[0] < 1 || len(slices.Compact(slices.Clone(counts))) < len(counts)
	if hasEmptyCycle {
		return c
	}
	plan := s.unit.PlanAt(c.Times, s.window)
	if s.unit.Allows(plan) {
		c.CostRate = plan.CostRate
	}
	return c
}

// interval takes the cheaper of the round intervals on either side.
func (s roundSearch) interval(plan Plan) roundCandidate {
	every := func(count float64) roundCandidate {
		counts := make([]float64, len(plan.Cycles))
		for i := range counts {
			counts[i] = count * float64(i+1)
		}
		return s.priced(counts)
	}
	below := math.Floor(plan.Cycles[0].Interval/s.step + 1e-9)
	return cheaperCandidate(every(below), every(below+1))
}

// times starts from the cheaper of the nearest times and the intervals rounded down, which keep to any limit
// that the plan keeps to. In a short plan it then moves each stop to its other neighbour, if that costs less.
func (s roundSearch) times(plan Plan) roundCandidate {
	const mostMoved = 8
	var nearest, sooner []float64
	clock := 0.0
	for _, c := range plan.Cycles {
		nearest = append(nearest, math.Round(c.End()/s.step))
		clock += math.Floor(c.Interval/s.step + 1e-9)
		sooner = append(sooner, clock)
	}
	best := cheaperCandidate(s.priced(nearest), s.priced(sooner))
	if len(plan.Cycles) > mostMoved {
		return best
	}
	for i, c := range slices.Backward(plan.Cycles) {
		moved := slices.Clone(best.counts)
		moved[i] += math.Copysign(1, c.End()/s.step-moved[i])
		best = cheaperCandidate(best, s.priced(moved))
	}
	return best
}

func cheaperCandidate(a, b roundCandidate) roundCandidate {
	if b.CostRate < a.CostRate {
		return b
	}
	return a
}
