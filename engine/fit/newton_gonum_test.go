package fit

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"
)

// compareWithGonum maximises from one start by both methods. The maximum must lie inside the box.
func compareWithGonum(t *testing.T, name string, o objective, start point) {
	t.Helper()
	negated := func(free []float64) float64 {
		x := start
		for n, axis := range o.axes {
			x[axis] = free[n]
		}
		return -o.at(x).logL
	}
	settings := &fd.Settings{Formula: fd.Central, Step: 1e-4}
	problem := optimize.Problem{
		Func: negated,
		Grad: func(gradient, x []float64) { fd.Gradient(gradient, negated, x, settings) },
		Hess: func(hessian *mat.SymDense, x []float64) { fd.Hessian(hessian, negated, x, settings) },
	}
	var free []float64
	for _, axis := range o.axes {
		free = append(free, start[axis])
	}
	want, err := optimize.Minimize(problem, free, &optimize.Settings{GradientThreshold: 1e-4}, &optimize.Newton{})
	if err != nil {
		t.Fatalf("%s: gonum: %v", name, err)
	}
	got := o.maximise(start, 1e-11)
	if math.Abs(got.logL+want.F) > 1e-7 {
		t.Errorf("%s: the maximum is %v, and gonum's %v", name, got.logL, -want.F)
	}
	for n, axis := range o.axes {
		if math.Abs(got.x[axis]-want.X[n]) > 1e-3 {
			t.Errorf("%s: axis %d ends at %v, and gonum's at %v", name, axis, got.x[axis], want.X[n])
		}
	}
}

func TestNewtonFindsTheSameMaximumAsGonum(t *testing.T) {
	for _, truth := range truths {
		records := mixedLives(truth, 80, seeded(1))
		summary, err := summarise(records)
		if err != nil {
			t.Fatal(err)
		}
		family, _ := findFamily(truth.Distribution)
		search := lifeSearch{family: &family, summary: summary, sample: newSample(records)}
		start := point{summary.meanLogAge, math.Log(family.Shape.Starts[len(family.Shape.Starts)/2])}
		compareWithGonum(t, family.Name, search.objective(t.Context(), search.searchAge()), start)
	}
	for name, factors := range kijimas {
		timelines, err := newTimelines(fleet(factors, 60, seeded(2)))
		if err != nil {
			t.Fatal(err)
		}
		data := newRepairData(timelines)
		search := repairSearch{repairData: data, model: name, factorAxes: data.shownAxes}
		o, _ := search.objective(t.Context(), false)
		compareWithGonum(t, name, o, point{0, 0, math.Log(2)})
	}
}
