package numeric

import (
	"context"
	"math"
	"slices"

	"overhaul/model/preempt"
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
}

// Least returns the least point of each curve from first to last. It is found to within tolerance in x
// if it could be the lowest of all, and otherwise stays on the grid.
func (c Curves) Least(ctx context.Context, first, last int, tolerance float64) ([]Point, error) {
	const (
		parts = 8  // that a cell is cut into
		few   = 10 // dips that are cheaper to refine one by one than on a finer grid
	)
	xs := slices.Clone(c.Xs)
	columns := make([][]float64, len(c.Xs))
	var rows [][]float64
	var incumbent float64
	for round := 0; ; round++ {
		for i, x := range xs {
			err := preempt.Check(ctx)
			if err != nil {
				return nil, err
			}
			if columns[i] == nil {
				columns[i] = make([]float64, last)
				c.Fill(x, columns[i])
			}
		}
		rows, incumbent = c.rows(columns, first, last)
		dips, cells := openDips(xs, rows, incumbent)
		if dips <= few || round == 4 || len(xs) > 1000 {
			break
		}
		for _, cell := range slices.Backward(cells) {
			xs = slices.Insert(xs, cell+1, Grid(xs[cell], xs[cell+1], parts+1)[1:parts]...)
			columns = slices.Insert(columns, cell+1, make([][]float64, parts-1)...)
		}
	}
	points := make([]Point, len(rows))
	column := make([]float64, last)
	for k, ys := range rows {
		err := preempt.Check(ctx)
		if err != nil {
			return nil, err
		}
		points[k] = Point{xs[len(xs)-1], math.Inf(1)}
		if len(ys) > 1 {
			at := func(x float64) float64 {
				c.Fill(x, column[:first+k])
				return column[first+k-1]
			}
			points[k].X, points[k].Y = dipBelow(at, xs[:len(ys)], ys, tolerance, incumbent)
			incumbent = min(incumbent, points[k].Y)
		}
	}
	return points, nil
}

// rows returns each curve along the grid, and the least value in them.
func (c Curves) rows(columns [][]float64, first, last int) (rows [][]float64, least float64) {
	rows = make([][]float64, last-first+1)
	least = math.Inf(1)
	for k := range rows {
		ys := make([]float64, len(columns))
		for i, column := range columns {
			ys[i] = column[first-1+k]
		}
		for c.Inside && len(ys) > 1 && ys[len(ys)-2] >= ys[len(ys)-1]*(1-1e-9) {
			ys = ys[:len(ys)-1]
		}
		rows[k] = ys
		if len(ys) > 1 {
			least = min(least, slices.Min(ys))
		}
	}
	return rows, least
}

// openDips counts the dips that could come below the incumbent, and lists the cells beside them in order.
func openDips(xs []float64, rows [][]float64, incumbent float64) (dips int, cells []int) {
	for _, ys := range rows {
		for i := range ys {
			if lowerBound(xs, ys, i) < incumbent {
				dips++
				cells = append(cells, max(0, i-1), min(i, len(ys)-2))
			}
		}
	}
	slices.Sort(cells)
	return dips, slices.Compact(cells)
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
