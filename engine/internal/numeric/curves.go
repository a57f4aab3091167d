package numeric

import (
	"context"
	"math"
	"slices"
)

// Point is a place on a curve.
type Point struct{ X, Y float64 }

// Curves is a family of curves, numbered from 1, for which one pass gives the first n values at an x.
type Curves struct {
	Xs   []float64                     // a rising grid that shows every dip
	Fill func(x float64, ys []float64) // a value may be +Inf, but not NaN
	// Inside leaves out the stretch over which a curve only falls to the grid's upper end. A curve that
	// is all such a stretch has the least value +Inf.
	Inside bool
	// Every refines each curve's least point. Otherwise one that cannot be the lowest stays on the grid.
	Every bool
}

// Least returns the least point of each curve from first to last, to within tolerance in x.
func (c Curves) Least(ctx context.Context, first, last int, tolerance float64) ([]Point, error) {
	width, column := len(c.Xs), make([]float64, last)
	table := make([]float64, (last-first+1)*width)
	for i, x := range c.Xs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c.Fill(x, column)
		for k, y := range column[first-1:] {
			table[k*width+i] = y
		}
	}
	rows, rival := slices.Collect(slices.Chunk(table, width)), math.Inf(1)
	for k, ys := range rows {
		for c.Inside && len(ys) > 1 && ys[len(ys)-2] >= ys[len(ys)-1]*(1-1e-9) {
			ys = ys[:len(ys)-1]
		}
		if rows[k] = ys; len(ys) > 1 && !c.Every {
			rival = min(rival, slices.Min(ys))
		}
	}
	points := make([]Point, len(rows))
	for k, ys := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if points[k] = (Point{c.Xs[width-1], math.Inf(1)}); len(ys) > 1 {
			at := func(x float64) float64 {
				c.Fill(x, column[:first+k])
				return column[first+k-1]
			}
			if points[k].X, points[k].Y = dipBelow(at, c.Xs[:len(ys)], ys, tolerance, rival); !c.Every {
				rival = min(rival, points[k].Y)
			}
		}
	}
	return points, nil
}

// Lowest returns the place of the lowest point. Of those that are equal to rounding it takes the first.
func Lowest(points []Point) (best int) {
	for i, p := range points {
		if p.Y < points[best].Y*(1-1e-12) {
			best = i
		}
	}
	return best
}

// Reach walks from x towards end, and returns where f first rises above a level, or end.
func Reach(f func(float64) float64, x, end, level float64) float64 {
	excess := func(x float64) float64 { return f(x) - level }
	for step := 0.05; x != end; step = min(2*step, 1) {
		next := end
		if math.Abs(end-x) > step {
			next = x + math.Copysign(step, end-x)
		}
		if excess(next) > 0 {
			return Root(excess, x, next, 1e-8)
		}
		x = next
	}
	return end
}
