package numeric

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/optimize/functions"
)

// Rosenbrock's function is raised to be positive, and moved so that its minimum lies inside the bound.
func TestDescentFindsTheSameMinimumAsGonum(t *testing.T) {
	moved := func(x []float64) []float64 {
		y := slices.Clone(x)
		floats.AddConst(3, y)
		return y
	}
	problem := optimize.Problem{
		Func: func(x []float64) float64 { return 1 + functions.ExtendedRosenbrock{}.Func(moved(x)) },
		Grad: func(gradient, x []float64) { functions.ExtendedRosenbrock{}.Grad(gradient, moved(x)) },
	}
	descent := Descent{
		F: func(x, gradient []float64) float64 {
			problem.Grad(gradient, x)
			return problem.Func(x)
		},
		GiveUp: func(_, _ float64) bool { return false },
	}
	for _, n := range []int{2, 11, 30} {
		x := slices.Repeat([]float64{-2.5}, n)
		want, err := optimize.Minimize(problem, x, &optimize.Settings{GradientThreshold: 1e-5}, &optimize.LBFGS{})
		if err != nil {
			t.Fatalf("%d variables: gonum: %v", n, err)
		}
		got := descent.From(x)
		if math.Abs(got-want.F) > 1e-9 || !floats.EqualApprox(x, want.X, 1e-4) {
			t.Errorf("got %v at %v, and gonum %v at %v", got, x, want.F, want.X)
		}
	}
}
