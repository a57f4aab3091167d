package availability

import (
	"cmp"
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
	"overhaul/model/preempt"
)

// localMinima returns the local minima of the cost with no target. At each, the price is the downtime cost times A.
func (se *search) localMinima() (localMinima []state) {
	downtime := se.study.DowntimeCost
	last := se.cheapestState
	if downtime == 0 {
		return []state{last}
	}
	excess := func(x float64) float64 { // of the price exp(x)·downtime
		last = se.at(math.Exp(x)*downtime, last)
		return x + last.loss
	}
	low, high := -min(se.cheapestState.loss, 40)-1e-6, -min(se.safestState.loss, 40)+1e-6
	grid := numeric.Grid(low, high, 2+int(min(30, 3*(high-low))))
	falling := true
	for i, x := range grid {
		rising := excess(x) > 0 || i == len(grid)-1
		if falling && rising {
			if i > 0 {
				excess(numeric.Root(excess, grid[i-1], x, 1e-10))
			}
			localMinima = append(localMinima, last)
		}
		falling = !rising
	}
	return localMinima
}

// bracketTarget finds the Lagrange multiplier (the price) at which the loss is just allowed, by doubling
// steps and then root finding. It returns the states on either side.
func (se *search) bracketTarget(allowed float64, near state) (short, enough state) {
	short = se.cheapestState
	enough = se.safestState
	if short.loss <= allowed {
		return short, short
	}
	excess := func(x float64) float64 {
		near = se.at(math.Exp(x), near)
		if near.loss > allowed {
			short = near
		} else {
			enough = near
			if near.loss > allowed*(1-2e-10) {
				return 0
			}
		}
		if preempt.Check(se.ctx) != nil {
			return 0
		}
		return math.Log(near.loss / (allowed * (1 - 1e-10)))
	}
	x := math.Log(cmp.Or(near.price, max(se.cheapestState.cost, 1e-100)/se.cheapestState.loss))
	first := excess(x)
	step := math.Copysign(max(1e-3, min(1, 8*math.Abs(first))), first)
	for first != 0 && math.Abs(x+step) < 500 {
		next := excess(x + step)
		if next == 0 {
			break
		}
		if next*first < 0 {
			numeric.Root(excess, x, x+step, 1e-9)
			break
		}
		x += step
		step *= 2
	}
	return short, enough
}

// closeDualityGap serves where the loss jumps over the target as the price rises. It takes the jumps of the
// stages one at a time until one would overshoot, and then searches that stage's most changed interval directly.
func (se *search) closeDualityGap(allowed float64, short, enough state) state {
	settings := slices.Clone(short.settings)
	loss := short.loss
	jumping := -1
	for _, stage := range se.stages {
		_, was := stageTotals(stage, short.settings)
		_, is := stageTotals(stage, enough.settings)
		for _, i := range stage {
			settings[i] = enough.settings[i]
		}
		loss += is - was
		if loss <= allowed {
			jump := func(i int) float64 {
				return short.settings[i].unavailability() - enough.settings[i].unavailability()
			}
			jumping = slices.MaxFunc(stage, func(a, b int) int { return cmp.Compare(jump(a), jump(b)) })
			break
		}
	}
	if jumping < 0 || settings[jumping].fixed {
		return enough
	}
	for i := range settings {
		settings[i].fixed = settings[i].fixed || settings[i].hasNoPM()
	}
	u := &se.units[jumping]
	best := enough
	cost := func(x float64) float64 {
		settings[jumping] = u.at(math.Exp(x))
		settings[jumping].fixed = true
		rest := se.newSearch(se.ctx, settings, false)
		if rest.safestState.loss > allowed {
			return math.Inf(1)
		}
		_, met := rest.bracketTarget(allowed, state{settings: settings, price: best.price})
		if se.total(met) < se.total(best) {
			best = met
		}
		return se.total(met)
	}
	if short.settings[jumping].hasNoPM() {
		cost(math.Inf(1))
	}
	low := math.Log(min(enough.settings[jumping].interval, u.peakAge)) - 0.7
	high := math.Log(min(2*short.settings[jumping].interval, u.peakAge))
	points := 8
	if u.samples != nil { // there may be several local minima on the way
		points = 64
	}
	xs := numeric.Grid(min(low, high-0.1), high, points)
	ys := make([]float64, len(xs))
	for i, x := range xs {
		ys[i] = cost(x)
	}
	numeric.LowestDip(cost, xs, ys, 1e-3)
	return best
}
