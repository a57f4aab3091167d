package numeric

import (
	"math"
	"testing"
)

// Curve n is (x - n/100)² + 1 + ((n - 137)/1e4)², so 300 dips are nearly level, and lie between grid points.
func TestCurvesFindTheLowestOfManyCloseDips(t *testing.T) {
	calls := 0
	points, err := Curves{Xs: Grid(-5, 5, 12), Fill: func(x float64, ys []float64) {
		calls++
		for i := range ys {
			n := float64(i + 1)
			ys[i] = (x-n/100)*(x-n/100) + 1 + (n-137)*(n-137)/1e8
		}
	}}.Least(t.Context(), 1, 300, 1e-8)
	if best := Lowest(points); err != nil || best != 136 || math.Abs(points[best].X-1.37) > 1e-7 || calls > 2500 {
		t.Errorf("curve %d at %v after %d calls, %v", best+1, points[best], calls, err)
	}
}

func TestANarrowDipBeatsAWideOneThatLooksLowerOnTheGrid(t *testing.T) {
	f := func(x float64) float64 { return min(1+(x-1)*(x-1), 0.9+5*(x-6.5)*(x-6.5)) }
	xs, ys := Grid(0, 9, 10), make([]float64, 10)
	for i, x := range xs {
		ys[i] = f(x)
	}
	if x, _ := LowestDip(f, xs, ys, 1e-8); math.Abs(x-6.5) > 1e-6 {
		t.Errorf("got %v, want 6.5", x)
	}
}

// ∫t^k·exp(-rt)dt over all time is Γ(k + 1)/r^(k + 1).
func TestDiscountedMatchesClosedForms(t *testing.T) {
	for _, r := range []float64{1e-9, 0.003, 1, 1e4} {
		for _, k := range []float64{0.3, 1, 2.5, 20} {
			got := Discounted(func(t float64) float64 { return math.Pow(t, k) }, r, math.Inf(1), 1, 0)
			if want := math.Gamma(k+1) / math.Pow(r, k+1); math.Abs(got/want-1) > 1e-8 {
				t.Errorf("r %v, k %v: got %v, want %v", r, k, got, want)
			}
		}
		if got := Discounted(func(t float64) float64 { return t }, r, 3, 1, 0); math.Abs(got/Ramp(r, 3)-1) > 1e-9 {
			t.Errorf("r %v: got %v, and Ramp gives %v", r, got, Ramp(r, 3))
		}
	}
}

// A curved valley whose least point, (1, 0), lies beyond the bound.
func TestDescentStopsOnItsBound(t *testing.T) {
	x := []float64{-3, -0.5}
	value := Descent{GiveUp: func(_, _ float64) bool { return false }, F: func(x, gradient []float64) float64 {
		gap := x[1] + 1 - x[0]*x[0]
		gradient[0], gradient[1] = 2*(x[0]-1)-0.4*gap*x[0], 0.2*gap
		return 1 + (x[0]-1)*(x[0]-1) + 0.1*gap*gap
	}}.From(x)
	if x[0] != 0 || math.Abs(x[1]+1) > 1e-6 || math.Abs(value-2) > 1e-12 {
		t.Errorf("got %v at %v, want 2 at [0 -1]", value, x)
	}
}
