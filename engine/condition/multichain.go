package condition

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
	"overhaul/model/preempt"
)

// checkSingleAverage refuses a multichain model: one whose least average cost depends on the state that it
// starts in, even if the state is always known.
//
// It runs relative value iteration on that fully observable problem. The gain from a state is at least the
// lowest rise that any actions can lead to from there, and at most the highest that the best actions lead
// to. So a refusal rests on a proof. A model that it cannot decide is solved, and its bounds still hold.
func (m *pomdp) checkSingleAverage(ctx context.Context, c *model.Condition) error {
	it := m.relativeIteration(make([]float64, m.states))
	best := make([]int, m.states)
	backup := func(next []float64) {
		for s := range next {
			next[s] = math.Inf(1)
			for a := range m.actions {
				cost := m.actions[a].cost[s] + m.actions[a].transition[s].dot(it.values)
				if cost < next[s] {
					next[s], best[s] = cost, a
				}
			}
		}
	}
	negligible := 1e-7 * m.smallestCost()
	it.run(ctx, m.transitionCount(), backup, func() bool { return it.high-it.low <= negligible })
	slack := negligible + rounding*floats.Norm(it.values, math.Inf(1))
	if it.high-it.low <= slack {
		return preempt.Check(ctx)
	}
	atLeast := m.lowestReachable(ctx, it.rise, func(s, a int) bool { return true })
	negated := floats.ScaleTo(make([]float64, m.states), -1, it.rise)
	atMost := m.lowestReachable(ctx, negated, func(s, a int) bool { return a == best[s] })
	floats.Scale(-1, atMost)
	err := preempt.Check(ctx)
	if err != nil {
		return err
	}
	dear, cheap := floats.MaxIdx(atLeast), floats.MinIdx(atMost)
	if atLeast[dear]-atMost[cheap] <= slack {
		return nil
	}
	return multichainError(c, cheap, dear, atMost[cheap], atLeast[dear])
}

// lowestReachable returns for each state the lowest x of any state that some actions can lead to from it.
func (m *pomdp) lowestReachable(ctx context.Context, x []float64, allowed func(s, a int) bool) []float64 {
	lowest := slices.Clone(x)
	for changed := true; changed && preempt.Check(ctx) == nil; {
		changed = false
		for s := range slices.Backward(lowest) { // wear runs forward, so this order needs the fewest passes
			for a := range m.actions {
				if !allowed(s, a) {
					continue
				}
				for _, e := range m.actions[a].transition[s] {
					if lowest[e.index] < lowest[s] {
						lowest[s] = lowest[e.index]
						changed = true
					}
				}
			}
		}
	}
	return lowest
}

func multichainError(c *model.Condition, cheap, dear int, low, high float64) error {
	if c.Rewards {
		low, high = -low, -high
	}
	shown := func(x float64) float64 { // with no trace of rounding where it is 0
		if math.Abs(x) <= 1e-9*math.Abs(high-low) {
			return 0
		}
		return x
	}
	from, to := model.Text(c.States[dear]), model.Text(c.States[cheap])
	return model.Errorf("condition.horizon",
		"there is no single long-run average: it is %.6g a period from state %s and %.6g from state %s, "+
			"and no action leads from %s to %s; add one that does, such as a replacement, "+
			"or give a number of periods or a condition.discount_factor below 1",
		shown(low), to, shown(high), from, from, to)
}
