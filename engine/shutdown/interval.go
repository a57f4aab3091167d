package shutdown

import (
	"context"
	"math"
	"slices"

	"overhaul/engine/internal/numeric"
	"overhaul/engine/parallel"
	"overhaul/model/preempt"
)

// finalists is how many local minima are priced exactly.
const finalists = 6

// bestInterval returns the cheapest plan with given multiples and an interval from low to high, or the incumbent
// if none beats it. The cost of fixed lives falls between their multiples and jumps at each, so one sweep
// keeps a running sum of it. That of random lives is smooth, and is read off a grid.
func (l *Line) bestInterval(ctx context.Context, multiples []int, low, high float64, incumbent Plan) (Plan, error) {
	fixedCosts, err := l.newFixedCosts(Policy{low, multiples}, high)
	if err != nil {
		return Plan{}, err
	}
	grid, smooth, err := l.smoothCosts(ctx, multiples, low, high)
	if err != nil {
		return Plan{}, err
	}
	var minima []localMinimum
	last := localMinimum{from: low, at: low, cost: math.Inf(1)}
	falling := false
	for next, steps := 0, 0; ; steps++ {
		w := fixedCosts.next()
		isJump := true
		if next < len(grid) && grid[next] < w {
			w = grid[next]
			isJump = false
		} else if w > high*(1+1e-12) {
			break
		}
		if steps%50_000 == 0 && preempt.Check(ctx) != nil {
			return Plan{}, preempt.Check(ctx)
		}
		here := localMinimum{from: last.at, at: w, to: w, cost: fixedCosts.cost(w)}
		i := min(max(next, 1), len(grid)-1)
		if i > 0 {
			here.cost += smooth[i-1] + (smooth[i]-smooth[i-1])*(w-grid[i-1])/(grid[i]-grid[i-1])
		}
		if falling && last.cost <= here.cost {
			last.to = w
			minima = keepLowest(minima, last)
		}
		falling = !isJump && here.cost < last.cost
		last = here
		if isJump {
			minima = keepLowest(minima, here)
			last.cost = math.Inf(1)
			fixedCosts.pass()
		} else {
			next++
		}
	}
	if falling {
		minima = keepLowest(minima, last)
	}
	cost := func(w float64) float64 { return l.Price(Policy{w, multiples}).Total() }
	for _, d := range minima {
		if d.cost > incumbent.Total()*1.01 || preempt.Check(ctx) != nil {
			break
		}
		here := cost(d.at)
		if len(grid) > 0 && (d.to > d.at || cost(d.at*(1-1e-6)) < here) {
			d.at, _ = numeric.Minimum(cost, d.from, d.to, d.at, here, 1e-7*d.at)
		}
		plan := l.Price(Policy{d.at, multiples})
		if cheaper(plan, incumbent) {
			incumbent = plan
		}
	}
	return incumbent, preempt.Check(ctx)
}

// localMinimum is a low point of the cost, which is continuous above from and up to to.
type localMinimum struct{ from, at, to, cost float64 }

// keepLowest holds the lowest few minima in order. Of equal ones, the earlier comes first.
func keepLowest(minima []localMinimum, d localMinimum) []localMinimum {
	at := len(minima)
	for at > 0 && d.cost < minima[at-1].cost*(1-tieTolerance) {
		at--
	}
	if at == finalists {
		return minima
	}
	return slices.Insert(minima[:min(len(minima), finalists-1)], at, d)
}

// smoothCosts sums the random lives' costs on a grid that resolves the sharpest. It is empty without any.
func (l *Line) smoothCosts(ctx context.Context, multiples []int, low, high float64) (grid, costs []float64, err error) {
	var random []int
	step := math.Inf(1)
	for i, p := range l.parts {
		if p.wear != nil && (Policy{low, multiples}).Multiple(i) > 0 {
			random = append(random, i)
			step = min(step, p.wear.gridStep())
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
func (w *standardLife) gridStep() float64 { return max(0.001, min(0.02, w.spread/6)) }

func logGrid(low, high, step float64) []float64 {
	grid := numeric.Grid(math.Log(low), math.Log(high), 2+int(min(3000, math.Log(high/low)/step)))
	for i, x := range grid {
		grid[i] = math.Exp(x)
	}
	grid[0], grid[len(grid)-1] = low, high
	return grid
}
