package availability

import (
	"context"
	"math"
	"slices"

	"overhaul/model/preempt"
)

// search is a Lagrangian relaxation: its multiplier is a price on the loss -ln A.
// At any price the stages can be solved one by one,
// and the cheapest plan for a target is that at the price which just meets it.
type search struct {
	*System
	ctx                        context.Context
	cheapestState, safestState state // at the prices 0 and +Inf
	// multimodal marks the stages whose cost may have several minima: where a component is down for much of the
	// time, it can pay to neglect it and rely on a redundant one. Nil keeps to the nearest local minimum.
	multimodal []bool
	laterDown  []float64
}

func (s *System) newSearch(ctx context.Context, settings []setting, explore bool) *search {
	se := &search{System: s, ctx: ctx, laterDown: make([]float64, len(settings)+1)}
	cheap := make([]setting, len(settings))
	safe := make([]setting, len(settings))
	for i := range settings {
		cheap[i] = s.units[i].best(0, settings[i])
		safe[i] = s.units[i].best(math.Inf(1), settings[i])
	}
	se.cheapestState = s.stateOf(cheap)
	se.safestState = s.stateOf(safe)
	if explore {
		for _, stage := range s.stages {
			se.multimodal = append(se.multimodal, slices.ContainsFunc(stage, func(i int) bool {
				oftenDown := cheap[i].unavailability() > 0.15
				unevenTwin := s.units[i].samples != nil && len(stage) > 1
				return !cheap[i].fixed && (oftenDown || unevenTwin)
			}))
		}
	}
	return se
}

// at returns the state with the least cost + price·loss, starting from one near it.
func (se *search) at(price float64, near state) state {
	settings := slices.Clone(near.settings)
	var kept []setting
	for n, stage := range se.stages {
		if preempt.Check(se.ctx) != nil {
			break
		}
		least := se.descend(stage, settings, price)
		if se.multimodal == nil || !se.multimodal[n] {
			continue
		}
		// Multistart: all at their cheapest, all at their safest, and each of the first few alone at its safest.
		for start := -2; start < min(len(stage), 4) && (start < 0 || len(stage) > 1); start++ {
			kept = kept[:0]
			for j, i := range stage {
				kept = append(kept, settings[i])
				settings[i] = se.cheapestState.settings[i]
				if start == -1 || start == j {
					settings[i] = se.safestState.settings[i]
				}
			}
			value := se.descend(stage, settings, price)
			if value < least*(1-1e-12) {
				least = value
				continue
			}
			for j, i := range stage {
				settings[i] = kept[j]
			}
		}
	}
	found := se.stateOf(settings)
	found.price = price
	return found
}

// descend is coordinate descent by majorization-minimization: it improves a stage's components in turn.
// The loss is concave in each one's downtime, so its tangent overstates it,
// and the best interval by the tangent is always a step down.
func (se *search) descend(stage []int, settings []setting, price float64) float64 {
	for range 300 {
		se.laterDown[len(stage)] = 1
		for j, i := range slices.Backward(stage) {
			se.laterDown[j] = se.laterDown[j+1] * settings[i].unavailability()
		}
		before := 1.0
		moved := false
		for j, i := range stage {
			was := settings[i]
			others := before * se.laterDown[j+1]
			settings[i] = se.units[i].best(price*others*was.up()*was.up()/(1-others+others*was.up()), was)
			before = before * settings[i].unavailability()
			moved = moved || intervalsDiffer(was, settings[i], 1e-10)
		}
		if !moved {
			break
		}
	}
	cost, loss := stageTotals(stage, settings)
	return cost + price*loss
}

func intervalsDiffer(a, b setting, share float64) bool {
	return a.interval != b.interval && !(math.Abs(a.interval/b.interval-1) <= share)
}
