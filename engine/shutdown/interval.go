package shutdown

import (
	"context"
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/parallel"
	"overhaul/model/preempt"
)

// finalists is how many dips are priced exactly.
const finalists = 6

// bestInterval returns the cheapest plan with given multiples and an interval from low to high, or rival
// if none beats it. The cost of fixed lives falls between their multiples and jumps at each, so one sweep
// keeps a running sum of it. That of random lives is smooth, and is read off a grid.
func (l *Line) bestInterval(ctx context.Context, multiples []int, low, high float64, rival Plan) (Plan, error) {
	saw, err := l.newSaw(Policy{low, multiples}, high)
	if err != nil {
		return Plan{}, err
	}
	grid, smooth, err := l.smoothCosts(ctx, multiples, low, high)
	if err != nil {
		return Plan{}, err
	}
	var dips []dip
	last, falling := dip{from: low, at: low, cost: math.Inf(1)}, false
	for next, steps := 0, 0; ; steps++ {
		w, isTooth := saw.next(), true
		if next < len(grid) && grid[next] < w {
			w, isTooth = grid[next], false
		} else if w > high*(1+1e-12) {
			break
		}
		if steps%50_000 == 0 && preempt.Check(ctx) != nil {
			return Plan{}, preempt.Check(ctx)
		}
		here := dip{from: last.at, at: w, to: w, cost: saw.cost(w)}
		if i := min(max(next, 1), len(grid)-1); i > 0 {
			here.cost += smooth[i-1] + (smooth[i]-smooth[i-1])*(w-grid[i-1])/(grid[i]-grid[i-1])
		}
		if falling && last.cost <= here.cost {
			last.to = w
			dips = keep(dips, last)
		}
		falling, last = !isTooth && here.cost < last.cost, here
		if isTooth {
			dips, last.cost = keep(dips, here), math.Inf(1)
			saw.pass()
		} else {
			next++
		}
	}
	if falling {
		dips = keep(dips, last)
	}
	cost := func(w float64) float64 { return l.Price(Policy{w, multiples}).Total() }
	for _, d := range dips {
		if d.cost > rival.Total()*1.01 || preempt.Check(ctx) != nil {
			break
		}
		if here := cost(d.at); len(grid) > 0 && (d.to > d.at || cost(d.at*(1-1e-6)) < here) {
			d.at, _ = numeric.Minimum(cost, d.from, d.to, d.at, here, 1e-7*d.at)
		}
		if plan := l.Price(Policy{d.at, multiples}); cheaper(plan, rival) {
			rival = plan
		}
	}
	return rival, preempt.Check(ctx)
}

// dip is a low point of the cost, which is continuous above from and up to to.
type dip struct{ from, at, to, cost float64 }

// keep holds the lowest few dips in order. Of equal ones, the earlier comes first.
func keep(dips []dip, d dip) []dip {
	at := len(dips)
	for at > 0 && d.cost < dips[at-1].cost*(1-tie) {
		at--
	}
	if at == finalists {
		return dips
	}
	return slices.Insert(dips[:min(len(dips), finalists-1)], at, d)
}

// smoothCosts sums the random lives' costs on a grid that resolves the sharpest. It is empty without any.
func (l *Line) smoothCosts(ctx context.Context, multiples []int, low, high float64) (grid, costs []float64, err error) {
	var random []int
	step := math.Inf(1)
	for i, p := range l.parts {
		if p.wear != nil && (Policy{low, multiples}).Multiple(i) > 0 {
			random, step = append(random, i), min(step, p.wear.gridStep())
		}
	}
	if random == nil {
		return nil, nil, nil
	}
	grid = logGrid(low, high, step)
	sums := make([][]float64, min(len(random), 16)) // a fixed split, so that the sum is the same on any number of cores
	err = parallel.Each(ctx, len(sums), nil, func(chunk int) error {
		sums[chunk] = make([]float64, len(grid))
		for at := chunk; at < len(random) && preempt.Check(ctx) == nil; at += len(sums) {
			for j, w := range grid {
				sums[chunk][j] += l.Share(Policy{w, multiples}, random[at]).Total()
			}
		}
		return nil
	})
	costs = make([]float64, len(grid))
	for _, sum := range sums {
		for j, cost := range sum {
			costs[j] += cost
		}
	}
	return grid, costs, err
}

// gridStep is a step in ln t over which the part's cost is all but straight.
func (w *wear) gridStep() float64 { return max(0.001, min(0.02, w.spread/6)) }

func logGrid(low, high, step float64) []float64 {
	grid := numeric.Grid(math.Log(low), math.Log(high), 2+int(min(3000, math.Log(high/low)/step)))
	for i, x := range grid {
		grid[i] = math.Exp(x)
	}
	grid[0], grid[len(grid)-1] = low, high
	return grid
}
