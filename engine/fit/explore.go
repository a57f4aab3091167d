package fit

import (
	"cmp"
	"context"
	"slices"

	"overhaul/engine/parallel"
)

// mostPeaks is how many hills of the grid are climbed.
const mostPeaks = 5

// trials returns the positions of a factor to start from. Long histories feel small differences near 0
// under Kijima I, and near 1 under Kijima II.
func (s repairSearch) trials(axis int) []float64 {
	if !slices.Contains(s.factors, axis) {
		return []float64{0}
	}
	factors := []float64{0, 0.1, 0.3, 0.5, 0.7, 0.9, 1}
	if s.stops < 2000 { // few events make a rough surface, and a cheap one
		factors = append(factors, 0.02, 0.05, 0.2, 0.4, 0.6, 0.8, 0.95, 0.98)
	}
	for gap := 0.015; gap > s.margin; gap /= 7 {
		if s.model == Kijima1 {
			factors = append(factors, gap)
		} else {
			factors = append(factors, 1-gap)
		}
	}
	slices.Sort(factors)
	for i, factor := range factors {
		factors[i] = s.position(factor)
	}
	return factors
}

// explore finds the best shape at each point of a grid of factors, and climbs from every point that is
// higher than its neighbours. It returns the peaks and the grid, highest first.
func (s repairSearch) explore(ctx context.Context) ([]spot, error) {
	repairs, pms := s.trials(repairAxis), s.trials(pmAxis)
	grid := make([][]spot, len(repairs))
	err := parallel.Each(ctx, len(repairs), nil, func(i int) error {
		land, complete := s.surface(ctx, false)
		land = land.holding(repairAxis).holding(pmAxis)
		shape := 0.0
		for _, pm := range pms {
			p := land.climb(point{repairs[i], pm, shape}, 0.05)
			p.x, shape = complete(p.x), p.x[shapeAxis]
			if p.lost() {
				shape = 0
			}
			grid[i] = append(grid[i], p)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	var hills []spot
	for i, row := range grid {
		for j, p := range row {
			above := func(i, j int) bool {
				return i < 0 || j < 0 || i == len(grid) || j == len(row) || p.height >= grid[i][j].height
			}
			if above(i-1, j) && above(i+1, j) && above(i, j-1) && above(i, j+1) {
				hills = append(hills, p)
			}
		}
	}
	highest := func(a, b spot) int { return cmp.Compare(b.height, a.height) }
	slices.SortStableFunc(hills, highest)
	hills = hills[:min(len(hills), mostPeaks)]
	err = parallel.Each(ctx, len(hills), nil, func(i int) error {
		land, complete := s.surface(ctx, false)
		hills[i] = land.climb(hills[i].x, 1e-10)
		hills[i].x = complete(hills[i].x)
		return nil
	})
	spots := append(hills, slices.Concat(grid...)...)
	slices.SortStableFunc(spots, highest)
	return spots, err
}
