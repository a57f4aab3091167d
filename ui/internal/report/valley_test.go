package report

import (
	"math"
	"testing"
)

func TestTheValleyHoldsTheGoodBandsAndTheMarks(t *testing.T) {
	h := &Heat{Bands: []Band{{Limit: 2}, {}}}
	for i := range 20 {
		h.Xs = append(h.Xs, float64(i))
		row := make([]float64, 20)
		for x := range row {
			row[x] = math.Hypot(float64(x-10), float64(i-5))
		}
		h.Z = append(h.Z, row)
	}
	h.Ys = h.Xs
	check := func(want [4]float64) {
		t.Helper()
		v := h.Valley()
		x, y := v.Scales()
		got := [4]float64{x.Min, x.Max, y.Min, y.Max}
		if got != want || v.Z[5-int(y.Min)][10-int(x.Min)] != 0 {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	check([4]float64{7, 13, 2, 8}) // a disc of radius 2, and a sample more
	h.Marks = []Mark{{X: 19, Y: 5}}
	check([4]float64{7, 19, 2, 8})
}
