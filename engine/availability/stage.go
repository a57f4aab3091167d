package availability

import (
	"context"
	"math"
	"slices"

	"overhaul/model/preempt"
)

// search is a Lagrangian relaxation: its multiplier is a price on the loss -ln A.
// At any price the stages can be solved one by one, and the
// cheapest plan for a target is that at the price which just meets it.
type search struct {
	*System
	ctx         context.Context
	cheap, safe state // at the prices 0 and +Inf
	// rough marks the stages whose cost may have several dips: where a component is down for much of the
	// time, it can pay to neglect it and rely on a redundant one. Nil keeps to the nearest local minimum.
	rough []bool
	after []float64
}

func (s *System) newSearch(ctx context.Context, settings []setting, explore bool) *search {
	se := &search{System: s, ctx: ctx, after: make([]float64, len(settings)+1)}
	cheap, safe := make([]setting, len(settings)), make([]setting, len(settings))
	for i := range settings {
		cheap[i], safe[i] = s.units[i].best(0, settings[i]), s.units[i].best(math.Inf(1), settings[i])
	}
	se.cheap, se.safe = s.stateOf(cheap), s.stateOf(safe)
	if explore {
		for _, stage := range s.stages {
			se.rough = append(se.rough, slices.ContainsFunc(stage, func(i int) bool {
				return !cheap[i].pinned && (cheap[i].failed() > 0.15 || s.units[i].samples != nil && len(stage) > 1)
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
		if se.rough == nil || !se.rough[n] {
			continue
		}
		// Start again with none looked after, with all, and with each of the first few alone.
		for start := -2; start < min(len(stage), 4) && (start < 0 || len(stage) > 1); start++ {
			kept = kept[:0]
			for j, i := range stage {
				kept, settings[i] = append(kept, settings[i]), se.cheap.settings[i]
				if start == -1 || start == j {
					settings[i] = se.safe.settings[i]
				}
			}
			if value := se.descend(stage, settings, price); value < least*(1-1e-12) {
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

// descend is coordinate descent by majorization: it improves a stage's components in turn.
// The loss is concave in each one's downtime, so its
// tangent overstates it, and the best interval by the tangent is always a step down.
func (se *search) descend(stage []int, settings []setting, price float64) float64 {
	for range 300 {
		se.after[len(stage)] = 1
		for j, i := range slices.Backward(stage) {
			se.after[j] = se.after[j+1] * settings[i].failed()
		}
		before, moved := 1.0, false
		for j, i := range stage {
			was, others := settings[i], before*se.after[j+1]
			settings[i] = se.units[i].best(price*others*was.up()*was.up()/(1-others+others*was.up()), was)
			before, moved = before*settings[i].failed(), moved || apart(was, settings[i], 1e-10)
		}
		if !moved {
			break
		}
	}
	cost, loss := stageTotals(stage, settings)
	return cost + price*loss
}

func apart(a, b setting, share float64) bool {
	return a.interval != b.interval && !(math.Abs(a.interval/b.interval-1) <= share)
}
