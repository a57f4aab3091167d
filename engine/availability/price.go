package availability

import (
	"cmp"
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
	"overhaul/model/preempt"
)

// dips returns the local minima of the cost with no target. At each, the price is the downtime cost times A.
func (se *search) dips() (dips []state) {
	downtime, last := se.study.DowntimeCost, se.cheap
	if downtime == 0 {
		return []state{last}
	}
	excess := func(x float64) float64 { // of the price exp(x)·downtime
		last = se.at(math.Exp(x)*downtime, last)
		return x + last.loss
	}
	low, high := -min(se.cheap.loss, 40)-1e-6, -min(se.safe.loss, 40)+1e-6
	grid, falling := numeric.Grid(low, high, 2+int(min(30, 3*(high-low)))), true
	for i, x := range grid {
		rising := excess(x) > 0 || i == len(grid)-1
		if falling && rising {
			if i > 0 {
				excess(numeric.Root(excess, grid[i-1], x, 1e-10))
			}
			dips = append(dips, last)
		}
		falling = !rising
	}
	return dips
}

// meet narrows the price down to that at which the loss is just allowed, and returns the states on either side.
func (se *search) meet(allowed float64, near state) (short, enough state) {
	short, enough = se.cheap, se.safe
	if short.loss <= allowed {
		return short, short
	}
	excess := func(x float64) float64 {
		near = se.at(math.Exp(x), near)
		if near.loss > allowed {
			short = near
		} else if enough = near; near.loss > allowed*(1-2e-10) {
			return 0
		}
		if preempt.Check(se.ctx) != nil {
			return 0
		}
		return math.Log(near.loss / (allowed * (1 - 1e-10)))
	}
	x := math.Log(cmp.Or(near.price, max(se.cheap.cost, 1e-100)/se.cheap.loss))
	first := excess(x)
	for step := math.Copysign(max(1e-3, min(1, 8*math.Abs(first))), first); first != 0 && math.Abs(x+step) < 500; x, step = x+step, 2*step {
		if next := excess(x + step); next == 0 {
			break
		} else if next*first < 0 {
			numeric.Root(excess, x, x+step, 1e-9)
			break
		}
	}
	return short, enough
}

// bridge closes the duality gap, where the loss jumps over the target as the price rises.
// It takes the jumps of the stages one
// at a time until one would overshoot, and searches the interval that jumps most in that stage directly.
func (se *search) bridge(allowed float64, short, enough state) state {
	settings, loss, jumper := slices.Clone(short.settings), short.loss, -1
	for _, stage := range se.stages {
		_, was := stageTotals(stage, short.settings)
		_, is := stageTotals(stage, enough.settings)
		for _, i := range stage {
			settings[i] = enough.settings[i]
		}
		loss += is - was
		if loss <= allowed {
			jump := func(i int) float64 { return short.settings[i].failed() - enough.settings[i].failed() }
			jumper = slices.MaxFunc(stage, func(a, b int) int { return cmp.Compare(jump(a), jump(b)) })
			break
		}
	}
	if jumper < 0 || settings[jumper].pinned {
		return enough
	}
	for i := range settings {
		settings[i].pinned = settings[i].pinned || settings[i].leftAlone()
	}
	u, best := &se.units[jumper], enough
	cost := func(x float64) float64 {
		settings[jumper] = u.at(math.Exp(x))
		settings[jumper].pinned = true
		rest := se.newSearch(se.ctx, settings, false)
		if rest.safe.loss > allowed {
			return math.Inf(1)
		}
		_, met := rest.meet(allowed, state{settings: settings, price: best.price})
		if se.total(met) < se.total(best) {
			best = met
		}
		return se.total(met)
	}
	if short.settings[jumper].leftAlone() {
		cost(math.Inf(1))
	}
	low, high := math.Log(min(enough.settings[jumper].interval, u.far))-0.7, math.Log(min(2*short.settings[jumper].interval, u.far))
	points := 8
	if u.samples != nil { // there may be several dips on the way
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
