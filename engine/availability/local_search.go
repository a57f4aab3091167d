package availability

import (
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
	"overhaul/model/preempt"
)

// localSearch is coordinate descent along the constraint, for an optimum that no price leads to.
// It moves each interval in turn, and makes up the loss with the interval that the loss depends on most.
func (se *search) localSearch(start state, allowed float64) state {
	st := start
	goal := allowed * (1 - 1e-10)
	st.settings = slices.Clone(st.settings)
	move := func(i int, interval float64) {
		stage := se.stages[se.units[i].stage]
		cost, loss := stageTotals(stage, st.settings)
		st.settings[i] = se.units[i].at(interval)
		newCost, newLoss := stageTotals(stage, st.settings)
		st.cost = st.cost + newCost - cost
		st.loss = st.loss + newLoss - loss
	}
	var free []int
	pivot := -1
	steepest := 0.0
	for i, s := range start.settings {
		if !se.cheapestState.settings[i].fixed && !s.hasNoPM() {
			move(i, s.interval*1.001)
			free = append(free, i)
			if math.Abs(st.loss-start.loss) > steepest {
				pivot = i
				steepest = math.Abs(st.loss - start.loss)
			}
			move(i, s.interval)
		}
	}
	for sweep := 0; sweep < 50 && pivot >= 0 && preempt.Check(se.ctx) == nil; sweep++ {
		before := se.total(st)
		for _, i := range free {
			own := st.settings[i].interval
			other := st.settings[pivot].interval
			excess := func(factor float64) float64 { move(pivot, other*factor); return st.loss - goal }
			cost := func(factor float64) float64 {
				move(pivot, other)
				move(i, min(own*factor, se.units[i].peakAge))
				loose := st
				if i != pivot || st.loss > goal {
					now := excess(1)
					towards := se.cheapestState
					if now > 0 {
						towards = se.safestState
					}
					end := max(0.9, min(1.1, towards.settings[pivot].interval/other))
					if now*excess(end) < 0 {
						excess(numeric.Root(excess, 1, end, 1e-13))
					}
					if i != pivot && loose.loss <= goal && (st.loss > allowed || se.total(loose) < se.total(st)) {
						move(pivot, other)
					}
				}
				if st.loss > allowed*(1-5e-11) {
					return math.Inf(1)
				}
				return se.total(st)
			}
			kept := se.total(st)
			was := st
			factor, least := numeric.Minimum(cost, 0.95, 1.05, 1, cost(1), 1e-5)
			if least < kept {
				cost(factor)
			} else {
				move(i, own)
				move(pivot, other)
				st = was
			}
		}
		st = se.stateOf(st.settings)
		if se.total(st) > before*(1-1e-9) {
			break
		}
	}
	if st.loss <= allowed && se.total(st) < se.total(start) {
		return st
	}
	return start
}
