package study

import (
	"testing"

	"overhaul/model"
)

// What uncertainty does for one draw.
func BenchmarkCouplerDraw(b *testing.B) {
	s := edited(b, "coupler")
	nominal := solved(b, s)
	for i := 0; b.Loop(); i++ {
		truth, err := s.With(model.Setting{Key: "cost.replacement", Value: model.Number(4000 + i%2000)}, model.Setting{Key: "cost.stoppage", Value: model.Number(400 + i%200)})
		if err != nil {
			b.Fatal(err)
		}
		solved(b, truth).Summary()
		if _, err := nominal.CostUnder(b.Context(), truth); err != nil {
			b.Fatal(err)
		}
	}
}

// What a fleet does for one row.
func BenchmarkAgeReplacementRow(b *testing.B) {
	s := edited(b, "bearing")
	for b.Loop() {
		solution, err := Solve(b.Context(), s, Watch{})
		if err == nil {
			_, err = solution.Result()
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
