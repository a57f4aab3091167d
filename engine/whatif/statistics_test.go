package whatif

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"overhaul/engine/solver"
)

// Anscombe's first data set has the line 3.00 + 0.500·x, with R² 0.667.
func TestRegressionGivesAnscombesLine(t *testing.T) {
	x := []float64{10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5}
	y := []float64{8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68}
	constant := slices.Repeat([]float64{1}, len(x))
	r := regress([][]float64{x, constant}, y)
	got := append([]float64{r.Intercept, r.RSquared}, r.Coefficients...)
	if !floats.EqualApprox(got, []float64{3, 0.667, 0.5, 0}, 1e-3) {
		t.Errorf("got %+v", r)
	}
	if regress([][]float64{x[:2]}, y[:2]) != nil {
		t.Error("two points settle a regression")
	}
}

// The numbers 1 to n have the variance n(n+1)/12.
func TestSpreadLeavesOutWhatIsNotFinite(t *testing.T) {
	s := newSpread(append(floats.Span(make([]float64, 100), 100, 1), math.NaN(), math.Inf(1)))
	got := []float64{s.Mean, s.SD, s.Min, s.P05, s.Median, s.P95, s.Max}
	if !floats.EqualApprox(got, []float64{50.5, math.Sqrt(100 * 101.0 / 12), 1, 5, 50, 95, 100}, 1e-12) {
		t.Errorf("got %v", got)
	}
	if newSpread([]float64{math.NaN()}) != nil {
		t.Error("NaN alone has a spread")
	}
}

func TestRegretOfARewardIsWhatItFallsShort(t *testing.T) {
	optimum := solver.Summary{Cost: solver.Quantity{Value: 10, Kind: solver.Reward}, Bound: 0.5}
	if regret(7, optimum.Cost) != 3 || undercuts(10.9, optimum) || !undercuts(11.1, optimum) {
		t.Error("a reward is compared as a cost, or its bound is ignored")
	}
}
