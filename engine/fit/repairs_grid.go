package fit

import (
	"cmp"
	"context"
	"slices"

	"overhaul/engine/parallel"
)

// maxStarts is how many local maxima of the grid are refined.
const maxStarts = 5

// gridSearch is a multistart search, since a Kijima likelihood can have several maxima. It finds the best
// shape at each point of a grid of age factors, and maximises from the points that beat their neighbours. It
// returns those results and the grid, the likeliest first.
func (s repairSearch) gridSearch(ctx context.Context) ([]candidate, error) {
	grid, err := s.scanGrid(ctx)
	if err != nil {
		return nil, err
	}
	maxima := localMaxima(grid)
	slices.SortStableFunc(maxima, likeliestFirst)
	maxima = maxima[:min(len(maxima), maxStarts)]
	err = parallel.Each(ctx, len(maxima), nil, func(i int) error {
		o, withScale := s.objective(ctx, false)
		maxima[i] = o.maximise(maxima[i].x, 1e-10)
		maxima[i].x = withScale(maxima[i].x)
		return nil
	})
	candidates := append(maxima, slices.Concat(grid...)...)
	slices.SortStableFunc(candidates, likeliestFirst)
	return candidates, err
}

func likeliestFirst(a, b candidate) int { return cmp.Compare(b.logL, a.logL) }

// scanGrid returns a row for each factor of a repair, and in it a column for each factor of a PM.
func (s repairSearch) scanGrid(ctx context.Context) ([][]candidate, error) {
	repairs := s.gridLine(repairAxis)
	pms := s.gridLine(pmAxis)
	grid := make([][]candidate, len(repairs))
	err := parallel.Each(ctx, len(repairs), nil, func(i int) error {
		o, withScale := s.objective(ctx, false)
		shapeAlone := o.fixing(repairAxis).fixing(pmAxis)
		logShape := 0.0 // each search starts where the one before ended
		for _, pm := range pms {
			found := shapeAlone.maximise(point{repairs[i], pm, logShape}, 0.05)
			found.x = withScale(found.x)
			grid[i] = append(grid[i], found)
			logShape = found.x[shapeAxis]
			if found.impossible() {
				logShape = 0
			}
		}
		return nil
	})
	return grid, err
}

// gridLine returns the logits of a factor to try. Long histories are sensitive to small differences near 0
// under Kijima I, and near 1 under Kijima II.
func (s repairSearch) gridLine(axis int) []float64 {
	if !slices.Contains(s.factorAxes, axis) {
		return []float64{0}
	}
	factors := []float64{0, 0.1, 0.3, 0.5, 0.7, 0.9, 1}
	if s.stops < 2000 { // with few events the likelihood is rough, and cheap
		factors = append(factors, 0.02, 0.05, 0.2, 0.4, 0.6, 0.8, 0.95, 0.98)
	}
	for gap := 0.015; gap > s.logitMargin; gap /= 7 {
		if s.model == Kijima1 {
			factors = append(factors, gap)
		} else {
			factors = append(factors, 1-gap)
		}
	}
	slices.Sort(factors)
	logits := make([]float64, len(factors))
	for i, factor := range factors {
		logits[i] = s.logit(factor)
	}
	return logits
}

// localMaxima returns the points that are at least as likely as their four neighbours.
func localMaxima(grid [][]candidate) (maxima []candidate) {
	for i, row := range grid {
		for j, c := range row {
			beats := func(i, j int) bool {
				outside := i < 0 || j < 0 || i == len(grid) || j == len(row)
				return outside || c.logL >= grid[i][j].logL
			}
			if beats(i-1, j) && beats(i+1, j) && beats(i, j-1) && beats(i, j+1) {
				maxima = append(maxima, c)
			}
		}
	}
	return maxima
}
